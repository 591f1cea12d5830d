import type { Model } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { pascalCase } from '../naming.ts'
import type { Endpoint } from './endpoints/endpoint.ts'
import type { Facts, Survey, Usage } from './facts.ts'
import type { Style } from './style.ts'

interface Sources {
  model(id: ModelId): Model
  facts(id: ModelId): Facts
  usage(id: ModelId): Usage
  endpoint(key: string): Endpoint
  /** The model that a mapping means by this name. */
  idOf(name: string): ModelId | undefined
  /** The local name of `module#Export`. */
  external(key: string): string
  /** Whether `models` exports this name, and so hides the global. */
  hides(global: string): boolean
  style<K extends keyof Style>(setting: K): Style[K]
}

/** One unit's window on the Api. It notes each thing that is read, and those things are the unit's fingerprint. */
export interface Scope extends Sources {
  schema(id: ModelId): Schema
}

export interface Inputs {
  describe(input: string): string
  /** A scope that adds the key of all it reads to `read`. */
  track(read: Set<string>): Scope
}

export function createInputs(
  models: ReadonlyMap<ModelId, Model>,
  endpoints: ReadonlyMap<string, Endpoint>,
  { facts, usage, externals }: Survey,
  style: Style,
): Inputs {
  const exported = new Set([...facts.values()].map(({ read }) => read.type))
  const sources: Record<keyof Sources, (key: string) => unknown> = {
    model: (id) => models.get(id),
    facts: (id) => facts.get(id),
    usage: (id) => usage.get(id),
    endpoint: (key) => endpoints.get(key),
    idOf: (name) => [...models.values()].find((model) => isNamed(model, name))?.id,
    external: (key) => externals.get(key),
    hides: (global) => exported.has(global),
    style: (setting) => style[setting as keyof Style],
  }

  return {
    describe(input) {
      const colon = input.indexOf(':')
      return JSON.stringify(sources[input.slice(0, colon) as keyof Sources]?.(input.slice(colon + 1))) ?? ''
    },
    track(read) {
      const tracked = Object.entries(sources).map(([name, source]) => {
        const values = new Map<string, unknown>()
        const lookup = (key: string): unknown => {
          if (!values.has(key)) {
            read.add(`${name}:${key}`)
            values.set(key, source(key))
          }
          return values.get(key)
        }
        return [name, lookup]
      })
      const scope: Scope = {
        ...(Object.fromEntries(tracked) as Sources),
        schema: (id) => scope.model(id).schema,
      }
      return scope
    },
  }
}

export function isNamed(model: Model, name: string): boolean {
  return model.name === name || model.rename === name || pascalCase(model.name) === name
}
