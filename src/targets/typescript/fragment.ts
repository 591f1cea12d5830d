import type { ModelId } from '../../model/schema.ts'
import type { ModuleName } from '../types.ts'
import type { Helper } from './helpers.ts'
import type { View, ViewNames } from './names.ts'
import type { Scope } from './scope.ts'

/** A name from another unit's code. */
export interface Import {
  module: ModuleName
  file: string
  /** As it stands between the braces. */
  specifier: string
}

/** One unit's code in one module, and what that code needs. */
export interface Piece {
  text: string
  imports: Import[]
  helpers: Helper[]
  usesZod: boolean
}

/** A piece that is being printed. Printers ask it for each name, and it notes where the name comes from. */
export class Fragment {
  view: View = 'read'
  readonly #module: ModuleName
  readonly #unit: string
  readonly #scope: Scope
  readonly #imports = new Map<string, Import>()
  readonly #helpers = new Set<Helper>()
  #usesZod = false

  constructor(module: ModuleName, unit: string, scope: Scope) {
    this.#module = module
    this.#unit = unit
    this.#scope = scope
  }

  type(id: ModelId): string {
    const { type, imported } = this.#names(id)
    const local = this.#module === 'models' ? type : imported
    this.#import('models', id, local === type ? type : `${type} as ${local}`)
    return local
  }

  validator(id: ModelId): string {
    const { validator } = this.#names(id)
    this.#import('schemas', id, validator)
    return validator
  }

  isInCycleWith(id: ModelId): boolean {
    const { cycle } = this.#scope.facts(id)
    return cycle !== undefined && cycle === this.#scope.facts(this.#unit).cycle
  }

  /** Other modules import a model under another name where it would hide a global. */
  global(name: string): string {
    return this.#module === 'models' && this.#scope.hides(name) ? `globalThis.${name}` : name
  }

  helper(name: Helper): string {
    this.#helpers.add(name)
    return name
  }

  zod(member: string): string {
    this.#usesZod = true
    return `z.${member}`
  }

  finish(text: string): Piece {
    return { text, imports: [...this.#imports.values()], helpers: [...this.#helpers], usesZod: this.#usesZod }
  }

  #names(id: ModelId): ViewNames {
    const facts = this.#scope.facts(id)
    return facts[this.view] ?? facts.read
  }

  #import(module: ModuleName, id: ModelId, specifier: string): void {
    if (module === this.#module && id === this.#unit) return
    this.#imports.set(specifier, { module, file: this.#scope.facts(id).file, specifier })
  }
}
