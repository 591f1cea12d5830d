import type { Json } from '../../../model/schema.ts'
import { hang, indent } from '../../../render/text.ts'
import type { Fragment } from '../fragment.ts'
import { isInheritedName } from '../shape/object.ts'
import type { ArrayShape, Field, ObjectShape, Shape, TaggedShape } from '../shape/types.ts'
import { docComment } from './doc.ts'
import { block, fitsOnLine, list } from './layout.ts'
import { literal, quote, typeKey } from './literal.ts'

/** One member of an object type, as a template lays it out. */
export interface Member {
  doc: string
  key: string
  optional: boolean
  type: string
}

/** A type as the list of its union's members. */
type Alternatives = Alternative[]

interface Alternative {
  text: string
  isIntersection?: boolean
}

const atom = (text: string): Alternatives => [{ text }]

/** A long union starts on a new line. */
export function printType(shape: Shape, fragment: Fragment): string {
  return join(alternativesOf(shape, fragment))
}

export function membersOf(shape: ObjectShape, fragment: Fragment): Member[] {
  const types = shape.fields.map((field) => fieldType(field, fragment))
  const members = shape.fields.map(
    (field, index): Member => ({
      doc: docComment(field.name, field.docs, field.default),
      key: typeKey(field.name),
      optional: !field.isRequired,
      type: join(types[index] as Alternatives),
    }),
  )
  const index = indexType(shape, types, fragment)
  if (index) members.push({ doc: '', key: '[key: string]', optional: false, type: join(index) })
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
  if (alternatives.length === 1 && !alternatives[0]?.isIntersection) return text
  return text.startsWith('\n') ? `(${indent(text)}\n)` : `(${text})`
}

function union(parts: Alternatives[]): Alternatives {
  const distinct = new Map(parts.flat().map((alternative) => [alternative.text, alternative]))
  distinct.delete('never')
  if (distinct.has('unknown')) return atom('unknown')
  return distinct.size ? [...distinct.values()] : atom('never')
}

function intersection(parts: Alternatives[]): Alternatives {
  const known = parts.filter(([first]) => first?.text !== 'unknown')
  if (known.length < 2) return known[0] ?? atom('unknown')
  const texts = known.map((part) => (part.length === 1 ? join(part) : grouped(part)))
  return [{ text: [...new Set(texts)].join(' & '), isIntersection: true }]
}

function alternativesOf(shape: Shape, fragment: Fragment): Alternatives {
  switch (shape.kind) {
    case 'blob':
      return atom(fragment.global('Blob'))
    case 'literals':
      return shape.values.map((value) => ({ text: literalType(value) }))
    case 'nullable':
      return union([alternativesOf(shape.inner, fragment), atom('null')])
    case 'checked':
      return alternativesOf(shape.inner, fragment)
    case 'ref': {
      const name = fragment.type(shape.id)
      return atom(shape.dropsNull ? `${fragment.global('NonNullable')}<${name}>` : name)
    }
    case 'array':
      return atom(arrayType(shape, fragment))
    case 'object':
      return objectType(shape, fragment)
    case 'union':
      return union(shape.members.map((member) => alternativesOf(member, fragment)))
    case 'tagged':
      return taggedType(shape, fragment)
    case 'intersection':
      return intersection(shape.members.map((member) => alternativesOf(member, fragment)))
    default:
      return atom(shape.kind)
  }
}

function literalType(value: Json): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'number'
  if (typeof value !== 'object' || value === null) return literal(value)
  if (Array.isArray(value)) return list(value.map(literalType))
  const members = Object.entries(value).map(([key, item]) => `${typeKey(key)}: ${literalType(item)}`)
  return inlineObject(members.length ? members : ['[key: string]: never'])
}

function inlineObject(members: string[]): string {
  return fitsOnLine(members) ? `{ ${members.join('; ')} }` : block('{', [`${members.join(';\n')};`], '}')
}

function arrayType({ prefix, items, minItems }: ArrayShape, fragment: Fragment): string {
  const rest = `${grouped(alternativesOf(items, fragment))}[]`
  if (!prefix.length) return items.kind === 'never' ? '[]' : rest
  const elements = prefix.map((element, index) => {
    const alternatives = alternativesOf(element, fragment)
    return index < minItems ? join(alternatives).trimStart() : `${grouped(alternatives)}?`
  })
  return list(items.kind === 'never' ? elements : [...elements, `...${rest}`])
}

function objectType(shape: ObjectShape, fragment: Fragment): Alternatives {
  const bases = shape.bases.map((base) => alternativesOf(base, fragment))
  const members = membersOf(shape, fragment)
  if (!members.length) return bases.length ? intersection(bases) : atom('object')

  const lines = members.map(({ key, optional, type }) => `${key}${optional ? '?' : ''}:${hang(type)}`)
  const isShort = members.length === 1 && !members[0]?.doc
  const documented = members.map(({ doc }, index) => `${doc && `${doc}\n`}${lines[index]};`)
  return intersection([...bases, atom(isShort ? inlineObject(lines) : block('{', documented, '}'))])
}

function fieldType({ name, shape, outerShape, isRequired }: Field, fragment: Fragment): Alternatives {
  const type = alternativesOf(outerShape ?? shape, fragment)
  if (isRequired || !isInheritedName(name) || name.startsWith('__')) return type
  // Where such a property is absent, reading it gives what the object inherits.
  return union([type, atom(`${fragment.global('Object')}[${quote(name)}]`)])
}

/** TypeScript holds declared properties to the index signature too, so it has to cover them. */
function indexType(
  shape: ObjectShape,
  fieldTypes: Alternatives[],
  fragment: Fragment,
): Alternatives | undefined {
  const { rest, patterns, fields, isFreeForm } = shape
  if (!rest) return isFreeForm ? atom('unknown') : undefined
  if (rest.kind === 'never' && !patterns.length) return fields.length ? undefined : atom('never')
  if (rest.kind === 'unknown') return atom('unknown')

  const values = [...patterns.map((pattern) => pattern.shape), rest].map((value) =>
    alternativesOf(value, fragment),
  )
  // Repeating a long type at each level of nesting would double the text each time.
  const declared = fieldTypes.map((type, index) =>
    type.some(({ text }) => text.includes('\n')) ? roughType(fields[index]?.shape) : type,
  )
  return union([...values, ...declared, fields.some((field) => !field.isRequired) ? atom('undefined') : []])
}

function roughType(shape: Shape | undefined): Alternatives {
  return atom(shape?.kind === 'object' || shape?.kind === 'array' ? 'object' : 'unknown')
}

function taggedType({ property, branches, fallback }: TaggedShape, fragment: Fragment): Alternatives {
  const narrowed = branches.map(({ shape, tags, isNarrow }) => {
    const type = alternativesOf(shape, fragment)
    const tag = `${typeKey(property)}:${hang(join(tags.map((value) => ({ text: literalType(value) }))))}`
    return isNarrow ? type : intersection([type, atom(inlineObject([tag]))])
  })
  return union(fallback ? [...narrowed, alternativesOf(fallback, fragment)] : narrowed)
}
