import type { Model } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { familiesIn } from '../../../model/traverse/heirs.ts'

/** The values of a discriminating property that stand for one model. */
export interface Tags {
  property: string
  values: string[]
}

/**
 * The tags of the models that extend a parent with a discriminator: their own, and their descendants'.
 * Only a mapping counts. Without one, a tag should be the schema's name, but too often is not.
 */
export function inheritedTags(models: ReadonlyMap<ModelId, Model>): Map<ModelId, Tags> {
  const tags = new Map<ModelId, Tags>()
  const parents = [...models.values()].filter(({ schema }) => schema.discriminator?.mapping.length)
  if (!parents.length) return tags

  const family = familiesIn(models)
  for (const parent of parents) {
    const { discriminator, oneOf, anyOf } = parent.schema
    if (!discriminator || oneOf || anyOf) continue
    const descendants = family(parent.id)
    for (const { model } of discriminator.mapping) {
      if (model === parent.id || !descendants.has(model)) continue
      const kin = family(model)
      const mappings = parents.flatMap(({ id, schema }) =>
        descendants.has(id) && schema.discriminator?.property === discriminator.property
          ? schema.discriminator.mapping
          : [],
      )
      const values = mappings.filter((entry) => kin.has(entry.model)).map(({ tag }) => tag)
      const known =
        tags.get(model)?.property === discriminator.property ? (tags.get(model) as Tags).values : []
      tags.set(model, { property: discriminator.property, values: [...new Set([...known, ...values])] })
    }
  }
  return tags
}

/** Whether a schema has a discriminator, or extends one of the models that are `known` to. */
export function hasDiscriminator(schema: Schema, known: ReadonlySet<ModelId>): boolean {
  if (schema.discriminator || (schema.ref !== undefined && known.has(schema.ref))) return true
  return schema.allOf?.some((member) => hasDiscriminator(member, known)) ?? false
}

/** For each model that reaches a discriminator, the properties of all that it reaches. A group follows those that it refers to. */
export function reachedTagProperties(
  groups: ModelId[][],
  schemaOf: (id: ModelId) => Schema,
  refsOf: (id: ModelId) => ModelId[],
): Map<ModelId, string[]> {
  const reached = new Map<ModelId, string[]>()
  for (const group of groups) {
    const found = new Set<string>()
    for (const id of group) {
      const { discriminator } = schemaOf(id)
      if (discriminator) found.add(discriminator.property)
      if (reached.size)
        for (const ref of refsOf(id)) for (const name of reached.get(ref) ?? []) found.add(name)
    }
    if (!found.size) continue
    const names = [...found].sort()
    for (const id of group) reached.set(id, names)
  }
  return reached
}
