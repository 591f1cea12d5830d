import { ANY_KEY, covers, type KeyTemplate, keyTemplateOf } from '../survey/key-patterns.ts'
import { intersect } from './own.ts'
import type { ObjectShape, Shape } from './types.ts'

/** Some of the keys that an object does not declare, with what a type can say of their values. */
export interface OtherKeys {
  keys: KeyTemplate
  values: Shape
}

/**
 * Where a key that matches no pattern may hold anything, only the keys of a pattern such as `^x-` can have a type.
 * Elsewhere every key has the union of all values.
 */
export function otherKeysOf(patterns: ObjectShape['patterns'], rest: Shape): OtherKeys[] {
  if (rest.kind !== 'unknown') {
    const members = [...patterns.map(({ shape }) => shape), rest]
    return [{ keys: ANY_KEY, values: { kind: 'union', members, isExclusive: false } }]
  }
  const typed = patterns.flatMap(({ pattern, shape }) => {
    const keys = shape.kind !== 'unknown' && keyTemplateOf(pattern)
    return keys ? { keys, shape } : []
  })
  // A key has to satisfy every pattern that it matches.
  return [...typed.map(({ keys }) => keys), ANY_KEY].map((keys) => ({
    keys,
    values: intersect(typed.filter((other) => covers(other.keys, keys)).map(({ shape }) => shape)),
  }))
}
