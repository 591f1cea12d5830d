import type { Docs, Json, ModelId, Schema } from '../../../model/schema.ts'
import type { External } from '../mapped/types.ts'
import type { Inputs } from '../survey/inputs.ts'
import type { JsonKinds } from '../survey/json-kinds.ts'
import type { View } from '../survey/names.ts'
import type { Binary } from '../survey/survey.ts'

/**
 * A schema in the terms that TypeScript and Zod share: `{ type: [string, 'null'] }` is a `nullable` around a
 * `string`. The type, the validator and the conversion are all printed from it, so they cannot disagree.
 */
export type Shape =
  | { kind: 'unknown' | 'never' | 'null' | 'boolean' | 'blob' }
  /** One of these values, from `enum` or `const`. */
  | { kind: 'literals'; values: Json[] }
  /** `constraints` are the schemas whose `format`, `pattern` and bounds the value has to meet. */
  | { kind: 'string'; constraints: Schema[] }
  | { kind: 'number'; isInteger: boolean; constraints: Schema[] }
  | { kind: 'nullable'; inner: Shape }
  | { kind: 'intersection'; members: Shape[] }
  /** `inner`, with rules that only the validator can state: an array with `uniqueItems`. */
  | { kind: 'checked'; inner: Shape; checks: Check[] }
  /** A scalar that a mapping gives another type: a `Date` in code, whose `wire` is a string. */
  | { kind: 'converted'; codec: Codec; wire: Shape }
  /** An array that is a `Set` in code, or an object that is a `Map`. */
  | { kind: 'collection'; type: 'Set' | 'Map'; element: Shape; wire: Shape }
  /** A mapping's `type` in place of `wire`, as with `./money#Money`. Without a `codec` to make it, it is a cast. */
  | { kind: 'custom'; type: Shape; codec?: External; wire: Shape }
  /** The name of a type of the user's, such as `Page<Pet>`. It is only ever printed as a type. */
  | { kind: 'external'; external: External; arguments: Shape[] }
  | RefShape
  | ArrayShape
  | ObjectShape
  | UnionShape
  | TaggedShape

/** The conversions of scalars, each with the type that it delivers. Each is the name of a helper in `runtime/`. */
export const CODECS = {
  dateFromText: 'Date',
  dateFromWholeSeconds: 'Date',
  dateFromDay: 'Date',
  dateFromSeconds: 'Date',
  dateFromMilliseconds: 'Date',
  bigintFromNumber: 'bigint',
  bigintFromText: 'bigint',
  urlFromText: 'URL',
  textFromNumber: 'string',
  textFromBoolean: 'string',
  numberFromText: 'number',
  numberFromEither: 'number',
  bigintFromEither: 'bigint',
  textFromEither: 'string',
  booleanFromText: 'boolean',
  booleanFromNumber: 'boolean',
} as const

export type Codec = keyof typeof CODECS

/** A model, by its name: `Pet`, or `PetSchema`. */
export interface RefShape {
  kind: 'ref'
  id: ModelId
  /** The model accepts `null`, but this use of it does not: `NonNullable<Pet>`. */
  dropsNull?: boolean
  /** It means the model as it is sent: `PetWire`. */
  isWire?: boolean
}

export interface ArrayShape {
  kind: 'array'
  /** The first items of a tuple, from `prefixItems`. `items` is for the rest. */
  prefix: Shape[]
  items: Shape
  minItems: number
  maxItems: number | undefined
  isReadonly?: boolean
}

export interface ObjectShape {
  kind: 'object'
  /** The models that it extends: Pet, for `allOf: [Pet, {…}]`. It has their fields too, unless it repeats them. */
  bases: RefShape[]
  fields: Field[]
  /** In a request, the `readOnly` properties. The type lacks them, but a pet that was received can be sent back. */
  hidden?: { name: string; key: string; schemas: Schema[]; isInherited?: boolean }[]
  /** The wire names of the properties that this view lacks, those of its bases included. */
  lacks?: string[]
  patterns: { pattern: RegExp; shape: Shape }[]
  /** What `additionalProperties` says about the values of other keys, if it is given. */
  rest: Shape | undefined
  /** It has no property in this view, so its type takes any key: `{ type: object }`. */
  isFreeForm: boolean
  /** A field of it or of a base is named like a member of `Object.prototype`, such as `toString`. */
  hasInheritedName: boolean
  /** The fields that a rule renames, those of its bases included: `['pet_id', 'petId']`. */
  renames: [name: string, key: string][]
  /** Properties that a rule excludes from a closed object. The type lacks them, but the wire may still hold them. */
  ignored: string[]
}

export interface Field {
  /** As on the wire. */
  name: string
  /** As in code. */
  key: string
  shape: Shape
  /**
   * The type of a field that is required here and declared further out. In
   * `{ properties: { id: string }, oneOf: [{ required: [id] }, …] }`, the member's `id` is a string.
   */
  outerShape?: Shape
  /** A base declares it, and it is repeated with no further schema, as when this object makes it required. */
  isInherited?: boolean
  isRequired: boolean
  /** It says `readOnly` itself, and not through a `$ref`. */
  isReadOnly?: boolean
  default: Json | undefined
  docs: TypeDocs & Pick<Schema, 'message'>
}

/** One value of an enum, with what the description says of it. */
export interface Constant extends Pick<Docs, 'title' | 'description' | 'deprecated'> {
  value: Json
}

export interface TypeDocs extends Docs {
  constants?: Constant[]
}

export interface UnionShape {
  kind: 'union'
  members: Shape[]
  /** It is a `oneOf` whose members may overlap, so the validator has to count the matches. */
  isExclusive: boolean
  /** The same members, if a constant in each tells them apart. The validator then tries only one. */
  byConstants?: TaggedShape
}

/** A union with a discriminator: `petType: 'cat'` picks the branch Cat. Its values are called tags. */
export interface TaggedShape {
  kind: 'tagged'
  property: string
  /** The property's name in code. */
  key: string
  branches: Branch[]
  /** For a value whose tag is missing or unknown, from `defaultMapping`. */
  fallback: Shape | undefined
}

export interface Branch {
  tags: Json[]
  shape: Shape
  /** Cat's own type requires `petType: 'cat'`, so the union need not say `Cat & { petType: 'cat' }`. */
  isNarrow: boolean
}

/**
 * A rule that no type can state, such as `uniqueItems`. The validator checks it on the value as it is on the wire.
 * `holds` means that the value has to match a further shape.
 */
export type Check =
  | { kind: 'uniqueItems' }
  | { kind: 'holds' | 'not' | 'propertyNames'; shape: Shape }
  | { kind: 'minProperties' | 'maxProperties'; count: number }
  | { kind: 'contains'; shape: Shape; min: number; max: number | undefined }
  | { kind: 'dependentRequired'; name: string; required: string[] }
  | { kind: 'dependentSchema'; name: string; shape: Shape }
  | { kind: 'condition'; test: Shape; ifTrue: Shape | undefined; ifFalse: Shape | undefined }
  | { kind: 'unevaluatedProperties' | 'unevaluatedItems'; shape: Shape; evaluated: Evaluated }

/**
 * The keys or indexes that `unevaluatedProperties` or `unevaluatedItems` leaves alone, because another keyword
 * covers them. A member of an `anyOf` covers its keys only `when` it matches, and an `else` only `unless` the `if`
 * does.
 */
export interface Evaluated {
  when?: Shape
  unless?: Shape
  all: boolean
  keys: (string | number)[]
  patterns: RegExp[]
  contains: Shape[]
  branches: Evaluated[]
}

/** What is fixed while one shape is built. The files of this folder recurse through it, and so import one way. */
export interface Context {
  inputs: Inputs
  view: View
  binary: Binary
  /**
   * The shape of a value that satisfies all of `schemas`. It is already known to be of the kinds `within`, and to
   * satisfy `outer`: for a member of a `oneOf`, the schema that holds the `oneOf`.
   */
  shapeOf(schemas: Schema[], within?: JsonKinds, outer?: Schema[]): Shape
  /** The shape as it is sent, without `null`: a string, for a schema that is mapped to `Date`. */
  wireOf(schemas: Schema[], within: JsonKinds): Shape
  /** Runs `build`, which spells out a part of another model here, as when an object refines a field of its base. */
  copy<T>(build: () => T): T
  /** False inside nested copies. In a cycle they could go on for ever, so from there on references have to do. */
  mayCopy(): boolean
}

export const UNKNOWN: Shape = { kind: 'unknown' }
export const NEVER: Shape = { kind: 'never' }

export function withoutChecks(shape: Shape): Shape {
  return shape.kind === 'checked' ? shape.inner : shape
}
