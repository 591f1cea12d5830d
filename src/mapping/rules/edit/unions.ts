import type { Place } from '../../../diagnostics/place.ts'
import type { Api, Model } from '../../../model/api.ts'
import type { Discriminator, ModelId, Schema } from '../../../model/schema.ts'
import { mapApi, mapDeep, patched } from '../../../model/traverse/copy.ts'
import { inPlaceRefs, isUnconstrained, walk } from '../../../model/traverse/walk.ts'
import { canonical, fits } from '../../../model/values/fits.ts'
import { conjunctRefsOf, ModelGraph } from '../paths/model-graph.ts'

/**
 * Keeps unions true after their members have changed. A member that no longer extends its parent keeps its tag,
 * and a `oneOf` whose members may now overlap becomes an `anyOf`, or it would refuse values that were valid.
 */
export function mendUnions(api: Api, before: ModelGraph, widened: ReadonlySet<Place>): Api {
  const after = new ModelGraph(api.models)
  const wider = new Set<ModelId>()
  for (const id of after.order) {
    const { schema } = after.model(id)
    if (widened.has(schema.at) || inPlaceRefs(schema).some((ref) => wider.has(ref))) wider.add(id)
  }
  const isWider = (member: Schema): boolean => {
    let isFound = widened.has(member.at)
    const check = ({ ref }: Schema): void => {
      isFound ||= ref !== undefined && wider.has(ref)
    }
    for (const part of after.partsOf(member)) walk(part, check)
    return isFound
  }

  const mend = (schema: Schema): Schema => {
    const members = schema.oneOf ?? schema.anyOf ?? []
    if (!members.length && !schema.discriminator) return schema
    const inherited = schema.discriminator ? undefined : commonDiscriminator(members, before)
    const tag = (schema.discriminator ?? inherited)?.property
    const hasLostTag = (each: Schema): boolean =>
      after.partsOf(each).some(({ excluded }) => tag !== undefined && excluded?.includes(tag))
    const isTagged = tag !== undefined && ![schema, ...members].some(hasLostTag)

    let result = isTagged ? schema : patched(schema, { discriminator: undefined })
    if (isTagged && inherited && !commonDiscriminator(members, after)) {
      const mapping = inherited.mapping.filter(({ model }) => api.models.has(model))
      result = { ...schema, discriminator: { property: inherited.property, mapping } }
    }
    const { oneOf, anyOf, allOf = [], at } = result
    const isDecided = isTagged && !members.some(isUnconstrained)
    if (!oneOf || isDecided || !oneOf.some(isWider) || areDistinct(oneOf, after)) return result
    return patched(result, {
      oneOf: undefined,
      ...(anyOf ? { allOf: [...allOf, { at, anyOf: oneOf }] } : { anyOf: oneOf }),
    })
  }
  return mapApi(api, (schema, { model }) => {
    const mended = mapDeep(schema, mend)
    return model ? withTags(mended, model, before, after) : mended
  })
}

/** The discriminator of a parent that all members extend by reference. */
function commonDiscriminator(members: Schema[], graph: ModelGraph): Discriminator | undefined {
  if (!members.length || members.some(({ ref }) => ref === undefined)) return undefined
  const [first, ...others] = members.map((member) => graph.partsOf(member))
  return first?.findLast((part) => part.discriminator && others.every((line) => line.includes(part)))
    ?.discriminator
}

/** Whether the members differ in their types, or in the listed values of a property that they require. */
function areDistinct(members: Schema[], graph: ModelGraph): boolean {
  const summaries = members.map((member) => ({
    kinds: graph.kindsOf(member),
    tags: tagsOf(member, graph),
  }))
  return summaries.every((one, index) =>
    summaries
      .slice(0, index)
      .every(
        (other) =>
          !(one.kinds & other.kinds) ||
          [...one.tags].some(([name, values]) =>
            other.tags.get(name)?.every((value) => !values.includes(value)),
          ),
      ),
  )
}

function tagsOf(member: Schema, graph: ModelGraph): Map<string, string[]> {
  const parts = graph.partsOf(member)
  const required = new Set(parts.flatMap((part) => part.required ?? []))
  const tags = new Map<string, string[]>()
  for (const { name, schema } of parts.flatMap((part) => part.properties ?? [])) {
    const listed = required.has(name) && graph.partsOf(schema).findLast((part) => part.enum)?.enum
    if (listed) tags.set(name, listed.map(canonical))
  }
  return tags
}

/**
 * If `Dog` has a copy of `Pet` in place of the reference, the discriminator of `Pet` no longer reaches it. It
 * then gets its tag as `kind: { enum: [dog] }`.
 */
function withTags(schema: Schema, { id }: Model, before: ModelGraph, after: ModelGraph): Schema {
  const original = before.model(id).schema
  if (!conjunctRefsOf(original).length) return schema
  const parts = after.partsOf(schema)
  const stillReferred = new Set(parts.map(({ ref }) => ref))
  const pins = before.partsOf(original).flatMap(({ ref }): Schema[] => {
    if (ref === undefined || stillReferred.has(ref)) return []
    const { discriminator, oneOf, anyOf } = before.model(ref).schema
    if (!discriminator || oneOf || anyOf || !discriminator.mapping.some(({ model }) => model === id))
      return []
    const declared = parts
      .flatMap((part) => part.properties ?? [])
      .filter(({ name }) => name === discriminator.property)
    const lookup = (each: ModelId): Schema => after.model(each).schema
    const tags = discriminator.mapping
      .filter(({ model }) => before.lineage(model).has(id))
      .map(({ tag }) => tag)
      .filter((tag) => declared.every((property) => fits(tag, property.schema, lookup)))
    const [property] = declared
    if (!property || !tags.length) return []
    return [{ at: schema.at, properties: [{ ...property, schema: { at: property.schema.at, enum: tags } }] }]
  })
  return pins.length ? { ...schema, allOf: [...(schema.allOf ?? []), ...pins] } : schema
}
