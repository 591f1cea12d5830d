import type { Place } from '../../diagnostics/place.ts'
import { show } from '../../diagnostics/show.ts'
import { didYouMean, nearest } from '../../diagnostics/suggest.ts'
import { isObject } from '../../source/values.ts'
import type { Json, JsonType, Schema } from '../schema.ts'
import { FORMATS } from '../values/formats.ts'
import { elements, isScalar, text } from './raw.ts'
import { type Reader, reportInvalid } from './reader.ts'

const TYPES = new Set(['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'])
/** Most schemas have one type, and can share its list. */
const LONE_TYPES = new Map<unknown, JsonType[]>([...TYPES].map((type) => [type, [type as JsonType]]))
const MISSPELLED_TYPES = new Map<string, JsonType>([
  ['int', 'integer'],
  ['long', 'integer'],
  ['float', 'number'],
  ['double', 'number'],
  ['decimal', 'number'],
  ['bool', 'boolean'],
])
const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i

export function readTypes(reader: Reader, schema: Schema, value: unknown): void {
  schema.types = LONE_TYPES.get(value)
  if (schema.types) return
  if (value === 'file') {
    schema.types = ['string']
    schema.format = 'binary'
    return
  }
  if (Array.isArray(value) && !value.length)
    reportInvalid(reader, { value, at: schema.at.child('type') }, 'a type')
  const types = [value].flat().map((type) => readType(reader, type, schema.at.child('type')))
  if (types.length && types.every((type) => type !== undefined)) schema.types = [...new Set(types)]
}

function readType(reader: Reader, value: unknown, at: Place): JsonType | undefined {
  // YAML reads an unquoted `null` as no value, which `String` turns back.
  const written = typeof value === 'string' || value === null ? String(value) : ''
  if (TYPES.has(written)) return written as JsonType
  const lower = written.toLowerCase()
  const meant = TYPES.has(lower) ? (lower as JsonType) : MISSPELLED_TYPES.get(lower)
  reader.report({
    code: 'type-unknown',
    message: `${show(value)} is not a type.`,
    hint: meant ? `It is read as "${meant}".` : `Any value is accepted here. ${typeHint(value)}`,
    at,
  })
  return meant
}

function typeHint(value: unknown): string {
  if (isObject(value))
    return 'If it is a property, indent it under "properties". If it is the schema, leave out "type".'
  const written = text(value) ?? ''
  const format = nearest(written, FORMATS.keys(), written.length > 4 ? 1 : 0)
  if (format) return `Write "type: string" and "format: ${format}".`
  if (written.endsWith('[]')) return 'Write "type: array", with the type of its entries under "items".'
  const members = written.replace(/\?$/, '|null').split(/\s*(?:[|,]| or )\s*/)
  if (members.length > 1 && members.every((each) => [...TYPES].some((type) => type === each)))
    return `Write a list, as in "type: ['${members.join("', '")}']". Before OpenAPI 3.1, use "nullable" or "oneOf".`
  return (
    didYouMean(written, TYPES) ??
    'The types are string, number, integer, boolean, array, object and null. For a model, use "$ref".'
  )
}

export function readNumber(reader: Reader, value: unknown, at: Place): number | undefined {
  const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value
  if (typeof number === 'number' && Number.isFinite(number)) return number
  return reportInvalid(reader, { value, at }, 'a number')
}

export function readCount(reader: Reader, value: unknown, at: Place): number | undefined {
  const count = readNumber(reader, value, at)
  if (count === undefined || (Number.isInteger(count) && count >= 0)) return count
  return reportInvalid(reader, { value, at }, 'a whole number from 0')
}

export function readFlag(reader: Reader, value: unknown, at: Place): boolean | undefined {
  if (value === true || value === 'true') return true
  if (value === false || value === 'false') return false
  return reportInvalid(reader, { value, at }, 'true or false')
}

/** The text of a scalar. An unquoted `1.10` in YAML stays `1.10`. */
export function readText(reader: Reader, value: unknown, at: Place): string | undefined {
  if (typeof value === 'string') return value
  if (isScalar(value)) return reader.documents.spelling(at) ?? String(value)
  return value === null ? undefined : reportInvalid(reader, { value, at }, 'text')
}

export function readTexts(reader: Reader, value: unknown, at: Place): string[] | undefined {
  if (!Array.isArray(value)) return reportInvalid(reader, { value, at }, 'a list of names')
  if (value.every((item) => typeof item === 'string')) return value
  return elements({ value, at }).flatMap((item) => readText(reader, item.value, item.at) ?? [])
}

/** Mends listed values whose quotes disagree with the schema's only type, as in `type: string, enum: [200]`. */
export function alignEnum(reader: Reader, schema: Schema, keyword: 'enum' | 'const'): void {
  const values = schema.enum ?? []
  if (schema.types?.[0] === 'string' && values.every((value) => typeof value === 'string')) return
  const [type, ...others] = schema.types?.filter((type) => type !== 'null') ?? []
  if (type === undefined || type === 'array' || type === 'object' || others.length) return
  const hasType = (value: Json): boolean => typeof value === (type === 'integer' ? 'number' : type)
  if (values.every((value) => value === null || hasType(value))) return

  const at = schema.at.child(keyword)
  const isAllWrong = !values.some(hasType)
  let guessed = false
  schema.enum = values.map((value, index) => {
    if (!isScalar(value) || hasType(value)) return value
    const unquoted = type === 'string' && reader.documents.spelling(keyword === 'enum' ? at.child(index) : at)
    if (unquoted) return unquoted
    const converted = isAllWrong ? convert(value, type) : value
    guessed ||= converted !== value
    return converted
  })
  if (!guessed) return
  reader.report({
    code: 'enum-mismatch',
    message: `The type is ${type}, but no listed value has that type.`,
    hint: `The values are read as ${show(schema.enum)}.`,
    at,
  })
}

function convert(value: string | number | boolean, type: JsonType): Json {
  if (type === 'string') return String(value)
  if (type === 'boolean') return value === 'true' || (value === 'false' ? false : value)
  return typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value
}
