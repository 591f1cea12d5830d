import type { Place } from '../../../diagnostics/place.ts'
import { listOf } from '../../../diagnostics/show.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Api } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { asBase, filterList, mapApi, mapChildren, mapList, patched } from '../../../model/traverse/copy.ts'
import { reachable } from '../../../model/traverse/graph.ts'
import { walk } from '../../../model/traverse/walk.ts'
import { conjunctRefsOf, ModelGraph } from '../paths/model-graph.ts'
import type { Exclusion } from './models.ts'

/**
 * Takes models out. Without `Pet`, a property that refers to it accepts any value, and an heir of it gets a copy
 * of its schema. `widened` gains the schemas that now accept more.
 */
export function excludeModels(
  api: Api,
  exclusions: ReadonlyMap<ModelId, Exclusion>,
  widened: Set<Place>,
  report: Report,
): Api {
  const graph = new ModelGraph(api.models)
  const referrers = new Map<ModelId, Set<string>>()
  const refers = (id: ModelId | undefined, from: string): boolean => {
    if (id === undefined || !exclusions.has(id)) return false
    referrers.set(id, (referrers.get(id) ?? new Set()).add(from))
    return true
  }

  let loosenings = 0

  /** `isInCopy`: this is within the copy of a base, where more copying could go on for ever. */
  const mendValue = (schema: Schema, label: string, isInCopy: boolean): Schema => {
    const before = loosenings
    const bases = !isInCopy && graph.derives(schema) ? excludedBases(schema) : new Set<ModelId>()
    let result = mendPart(schema, label, isInCopy, bases.size > 0)
    if (bases.size) {
      const copies = [...bases]
        .reverse()
        .map((id) => asBase(mendPart(graph.model(id).schema, label, true, true)))
      result = withoutEmptyMembers({ ...result, allOf: [...copies, ...(result.allOf ?? [])] })
    }
    if (loosenings > before) widened.add(schema.at)
    return result
  }
  const excludedRefs = (schema: Schema): ModelId[] =>
    conjunctRefsOf(schema).filter((id) => exclusions.has(id))
  const excludedBases = (schema: Schema): Set<ModelId> =>
    reachable(excludedRefs(schema), (id) => excludedRefs(graph.model(id).schema))

  const mendPart = (schema: Schema, label: string, isInCopy: boolean, isDerived: boolean): Schema => {
    const isUndecidable = (test: Schema | undefined): boolean => {
      let isFound = false
      if (!test) return false
      walk(test, ({ ref }) => {
        if (refers(ref, label)) isFound = true
      })
      return isFound
    }
    let part = mapChildren(schema, (inner, role, name) => {
      if (role === 'conjunct') return mendPart(inner, label, isInCopy, isDerived)
      return mendValue(inner, role === 'property' ? `${label}.${name}` : label, isInCopy)
    })
    if (isUndecidable(schema.not)) part = patched(part, { not: undefined })
    if (isUndecidable(schema.if))
      part = patched(part, { if: undefined, ifTrue: undefined, ifFalse: undefined })
    if (part.contains !== schema.contains) part = patched(part, { maxContains: undefined })
    if (part.discriminator) {
      const { mapping, fallback } = part.discriminator
      const isKept = (id: ModelId | undefined): boolean => !refers(id, label)
      const kept = filterList(mapping, ({ model }) => isKept(model)) ?? []
      const discriminator = patched(part.discriminator, {
        mapping: kept,
        fallback: isKept(fallback) ? fallback : undefined,
      })
      part = patched(part, { discriminator })
    }
    if (part.ref === undefined || !refers(part.ref, label)) return part
    if (isDerived) return patched(part, { ref: undefined })

    loosenings++
    const target = graph.model(part.ref).schema
    const targetParts = graph.partsOf(target)
    return patched(part, {
      ref: undefined,
      readOnly: part.readOnly ?? targetParts.find((each) => each.readOnly)?.readOnly,
      writeOnly: part.writeOnly ?? targetParts.find((each) => each.writeOnly)?.writeOnly,
      mappedType: part.mappedType ?? target.mappedType,
    })
  }

  const models = new Map([...api.models].filter(([id]) => !exclusions.has(id)))
  const result = mapApi({ ...api, models }, (schema, { label }) => mendValue(schema, label, false))
  for (const [id, { at, isByDefault }] of exclusions) {
    const from = [...(referrers.get(id) ?? [])]
    if (!from.length) continue
    const { name } = graph.model(id)
    const remedy = isByDefault ? `Add the rule "${name}: { include: true }"` : 'Include it'
    report({
      code: 'excluded-model-referenced',
      message: `${name} is excluded, but ${listOf(from)} ${from.length > 1 ? 'refer' : 'refers'} to it.`,
      hint: `Any value is accepted there, and what extends it gets a copy. ${remedy}, or exclude what refers to it.`,
      at,
    })
  }
  return result
}

/** Drops the members of `allOf` that were only a reference. */
function withoutEmptyMembers(schema: Schema): Schema {
  if (!schema.allOf) return schema
  const members = mapList(schema.allOf, withoutEmptyMembers)
  return patched(schema, { allOf: filterList(members, saysSomething) })
}

function saysSomething({ at, ...keywords }: Schema): boolean {
  return Object.values(keywords).some((value) => value !== undefined)
}
