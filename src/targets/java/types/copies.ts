import type { Model } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'

type Models = ReadonlyMap<ModelId, Model>

/** What a schema says, without its documentation. `text` has the names of the `models` that it refers to. */
export interface Content {
  text: string
  models: Model[]
}

const DOC_KEYS: ReadonlySet<string> = new Set(['title', 'description', 'examples'])

export function contentOf(schema: Schema, all: Models): Content {
  const models: Model[] = []
  const text = JSON.stringify(schema, (key, value) => {
    if (DOC_KEYS.has(key)) return undefined
    const model = all.get(value)
    if (model) models.push(model)
    return model ? (model.rename ?? model.name) : value
  })
  return { text, models }
}

/** Whether two are equal, and refer to the same models or to copies of them, as files that repeat each other do. */
export function isCopy(first: Content, second: Content, all: Models): boolean {
  const pairs: [Content, Content][] = [[first, second]]
  const seen = new Set<string>()
  for (const [a, b] of pairs) {
    if (a.text !== b.text || a.models.length !== b.models.length) return false
    for (const [index, model] of a.models.entries()) {
      const other = b.models[index] as Model
      const key = `${model.id} ${other.id}`
      if (model === other || seen.has(key)) continue
      seen.add(key)
      pairs.push([contentOf(model.schema, all), contentOf(other.schema, all)])
    }
  }
  return true
}
