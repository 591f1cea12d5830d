import type { Docs, Json, ModelId, Schema } from '../../../model/schema.ts'
import type { Binary } from '../facts.ts'
import type { Kinds } from '../kinds.ts'
import type { View } from '../names.ts'
import type { Scope } from '../scope.ts'

/** A schema in the terms that TypeScript and Zod share. Both are printed from it, so they cannot disagree. */
export type Shape =
  | { kind: 'unknown' | 'never' | 'null' | 'boolean' | 'blob' }
  | { kind: 'literals'; values: Json[] }
  | { kind: 'string'; constraints: Schema[] }
  | { kind: 'number'; isInteger: boolean; constraints: Schema[] }
  | { kind: 'nullable'; inner: Shape }
  | { kind: 'intersection'; members: Shape[] }
  | { kind: 'checked'; inner: Shape; checks: Check[] }
  | RefShape
  | ArrayShape
  | ObjectShape
  | UnionShape
  | TaggedShape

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
}

export interface Field {
  name: string
  shape: Shape
  /** What an enclosing schema says about a field that this one only requires. */
  outerShape?: Shape
  isRequired: boolean
  default: Json | undefined
  docs: Docs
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
  | { kind: 'not' | 'propertyNames'; shape: Shape }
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
  scope: Scope
  view: View
  binary: Binary
  /**
   * The shape of what satisfies all of `schemas`. The value is known to be of the kinds `within`, and to
   * satisfy `outer`. The parts of the conversion call each other through this, and so import in one direction.
   */
  shapeOf(schemas: Schema[], within?: Kinds, outer?: Schema[]): Shape
}

export const UNKNOWN: Shape = { kind: 'unknown' }
export const NEVER: Shape = { kind: 'never' }
