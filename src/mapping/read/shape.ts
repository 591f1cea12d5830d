/** What a value of a mapping file may be. */
export type Shape = Scalar | Anything | List | Dictionary | Section

export interface Scalar {
  kind: 'scalar'
  text?: boolean
  flag?: boolean
  words?: readonly string[]
  /** A `count` is a whole number from 0. */
  number?: 'count' | 'any'
}

export interface Anything {
  kind: 'anything'
}

export interface List {
  kind: 'list'
  item: Shape
  /** Whether one item without a list is the usual way to write it, not a slip that is forgiven. */
  mayBeBare?: boolean
}

export interface Dictionary {
  kind: 'dictionary'
  value: Shape
  /** What each key starts with. */
  prefix?: string
}

export interface Section {
  kind: 'section'
  /** That of its interface in file.ts. */
  name: string
  keys: Record<string, Shape>
  /** Keys that are not listed, but known by their look. */
  others?: { pattern: RegExp; shape: Shape }
}

/** `of` is never set. It lets the compiler check the table in keys.ts against the public types in file.ts. */
export type ShapeOf<T> = Shape & { of?: (value: T) => T }

export type Keys<T> = { [Key in keyof T]-?: ShapeOf<unknown extends T[Key] ? unknown : NonNullable<T[Key]>> }

export const text: ShapeOf<string> = { kind: 'scalar', text: true }
export const flag: ShapeOf<boolean> = { kind: 'scalar', flag: true }
export const count: ShapeOf<number> = { kind: 'scalar', number: 'count' }
export const number: ShapeOf<number> = { kind: 'scalar', number: 'any' }
export const flagOrCount: ShapeOf<boolean | number> = { kind: 'scalar', flag: true, number: 'count' }
export const anything: ShapeOf<unknown> = { kind: 'anything' }
export const texts: ShapeOf<string | readonly string[]> = { kind: 'list', item: text, mayBeBare: true }

export function oneOf<const Words extends string[]>(...words: Words): ShapeOf<Words[number]> {
  return { kind: 'scalar', words }
}

export function flagOr<const Words extends string[]>(...words: Words): ShapeOf<boolean | Words[number]> {
  return { kind: 'scalar', flag: true, words }
}

export function list<T>(item: ShapeOf<T>): ShapeOf<readonly T[]> {
  return { kind: 'list', item }
}

export function dictionary<T>(value: ShapeOf<T>, prefix = ''): ShapeOf<Record<string, T>> {
  return { kind: 'dictionary', value, prefix }
}

export function section<T>(name: string, keys: Keys<T>, others?: Section['others']): ShapeOf<T> {
  return { kind: 'section', name, keys: keys as Record<string, Shape>, ...(others && { others }) }
}
