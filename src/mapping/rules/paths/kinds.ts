import type { JsonType, ModelId, Schema } from '../../../model/schema.ts'
import { typeOfValue } from '../../../model/values/fits.ts'

/**
 * The JSON types that a value may have, as bits: `{ type: [string, array] }` is `STRING | ARRAY`. They decide
 * which keys of a rule suit it: `minimum` needs a `NUMBER`.
 */
export type ValueKinds = number

/** Any text, such as a name. A `maxLength` on a whole model cascades only to these. */
export const FREE_STRING = 1
/** A string from an `enum`, or with a format such as `uuid` or `date` that settles its length. */
const FIXED_STRING = 2
export const STRING = FREE_STRING | FIXED_STRING
export const FREE_NUMBER = 4
/** A number from an `enum`. */
const FIXED_NUMBER = 8
export const NUMBER = FREE_NUMBER | FIXED_NUMBER
export const ARRAY = 16
export const OBJECT = 32
const BOOLEAN = 64
export const ANY = 127

const BY_TYPE: Record<JsonType, ValueKinds> = {
  null: 0,
  boolean: BOOLEAN,
  integer: NUMBER,
  number: NUMBER,
  string: STRING,
  array: ARRAY,
  object: OBJECT,
}

const FIXED_FORMATS = new Set(['date', 'date-time', 'time', 'duration', 'uuid', 'byte', 'binary'])

/** `lookup` gives the kinds of a model that the schema refers to. */
export function kindsOf(schema: Schema, lookup: (id: ModelId) => ValueKinds): ValueKinds {
  let kinds = ownKinds(schema)
  if (schema.ref !== undefined) kinds &= lookup(schema.ref)
  for (const member of schema.allOf ?? []) kinds &= kindsOf(member, lookup)
  for (const members of [schema.anyOf, schema.oneOf]) {
    if (members) kinds &= members.reduce((all, member) => all | kindsOf(member, lookup), 0)
  }
  return kinds
}

function ownKinds({ types, enum: listed, format, properties, items }: Schema): ValueKinds {
  let kinds = types?.reduce((all, type) => all | BY_TYPE[type], 0) ?? ANY
  if (!types && (properties ?? items)) kinds = (properties ? OBJECT : 0) | (items ? ARRAY : 0)
  if (types && format !== undefined && FIXED_FORMATS.has(format)) kinds &= ~FREE_STRING
  if (!listed) return kinds
  const listedKinds = listed.reduce<ValueKinds>((all, value) => all | BY_TYPE[typeOfValue(value)], 0)
  return kinds & listedKinds & ~(FREE_STRING | FREE_NUMBER)
}
