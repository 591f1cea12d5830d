import type { Json, Schema } from '../../../model/schema.ts'
import type { Constant } from './types.ts'

/**
 * What a description says of single values, which have no comment of their own in a type: the members of
 * `oneOf: [{ const: 1, title: Low }, …]`, also as the items of an array, and `x-enum-descriptions`.
 */
export function describedConstants(schemas: Schema[]): Constant[] {
  const found: Constant[] = []
  for (const schema of schemas) addConstants(found, schema, false)
  return found
}

function addConstants(found: Constant[], schema: Schema, isMember: boolean): void {
  const { enum: values, title, description, deprecated, extensions } = schema
  if (isMember && values?.length === 1 && (title ?? description ?? deprecated))
    found.push({ value: values[0] as Json, title, description, deprecated })
  const texts = extensions?.['x-enum-descriptions']
  if (Array.isArray(texts) && texts.length === values?.length)
    found.push(...values.map((value, index) => ({ value, description: String(texts[index]) })))
  if (schema.items) addConstants(found, schema.items, false)
  if (schema.allOf) for (const member of schema.allOf) addConstants(found, member, false)
  const members = schema.oneOf ?? schema.anyOf
  if (members) for (const member of members) addConstants(found, member, true)
}
