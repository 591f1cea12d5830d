import type { ModelId } from '../../../../model/schema.ts'
import { hang } from '../../../../render/text.ts'
import type { Layout } from '../../../types.ts'
import { block } from '../../print/layout.ts'
import { quote, typeKey } from '../../print/literal.ts'
import { SectionWriter } from '../../print/section.ts'
import { printType } from '../../print/type.ts'
import { createContext } from '../../shape/build.ts'
import type { Field } from '../../shape/types.ts'
import type { Inputs } from '../../survey/inputs.ts'
import type { ModelName } from './names.ts'
import type { Entry, Part } from './parts.ts'

/** What a unit prints. */
export interface PrintedEntry {
  doc: string
  type: string
  /** The units of the models and components that the type names. */
  mentions: string[]
}

export const unitOf = (section: string, name: string): string => `${section} ${name}`

/** Names a model as `components['schemas']['Pet']`. Its imports are the units that it has named. */
export class PathsWriter extends SectionWriter {
  readonly #nameOf: (id: ModelId) => ModelName

  constructor(inputs: Inputs, layout: Layout, nameOf: (id: ModelId) => ModelName) {
    super('paths', inputs, layout)
    this.#nameOf = nameOf
  }

  override isReadonlyField(field: Field): boolean {
    return field.isReadOnly === true
  }

  override type(id: ModelId): string {
    const { key, alias } = this.#nameOf(id)
    this.#mention(unitOf('schemas', id))
    return alias ?? `components['schemas'][${quote(key as string)}]`
  }

  print({ key, part, docs = {} }: Entry): PrintedEntry {
    const type = this.#part(part)
    return { doc: this.doc(key, docs), type, mentions: this.finish('').imports.map(({ file }) => file) }
  }

  #part(part: Part): string {
    switch (part.kind) {
      case 'schema':
        return printType(createContext(this.inputs, 'read', 'text').shapeOf([part.schema]), this)
      case 'component':
        this.#mention(unitOf(part.section, part.name))
        return `components['${part.section}'][${quote(part.name)}]`
      case 'object': {
        if (!part.entries.length) return '{ [name: string]: unknown }'
        const lines = part.entries.map(({ key, part: inner, isOptional, docs = {} }) =>
          member(key, { doc: this.doc(key, docs), type: this.#part(inner) }, isOptional),
        )
        return block('{', part.isOpen ? [...lines, '[name: string]: unknown;'] : lines, '}')
      }
      default:
        return part.kind
    }
  }

  #mention(unit: string): void {
    this.import({ module: 'paths', file: unit, specifier: unit, isType: true })
  }
}

/** One member of an object type. A status is a number, since the libraries match it against numbers. */
export function member(
  key: string,
  { doc, type }: { doc?: string; type: string },
  isOptional = false,
): string {
  const name = /^(?:0|[1-9]\d{0,14})$/.test(key) ? key : typeKey(key)
  return `${doc ? `${doc}\n` : ''}${name}${isOptional ? '?' : ''}:${hang(type)};`
}
