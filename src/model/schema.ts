import type { Place } from '../diagnostics/place.ts'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object'

/** The id of the place where a model is defined. */
export type ModelId = string

/** What documents a schema, a parameter or an operation. */
export interface Docs {
  title?: string
  description?: string
  deprecated?: boolean
  examples?: Json[]
  /** The `x-` keys whose values are scalars, or lists of scalars. */
  extensions?: Record<string, Json>
}

export interface Property {
  /** As on the wire. */
  name: string
  schema: Schema
}

export interface Discriminator {
  property: string
  mapping: { tag: string; model: ModelId }[]
  /** The branch for a value whose tag is missing or unknown. */
  fallback?: ModelId
}

/** A schema in the terms of JSON Schema 2020-12, whatever dialect it was written in. All keywords hold at once. */
export interface Schema extends Docs {
  at: Place
  ref?: ModelId
  /** Absent for any type; empty for the schema `false`. */
  types?: JsonType[]
  /** `null` is valid, whatever the other keywords say. */
  nullable?: boolean
  /** `const` is a list of one. */
  enum?: Json[]
  /** `x-enum-varnames` and its kin, by position. */
  enumNames?: string[]
  default?: Json
  readOnly?: boolean
  writeOnly?: boolean

  /** `binary` also for Swagger's `type: file`. */
  format?: string
  contentMediaType?: string
  contentEncoding?: string
  pattern?: string
  minLength?: number
  maxLength?: number

  minimum?: number
  maximum?: number
  exclusiveMinimum?: number
  exclusiveMaximum?: number
  multipleOf?: number

  prefixItems?: Schema[]
  items?: Schema
  minItems?: number
  maxItems?: number
  uniqueItems?: boolean
  contains?: Schema
  minContains?: number
  maxContains?: number
  unevaluatedItems?: Schema

  properties?: Property[]
  required?: string[]
  /** Each one's name is its pattern. */
  patternProperties?: Property[]
  additionalProperties?: Schema
  propertyNames?: Schema
  minProperties?: number
  maxProperties?: number
  dependentRequired?: { name: string; required: string[] }[]
  dependentSchemas?: Property[]
  unevaluatedProperties?: Schema

  allOf?: Schema[]
  anyOf?: Schema[]
  oneOf?: Schema[]
  discriminator?: Discriminator
  not?: Schema
  if?: Schema
  ifTrue?: Schema
  ifFalse?: Schema
}
