import type { Report } from '../../diagnostics/types.ts'
import type { Model } from '../api.ts'
import type { ModelId, Property, Schema } from '../schema.ts'
import { ownCopy } from '../traverse/copy.ts'
import { walk } from '../traverse/walk.ts'
import { canonical } from '../values/fits.ts'

const UNCOMPARED = new Set(['title', 'description', 'examples', 'isTypeInferred'])

/** The files of a folder often each hold a copy of a definition. Copies that mean the same become one model. */
export function mergeDuplicates(models: Map<ModelId, Model>, report: Report): void {
  const keptFor = findEqual([...models.values()])
  const kept = (id: ModelId): ModelId => keptFor.get(id) ?? id
  for (const id of models.keys()) if (kept(id) !== id) models.delete(id)
  if (models.size < keptFor.size) for (const [id, model] of models) models.set(id, ownCopy(model))

  const firstOfName = new Map<string, Model>()
  for (const model of models.values()) {
    walk(model.schema, (schema) => {
      if (schema.ref !== undefined) schema.ref = kept(schema.ref)
      for (const entry of schema.discriminator?.mapping ?? []) entry.model = kept(entry.model)
      if (schema.discriminator?.fallback) schema.discriminator.fallback = kept(schema.discriminator.fallback)
    })
    if (model.origin !== 'declared') continue
    const first = firstOfName.get(model.name)
    if (first) reportClash(report, first.schema, model)
    else firstOfName.set(model.name, model)
  }
}

/** Assumes that namesakes are equal, then separates those that differ until no more do. Cycles need this order. */
function findEqual(models: Model[]): Map<ModelId, ModelId> {
  const group = (keyOf: (model: Model) => string): Map<ModelId, ModelId> => {
    const firsts = new Map<string, ModelId>()
    return new Map(
      models.map((model) => {
        const key = keyOf(model)
        if (!firsts.has(key)) firsts.set(key, model.id)
        return [model.id, firsts.get(key) as ModelId]
      }),
    )
  }
  let groups = group((model) => model.name)
  for (;;) {
    const current = groups
    groups = group((model) => `${current.get(model.id)} ${signature(model.schema, current)}`)
    if (new Set(groups.values()).size === new Set(current.values()).size) return groups
  }
}

function signature(schema: Schema, groups: ReadonlyMap<ModelId, ModelId>): string {
  const json = JSON.stringify(schema, function (this: object, key: string, value: unknown) {
    // A default or a listed value is data, whatever its keys are called.
    if (!('at' in this) || value === undefined) return value
    if (key === 'ref') return groups.get(value as ModelId)
    if (key === 'required' || key === 'enum') return (value as unknown[]).map(canonical).sort()
    if (key === 'properties') return (value as Property[]).toSorted((a, b) => (a.name < b.name ? -1 : 1))
    return UNCOMPARED.has(key) ? undefined : value
  })
  return canonical(JSON.parse(json))
}

function reportClash(report: Report, first: Schema, { name, schema }: Model): void {
  report({
    code: 'definition-clash',
    message: `"${name}" is defined differently in ${first.at.file} and in ${schema.at.file}.`,
    hint: "Both are kept, and the second takes its file's name as a prefix.",
    at: schema.at,
  })
}
