import type { Model } from '../../../model/api.ts'
import type { Value } from '../../classes/types.ts'
import type { TypeContext } from './context.ts'

/** Finds the schema that a mapping means by the name of its class. */
export class ModelIndex {
  readonly #context: TypeContext
  readonly #found = new Map<string, Value>()
  #models: Map<string, Model> | undefined

  constructor(context: TypeContext) {
    this.#context = context
  }

  find(name: string): Value | undefined {
    const value = this.#found.get(name) ?? this.#search(name)
    if (value) this.#found.set(name, value)
    return value
  }

  #search(name: string): Value | undefined {
    const { api, classes, names } = this.#context
    const keysOf = (model: Model): [string, Model][] => [
      [names.model(model.rename ?? model.name, model.rename !== undefined), model],
      [names.affixed(model.name), model],
    ]
    this.#models ??= new Map([...api.models.values()].reverse().flatMap(keysOf))
    const wanted = names.affixed(name)
    const model = this.#models.get(wanted)
    if (model) return classes.ofModel(model)
    const inline = classes.declarations.find((declaration) => names.model(declaration.name) === wanted)
    return (
      inline && (inline.model ? classes.ofModel(inline.model) : classes.ofSchema(inline.schema, inline.name))
    )
  }
}
