import type { ModelId, Schema } from '../../model/schema.ts'
import { addRefs, walk } from '../../model/walk.ts'
import { isBinary, type Traits, traitsOf } from './traits.ts'

/** What one schema holds, without following its references. */
export interface Scan {
  refs: ModelId[]
  hidesProperty: boolean
  hasBinary: boolean
  mapping?: 'casts' | 'converts'
}

export function scan(root: Schema, lookup: (id: ModelId) => Traits): Scan {
  const found: Scan = { refs: [], hidesProperty: false, hasBinary: false }
  walk(root, (schema) => {
    addRefs(found.refs, schema)
    if (schema.format ?? schema.contentMediaType) found.hasBinary ||= isBinary(schema)
    if (schema.mappedType) {
      const { type, schema: codec } = schema.mappedType
      found.mapping = codec || type.module === undefined ? 'converts' : (found.mapping ?? 'casts')
    }
    if (!schema.properties) return
    for (const property of schema.properties) {
      if (property.rename !== undefined) found.mapping = 'converts'
      const { readOnly = false, writeOnly = false } = traitsOf(property.schema, lookup)
      found.hidesProperty ||= readOnly !== writeOnly
    }
  })
  return found
}
