import type { Model } from '../../../../model/api.ts'
import type { ModelId, Schema } from '../../../../model/schema.ts'
import { familiesIn, heirsByParent } from '../../../../model/traverse/heirs.ts'
import { searchFor } from '../../../../model/traverse/walk.ts'
import { fits } from '../../../../model/values/fits.ts'
import { ancestry, propertiesOf } from '../../shape/conjuncts.ts'

/** By property, the tags that stand for one model. */
type Tags = Map<string, Set<string>>

const taggedUnionsIn = searchFor(({ discriminator, oneOf }) => !!discriminator && !!oneOf)

/**
 * Requires its tag of each model that a discriminator picks: Cat gets `petType: 'cat'`. Code that was written for
 * openapi-typescript narrows `Cat | Dog` by that. A model also takes the tags of those that extend it.
 */
export function withTags(models: Map<ModelId, Model>, others: Schema[]): Map<ModelId, Model> {
  const tags = ownTags(models, others)
  if (!tags.size) return models
  const schemaOf = (id: ModelId): Schema => (models.get(id) as Model).schema
  const familyOf = familiesIn(models)
  const tagged = new Map(models)
  for (const [id, own] of tags) {
    const model = models.get(id) as Model
    const { schema } = model
    const line = ancestry([schema], { schema: schemaOf })
    const isObject = line.some(({ types }) => types?.includes('object'))
    if (!isObject || schema.ref !== undefined || schema.oneOf || schema.anyOf) continue

    const { at } = schema
    const parts = [...own.keys()].flatMap((name): Schema[] => {
      const declared = propertiesOf(line).get(name) ?? []
      const all = new Set([...familyOf(id)].flatMap((kin) => [...(tags.get(kin)?.get(name) ?? [])]))
      // Where the model lists other values for the property, its name is not its tag.
      const values = [...all].filter((tag) => declared.every((each) => fits(tag, each, schemaOf) !== false))
      const properties = values.length ? [{ name, schema: { at, enum: values } }] : undefined
      return [{ at, properties, required: [name] }]
    })
    tagged.set(id, { ...model, schema: { ...schema, allOf: [...(schema.allOf ?? []), ...parts] } })
  }
  return tagged
}

function ownTags(models: Map<ModelId, Model>, others: Schema[]): Map<ModelId, Tags> {
  const tags = new Map<ModelId, Tags>()
  function add(id: ModelId, property: string, tag: string): void {
    const own: Tags = tags.get(id) ?? new Map()
    tags.set(id, own.set(property, (own.get(property) ?? new Set<string>()).add(tag)))
  }

  const roots = [...Array.from(models.values(), ({ schema }) => schema), ...others]
  for (const { discriminator, oneOf = [] } of roots.flatMap((root) => taggedUnionsIn(root))) {
    for (const { ref } of oneOf) {
      const member = ref === undefined ? undefined : models.get(ref)
      if (!member || !discriminator) continue
      const mapped = discriminator.mapping.filter(({ model }) => model === member.id)
      for (const { tag } of mapped) add(member.id, discriminator.property, tag)
      const isNamed = !mapped.length && member.origin !== 'nested' && member.id !== discriminator.fallback
      if (isNamed) add(member.id, discriminator.property, member.name)
    }
  }
  for (const [parent, heirs] of heirsByParent(models)) {
    const property = models.get(parent)?.schema.discriminator?.property as string
    for (const { model, tag } of heirs) {
      const { name, origin } = models.get(model) as Model
      // A name counts only if the description gives it, and no union has mapped the model.
      if (tag !== name || (origin !== 'nested' && !tags.get(model)?.has(property))) add(model, property, tag)
    }
  }
  return tags
}
