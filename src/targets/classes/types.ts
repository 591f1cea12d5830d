import type { Model } from '../../model/api.ts'
import type { JsonType, Schema } from '../../model/schema.ts'

/** A schema, with the name that a type declared for it would have. */
export interface Site {
  schema: Schema
  name: string
  /** Set if the schema is the whole of a model. */
  model?: Model
}

/** The way from a schema to one inside it. */
export type Step =
  | { kind: 'property'; name: string }
  | { kind: 'item' | 'value' }
  | { kind: 'allOf' | 'anyOf' | 'oneOf'; index: number }

export interface ClassOptions {
  /** The start of the names inside a model. By default its `rename`, else its name. */
  nameModel?(model: Model): string
  /** Names an inline schema after the one that holds it. A property's name is its `rename`, if it has one. */
  nameInline(parent: string, step: Step): string
  /**
   * Whether `site`, which adds nothing to the type of `part`, is still declared as a type of its own.
   * By default a model is, unless it is a bare `$ref`, and an inline schema is if `part` is inline too.
   */
  isOwnType?(site: Site, part: Site): boolean
  /** Whether a `oneOf` or `anyOf` stays a union even if one plain type could stand for it. By default none does. */
  keepsChoice?(members: Schema[]): boolean
  /** Whether a property that an `allOf` repeats is this later definition alone. By default it is both at once. */
  replacesProperty?(later: Schema): boolean
  /** The entries of a `type` list that count. By default all do. */
  countedTypes?(types: JsonType[]): JsonType[]
}

export const FACT_KEYS = [
  ...['title', 'description', 'deprecated', 'examples', 'extensions', 'default', 'readOnly', 'writeOnly'],
  ...[
    'enum',
    'enumNames',
    'format',
    'contentMediaType',
    'contentEncoding',
    'pattern',
    'minLength',
    'maxLength',
  ],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['minItems', 'maxItems', 'uniqueItems', 'minProperties', 'maxProperties', 'mappedType', 'message'],
] as const

/** What a schema says with all that it refers to: of bounds the tightest, of the rest the nearest. */
export type Facts = Pick<Schema, (typeof FACT_KEYS)[number]>

export type ScalarType = 'boolean' | 'integer' | 'number' | 'string'

export type Shape =
  | { kind: 'any' }
  | { kind: 'scalar'; type: ScalarType }
  | { kind: 'array'; item: Value }
  /** An object without properties. It is `isBare` if it says nothing about further ones either, or forbids them. */
  | { kind: 'map'; value: Value; isBare: boolean }
  | { kind: 'object'; declaration: ObjectDeclaration }
  | { kind: 'enum'; declaration: EnumDeclaration }
  | { kind: 'union'; declaration: UnionDeclaration }

/** One use of a type. Aliases are resolved, and an array or a map that holds itself ends in `any`. */
export type Value = Shape & {
  /** Where it is used. */
  site: Site
  /** Where its type is defined. */
  definition: Site
  /** The models that stand between the two, nearest first, through `$ref`s and `allOf`s of one. */
  models: Model[]
  nullable: boolean
  /** If `mappedType` is set, it takes the place of the shape, which still describes the wire. */
  facts: Facts
}

export interface Field {
  /** As on the wire. */
  name: string
  rename?: string
  required: boolean
  value: Value
}

export interface Variant {
  value: Value
  /** The values of the discriminator that choose it. */
  tags: string[]
  /** It is chosen if the tag is missing or unknown. */
  isFallback: boolean
}

interface DeclarationHead extends Site {
  facts: Facts
}

export interface ObjectDeclaration extends DeclarationHead {
  kind: 'object'
  /** Its own first, then those of `allOf`. A repeated one keeps its first place. */
  fields: Field[]
  /** The type of further properties, if `additionalProperties` or `patternProperties` allows some. */
  additional?: Value
  /** The models whose fields it has taken in, however indirectly. */
  bases: Model[]
  /** Set if it has a discriminator of its own; `variants` are then the models that extend it. */
  discriminator?: string
  variants: Variant[]
}

/** Of strings only, or of numbers only. Any other `enum` is just a fact of its value. */
export interface EnumDeclaration extends DeclarationHead {
  kind: 'enum'
  type: Exclude<ScalarType, 'boolean'>
  /** `name` is from `x-enum-varnames` and its kin. */
  members: { value: string | number; name?: string }[]
}

export interface UnionDeclaration extends DeclarationHead {
  kind: 'union'
  keyword: 'oneOf' | 'anyOf'
  /** Without `null`. */
  variants: Variant[]
  discriminator?: string
  /** The properties that stand beside the choice. The variants do not repeat them. */
  fields: Field[]
}

export type Declaration = ObjectDeclaration | EnumDeclaration | UnionDeclaration
