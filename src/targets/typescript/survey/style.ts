import type { MappingOptions } from '../../../mapping/types.ts'

/** What the mapping's options say about the code of a unit. */
export interface Style {
  isReadonly: boolean
  hasDocs: boolean
  hasEnumObjects: boolean
  hasResponseUnions: boolean
  /** An enum's keys come from the titles of its constants. */
  hasTitleKeys: boolean
  zod: 'classic' | 'mini'
}

export function styleOf({
  modelType,
  docs,
  enumType,
  responseInterface,
  enumKeys,
  zod,
}: MappingOptions): Style {
  return {
    isReadonly: modelType === 'record',
    hasDocs: docs ?? true,
    hasEnumObjects: enumType !== 'string',
    hasResponseUnions: responseInterface ?? false,
    hasTitleKeys: enumKeys === 'title',
    zod: zod ?? 'classic',
  }
}
