import type { Json, JsonType, ModelId, Schema } from '../../../model/schema.ts'
import { typeOfValue } from '../../../model/values/fits.ts'
import { type MappedType, mappedTypeOf } from '../mapped/types.ts'

/** The kinds of JSON value that a schema allows, as bits: `{ type: [string, 'null'] }` is `STRING | NULL`. */
export type JsonKinds = number

export const NULL = 1
export const BOOLEAN = 2
export const INTEGER = 4
export const FRACTION = 8
export const NUMBER = INTEGER | FRACTION
export const STRING = 16
export const ARRAY = 32
export const OBJECT = 64
export const ANY = 127
export const NON_NULL = ANY & ~NULL

const BY_TYPE = new Map<JsonType, JsonKinds>([
  ['null', NULL],
  ['boolean', BOOLEAN],
  ['integer', INTEGER],
  ['number', NUMBER],
  ['string', STRING],
  ['array', ARRAY],
  ['object', OBJECT],
])

/** The kinds of wire value that each type can be made from, the most natural first. */
export const SOURCES: Partial<Record<MappedType['kind'], JsonKinds[]>> = {
  text: [STRING],
  string: [STRING, NUMBER, BOOLEAN],
  number: [NUMBER, STRING],
  boolean: [BOOLEAN, STRING, INTEGER],
  bigint: [INTEGER, STRING],
  Date: [STRING, NUMBER],
  URL: [STRING],
  Blob: [STRING],
  Array: [ARRAY],
  ReadonlyArray: [ARRAY],
  Set: [ARRAY],
  Map: [OBJECT],
  Record: [OBJECT],
}

/** Which of these kinds a type is made from. Of .NET's `[integer, string]` it is both, since either may be sent. */
export function sourceOf({ kind }: MappedType, kinds: JsonKinds): JsonKinds | undefined {
  const own = kinds & ~NULL
  const takesBoth = kind === 'number' || kind === 'bigint' || kind === 'string'
  if (takesBoth && (own & ~FRACTION) === (INTEGER | STRING)) return own
  return SOURCES[kind]?.find((source) => source & kinds)
}

export interface ModelKinds {
  kinds: JsonKinds
  /** The kinds that it accepts only by saying nothing of them: all but `STRING`, for `{ maxLength: 5 }`. */
  ignored: JsonKinds
  /** Whether it accepts `null` by the keyword `nullable`. */
  isNullable: boolean
  /** Whether it, or something that it extends, says what its type is. */
  declaresType: boolean
  /** Its kinds beside a schema that declares a type. They include `null` if only an inferred type rules that out. */
  besideDeclared: JsonKinds
}

export type KindsLookup = (id: ModelId) => ModelKinds

export function kindOfValue(value: Json): JsonKinds {
  const type = typeOfValue(value)
  return type === 'number' ? FRACTION : withType(0, type)
}

/** The kinds that a schema's keywords shape, where Zod has a way to say it: `STRING` for `maxLength`. */
export function structuredKinds(schema: Schema): JsonKinds {
  const bound = schema.minimum ?? schema.maximum ?? schema.exclusiveMinimum ?? schema.exclusiveMaximum
  return (
    kindsIf(bound ?? schema.multipleOf, NUMBER) |
    kindsIf(
      schema.format ?? schema.uncheckedFormat ?? schema.pattern ?? schema.minLength ?? schema.maxLength,
      STRING,
    ) |
    kindsIf(schema.prefixItems ?? schema.items ?? schema.minItems ?? schema.maxItems, ARRAY) |
    kindsIf(
      schema.properties ?? schema.required ?? schema.patternProperties ?? schema.additionalProperties,
      OBJECT,
    )
  )
}

/** The same for the keywords that become a `Check`: `ARRAY` for `uniqueItems`. */
export function checkedKinds(schema: Schema): JsonKinds {
  return (
    kindsIf(schema.uniqueItems ?? schema.contains ?? schema.unevaluatedItems, ARRAY) |
    kindsIf(schema.propertyNames ?? schema.minProperties ?? schema.maxProperties, OBJECT) |
    kindsIf(schema.unevaluatedProperties ?? schema.dependentRequired ?? schema.dependentSchemas, OBJECT) |
    kindsIf(schema.not ?? schema.if, ANY)
  )
}

function kindsIf(keyword: unknown, kinds: JsonKinds): JsonKinds {
  return keyword === undefined ? 0 : kinds
}

export function modelKinds(schema: Schema, lookup: KindsLookup): ModelKinds {
  const kinds = kindsOf(schema, lookup)
  return {
    kinds,
    declaresType: declaresType(schema, lookup),
    besideDeclared: kinds | (kindsOf(schema, lookup, true) & NULL),
    ignored: ignoredKinds(schema, lookup),
    isNullable: isNullable(schema, lookup),
  }
}

/** Whether a schema, or one that it extends, says what its type is. A type that is only inferred then gives way. */
export function declaresType(schema: Schema, lookup: KindsLookup): boolean {
  const declares = (member: Schema): boolean => declaresType(member, lookup)
  if (
    !schema.isTypeInferred &&
    (schema.types ?? schema.enum ?? (schema.oneOf ?? schema.anyOf)?.every(declares))
  )
    return true
  return (
    (schema.ref !== undefined && lookup(schema.ref).declaresType) || (schema.allOf?.some(declares) ?? false)
  )
}

/** The kinds of a value that satisfies all of `schemas`. */
export function kindsOfAll(schemas: Schema[], lookup: KindsLookup, kindsOfOne = kindsOf): JsonKinds {
  const isDeclared = schemas.length > 1 && schemas.some((schema) => declaresType(schema, lookup))
  let kinds = ANY
  for (const schema of schemas) kinds &= kindsOfOne(schema, lookup, isDeclared)
  return kinds
}

export function typesOfKinds(kinds: JsonKinds): JsonType[] {
  return [...BY_TYPE].filter(([, own]) => !(own & ~kinds)).map(([type]) => type)
}

/**
 * The kinds that a valid value may have. For `null`, which is one value, the answer is exact. `isDeclared` says that
 * another schema of the same value declares its type.
 */
export function kindsOf(schema: Schema, lookup: KindsLookup, isDeclared = false): JsonKinds {
  const kinds = describedKinds(schema, lookup, isDeclared)
  const type = schema.mappedType && mappedTypeOf(schema.mappedType.type, () => true)
  if (!type) return kinds
  // A mapping beats the schema: where its type cannot come from what is described, it says what is sent.
  const sources = SOURCES[type.kind]
  // Text comes first for a `Date`, but not where the format is a number's: `[integer, string]` with `unix-time`.
  if (type.kind === 'Date' && kinds & NUMBER && /unix|second|int\d/i.test(schema.format ?? ''))
    return kinds & (NUMBER | NULL)
  if (sources) return (sourceOf(type, kinds) ?? (sources[0] as JsonKinds)) | (kinds & NULL)
  return type.kind === 'unknown' || !kinds ? ANY : kinds
}

/** The same, whatever type a mapping gives it. */
export function describedKinds(schema: Schema, lookup: KindsLookup, isDeclared = false): JsonKinds {
  const ignoresInferred =
    isDeclared || ((schema.ref ?? schema.allOf) !== undefined && declaresType(schema, lookup))
  let kinds = ANY
  if (schema.types && !(ignoresInferred && schema.isTypeInferred)) kinds = schema.types.reduce(withType, 0)
  if (schema.enum) kinds &= schema.enum.reduce(withValue, 0)
  if (schema.ref !== undefined) kinds &= lookup(schema.ref)[ignoresInferred ? 'besideDeclared' : 'kinds']
  if (schema.allOf) for (const member of schema.allOf) kinds &= kindsOf(member, lookup, ignoresInferred)
  if (schema.anyOf) kinds &= kindsOfAny(schema.anyOf, lookup)
  if (schema.oneOf) kinds &= kindsOfExactlyOne(schema.oneOf, lookup)
  if (schema.not && kindsOf(schema.not, lookup) & NULL) kinds &= ~NULL
  if (schema.if) {
    const branch = kindsOf(schema.if, lookup) & NULL ? schema.ifTrue : schema.ifFalse
    if (branch && !(kindsOf(branch, lookup) & NULL)) kinds &= ~NULL
  }
  return schema.nullable ? kinds | NULL : kinds
}

const withType = (all: JsonKinds, type: JsonType): JsonKinds => all | (BY_TYPE.get(type) as JsonKinds)
const withValue = (all: JsonKinds, value: Json): JsonKinds => all | kindOfValue(value)

function kindsOfAny(members: Schema[], lookup: KindsLookup): JsonKinds {
  return members.reduce((all, member) => all | kindsOf(member, lookup), 0)
}

function kindsOfExactlyOne(members: Schema[], lookup: KindsLookup): JsonKinds {
  let kinds = 0
  let ignoredOnce = 0
  let ignoredTwice = 0
  const takingNull: Schema[] = []
  for (const member of members) {
    const memberKinds = kindsOf(member, lookup)
    const ignored = ignoredKinds(member, lookup)
    kinds |= memberKinds
    ignoredTwice |= ignoredOnce & ignored
    ignoredOnce |= ignored
    if (memberKinds & NULL) takingNull.push(member)
  }
  // Whoever marks several members `nullable` wants null allowed, not refused for matching twice.
  const isNullAmbiguous = takingNull.length > 1 && !takingNull.every((member) => isNullable(member, lookup))
  return kinds & ~(ignoredTwice & ~NULL) & ~(isNullAmbiguous ? NULL : 0)
}

function ignoredKinds(schema: Schema, lookup: KindsLookup): JsonKinds {
  if (schema.types ?? schema.enum ?? schema.anyOf ?? schema.oneOf ?? schema.mappedType) return 0
  let ignored = ANY & ~structuredKinds(schema) & ~checkedKinds(schema)
  if (schema.ref !== undefined) ignored &= lookup(schema.ref).ignored
  for (const member of schema.allOf ?? []) ignored &= ignoredKinds(member, lookup)
  return ignored
}

function isNullable(schema: Schema, lookup: KindsLookup): boolean {
  return schema.nullable === true || (schema.ref !== undefined && lookup(schema.ref).isNullable)
}
