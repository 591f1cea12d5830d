import type { Model } from '../api.ts'
import type { Discriminator, ModelId, Schema } from '../schema.ts'
import { reachable } from './graph.ts'

/** Gives a model with all its descendants. */
export function familiesIn(models: ReadonlyMap<ModelId, Model>): (id: ModelId) => Set<ModelId> {
  const children = new Map<ModelId, ModelId[]>()
  for (const { id, schema } of models.values()) {
    for (const base of basesOf(schema)) children.set(base, [...(children.get(base) ?? []), id])
  }
  return (id) => reachable([id], (parent) => children.get(parent) ?? [])
}

/** For each parent with a discriminator, the models that may stand in its place. Without a mapping, a name is a tag. */
export function heirsByParent(models: ReadonlyMap<ModelId, Model>): Map<ModelId, Discriminator['mapping']> {
  const heirs = new Map<ModelId, Discriminator['mapping']>()
  let family: ReturnType<typeof familiesIn> | undefined
  for (const { id, schema } of models.values()) {
    if (!schema.discriminator || (schema.oneOf ?? schema.anyOf)) continue
    family ??= familiesIn(models)
    const { mapping } = schema.discriminator
    const byName = [...family(id)]
      .map((model) => models.get(model) as Model)
      .filter(({ origin }) => origin !== 'inline')
      .filter((heir) => !mapping.some(({ tag, model }) => model === heir.id || tag === heir.name))
      .map((heir) => ({ tag: heir.name, model: heir.id }))
    heirs.set(
      id,
      [...mapping, ...byName].filter(({ model }) => model !== id && models.has(model)),
    )
  }
  return heirs
}

function basesOf(schema: Schema): ModelId[] {
  return [...(schema.ref === undefined ? [] : [schema.ref]), ...(schema.allOf ?? []).flatMap(basesOf)]
}
