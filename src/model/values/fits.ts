import { isObject } from '../../source/values.ts'
import type { Json, JsonType, ModelId, Schema } from '../schema.ts'
import { FORMATS } from './formats.ts'
import { compilePattern } from './pattern.ts'

export type SchemaLookup = (id: ModelId) => Schema

type JsonObject = { [key: string]: Json }
type Fits = (value: Json, schema: Schema) => boolean

/** Thrown to give up: where a verdict needs too many steps, or annotations that are not collected here. */
class Undecided extends Error {}
const MAX_STEPS = 100_000
const MAX_DEPTH = 500

/** Whether a value written in the description, such as a default, is valid. Nothing if that cannot be told. */
export function fits(value: Json, schema: Schema, lookup: SchemaLookup): boolean | undefined {
  let steps = 0
  let depth = 0
  const check: Fits = (inner, innerSchema) => {
    if (++steps > MAX_STEPS || ++depth > MAX_DEPTH) throw new Undecided()
    const isValid =
      (inner === null && innerSchema.nullable === true) ||
      (fitsOwnKeywords(inner, innerSchema, check) && fitsApplicators(inner, innerSchema, check, lookup))
    depth--
    return isValid
  }
  try {
    return check(value, schema)
  } catch (error) {
    if (error instanceof Undecided) return undefined
    throw error
  }
}

export function typeOfValue(value: Json): JsonType {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  return Number.isInteger(value) ? 'integer' : (typeof value as JsonType)
}

/** JSON text that is the same for equal values, whatever the order of their keys. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`
  if (!isObject(value)) return JSON.stringify(value)
  const keys = Object.keys(value).sort()
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`).join()}}`
}

function fitsOwnKeywords(value: Json, schema: Schema, check: Fits): boolean {
  const type = typeOfValue(value)
  if (schema.types?.every((allowed) => allowed !== type && !(allowed === 'number' && type === 'integer')))
    return false
  if (schema.enum && !isListed(value, schema.enum)) return false
  if (typeof value === 'string') return fitsString(value, schema)
  if (typeof value === 'number') return fitsNumber(value, schema)
  if (Array.isArray(value)) return fitsArray(value, schema, check)
  return isObject(value) ? fitsObject(value, schema, check) : true
}

/** Each value of one list may be tried against another, so a search would be quadratic. */
const listings = new WeakMap<Json[], Set<string>>()

function isListed(value: Json, listed: Json[]): boolean {
  if (!listings.has(listed)) listings.set(listed, new Set(listed.map(canonical)))
  return (listings.get(listed) as Set<string>).has(canonical(value))
}

function fitsApplicators(value: Json, schema: Schema, check: Fits, lookup: SchemaLookup): boolean {
  const accepts = (inner: Schema | undefined): boolean => !inner || check(value, inner)
  return (
    (schema.ref === undefined || accepts(lookup(schema.ref))) &&
    (schema.allOf?.every(accepts) ?? true) &&
    (schema.anyOf?.some(accepts) ?? true) &&
    (!schema.oneOf || schema.oneOf.filter(accepts).length === 1) &&
    (!schema.not || !accepts(schema.not)) &&
    (!schema.if || accepts(accepts(schema.if) ? schema.ifTrue : schema.ifFalse))
  )
}

function isWithin(count: number, min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY): boolean {
  return count >= min && count <= max
}

function fitsString(value: string, { minLength, maxLength, pattern, format }: Schema): boolean {
  return (
    isWithin([...value].length, minLength, maxLength) &&
    (pattern === undefined || (compilePattern(pattern)?.test(value) ?? true)) &&
    (format === undefined || (FORMATS.get(format)?.test(value) ?? true))
  )
}

function fitsNumber(value: number, schema: Schema): boolean {
  return (
    Number.isFinite(value) &&
    isWithin(value, schema.minimum, schema.maximum) &&
    value > (schema.exclusiveMinimum ?? Number.NEGATIVE_INFINITY) &&
    value < (schema.exclusiveMaximum ?? Number.POSITIVE_INFINITY) &&
    (schema.multipleOf === undefined || isMultiple(value, schema.multipleOf))
  )
}

/** In decimal, where 19.99 is a multiple of 0.01. */
function isMultiple(value: number, step: number): boolean {
  const decimal = (number: number): { digits: bigint; exponent: number } => {
    const [mantissa = '', exponent] = number.toExponential().split('e')
    const [whole = '', fraction = ''] = mantissa.split('.')
    return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length }
  }
  const [a, b] = [decimal(value), decimal(step)]
  const scale = 10n ** BigInt(Math.abs(a.exponent - b.exponent))
  return (a.exponent > b.exponent ? (a.digits * scale) % b.digits : a.digits % (b.digits * scale)) === 0n
}

function fitsArray(value: Json[], schema: Schema, check: Fits): boolean {
  if (schema.unevaluatedItems && value.length) throw new Undecided()
  const { contains, minContains = 1, maxContains } = schema
  return (
    isWithin(value.length, schema.minItems, schema.maxItems) &&
    (!schema.uniqueItems || new Set(value.map(canonical)).size === value.length) &&
    (!contains || isWithin(value.filter((item) => check(item, contains)).length, minContains, maxContains)) &&
    value.every((item, index) => {
      const itemSchema = schema.prefixItems?.[index] ?? schema.items
      return !itemSchema || check(item, itemSchema)
    })
  )
}

function fitsObject(value: JsonObject, schema: Schema, check: Fits): boolean {
  const keys = Object.keys(value)
  if (schema.unevaluatedProperties && keys.length) throw new Undecided()
  const has = (name: string): boolean => Object.hasOwn(value, name)
  return (
    isWithin(keys.length, schema.minProperties, schema.maxProperties) &&
    (schema.required?.every(has) ?? true) &&
    (schema.dependentRequired?.every(({ name, required }) => !has(name) || required.every(has)) ?? true) &&
    (schema.dependentSchemas?.every(({ name, schema: inner }) => !has(name) || check(value, inner)) ??
      true) &&
    keys.every((key) => !schema.propertyNames || check(key, schema.propertyNames)) &&
    keys.every((key) => schemasOfKey(schema, key).every((inner) => check(value[key] as Json, inner)))
  )
}

/** What `properties`, `patternProperties` and `additionalProperties` ask of one key's value. */
export function schemasOfKey(schema: Schema, key: string): Schema[] {
  const matching = [
    ...(schema.properties?.filter(({ name }) => name === key) ?? []),
    ...(schema.patternProperties?.filter(({ name }) => compilePattern(name)?.test(key)) ?? []),
  ]
  if (matching.length) return matching.map((property) => property.schema)
  return schema.additionalProperties ? [schema.additionalProperties] : []
}
