import type { Json, ModelId, Schema } from '../../../model/schema.ts'

/** The keywords that a property takes over through `$ref` and `allOf`: `id: { $ref: Id }` is read-only if Id is. */
export interface Metadata {
  readOnly?: boolean
  writeOnly?: boolean
  default?: Json
}

export function metadataOf(schema: Schema, lookup: (id: ModelId) => Metadata): Metadata {
  if (schema.allOf) return mergedMetadata(schema, lookup)
  if (schema.ref === undefined) return schema
  const hasOwn = schema.readOnly || schema.writeOnly || schema.default !== undefined
  return hasOwn ? mergedMetadata(schema, lookup) : lookup(schema.ref)
}

function mergedMetadata(schema: Schema, lookup: (id: ModelId) => Metadata): Metadata {
  const inherited = schema.ref === undefined ? [] : [lookup(schema.ref)]
  const all = [schema, ...(schema.allOf ?? []).map((member) => metadataOf(member, lookup)), ...inherited]
  return {
    readOnly: all.some((metadata) => metadata.readOnly),
    writeOnly: all.some((metadata) => metadata.writeOnly),
    default: all.find((metadata) => metadata.default !== undefined)?.default,
  }
}

const BYTES = /^(?:application\/(?:octet-stream|pdf|zip)$|image\/(?!svg)|audio\/|video\/)/

export function isBinary({ format, contentMediaType, contentEncoding }: Schema): boolean {
  if (contentEncoding !== undefined && contentEncoding !== 'binary') return false
  return format === 'binary' || (contentMediaType !== undefined && BYTES.test(contentMediaType))
}
