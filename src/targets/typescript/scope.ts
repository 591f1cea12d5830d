import type { Model } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import type { Facts, Survey, Usage } from './facts.ts'

/** One unit's window on the Api. It notes each thing that is read, and those things are the unit's fingerprint. */
export interface Scope {
  model(id: ModelId): Model
  schema(id: ModelId): Schema
  facts(id: ModelId): Facts
  usage(id: ModelId): Usage
  /** Whether `models` exports this name, and so hides the global. */
  hides(global: string): boolean
}

export interface Inputs {
  describe(input: string): string
  /** A scope that adds the key of all it reads to `read`. */
  track(read: Set<string>): Scope
}

export function createInputs(models: ReadonlyMap<ModelId, Model>, { facts, usage }: Survey): Inputs {
  const exported = new Set([...facts.values()].map(({ read }) => read.type))
  const sources = {
    model: (id: ModelId) => models.get(id) as Model,
    facts: (id: ModelId) => facts.get(id) as Facts,
    usage: (id: ModelId) => usage.get(id) as Usage,
    hides: (global: string) => exported.has(global),
  }
  type Source = keyof typeof sources

  return {
    describe(input) {
      const colon = input.indexOf(':')
      return JSON.stringify(sources[input.slice(0, colon) as Source]?.(input.slice(colon + 1))) ?? ''
    },
    track(read) {
      const tracked =
        <T>(name: Source, source: (key: string) => T) =>
        (key: string): T => {
          read.add(`${name}:${key}`)
          return source(key)
        }
      const model = tracked('model', sources.model)
      return {
        model,
        schema: (id) => model(id).schema,
        facts: tracked('facts', sources.facts),
        usage: tracked('usage', sources.usage),
        hides: tracked('hides', sources.hides),
      }
    },
  }
}
