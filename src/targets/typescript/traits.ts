import type { Json, ModelId, Schema } from '../../model/schema.ts'

/** What a property takes over from the schema that it refers to. */
export interface Traits {
  readOnly?: boolean
  writeOnly?: boolean
  default?: Json
}

export function traitsOf(schema: Schema, lookup: (id: ModelId) => Traits): Traits {
  if (schema.allOf) return mergedTraits(schema, lookup)
  if (schema.ref === undefined) return schema
  const hasOwn = schema.readOnly || schema.writeOnly || schema.default !== undefined
  return hasOwn ? mergedTraits(schema, lookup) : lookup(schema.ref)
}

function mergedTraits(schema: Schema, lookup: (id: ModelId) => Traits): Traits {
  const inherited = schema.ref === undefined ? [] : [lookup(schema.ref)]
  const all = [schema, ...(schema.allOf ?? []).map((member) => traitsOf(member, lookup)), ...inherited]
  return {
    readOnly: all.some((traits) => traits.readOnly),
    writeOnly: all.some((traits) => traits.writeOnly),
    default: all.find((traits) => traits.default !== undefined)?.default,
  }
}

const BYTES = /^(?:application\/(?:octet-stream|pdf|zip)$|image\/(?!svg)|audio\/|video\/)/

export function isBinary({ format, contentMediaType, contentEncoding }: Schema): boolean {
  if (contentEncoding !== undefined && contentEncoding !== 'binary') return false
  return format === 'binary' || (contentMediaType !== undefined && BYTES.test(contentMediaType))
}
