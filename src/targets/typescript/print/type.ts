import type { Json } from '../../../model/schema.ts'
import { hang, indent } from '../../../render/text.ts'
import { isInheritedName } from '../shape/object.ts'
import { catchAllMembers } from '../shape/open-enum.ts'
import { otherKeysOf } from '../shape/other-keys.ts'
import {
  type ArrayShape,
  CODECS,
  type Field,
  type ObjectShape,
  type Shape,
  type TaggedShape,
} from '../shape/types.ts'
import { NUMBER, STRING } from '../survey/json-kinds.ts'
import { covers } from '../survey/key-patterns.ts'
import { block, fitsOnLine, list } from './layout.ts'
import { literal, quote, typeKey } from './literal.ts'
import type { SectionWriter } from './section.ts'

/** One member of an object type, as a template lays it out. */
export interface Member {
  doc: string
  readonly: boolean
  key: string
  optional: boolean
  type: string
}

/** A type as the list of its union's members. */
type Alternatives = Alternative[]

interface Alternative {
  text: string
  isIntersection?: boolean
  /** `readonly T[]`, which another `[]` would split. */
  isPrefixed?: boolean
}

const atom = (text: string): Alternatives => [{ text }]

/** A long union starts on a new line. */
export function printType(shape: Shape, writer: SectionWriter): string {
  return join(alternativesOf(shape, writer))
}

/** The union of types that have been printed. */
export function printUnion(types: string[]): string {
  const split = (type: string): Alternatives =>
    type.startsWith('\n')
      ? type
          .split('\n| ')
          .slice(1)
          .map((text) => ({ text: text.replaceAll('\n  ', '\n') }))
      : atom(type)
  return types.length === 1 ? (types[0] as string) : join(union(types.map(split)))
}

export function membersOf(shape: ObjectShape, writer: SectionWriter): Member[] {
  const { isReadonly } = writer
  const types = shape.fields.map((field) => fieldType(field, writer))
  const members = shape.fields.map(
    (field, index): Member => ({
      doc: writer.doc(field.name, field.docs, field.default),
      readonly: writer.isReadonlyField(field),
      key: typeKey(field.key),
      optional: !field.isRequired,
      type: join(types[index] as Alternatives),
    }),
  )
  for (const [keys, type] of indexSignatures(shape, types, writer))
    members.push({ doc: '', readonly: isReadonly, key: `[key: ${keys}]`, optional: false, type: join(type) })
  return members
}

function join(alternatives: Alternatives): string {
  if (alternatives.length === 1) return (alternatives[0] as Alternative).text
  const texts = alternatives.map(({ text, isIntersection }) => (isIntersection ? `(${text})` : text))
  const isNullableBlock = texts.length === 2 && texts[1] === 'null'
  if (isNullableBlock || fitsOnLine(texts)) return texts.join(' | ')
  return texts.map((text) => `\n| ${indent(text)}`).join('')
}

function grouped(alternatives: Alternatives): string {
  const text = join(alternatives)
  if (alternatives.length === 1 && !alternatives[0]?.isIntersection && !alternatives[0]?.isPrefixed)
    return text
  return text.startsWith('\n') ? `(${indent(text)}\n)` : `(${text})`
}

function union(parts: Alternatives[]): Alternatives {
  const distinct = new Map<string, Alternative>()
  for (const part of parts) for (const alternative of part) distinct.set(alternative.text, alternative)
  distinct.delete('never')
  if (distinct.has('unknown')) return atom('unknown')
  return distinct.size ? [...distinct.values()] : atom('never')
}

function orNull(type: Alternatives): Alternatives {
  const only = type.length === 1 ? type[0] : undefined
  const isUsual = only && only.text !== 'null' && only.text !== 'never' && only.text !== 'unknown'
  return isUsual ? [only, { text: 'null' }] : union([type, atom('null')])
}

/** `unknown` swallows the other members, and with them the need for their imports. */
function unionOf(parts: () => Alternatives[], writer: SectionWriter): Alternatives {
  return writer.attempt(
    () => union(parts()),
    ([first]) => first?.text === 'unknown',
  )
}

function intersection(parts: Alternatives[]): Alternatives {
  const known = parts.filter(([first]) => first?.text !== 'unknown')
  if (known.length < 2) return known[0] ?? atom('unknown')
  const texts = known.map((part) => (part.length === 1 ? join(part) : grouped(part)))
  return [{ text: [...new Set(texts)].join(' & '), isIntersection: true }]
}

function alternativesOf(shape: Shape, writer: SectionWriter): Alternatives {
  switch (shape.kind) {
    case 'blob':
      return atom(writer.global('Blob'))
    case 'literals':
      return shape.values.map((value) => ({ text: literalType(value) }))
    case 'nullable':
      return orNull(alternativesOf(shape.inner, writer))
    case 'checked':
      return alternativesOf(shape.inner, writer)
    case 'ref': {
      const name = shape.isWire ? writer.wireType(shape.id) : writer.type(shape.id)
      return atom(shape.dropsNull ? `${writer.global('NonNullable')}<${name}>` : name)
    }
    case 'array': {
      const isPrefixed = shape.isReadonly || writer.isReadonly
      return [{ text: `${isPrefixed ? 'readonly ' : ''}${arrayType(shape, writer)}`, isPrefixed }]
    }
    case 'converted': {
      const type = CODECS[shape.codec]
      return atom(type === 'Date' || type === 'URL' ? writer.global(type) : type)
    }
    case 'collection': {
      const name = writer.global(`${writer.isReadonly ? 'Readonly' : ''}${shape.type}`)
      return atom(
        generic(name, [...(shape.type === 'Map' ? ['string'] : []), printType(shape.element, writer)]),
      )
    }
    case 'custom':
      return alternativesOf(shape.type, writer)
    case 'external':
      return atom(
        generic(
          writer.externalType(shape.external),
          shape.arguments.map((each) => printType(each, writer)),
        ),
      )
    case 'object':
      return objectType(shape, writer)
    case 'union':
      return unionType(shape.members, writer)
    case 'tagged':
      return taggedType(shape, writer)
    case 'intersection': {
      const telling = shape.members.filter((member) => !isImplied(member, shape.members, writer))
      return intersection(telling.map((member) => alternativesOf(member, writer)))
    }
    default:
      return atom(shape.kind)
  }
}

/** `'a' | string` is only `string`. With `'a' | (string & {})`, an editor still offers the known value. */
function unionType(members: Shape[], writer: SectionWriter): Alternatives {
  const catchAlls = catchAllMembers(members, writer.inputs)
  const typeOf = (member: Shape): Alternatives => {
    const type = alternativesOf(member, writer)
    return catchAlls.includes(member) ? intersection([type, atom('{}')]) : type
  }
  return unionOf(() => members.map(typeOf), writer)
}

/** `Name & string` is `Name`, if that is a string. */
function isImplied({ kind }: Shape, members: Shape[], { inputs }: SectionWriter): boolean {
  const kinds = kind === 'string' ? STRING : kind === 'number' ? NUMBER : 0
  return (
    kinds !== 0 && members.some((other) => other.kind === 'ref' && !(inputs.summary(other.id).kinds & ~kinds))
  )
}

export function generic(name: string, typeArguments: string[]): string {
  if (!typeArguments.length) return name
  const isBroken = typeArguments.some((type) => type.startsWith('\n'))
  return isBroken
    ? block(`${name}<`, [typeArguments.map((type) => type.trimStart()).join(',\n')], '>')
    : `${name}<${typeArguments.join(', ')}>`
}

function literalType(value: Json): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'number'
  if (typeof value !== 'object' || value === null) return literal(value)
  if (Array.isArray(value)) return list(value.map(literalType))
  const members = Object.entries(value).map(([key, item]) => `${typeKey(key)}: ${literalType(item)}`)
  return inlineObject(members.length ? members : ['[key: string]: never'])
}

export function inlineObject(members: string[]): string {
  return fitsOnLine(members) ? `{ ${members.join('; ')} }` : block('{', [`${members.join(';\n')};`], '}')
}

function arrayType({ prefix, items, minItems }: ArrayShape, writer: SectionWriter): string {
  const rest = `${grouped(alternativesOf(items, writer))}[]`
  if (!prefix.length) return items.kind === 'never' ? '[]' : rest
  const elements = prefix.map((element, index) => {
    const alternatives = alternativesOf(element, writer)
    return index < minItems ? join(alternatives).trimStart() : `${grouped(alternatives)}?`
  })
  return list(items.kind === 'never' ? elements : [...elements, `...${rest}`])
}

function objectType(shape: ObjectShape, writer: SectionWriter): Alternatives {
  const bases = shape.bases.map((base) => alternativesOf(base, writer))
  const members = membersOf(shape, writer)
  if (!members.length) return bases.length ? intersection(bases) : atom('object')

  const isShort = members.length === 1 && !members[0]?.doc
  const own = atom(
    isShort ? inlineObject(members.map(memberLine)) : block('{', members.map(documentedLine), '}'),
  )
  return bases.length ? intersection([...bases, own]) : own
}

function memberLine({ readonly, key, optional, type }: Member): string {
  return `${readonly ? 'readonly ' : ''}${key}${optional ? '?' : ''}:${hang(type)}`
}

function documentedLine(member: Member): string {
  return `${member.doc && `${member.doc}\n`}${memberLine(member)};`
}

function fieldType({ key: name, shape, outerShape, isRequired }: Field, writer: SectionWriter): Alternatives {
  const type = alternativesOf(outerShape ?? shape, writer)
  if (isRequired || !isInheritedName(name) || name.startsWith('__')) return type
  // Where such a property is absent, reading it gives what the object inherits.
  return union([type, atom(`object[${quote(name)}]`)])
}

/** By the type of its keys, the type of each index signature. */
function indexSignatures(
  { rest, patterns, fields, isFreeForm }: ObjectShape,
  fieldTypes: Alternatives[],
  writer: SectionWriter,
): Map<string, Alternatives> {
  const signatures = new Map<string, Alternatives>()
  if (!rest) return isFreeForm ? signatures.set('string', atom('unknown')) : signatures
  if (rest.kind === 'never' && !patterns.length)
    return fields.length ? signatures : signatures.set('string', atom('never'))

  for (const { keys, values } of otherKeysOf(patterns, rest)) {
    const { prefix, suffix } = keys
    // TypeScript holds declared properties to the index signature too, so it has to cover them.
    const declared = fields.flatMap(({ key, shape, isRequired }, index) => {
      if (!covers(keys, { prefix: key, suffix: key })) return []
      const type = fieldTypes[index] as Alternatives
      // Repeating a long type at each level of nesting would double the text each time.
      return { isRequired, type: type.some(({ text }) => text.includes('\n')) ? roughType(shape) : type }
    })
    const absent = declared.some(({ isRequired }) => !isRequired) ? atom('undefined') : []
    const parts = (): Alternatives[] => [
      alternativesOf(values, writer),
      ...declared.map(({ type }) => type),
      absent,
    ]
    signatures.set(prefix || suffix ? `\`${prefix}\${string}${suffix}\`` : 'string', unionOf(parts, writer))
  }
  return signatures
}

function roughType({ kind }: Shape): Alternatives {
  return atom(kind === 'object' || kind === 'array' ? 'object' : 'unknown')
}

function taggedType({ key, branches, fallback }: TaggedShape, writer: SectionWriter): Alternatives {
  const narrowed = branches.map(({ shape, tags, isNarrow }) => {
    const type = alternativesOf(shape, writer)
    const tag = `${writer.isReadonly ? 'readonly ' : ''}${typeKey(key)}:${hang(join(tags.map((value) => ({ text: literalType(value) }))))}`
    return isNarrow ? type : intersection([type, atom(inlineObject([tag]))])
  })
  return union(fallback ? [...narrowed, alternativesOf(fallback, writer)] : narrowed)
}
