import type { Json, ModelId, Schema } from '../../model/schema.ts'

/** What a property takes over from the schema that it refers to. */
export interface Traits {
  readOnly?: boolean
  writeOnly?: boolean
  default?: Json
}

export function traitsOf(schema: Schema, lookup: (id: ModelId) => Traits): Traits {
  if (schema.ref === undefined && !schema.allOf) return schema
  const inherited = schema.ref === undefined ? [] : [lookup(schema.ref)]
  const all = [schema, ...(schema.allOf ?? []).map((member) => traitsOf(member, lookup)), ...inherited]
  return {
    readOnly: all.some((traits) => traits.readOnly),
    writeOnly: all.some((traits) => traits.writeOnly),
    default: all.find((traits) => traits.default !== undefined)?.default,
  }
}

export function isBinary({ format, contentMediaType, contentEncoding }: Schema): boolean {
  if (contentEncoding !== undefined && contentEncoding !== 'binary') return false
  return (
    format === 'binary' ||
    /^(?:application\/(?:octet-stream|pdf|zip)$|image\/(?!svg)|audio\/|video\/)/.test(contentMediaType ?? '')
  )
}
