import type { Model } from '../../model/api.ts'
import type { JsonType, Schema } from '../../model/schema.ts'

/**
 * A schema, with the name that a type for it would have: `Order`, or `OrderAddress` for an inline object in it.
 */
export interface NamedSchema {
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

/** Where the languages differ in how schemas become classes. */
export interface ClassOptions {
  /** The start of the names inside a model. By default its `rename`, else its name. */
  nameModel?(model: Model): string
  /**
   * Names an inline schema after the one that holds it: `Order` and the property `address` give `OrderAddress`.
   * A property's name is its `rename`, if it has one.
   */
  nameInline(parent: string, step: Step): string
  /**
   * Whether `source`, which adds nothing to the type of `part`, is still declared as a type of its own. By
   * default the model `Dog: { allOf: [Pet] }` is, and `Dog: { $ref: Pet }` is not; an inline schema is if `part`
   * is inline too.
   */
  isOwnType?(source: NamedSchema, part: NamedSchema): boolean
  /**
   * Whether a choice that one plain type could stand for, such as a `oneOf` of two strings, stays a union. By
   * default none does.
   */
  keepsChoice?(members: Schema[]): boolean
  /** Whether a property that an heir repeats replaces that of its base. By default both hold at once. */
  replacesProperty?(later: Schema): boolean
  /** The entries of a `type` list that count: Java reads `[string, integer]` as `[string]`. By default all do. */
  countedTypes?(types: JsonType[]): JsonType[]
}

export const MERGED_KEYWORDS = [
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

/**
 * A schema's documentation and constraints, merged with those behind its `$ref` and `allOf`. Of bounds the
 * tightest holds, and of the rest the nearest: `{ $ref: Name, maxLength: 9 }` has the `pattern` of `Name` too.
 */
export type Keywords = Pick<Schema, (typeof MERGED_KEYWORDS)[number]>

export type ScalarType = 'boolean' | 'integer' | 'number' | 'string'

/** The kinds of type that a language with classes has. */
export type ValueShape =
  | { kind: 'any' }
  | { kind: 'scalar'; type: ScalarType }
  | { kind: 'array'; item: Value }
  /** An object without properties. It is `isBare` if it says nothing about further ones either, or forbids them. */
  | { kind: 'map'; value: Value; isBare: boolean }
  | { kind: 'object'; declaration: ObjectDeclaration }
  | { kind: 'enum'; declaration: EnumDeclaration }
  | { kind: 'union'; declaration: UnionDeclaration }

/**
 * One use of a type, as by a field or a list's items. Aliases are resolved, and an array or a map that holds
 * itself ends in `any`. The cases below are for `Order.buyer: { $ref: Buyer }` with `Buyer: { $ref: Person }`.
 */
export type Value = ValueShape & {
  /** The schema as it is written where the type is used: that of `Order.buyer`. */
  source: NamedSchema
  /** The schema that defines the type: `Person`. */
  definition: NamedSchema
  /** The models on the way there, through `$ref`s and `allOf`s of one: `Buyer`, then `Person`. */
  models: Model[]
  nullable: boolean
  /** If `mappedType` is set, it takes the place of the shape, which still describes the wire. */
  keywords: Keywords
}

export interface Field {
  /** As on the wire. */
  name: string
  rename?: string
  required: boolean
  value: Value
}

/** A member of a union, or an heir of a class with a discriminator. */
export interface Variant {
  value: Value
  /** The values of the discriminator that choose it. */
  tags: string[]
  /** It is chosen if the tag is missing or unknown. */
  isFallback: boolean
}

interface DeclarationHead extends NamedSchema {
  keywords: Keywords
}

/** A class. It extends nothing: the fields of its bases are copied in. */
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

/**
 * An `enum` of strings only, or of numbers only. Any other, such as `[true]`, stays among a value's `keywords`.
 */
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

/** A type that needs a name and code of its own, unlike a scalar, a list or a map. */
export type Declaration = ObjectDeclaration | EnumDeclaration | UnionDeclaration
