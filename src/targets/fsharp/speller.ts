import type { Json } from '../../model/schema.ts'
import { fitsIn, NAMESPACE_OF, SCALARS } from '../jsome/builtins.ts'
import { linesOf, plainNumber, quoted, xml } from '../jsome/text.ts'
import type { ConstantsType, Declared, Member, Project, TypeRef } from '../jsome/types.ts'
import { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { literal as cSharpLiteral } from '../jsome/views/literal.ts'
import { descriptionOf } from '../jsome/views/views.ts'
import { Namespace } from '../naming.ts'
import { caseNames } from './names.ts'

/** By their names in C#: the name in F#, and what ends a literal. */
const NUMBERS = new Map(
  'sbyte:sbyte:y byte:byte:uy short:int16:s ushort:uint16:us int:int: uint:uint32:u long:int64:L ulong:uint64:UL decimal:decimal:m float:float32:f double:float:'
    .split(' ')
    .map((row) => row.split(':') as [string, string, string])
    .map(([csharp, name, suffix]) => [csharp, { name, suffix }]),
)

/** A property that is only read or only written is missing from half of the messages. */
export function isMandatory({ isRequired, type }: Member): boolean {
  return isRequired && !type.value.keywords.readOnly && !type.value.keywords.writeOnly
}

/** A `JsonElement` can hold `null` by itself. */
export function isOption(type: TypeRef, isPresent = true): boolean {
  return !isPresent || (type.isNullable && type.kind !== 'any')
}

/** Spells names, types and values in F#. */
export class Speller {
  readonly project: Project
  readonly #names: Namespace
  readonly #cases = new Map<ConstantsType, Map<string, string>>()
  readonly #modules = new Map<Declared, string>()
  /** The namespace of the converters and the checks, below that of the models. */
  readonly support: string

  constructor(project: Project) {
    this.project = project
    this.#names = new Namespace(project.typeNames)
    this.support = this.#names.claim('Support')
  }

  /** That of its type, unless the name that the compiler would give it is taken. */
  module(type: Declared): string {
    const isFree = !this.project.typeNames.has(`${type.name}Module`)
    const name = this.#modules.get(type) ?? (isFree ? type.name : this.#names.claim(`${type.name}Functions`))
    this.#modules.set(type, name)
    return name
  }

  cases(type: ConstantsType): Map<string, string> {
    const cases = this.#cases.get(type) ?? caseNames(type)
    this.#cases.set(type, cases)
    return cases
  }

  /** The compiler takes a comment for text, unless it starts with a tag. */
  doc(keywords: Declared['keywords']): string[] {
    const text = linesOf(descriptionOf(keywords, this.project))
    const lines = [...text, ...(keywords.deprecated && this.project.settings.hasDocs ? ['Deprecated.'] : [])]
    const isXml = lines
      .find((line) => line.trim())
      ?.trimStart()
      .startsWith('<')
    return (isXml ? ['<summary>', ...lines.map(xml), '</summary>'] : lines).map((line) =>
      `/// ${line}`.trimEnd(),
    )
  }

  /** A type of the framework: by its short name, unless a model has that. */
  framework(namespace: string, name: string): string {
    return this.project.typeNames.has(name) ? `global.${namespace}.${name}` : name
  }

  type(type: TypeRef, isPresent = true): string {
    return `${this.bareType(type)}${isOption(type, isPresent) ? ' option' : ''}`
  }

  bareType(type: TypeRef): string {
    switch (type.kind) {
      case 'any':
        return this.framework('System.Text.Json', 'JsonElement')
      case 'scalar':
        return type.constants?.name ?? this.#scalar(type.name)
      case 'list':
        return `${this.type(type.item)} list`
      case 'map':
        return `Map<string, ${this.type(type.item)}>`
      case 'mapped': {
        const name = [NAMESPACE_OF.get(type.name) ?? [], type.name.replace('global::', 'global.')]
          .flat()
          .join('.')
        return type.arguments.length
          ? `${name}<${type.arguments.map((each) => this.type(each)).join(', ')}>`
          : name
      }
      default:
        return type.type.name
    }
  }

  /** An expression of this type. Nothing if it has none for the value. */
  literal(value: Json, type: TypeRef, isPresent = true): string | undefined {
    if (!isOption(type, isPresent)) return this.bareLiteral(value, type)
    if (value === null) return 'None'
    const inner = this.bareLiteral(value, type)
    return inner && (/^["[]|^[\w.]+$/.test(inner) ? `Some ${inner}` : `Some(${inner})`)
  }

  bareLiteral(value: Json, type: TypeRef): string | undefined {
    if (type.kind === 'any') {
      return `${this.framework('System.Text.Json', 'JsonDocument')}.Parse(${quoted(JSON.stringify(value))}).RootElement`
    }
    if (type.kind === 'enum') {
      const member = type.type.members.find((each) => each.value === value)
      return member && `${type.type.name}.${member.name}`
    }
    if (value === null) return undefined
    if (type.kind === 'scalar')
      return typeof value === 'object' ? undefined : this.#scalarLiteral(String(value), type)
    if (!('item' in type) || typeof value !== 'object' || Array.isArray(value) !== (type.kind === 'list'))
      return undefined
    const items = Object.entries(value).map(([key, each]) => {
      const item = this.literal(each, type.item)
      return item && (type.kind === 'list' ? item : `${quoted(key)}, ${item}`)
    })
    if (items.includes(undefined)) return undefined
    const list = items.length ? `[ ${items.join('; ')} ]` : '[]'
    return type.kind === 'list' ? list : `Map.ofList ${list}`
  }

  #scalar(name: string): string {
    if (name === 'byte[]') return 'byte array'
    if (name === 'BigInteger') return 'bigint'
    return NUMBERS.get(name)?.name ?? (SCALARS.get(name)?.namespace ? this.framework('System', name) : name)
  }

  #scalarLiteral(text: string, type: TypeRef & { kind: 'scalar' }): string | undefined {
    if (type.constants) {
      const name = this.cases(type.constants).get(text)
      return name && `${type.constants.name}.${name}`
    }
    const csharp = cSharpLiteral(text, type, new CSharpSpeller(this.project))
    if (csharp === undefined || type.name === 'string') return csharp
    if (NUMBERS.has(type.name)) return numberLiteral(Number(text), type.name)
    // A constructor is called as in C#.
    return csharp.replace(/^new /, '').replace(/^[^"]*/, (call) => call.replaceAll('global::', 'global.'))
  }
}

/** `type` is its name in C#. */
export function numberLiteral(value: number, type: string): string | undefined {
  const suffix = NUMBERS.get(type)?.suffix
  if (suffix === undefined || !fitsIn(type, value)) return undefined
  if (type !== 'double' && type !== 'float') return plainNumber(value) + suffix
  return String(value).replace(/^-?\d+$/, '$&.0') + suffix
}
