import type { Json, ModelId } from '../../../../../model/schema.ts'
import { draw, inside, type Seed } from '../../../runtime/mocks/seed.ts'
import type { Shape } from '../../../shape/types.ts'
import { examplesOfField } from './examples.ts'
import { accepts, fieldsOf, type Models, shapesOfKey } from './judge.ts'
import { noneOf, ofKind, type Parts, partsFitting } from './parts.ts'

/** Where in a value the search is. */
export interface Spot {
  /** The property's name, which suggests what it holds. */
  name: string
  seed: Seed
  examples: Json[]
  /** How many objects lie around it. */
  depth: number
  /** The models that lie around it. */
  trail: ModelId[]
}

/** One try at an array or an object. */
export interface Attempt {
  parts: Parts
  spot: Spot
  /** In round 0 an object has all its properties, in round 1 the required ones, and then some by chance. */
  round: number
  models: Models
  /** A value that satisfies all these shapes, or `undefined`. */
  find(shapes: Shape[], spot: Spot): unknown
}

export const MAX_ITEMS = 1000
/** From here on, what may be left out is. */
export const FULL_DEPTH = 2

const differentFrom = (values: unknown[]): Shape => noneOf([{ kind: 'literals', values: values as Json[] }])

export function draftArray({ parts: { plain, checks }, spot, round, find }: Attempt): unknown[] | undefined {
  const arrays = ofKind(plain, 'array')
  const contained = ofKind(checks, 'contains')
  const needed = contained.flatMap(({ shape, min }) => Array<Shape>(Math.min(min, MAX_ITEMS)).fill(shape))
  const min = Math.max(...arrays.map(({ minItems }) => minItems), ...contained.map((each) => each.min))
  const max = Math.min(...arrays.map(({ maxItems }) => maxItems ?? Infinity))
  if (min > MAX_ITEMS) return undefined
  const prefix = Math.max(...arrays.map((each) => each.prefix.length))
  // What `contains` asks for comes first, and in later rounds after a tuple's own items.
  const start = round % 2 ? prefix : 0
  const usual = round === 1 || spot.trail.length > 2 * FULL_DEPTH ? 0 : Math.max(prefix, 1, round - 1)
  const count = Math.min(Math.max(min, usual, needed.length && start + needed.length), max)

  const items: unknown[] = []
  for (let index = 0; index < count; index++) {
    const shapes = arrays.map((each) => each.prefix[index] ?? each.items)
    const limited = contained.filter((each) => each.max !== undefined).map(({ shape }) => shape)
    shapes.push(needed[index - start] ?? noneOf(limited))
    if (ofKind(checks, 'uniqueItems').length) shapes.push(differentFrom(items))
    const item = find(shapes, { ...spot, seed: inside(spot.seed, index), examples: [] })
    if (item === undefined) break
    items.push(item)
  }
  return items.length < min ? undefined : items
}

export function draftObject(attempt: Attempt): Record<string, unknown> | undefined {
  const { parts, spot, round, models, find } = attempt
  const objects = ofKind(parts.plain, 'object')
  const fields = objects.flatMap((object) => [...fieldsOf(object, models).values()])
  const min = Math.max(0, ...ofKind(parts.checks, 'minProperties').map(({ count }) => count))
  const max = Math.min(...ofKind(parts.checks, 'maxProperties').map(({ count }) => count))
  const keyShapes = ofKind(parts.checks, 'propertyNames').map(({ shape }) => shape)
  const entries = new Map<string, unknown>()

  function add(name: string, further: Shape[] = []): boolean {
    if (!keyShapes.every((shape) => accepts(shape, name, models))) return false
    const shapes = [...objects.flatMap((object) => shapesOfKey(object, name, models)), ...further]
    const examples = round ? [] : fields.filter((field) => field.name === name).flatMap(examplesOfField)
    const value = find(shapes, {
      ...spot,
      name,
      seed: inside(spot.seed, name),
      examples,
      depth: spot.depth + 1,
    })
    if (value !== undefined) entries.set(name, value)
    return value !== undefined
  }

  const required = new Set(fields.filter((field) => field.isRequired).map(({ name }) => name))
  const optional = [...new Set(fields.map(({ name }) => name))].filter((name) => !required.has(name))
  if (min > MAX_ITEMS || ![...required].every((name) => add(name))) return undefined
  const isFull = round !== 1 && spot.depth < FULL_DEPTH
  for (const name of isFull ? optional : [])
    if (entries.size < max && (round === 0 || draw(spot.seed, 2, name))) add(name)
  for (const name of optional) if (entries.size < min && !entries.has(name)) add(name)

  const isMap =
    !fields.length &&
    objects.some(({ rest, patterns }) => patterns.length || (rest && rest.kind !== 'unknown'))
  const size = Math.min(Math.max(min, Number(isMap && isFull)), max)
  for (let index = 0; entries.size < size && index < size + 4; index++) {
    const key = findKey(attempt, [...keyShapes, differentFrom([...entries.keys()])], index)
    if (typeof key === 'string') add(key)
  }
  for (const name of entries.keys())
    for (const check of ofKind(parts.checks, 'dependentRequired'))
      for (const other of check.name === name ? check.required : []) if (!entries.has(other)) add(other)

  for (const rival of parts.rivals) setApart(entries, rival, required, add, models)
  // In the order of the description, where the required ones need not come first.
  const names = new Set([
    ...fields.map(({ name }) => name).filter((name) => entries.has(name)),
    ...entries.keys(),
  ])
  return Object.fromEntries(Array.from(names, (name) => [name, entries.get(name)]))
}

/** A key for a map. It matches one of the map's patterns, if there are any. */
function findKey({ parts, spot, find }: Attempt, shapes: Shape[], index: number): unknown {
  const patterns = ofKind(parts.plain, 'object').flatMap((object) => object.patterns)
  const source =
    patterns[index % (patterns.length + 1)]?.pattern.source ??
    (index % 2 ? patterns[0]?.pattern.source : undefined)
  const constraints = source === undefined ? [] : [{ pattern: source } as never]
  return find([{ kind: 'string', constraints }, ...shapes], {
    ...spot,
    name: '',
    seed: inside(spot.seed, index),
    examples: [],
  })
}

/**
 * Changes an object so that `rival` refuses it: by leaving out a property that the rival needs, else by a value that
 * it does not take. Where all properties are optional, as they often are in a `oneOf`, only the latter is left.
 */
function setApart(
  entries: Map<string, unknown>,
  rival: Shape,
  required: Set<string>,
  add: (name: string, further: Shape[]) => boolean,
  models: Models,
): void {
  const isTaken = (all: Iterable<[string, unknown]>): boolean =>
    accepts(rival, Object.fromEntries(all), models)
  if (!isTaken(entries)) return
  for (const name of entries.keys()) {
    if (required.has(name) || isTaken([...entries].filter(([key]) => key !== name))) continue
    entries.delete(name)
    return
  }
  const { plain } = partsFitting(Object.fromEntries(entries), [rival], models)
  const theirs = ofKind(plain, 'object').flatMap((object) => [...fieldsOf(object, models).values()])
  // A property that the object has anyway is the more plausible one to change.
  theirs.sort((a, b) => Number(entries.has(b.name)) - Number(entries.has(a.name)))
  for (const { name, shape } of theirs) if (add(name, [noneOf([shape])]) && !isTaken(entries)) return
}
