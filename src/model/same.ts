import { Place } from '../diagnostics/place.ts'

/** Whether two values are equal, the order of their keys included. Parts that they share cost nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b)
  if (a === b) return true
  if (Array.isArray(a)) return Array.isArray(b) && hasSameItems(a, b)
  if (a instanceof Place) return b instanceof Place && a.equals(b)
  if (!isPlain(a) || !isPlain(b)) return false

  const keys = Object.keys(b)
  let index = 0
  for (const key in a) if (key !== keys[index++] || !isSame(a[key], b[key])) return false
  return index === keys.length
}

function hasSameItems(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!isSame(a[index], b[index])) return false
  return true
}

function isPlain(value: object): value is Record<string, unknown> {
  return Object.getPrototypeOf(value) === Object.prototype
}
