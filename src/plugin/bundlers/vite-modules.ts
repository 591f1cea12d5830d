import { divide } from '../../live/divide.ts'
import type { Context } from '../context.ts'
import { differences, type Update } from '../entry.ts'

/** The virtual modules as one dev server serves them: a large one in parts. */
export class ServedModules {
  readonly #context: Context
  /** For each module that has been asked for, the code under its own id and under those of its parts. */
  readonly #served = new Map<string, Map<string, string>>()

  constructor(context: Context) {
    this.#context = context
  }

  load(id: string): string {
    const module = id.replace(/\/part-\d+$/, '')
    const served = this.#served.get(module) ?? this.#serve(module)
    return served.get(id) ?? this.#context.load(id)
  }

  /** Takes in a run's changes, and gives the ids whose code is new, different or gone. */
  update({ entry, modules }: Update): string[] {
    return modules.flatMap((module) => {
      const before = this.#served.get(module)
      if (!before) return module
      this.#served.delete(module)
      return differences(before, entry.modules.has(module) ? this.#serve(module) : new Map())
    })
  }

  #serve(module: string): Map<string, string> {
    const whole = this.#context.load(module)
    const entry = this.#context.ownerOf(module)
    // What a user's templates write may depend on its order.
    const pieces = entry?.engine.options.templates === undefined ? entry?.pieces.get(module) : undefined
    const served = (pieces && divide(module, pieces)) ?? new Map([[module, whole]])
    this.#served.set(module, served)
    return served
  }
}
