import type { Property, Schema } from '../../model/schema.ts'
import { filterList, mapList, patched } from '../../model/traverse/copy.ts'
import { forEachInPlace } from '../../model/traverse/walk.ts'
import type { Position } from './position.ts'
import type { Run } from './run.ts'
import { propertyName } from './structure.ts'

/** Whether a rule takes this property out of its object. One that excludes a hoisted type only empties it. */
function isRemoved(property: Position): boolean {
  const hit = property.winner('include')?.hit
  return hit?.settings.include === false && !hit.isType
}

/** Applies `include`, `required` and `name` to the properties that one part declares or mentions. */
export function editMembers(part: Schema, position: Position, run: Run): Schema {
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
  if (loosened !== part) run.widen()
  if (!loosened.properties) return loosened

  const rename = (property: Property): Property => {
    const name = at(property.name).pending('name')?.hit.settings.name
    if (name === undefined || name === (property.rename ?? property.name)) return property
    run.overrides++
    return patched(property, { rename: name === property.name ? undefined : name })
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

/** Withdraws each rename that would give two properties of one object the same name. */
export function checkRenames(position: Position, run: Run): void {
  const properties = [...position.contents.steps.keys()].flatMap((step) => {
    const name = propertyName(step)
    const child = position.child(step)
    return name === undefined || isRemoved(child) ? [] : [{ name, child, claim: child.winner('name') }]
  })
  const isRenamed = ({ name, claim }: (typeof properties)[number]): boolean =>
    claim !== undefined && claim.hit.settings.name !== name
  const holders = new Map(properties.filter((each) => !isRenamed(each)).map(({ name }) => [name, name]))
  const renamed = properties
    .filter(isRenamed)
    .sort((a, b) => (a.claim?.hit.order ?? 0) - (b.claim?.hit.order ?? 0))

  for (const { name, child, claim } of renamed) {
    const wish = claim?.hit.settings.name as string
    const holder = holders.get(wish)
    if (holder === undefined) holders.set(wish, name)
    if (holder === undefined || !claim) continue
    const clash = `${child.path} cannot be named "${wish}": ${position.path}.${holder} has that name.`
    for (const { hit } of child.allClaims()) if (hit.rule === claim.hit.rule) hit.nameClash = clash
    run.isStale = true
  }
}
