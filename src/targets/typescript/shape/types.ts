import type { Docs, Json, ModelId, Schema } from '../../../model/schema.ts'
import type { External } from '../mapped/types.ts'
import type { Inputs } from '../survey/inputs.ts'
import type { JsonKinds } from '../survey/json-kinds.ts'
import type { View } from '../survey/names.ts'
import type { Binary } from '../survey/survey.ts'

/** A schema in the terms that TypeScript and Zod share. Both are printed from it, so they cannot disagree. */
export type Shape =
  | { kind: 'unknown' | 'never' | 'null' | 'boolean' | 'blob' }
  | { kind: 'literals'; values: Json[] }
  | { kind: 'string'; constraints: Schema[] }
  | { kind: 'number'; isInteger: boolean; constraints: Schema[] }
  | { kind: 'nullable'; inner: Shape }
  | { kind: 'intersection'; members: Shape[] }
  | { kind: 'checked'; inner: Shape; checks: Check[] }
  | { kind: 'converted'; codec: Codec; wire: Shape }
  | { kind: 'collection'; type: 'Set' | 'Map'; element: Shape; wire: Shape }
  /** The user's own type: made by their `codec`, or else the wire value under another name. */
  | { kind: 'custom'; type: Shape; codec?: External; wire: Shape }
  | { kind: 'external'; external: External; arguments: Shape[] }
  | RefShape
  | ArrayShape
  | ObjectShape
  | UnionShape
  | TaggedShape

/** The conversions of scalars, each with the type that it delivers. A helper of this name does it. */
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
  booleanFromText: 'boolean',
  booleanFromNumber: 'boolean',
} as const

export type Codec = keyof typeof CODECS

export interface RefShape {
  kind: 'ref'
  id: ModelId
  /** The model accepts `null`, but this use of it does not. */
  dropsNull?: boolean
}

export interface ArrayShape {
  kind: 'array'
  prefix: Shape[]
  items: Shape
  minItems: number
  maxItems: number | undefined
  isReadonly?: boolean
}

export interface ObjectShape {
  kind: 'object'
  /** Plain objects whose fields this one has too, unless it repeats them. */
  bases: RefShape[]
  fields: Field[]
  patterns: { pattern: RegExp; shape: Shape }[]
  /** The values of other keys, if the schema says what they are. */
  rest: Shape | undefined
  /** Nothing declares a property of it, so its type takes any key. */
  isFreeForm: boolean
  /** A field of it or of a base is named like something that all objects inherit. */
  hasInheritedName: boolean
  /** The wire names and keys of the renamed fields, those of its bases included. */
  renames: [name: string, key: string][]
  /** Keys that the wire may hold, though the object is closed and its type lacks them. */
  ignored: string[]
}

export interface Field {
  /** As on the wire. */
  name: string
  /** As in code. */
  key: string
  shape: Shape
  /** What an enclosing schema says about a field that this one only requires. */
  outerShape?: Shape
  /** It repeats a field of a base. */
  isInherited?: boolean
  isRequired: boolean
  default: Json | undefined
  docs: Docs & Pick<Schema, 'message'>
}

export interface UnionShape {
  kind: 'union'
  members: Shape[]
  /** A value could match several members, and must not. */
  isExclusive: boolean
}

/** A union in which one property picks the branch. */
export interface TaggedShape {
  kind: 'tagged'
  property: string
  /** The property's name in code. */
  key: string
  branches: Branch[]
  fallback: Shape | undefined
}

export interface Branch {
  tags: Json[]
  shape: Shape
  /** Its own type already requires exactly these tags. */
  isNarrow: boolean
}

/** What no type can say, and is checked on the value as it is on the wire. */
export type Check =
  | { kind: 'uniqueItems' }
  | { kind: 'holds' | 'not' | 'propertyNames'; shape: Shape }
  | { kind: 'minProperties' | 'maxProperties'; count: number }
  | { kind: 'contains'; shape: Shape; min: number; max: number | undefined }
  | { kind: 'dependentRequired'; name: string; required: string[] }
  | { kind: 'dependentSchema'; name: string; shape: Shape }
  | { kind: 'condition'; test: Shape; ifTrue: Shape | undefined; ifFalse: Shape | undefined }
  | { kind: 'unevaluatedProperties' | 'unevaluatedItems'; shape: Shape; evaluated: Evaluated }

/** The keys or indexes that a schema's other keywords cover, where `when` matches and `unless` does not. */
export interface Evaluated {
  when?: Shape
  unless?: Shape
  all: boolean
  keys: (string | number)[]
  patterns: RegExp[]
  contains: Shape[]
  branches: Evaluated[]
}

export interface Context {
  inputs: Inputs
  view: View
  binary: Binary
  /**
   * The shape of what satisfies all of `schemas`. The value is known to be of the kinds `within`, and to
   * satisfy `outer`. The parts of the conversion call each other through this, and so import in one direction.
   */
  shapeOf(schemas: Schema[], within?: JsonKinds, outer?: Schema[]): Shape
  /** The same without `null`, a mapped type and references. */
  wireOf(schemas: Schema[], within: JsonKinds): Shape
  /** Builds a copy of another model's part. */
  copy<T>(build: () => T): T
  /** Copies inside copies could go on for ever, so past some depth references have to do. */
  mayCopy(): boolean
}

export const UNKNOWN: Shape = { kind: 'unknown' }
export const NEVER: Shape = { kind: 'never' }

export function withoutChecks(shape: Shape): Shape {
  return shape.kind === 'checked' ? shape.inner : shape
}
