import type { JsonType, ModelId, Schema } from '../../model/schema.ts'
import { typeOfValue } from '../../model/values/fits.ts'

/** What a value may be, as bits, as far as it decides which constraints suit it. */
export type Kinds = number

export const FREE_STRING = 1
/** A string that is listed, or whose format fixes its length. */
const FIXED_STRING = 2
export const STRING = FREE_STRING | FIXED_STRING
export const FREE_NUMBER = 4
const FIXED_NUMBER = 8
export const NUMBER = FREE_NUMBER | FIXED_NUMBER
export const ARRAY = 16
export const OBJECT = 32
const BOOLEAN = 64
export const ANY = 127

const BY_TYPE: Record<JsonType, Kinds> = {
  null: 0,
  boolean: BOOLEAN,
  integer: NUMBER,
  number: NUMBER,
  string: STRING,
  array: ARRAY,
  object: OBJECT,
}

const FIXED_FORMATS = new Set(['date', 'date-time', 'time', 'duration', 'uuid', 'byte', 'binary'])

export function kindsOf(schema: Schema, lookup: (id: ModelId) => Kinds): Kinds {
  let kinds = ownKinds(schema)
  if (schema.ref !== undefined) kinds &= lookup(schema.ref)
  for (const member of schema.allOf ?? []) kinds &= kindsOf(member, lookup)
  for (const members of [schema.anyOf, schema.oneOf]) {
    if (members) kinds &= members.reduce((all, member) => all | kindsOf(member, lookup), 0)
  }
  return kinds
}

function ownKinds({ types, enum: listed, format, properties, items }: Schema): Kinds {
  let kinds = types?.reduce((all, type) => all | BY_TYPE[type], 0) ?? ANY
  if (!types && (properties ?? items)) kinds = (properties ? OBJECT : 0) | (items ? ARRAY : 0)
  if (types && format !== undefined && FIXED_FORMATS.has(format)) kinds &= ~FREE_STRING
  if (!listed) return kinds
  const listedKinds = listed.reduce<Kinds>((all, value) => all | BY_TYPE[typeOfValue(value)], 0)
  return kinds & listedKinds & ~(FREE_STRING | FREE_NUMBER)
}
