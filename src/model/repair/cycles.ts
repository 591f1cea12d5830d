import type { Report } from '../../diagnostics/types.ts'
import type { Model } from '../api.ts'
import { reportRefLoop } from '../read/reader.ts'
import type { ModelId, Schema } from '../schema.ts'
import { ownCopy } from '../traverse/copy.ts'
import { components, reachable } from '../traverse/graph.ts'
import { forEachInPlace, hasAssertions, hasInPlace, inPlaceRefs } from '../traverse/walk.ts'

type Models = ReadonlyMap<ModelId, Model>

/** Makes sure that no model is defined by itself, which no type or validator could follow to an end. */
export function breakInPlaceCycles(models: Map<ModelId, Model>, report: Report): void {
  const suspects = [...models.keys()].filter((id) => mayReferInPlace(schemaOf(models, id)))
  for (const cycle of findCycles(models, suspects)) {
    for (const id of cycle) models.set(id, ownCopy(models.get(id) as Model))
    separateParentsFromUnions(models, cycle)
    for (const rest of findCycles(models, cycle)) cutBackEdges(models, rest, report)
  }
}

function mayReferInPlace(schema: Schema): boolean {
  return schema.ref !== undefined || hasInPlace(schema)
}

function schemaOf(models: Models, id: ModelId): Schema {
  return (models.get(id) as Model).schema
}

function findCycles(models: Models, ids: ModelId[]): ModelId[][] {
  const among = new Set(ids)
  const edgesOf = (id: ModelId): ModelId[] =>
    inPlaceRefs(schemaOf(models, id)).filter((ref) => among.has(ref))
  return components(ids, edgesOf).filter(
    (group) => group.length > 1 || group.some((id) => edgesOf(id).includes(id)),
  )
}

/** Visits the schemas that hold a reference which a value must satisfy whichever branch it takes. */
function forEachBase(schema: Schema, visit: (holder: Schema, ref: ModelId) => void): void {
  const members = schema.allOf ?? []
  if (schema.ref !== undefined) visit(schema, schema.ref)
  for (const member of members) forEachBase(member, visit)
}

/** `Pet` is one of `Cat` and `Dog`, and both extend `Pet`: what they extend is `Pet` without that choice. */
function separateParentsFromUnions(models: Models, cycle: ModelId[]): void {
  const inCycle = new Set(cycle)
  const isLooping = (members: Schema[] | undefined): boolean =>
    members?.some((member) => inPlaceRefs(member).some((ref) => inCycle.has(ref))) ?? false
  const withoutChoice = (schema: Schema): Schema => ({
    ...schema,
    oneOf: isLooping(schema.oneOf) ? undefined : schema.oneOf,
    anyOf: isLooping(schema.anyOf) ? undefined : schema.anyOf,
    allOf: schema.allOf?.map(withoutChoice),
  })
  const hasChoice = (schema: Schema): boolean =>
    isLooping(schema.oneOf) || isLooping(schema.anyOf) || (schema.allOf?.some(hasChoice) ?? false)
  const basesOf = (id: ModelId): ModelId[] => {
    const bases: ModelId[] = []
    forEachBase(schemaOf(models, id), (_, ref) => inCycle.has(ref) && bases.push(ref))
    return bases
  }

  const parents = new Set(cycle.filter((id) => hasChoice(schemaOf(models, id))))
  // Bases come first, so that a copy of a parent holds no reference to a grandparent's choice.
  for (const id of components(cycle, basesOf).flat()) {
    forEachBase(schemaOf(models, id), (holder, ref) => {
      if (!parents.has(ref) || reachable([ref], basesOf).has(id)) return
      const { title, description, examples, ...parent } = withoutChoice(schemaOf(models, ref))
      holder.ref = undefined
      holder.allOf = [parent, ...(holder.allOf ?? [])]
    })
  }
}

function cutBackEdges(models: Models, cycle: ModelId[], report: Report): void {
  const schemas = cycle.map((id) => schemaOf(models, id))
  if (schemas.every((schema) => !schema.types && !hasAssertions(schema)))
    reportRefLoop(report, schemas[0] as Schema)

  // The cycle is in the order of a depth-first search, so it is open once nothing points backwards.
  const earlier = new Set<ModelId | undefined>()
  const cut = (schema: Schema, isBranch: boolean): void => {
    if (earlier.has(schema.discriminator?.fallback) && schema.discriminator) {
      schema.discriminator = { ...schema.discriminator, fallback: undefined }
    }
    if (earlier.has(schema.ref)) {
      report({
        code: 'schema-contains-itself',
        message: 'This reference makes a schema a part of its own definition.',
        hint: 'It is ignored. A schema can refer to itself only for a property or an item.',
        at: schema.at.child('$ref'),
      })
      schema.ref = undefined
      if (isBranch) schema.types = []
    }
    const branches = new Set([...(schema.anyOf ?? []), ...(schema.oneOf ?? [])])
    forEachInPlace(schema, (inner) => cut(inner, branches.has(inner)))
  }
  for (const id of cycle) {
    earlier.add(id)
    cut(schemaOf(models, id), false)
  }
}
