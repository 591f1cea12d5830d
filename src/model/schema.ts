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
  /** Tags that a mapping adds to its comment, such as `@beta`. */
  docTags?: string[]
}

export interface Property {
  /** As on the wire. */
  name: string
  /** Its name in code, if a rule gives it one. */
  rename?: string
  schema: Schema
}

/** A type of the target language, as a mapping names it: `java.util.List<String>`, `./money#Money`, `byte[]`. */
export interface TypeExpression {
  /** `?` for a wildcard. */
  name: string
  /** What stands before `#`. A relative one is relative to the root, whatever file named it. */
  module?: string
  arguments: TypeExpression[]
  /** How many `[]` follow. */
  dimensions: number
  /** It ends with C#'s `?`: `Guid?`, `byte[]?`. */
  nullable?: boolean
  /** A `?` stands before its brackets: `int?[]`. */
  nullableElement?: boolean
}

export interface TypeTarget {
  type: TypeExpression
  /** The user's own Zod schema or codec for it. */
  schema?: TypeExpression
  at: Place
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
  /** No `type` is written: `types` is what `properties` or `items` suggest. */
  isTypeInferred?: boolean
  /** `null` is valid, whatever the other keywords say. */
  nullable?: boolean
  /** `const` is a list of one. */
  enum?: Json[]
  /** That list was written as `const`. */
  isConst?: boolean
  /** `x-enum-varnames` and its kin, by position. */
  enumNames?: string[]
  default?: Json
  /** A `default` is written, but the schema refuses it. */
  hasUnfitDefault?: boolean
  readOnly?: boolean
  writeOnly?: boolean

  /** `binary` also for Swagger's `type: file`. */
  format?: string
  contentMediaType?: string
  contentEncoding?: string
  /** Of the JSON that the string holds. */
  contentSchema?: Schema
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

  /** The type that a mapping puts in this one's place. The keywords still describe the value on the wire. */
  mappedType?: TypeTarget
  /** The types that a mapping makes this one extend. */
  interfaces?: TypeExpression[]
  /** A rule's text for every way in which this value can be invalid or missing. */
  message?: string
  /** Its `default` is a rule's. */
  isRuleDefault?: boolean
  /** Properties that a rule has taken out. The wire may still hold them, even if the object is closed. */
  excluded?: string[]
  /** The names in code that `property-names` gives to the properties that it mentions. A `rename` beats them. */
  derivedNames?: [name: string, key: string][]
  /** Its `format`, if the mapping says not to check that. */
  uncheckedFormat?: string
}
