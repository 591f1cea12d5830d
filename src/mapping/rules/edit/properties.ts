import type { Property, Schema } from '../../../model/schema.ts'
import { filterList, mapList, patched } from '../../../model/traverse/copy.ts'
import { forEachInPlace } from '../../../model/traverse/walk.ts'
import { propertyName } from '../paths/model-graph.ts'
import type { Position } from '../rank/position.ts'
import type { RewriteState } from './state.ts'

/**
 * `Order.address: { include: false }` removes the property. `OrderAddress` names its type, and only empties it.
 */
function isRemoved(property: Position): boolean {
  const hit = property.winner('include')?.hit
  return hit?.settings.include === false && !hit.isType
}

/** Applies `include`, `required` and `name` to the properties that one part declares or mentions. */
export function editProperties(part: Schema, position: Position, state: RewriteState): Schema {
  const at = (name: string): Position => position.child(`.${name}`)
  const isOut = (name: string): boolean => isRemoved(at(name))
  const demanded = (name: string): boolean | undefined => at(name).pending('required')?.hit.settings.required
  const staysRequired = (name: string): boolean => !isOut(name) && demanded(name) !== false
  const isUnaffected = (test: Schema | undefined): boolean => !test || !mentions(test, isOut)

  const removed = part.properties?.map(({ name }) => name).filter(isOut) ?? []
  const dependencies =
    part.dependentRequired &&
    mapList(part.dependentRequired, (each) =>
      patched(each, { required: filterList(each.required, staysRequired) ?? [] }),
    )
  const loosened = patched(part, {
    properties: removed.length ? part.properties?.filter(({ name }) => !isOut(name)) : part.properties,
    excluded: removed.length ? [...(part.excluded ?? []), ...removed] : part.excluded,
    required: filterList(part.required, staysRequired),
    dependentRequired: filterList(dependencies, (each) => !isOut(each.name) && !isEmptied(each, part)),
    dependentSchemas: filterList(part.dependentSchemas, ({ name }) => !isOut(name)),
    // A test of a property that the code no longer sees cannot be decided.
    ...(!isUnaffected(part.not) && { not: undefined }),
    ...(!isUnaffected(part.if) && { if: undefined, ifTrue: undefined, ifFalse: undefined }),
  })
  if (loosened !== part) state.widen()
  if (!loosened.properties) return loosened

  const rename = (property: Property): Property => {
    const name = at(property.name).pending('name')?.hit.settings.name
    const wanted = name === property.name && !state.derivesNames ? undefined : name
    if (name === undefined || wanted === property.rename) return property
    state.overrides++
    return patched(property, { rename: wanted })
  }
  const added = loosened.properties
    .map(({ name }) => name)
    .filter((name) => demanded(name) && !loosened.required?.includes(name))
  return patched(loosened, {
    properties: mapList(loosened.properties, rename),
    required: added.length ? [...(loosened.required ?? []), ...added] : loosened.required,
  })
}

function isEmptied(dependency: { name: string; required: string[] }, before: Schema): boolean {
  return !dependency.required.length && !before.dependentRequired?.includes(dependency)
}

function mentions(schema: Schema, isWanted: (name: string) => boolean): boolean {
  let isFound = !!(schema.required?.some(isWanted) || schema.properties?.some(({ name }) => isWanted(name)))
  forEachInPlace(schema, (inner) => {
    isFound ||= mentions(inner, isWanted)
  })
  return isFound
}

/** Withdraws a rename to a name that is taken: `Pet.title: { name: id }`, if `Pet` has an `id`. */
export function checkRenames(position: Position, state: RewriteState): void {
  const properties = [...position.contents.steps.keys()].flatMap((step) => {
    const name = propertyName(step)
    const child = position.child(step)
    return name === undefined || isRemoved(child) ? [] : [{ name, child, candidate: child.winner('name') }]
  })
  const isRenamed = ({ name, candidate }: (typeof properties)[number]): boolean =>
    candidate !== undefined && candidate.hit.settings.name !== name
  const holders = new Map(properties.filter((each) => !isRenamed(each)).map(({ name }) => [name, name]))
  const renamed = properties
    .filter(isRenamed)
    .sort((a, b) => (a.candidate?.hit.order ?? 0) - (b.candidate?.hit.order ?? 0))

  for (const { name, child, candidate } of renamed) {
    const wish = candidate?.hit.settings.name as string
    const holder = holders.get(wish)
    if (holder === undefined) holders.set(wish, name)
    if (holder === undefined || !candidate) continue
    const clash = `${child.path} cannot be named "${wish}": ${position.path}.${holder} has that name.`
    for (const { hit } of child.allCandidates()) if (hit.rule === candidate.hit.rule) hit.nameClash = clash
    state.isStale = true
  }
}
