import type { Model } from '../../../model/api.ts'
import { type Memory, recall } from '../../../model/memory.ts'
import { isSame } from '../../../model/same.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import type { ModuleName } from '../../types.ts'
import { isNamed } from '../mapped/types.ts'
import { clashesIn } from './clashes.ts'
import type { Endpoint } from './endpoint.ts'
import { type Hiding, surveyHiding } from './hiding.ts'
import type { Style } from './style.ts'
import type { Summary, Survey } from './survey.ts'

interface Sources {
  model(id: ModelId): Model
  summary(id: ModelId): Summary
  hiding(id: ModelId): Hiding
  endpoint(key: string): Endpoint
  /** The model that a mapping means by this name. */
  idOf(name: string): ModelId | undefined
  /** The local name of `module#Export`. */
  external(key: string): string
  /** Whether `models` exports this name, and so hides the global. */
  hides(global: string): boolean
  /** The names of helpers and globals that the description takes in this module. */
  clashes(module: ModuleName): string[]
  /** An entry of what a module's `prepare` has given. The key is the module's name, a space and the entry's key. */
  prepared<T>(key: string): T
  style<K extends keyof Style>(setting: K): Style[K]
}

/**
 * The only way in which a unit reads the Api. Each question is noted, as in `summary:Pet`, and the unit is rendered
 * again only when one of the answers changes.
 */
export interface Inputs extends Sources {
  schema(id: ModelId): Schema
}

export interface InputTable {
  /** What the key of an input stands for now, as plain data. */
  valueOf(input: string): unknown
  /** Inputs that add the key of all they read to `read`. */
  track(read: Set<string>): Inputs
  /** Makes the result of a module's `prepare` an input. */
  provide(module: ModuleName, prepared: ReadonlyMap<string, unknown>): void
}

export function createInputTable(
  models: ReadonlyMap<ModelId, Model>,
  endpoints: ReadonlyMap<string, Endpoint>,
  survey: Survey,
  style: Style,
  declaredBy: (module: ModuleName) => string[] = () => [],
  memory?: Memory,
): InputTable {
  const { summaries, externals } = survey
  const exported = new Set([...summaries.values()].map(({ read }) => read.type))
  // Only `server` asks for this.
  let hidingOf: ((id: ModelId) => Hiding) | undefined
  const provided = new Map<string, unknown>()
  const sources: Record<keyof Sources, Source> = {
    model: new Source('model', (id) => models.get(id)),
    summary: new Source('summary', (id) => summaries.get(id)),
    hiding: new Source('hiding', (id) => {
      hidingOf ??= surveyHiding(models, (each) => summaries.get(each) as Summary)
      return hidingOf(id)
    }),
    endpoint: new Source('endpoint', (key) => endpoints.get(key)),
    idOf: new Source('idOf', (name) => [...models.values()].find((model) => isNamed(model, name))?.id),
    external: new Source('external', (key) => externals.get(key)),
    hides: new Source('hides', (global) => exported.has(global)),
    clashes: new Source('clashes', (module) =>
      recall(memory, 'clashes', module, [survey, endpoints], () =>
        clashesIn(declaredBy(module as ModuleName), survey, endpoints),
      ),
    ),
    prepared: new Source('prepared', (key) => provided.get(key)),
    style: new Source('style', (setting) => style[setting as keyof Style]),
  }

  return {
    valueOf(input) {
      const colon = input.indexOf(':')
      return sources[input.slice(0, colon) as keyof Sources]?.find(input.slice(colon + 1))
    },
    provide(module, prepared) {
      for (const [key, value] of prepared) provided.set(`${module} ${key}`, value)
    },
    track: (read) => ({
      model: (id) => sources.model.read(id, read),
      schema: (id) => sources.model.read<Model>(id, read).schema,
      summary: (id) => sources.summary.read(id, read),
      hiding: (id) => sources.hiding.read(id, read),
      endpoint: (key) => sources.endpoint.read(key, read),
      idOf: (name) => sources.idOf.read(name, read),
      external: (key) => sources.external.read(key, read),
      hides: (global) => sources.hides.read(global, read),
      clashes: (module) => sources.clashes.read(module, read),
      prepared: (key) => sources.prepared.read(key, read),
      style: (setting) => sources.style.read(setting, read),
    }),
  }
}

/** What `compute` gives, which is the last run's result if all the inputs that it read then are as they were. */
export function remembered<T>(
  table: InputTable,
  memory: Memory | undefined,
  [topic, key]: [topic: string, key: string],
  compute: (inputs: Inputs) => T,
): T {
  const read = new Set<string>()
  if (!memory) return compute(table.track(read))
  const run = (): { result: T; answers: Map<string, unknown> } => ({
    result: compute(table.track(read)),
    answers: new Map(Array.from(read, (input) => [input, table.valueOf(input)])),
  })
  const stillHolds = ({ answers }: ReturnType<typeof run>): boolean => {
    for (const [input, before] of answers) {
      const now = table.valueOf(input)
      if (!isSame(before, now)) return false
      answers.set(input, now)
    }
    return true
  }
  return memory.recall(topic, key, undefined, run, stillHolds).result
}

/** One kind of input. Rendering asks at every step, so each key's text is made only once. */
class Source {
  readonly find: (key: string) => unknown
  readonly #name: string
  readonly #entries = new Map<string, { input: string; value: unknown; lastReader?: Set<string> }>()

  constructor(name: string, find: (key: string) => unknown) {
    this.#name = name
    this.find = find
  }

  read<T>(key: string, read: Set<string>): T {
    let entry = this.#entries.get(key)
    if (!entry) {
      entry = { input: `${this.#name}:${key}`, value: this.find(key), lastReader: undefined }
      this.#entries.set(key, entry)
    }
    if (entry.lastReader !== read) read.add(entry.input)
    entry.lastReader = read
    return entry.value as T
  }
}
