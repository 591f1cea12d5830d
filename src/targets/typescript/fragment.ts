import type { Docs, Json, ModelId } from '../../model/schema.ts'
import type { Layout, ModuleName } from '../types.ts'
import type { Helper } from './helpers.ts'
import { type External, externalKey } from './mapped/types.ts'
import type { View, ViewNames } from './names.ts'
import { externalPath, isSplit } from './paths.ts'
import { docComment } from './print/doc.ts'
import { quote } from './print/literal.ts'
import type { Scope } from './scope.ts'

/** A name from other code. */
export interface Import {
  /** Without one, `file` is a module of the user's. */
  module?: ModuleName
  file: string
  /** As it stands between the braces. */
  specifier: string
  isType: boolean
}

/** One unit's code in one module, and what that code needs. */
export interface Piece {
  text: string
  /** Its entries in what several units make together, such as an interface. */
  members?: Record<string, string>
  imports: Import[]
  helpers: Helper[]
  usesZod: boolean
}

export interface UnitOutput extends Partial<Record<ModuleName, Piece>> {
  /** A model's functions for the client, by name. Only those that an operation reaches are written. */
  conversions?: Record<string, Piece>
}

/** The folder of a split `client` that holds the models' conversions. */
export const CONVERSIONS = 'conversions'

/** A piece that is being printed. Printers ask it for each name, and it notes where the name comes from. */
export class Fragment {
  view: View = 'read'
  readonly scope: Scope
  readonly isSplit: boolean
  readonly #module: ModuleName
  readonly #model: ModelId | undefined
  readonly #layout: Layout
  readonly #imports = new Map<string, Import>()
  readonly #helpers = new Set<Helper>()
  #usesZod = false

  constructor(module: ModuleName, scope: Scope, layout: Layout, model?: ModelId) {
    this.scope = scope
    this.isSplit = isSplit(layout)
    this.#module = module
    this.#model = model
    this.#layout = layout
  }

  get isReadonly(): boolean {
    return this.scope.style('isReadonly')
  }

  doc(name: string, docs: Docs, defaultValue?: Json): string {
    if (this.scope.style('hasDocs')) return docComment(name, docs, defaultValue)
    return docs.docTags ? docComment(name, { docTags: docs.docTags }) : ''
  }

  type(id: ModelId): string {
    const { type, imported } = this.#names(id)
    const local = this.#module === 'models' ? type : imported
    this.import({
      module: 'models',
      file: this.scope.facts(id).file,
      specifier: aliased(type, local),
      isType: true,
    })
    return local
  }

  validator(id: ModelId): string {
    const specifier = this.#names(id).validator
    this.import({ module: 'schemas', file: this.scope.facts(id).file, specifier, isType: false })
    return specifier
  }

  conversion(id: ModelId): string {
    const specifier = this.#names(id).conversion
    this.import({
      module: 'client',
      file: `${CONVERSIONS}/${this.scope.facts(id).file}`,
      specifier,
      isType: false,
    })
    return specifier
  }

  externalType(external: External): string {
    // A `declare module` block can have no relative import, but it can have an import type.
    if (this.#layout.virtualName !== undefined && external.module.startsWith('.')) {
      return `import(${quote(externalPath(external.module, '', this.#layout))}).${external.name}`
    }
    return this.#external(external, true)
  }

  externalValue(external: External): string {
    return this.#external(external, false)
  }

  isInCycleWith(id: ModelId): boolean {
    const { cycle } = this.scope.facts(id)
    return cycle !== undefined && this.#model !== undefined && cycle === this.scope.facts(this.#model).cycle
  }

  /** Other modules import a model under another name where it would hide a global. */
  global(name: string): string {
    return this.#module === 'models' && this.scope.hides(name) ? `globalThis.${name}` : name
  }

  helper(name: Helper): string {
    this.#helpers.add(name)
    return name
  }

  zod(member: string): string {
    this.#usesZod = true
    return `z.${member}`
  }

  import(entry: Import): void {
    if (this.#imports.get(entry.specifier)?.isType !== false) this.#imports.set(entry.specifier, entry)
  }

  /** Prints a type, and forgets what that imported if it is not needed after all. */
  attempt<T>(print: () => T, isDiscarded: (printed: T) => boolean): T {
    const [imports, helpers] = [this.#imports.size, this.#helpers.size]
    const printed = print()
    if (!isDiscarded(printed)) return printed
    for (const specifier of [...this.#imports.keys()].slice(imports)) this.#imports.delete(specifier)
    for (const helper of [...this.#helpers].slice(helpers)) this.#helpers.delete(helper)
    return printed
  }

  finish(text: string, members?: Piece['members']): Piece {
    return {
      text,
      members,
      imports: [...this.#imports.values()],
      helpers: [...this.#helpers],
      usesZod: this.#usesZod,
    }
  }

  #names(id: ModelId): ViewNames {
    const facts = this.scope.facts(id)
    return facts[this.view] ?? facts.read
  }

  #external(external: External, isType: boolean): string {
    const local = this.scope.external(externalKey(external))
    this.import({ file: external.module, specifier: aliased(external.name, local), isType })
    return local
  }
}

function aliased(name: string, local: string): string {
  return name === local ? name : `${name} as ${local}`
}
