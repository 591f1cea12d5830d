import type { Place } from '../../diagnostics/place.ts'
import type { Annotation } from '../../mapping/types.ts'
import type { Model } from '../../model/api.ts'
import type { Json, TypeExpression } from '../../model/schema.ts'
import type { Keywords, NamedSchema, Value } from '../classes/types.ts'
import type { Settings } from './settings.ts'

/**
 * All the types to declare, with their final names. C#, F# and proto take them from here, since all three follow
 * Jsome's rules for names and types and give templates its variables. Scalars go by their C# names.
 */
export interface Project {
  settings: Settings
  types: Declared[]
  typeNames: ReadonlySet<string>
}

export type TypeShape =
  /** `object`. */
  | { kind: 'any' }
  /** `name` is a key of `SCALARS`, such as `int` or `Guid`. */
  | { kind: 'scalar'; name: string; constants?: ConstantsType }
  /** `container` is a key of `LISTS` or `MAPS`, or `[]`. A map's keys are strings. */
  | { kind: 'list' | 'map'; container: string; item: TypeRef }
  | { kind: 'class'; type: ClassType }
  | { kind: 'union'; type: UnionType }
  | { kind: 'enum'; type: EnumType }
  /** A type of the user's, which we know only by its name. */
  | { kind: 'mapped'; name: string; arguments: TypeRef[] }

/** One use of a type. */
export type TypeRef = TypeShape & {
  /** The wire may hold `null` here. */
  isNullable: boolean
  /** The mapping wrote `?` after it. */
  isMarkedNullable?: boolean
  /** It is a list with a limit, and a rule has `validation` for it. */
  isRuled?: boolean
  /** What the description says of it. */
  value: Value
}

export interface Member {
  name: string
  wireName: string
  /** The name that a rule asks for. */
  rename?: string
  type: TypeRef
  isRequired: boolean
  /** The schema's default, or the tag of a union's variant. */
  default?: Json
  /** It holds the tag of a union's variant, which is its default. */
  isTag?: boolean
  attributes: Annotation[]
  at: Place
}

interface Head {
  /** With prefix and suffix. */
  name: string
  /** What the names of its files start with. It is distinct on every disk, also with `Validator` after it. */
  file: string
  source: NamedSchema
  keywords: Keywords
  attributes: Annotation[]
}

export interface ClassType extends Head {
  kind: 'class'
  members: Member[]
  /** The name of the member that keeps further properties, if it has one. */
  extraMember?: string
  isOpen: boolean
  interfaces: TypeExpression[]
  /** Those that it is a variant of. */
  unions: UnionType[]
  /** The models whose properties it has taken in, however indirectly. */
  bases: Model[]
  /** Those that extend it, if a tag can name them where this class is expected. */
  subtypes: Subtype[]
}

export interface Subtype {
  type: ClassType
  /** The property that holds one of the tags, as on the wire. */
  discriminator: string
  tags: string[]
}

/** A choice by a discriminator. Any other choice is `any`. */
export interface UnionType extends Head {
  kind: 'union'
  /** As on the wire. */
  discriminator: string
  variants: Variant[]
  /** For a tag that is missing or unknown. It is one of the variants. */
  fallback?: ClassType | UnionType
  /** Those that every variant has, by one name and type. */
  members: Member[]
  interfaces: TypeExpression[]
  unions: UnionType[]
  converterName: string
}

export interface Variant {
  type: ClassType | UnionType
  tags: string[]
}

export interface EnumType extends Head {
  kind: 'enum'
  members: { name: string; value: number }[]
}

/** The values of a string enum, which itself stays `string`. */
export interface ConstantsType extends Head {
  kind: 'constants'
  members: { name: string; value: string }[]
}

export type Declared = ClassType | UnionType | EnumType | ConstantsType

/** What `explain` says of a type, or of the member that has it, in a language other than C#. */
export type Summarize = (type: TypeRef, member: Member | undefined) => string[]
