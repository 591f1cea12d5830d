import type { MappingOptions } from '../../../mapping/types.ts'

/** What the mapping's options say about the code of a unit. */
export interface Style {
  isReadonly: boolean
  hasDocs: boolean
  hasEnumObjects: boolean
  hasResponseUnions: boolean
  zod: 'classic' | 'mini'
}

export function styleOf({ modelType, docs, enumType, responseInterface, zod }: MappingOptions): Style {
  return {
    isReadonly: modelType === 'record',
    hasDocs: docs ?? true,
    hasEnumObjects: enumType !== 'string',
    hasResponseUnions: responseInterface ?? false,
    zod: zod ?? 'classic',
  }
}
