import type { ModelId, Schema } from '../../../model/schema.ts'
import { addRefs, searchFor } from '../../../model/traverse/walk.ts'
import { isBinary, type Metadata, metadataOf } from './metadata.ts'

/** The first step to a model's `Summary`: what its own schema holds, without following references. */
export interface LocalSummary {
  refs: ModelId[]
  /** It has a `readOnly` or `writeOnly` property, so its two views differ. */
  hidesProperty: boolean
  hasBinary: boolean
  /** It has a union without a discriminator, in which several members may read the same part of a value. */
  hasOpenUnion: boolean
  mapping?: 'casts' | 'converts'
}

const mayBeHidden = ({ ref, allOf, readOnly, writeOnly }: Schema): boolean =>
  (ref ?? allOf ?? readOnly ?? writeOnly) !== undefined

const mayHoldParts = ({
  ref,
  allOf,
  anyOf,
  oneOf,
  properties,
  items,
  prefixItems,
  additionalProperties,
}: Schema): boolean =>
  (ref ?? allOf ?? anyOf ?? oneOf ?? properties ?? items ?? prefixItems ?? additionalProperties) !== undefined

const isOpenUnion = ({ anyOf, oneOf, discriminator }: Schema): boolean =>
  !discriminator && ((anyOf ?? oneOf)?.filter(mayHoldParts).length ?? 0) > 1

const notableIn = searchFor(
  (schema) =>
    (schema.ref ?? schema.discriminator ?? schema.mappedType ?? schema.derivedNames) !== undefined ||
    isBinary(schema) ||
    isOpenUnion(schema) ||
    (schema.properties?.some((each) => each.rename !== undefined || mayBeHidden(each.schema)) ?? false),
)

export function localSummary(root: Schema, lookup: (id: ModelId) => Metadata): LocalSummary {
  const found: LocalSummary = { refs: [], hidesProperty: false, hasBinary: false, hasOpenUnion: false }
  for (const schema of notableIn(root)) {
    addRefs(found.refs, schema)
    found.hasBinary ||= isBinary(schema)
    found.hasOpenUnion ||= isOpenUnion(schema)
    if (schema.mappedType) {
      const { type, schema: codec } = schema.mappedType
      found.mapping = codec || type.module === undefined ? 'converts' : (found.mapping ?? 'casts')
    }
    if (schema.derivedNames) found.mapping = 'converts'
    for (const property of schema.properties ?? []) {
      if ((property.rename ?? property.name) !== property.name) found.mapping = 'converts'
      const { readOnly = false, writeOnly = false } = metadataOf(property.schema, lookup)
      found.hidesProperty ||= readOnly !== writeOnly
    }
  }
  return found
}
