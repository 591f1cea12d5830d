import type { Json, ModelId } from '../../../model/schema.ts'
import type { Layout, ModuleName } from '../../types.ts'
import { outputName } from '../helpers/names.ts'
import { zodName } from '../helpers/zod.ts'
import { type External, externalKey } from '../mapped/types.ts'
import type { Field, TypeDocs } from '../shape/types.ts'
import type { Inputs } from '../survey/inputs.ts'
import type { View, ViewNames } from '../survey/names.ts'
import { docComment } from './doc.ts'
import { quote } from './literal.ts'
import { externalPath, isSplit } from './paths.ts'

/** A name from other code. */
export interface Import {
  /** Without one, `file` is a module of the user's. */
  module?: ModuleName
  file: string
  /** As it stands between the braces. */
  specifier: string
  isType: boolean
}

/** Some declarations of a generated file, with what they need: `export interface Pet {…}`, and its import of `Tag`. */
export interface Section {
  text: string
  imports: Import[]
  /** By their names in `runtime/`. */
  helpers: string[]
  usesZod: boolean
}

/** A section, and the file that holds it when the module is split. */
export interface PlacedSection {
  file: string
  section: Section
}

/** A model's functions for the client, by name. Only those that an operation reaches are written. */
export interface ModelConversions {
  conversions: Record<string, Section>
}

/** A section that is printed without a writer. */
export function plainSection(text: string, needs?: Partial<Section>): Section {
  return { text, imports: [], helpers: [], usesZod: false, ...needs }
}

/** The folder of a split module that holds the models' conversions. */
export const CONVERSIONS = 'conversions'

/** Makes one section. Printers ask it for each name, and it notes what has to be imported: `type(id)` gives `Pet`. */
export class SectionWriter {
  view: View = 'read'
  readonly inputs: Inputs
  readonly isSplit: boolean
  readonly #module: ModuleName
  readonly #model: ModelId | undefined
  readonly #layout: Layout
  readonly #imports = new Map<string, Import>()
  readonly #helpers = new Set<string>()
  #usesZod = false
  #cycleMentions = 0

  constructor(module: ModuleName, inputs: Inputs, layout: Layout, model?: ModelId) {
    this.inputs = inputs
    this.isSplit = isSplit(layout)
    this.#module = module
    this.#model = model
    this.#layout = layout
  }

  get isMini(): boolean {
    return this.inputs.style('zod') === 'mini'
  }

  get isReadonly(): boolean {
    return this.inputs.style('isReadonly')
  }

  isReadonlyField(_field: Field): boolean {
    return this.isReadonly
  }

  doc(name: string, docs: TypeDocs, defaultValue?: Json): string {
    if (this.inputs.style('hasDocs')) return docComment(name, docs, defaultValue)
    return docs.docTags ? docComment(name, { docTags: docs.docTags }) : ''
  }

  type(id: ModelId): string {
    const { type, imported } = this.#names(id)
    const local = this.#module === 'models' ? type : imported
    this.import({
      module: 'models',
      file: this.inputs.summary(id).file,
      specifier: aliased(type, local),
      isType: true,
    })
    return local
  }

  /** `PetWire`, or `Pet` if no mapping changes it. */
  wireType(id: ModelId): string {
    const specifier = this.#names(id).wire
    if (specifier === undefined) return this.type(id)
    this.import({ module: 'schemas', file: this.inputs.summary(id).file, specifier, isType: true })
    return specifier
  }

  validator(id: ModelId): string {
    const specifier = this.#names(id).validator
    if (this.isInCycleWith(id)) this.#cycleMentions++
    this.import({ module: 'schemas', file: this.inputs.summary(id).file, specifier, isType: false })
    return specifier
  }

  conversion(id: ModelId): string {
    const specifier = this.#names(id).conversion
    this.import({
      module: this.#module,
      file: `${CONVERSIONS}/${this.inputs.summary(id).file}`,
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
    const { cycle } = this.inputs.summary(id)
    return (
      cycle !== undefined && this.#model !== undefined && cycle === this.inputs.summary(this.#model).cycle
    )
  }

  /** Prints validators, and says whether they name one that leads back to this model. */
  watchCycle<T>(print: () => T): [printed: T, isRecursive: boolean] {
    const before = this.#cycleMentions
    return [print(), this.#cycleMentions > before]
  }

  /** Other modules import a model under another name where it would hide a global. */
  global(name: string): string {
    return this.#module === 'models' && this.inputs.hides(name) ? `globalThis.${name}` : name
  }

  /** Makes the module carry this declaration of `runtime/`, and gives the name that it has there. */
  helper(name: string): string {
    this.#helpers.add(name)
    return outputName(name, this.inputs.clashes(this.#module))
  }

  zod(member: string): string {
    this.#usesZod = true
    return zodName(member, this.inputs.style('zod'))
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

  finish(text: string): Section {
    return {
      text,
      imports: [...this.#imports.values()],
      helpers: [...this.#helpers],
      usesZod: this.#usesZod,
    }
  }

  /** One section for all views of a model. */
  finishViews<T extends { view: View }>(views: T[], print: (view: T) => string): Section {
    const texts = views.map((each) => {
      this.view = each.view
      return print(each)
    })
    return this.finish(texts.join('\n'))
  }

  #names(id: ModelId): ViewNames {
    const summary = this.inputs.summary(id)
    return summary[this.view] ?? summary.read
  }

  #external(external: External, isType: boolean): string {
    const local = this.inputs.external(externalKey(external))
    this.import({ file: external.module, specifier: aliased(external.name, local), isType })
    return local
  }
}

function aliased(name: string, local: string): string {
  return name === local ? name : `${name} as ${local}`
}
