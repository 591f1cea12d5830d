import type { Property, Schema } from '../schema.ts'
import { hasInPlace } from './walk.ts'

/** Where a subschema stands in its parent. */
export interface Position {
  keyword: keyof Schema
  /** A property's name, or an index. */
  key?: string | number
}

const SINGLE = ['additionalProperties', 'items', 'contentSchema'] as const
const LISTS = ['prefixItems', 'allOf', 'anyOf', 'oneOf'] as const
const NAMED = ['properties', 'patternProperties'] as const

/** The list itself if `change` leaves every item alone. */
function mapSame<T>(items: T[], change: (item: T, index: number) => T): T[] {
  const changed = items.map(change)
  return changed.every((item, index) => item === items[index]) ? items : changed
}

/** Changes the subschemas that give a value its structure, and not its conditions. Copies only on a change. */
export function mapStructure(schema: Schema, change: (inner: Schema, position: Position) => Schema): Schema {
  const named = schema.properties ?? schema.patternProperties
  const single = schema.additionalProperties ?? schema.items ?? schema.contentSchema
  if (!(named ?? single ?? schema.prefixItems) && !hasInPlace(schema)) return schema
  let result = schema
  const set = <K extends keyof Schema>(keyword: K, value: Schema[K]): void => {
    if (value !== schema[keyword]) result = { ...result, [keyword]: value }
  }
  for (const keyword of NAMED) {
    const changeProperty = (property: Property): Property => {
      const inner = change(property.schema, { keyword, key: property.name })
      return inner === property.schema ? property : { ...property, schema: inner }
    }
    set(keyword, schema[keyword] && mapSame(schema[keyword], changeProperty))
  }
  for (const keyword of SINGLE) set(keyword, schema[keyword] && change(schema[keyword], { keyword }))
  for (const keyword of LISTS) {
    set(keyword, schema[keyword] && mapSame(schema[keyword], (inner, key) => change(inner, { keyword, key })))
  }
  return result
}
