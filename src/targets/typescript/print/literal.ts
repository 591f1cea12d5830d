import type { Json } from '../../../model/schema.ts'
import { list, record } from './layout.ts'

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{Nd}\p{Mn}\p{Mc}_$]*$/u
// Besides what ends a literal: what cannot be seen, what reorders a line, and halves of a surrogate pair.
const UNSAFE = /[\\'\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu
const ESCAPES: Record<string, string> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\r': '\\r', '\t': '\\t' }

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

export function quote(text: string): string {
  return `'${text.replace(UNSAFE, escapeCharacter)}'`
}

/** A property's name in a type. */
export function typeKey(name: string): string {
  return IDENTIFIER.test(name) ? name : quote(name)
}

/** A property's name in an object literal, where a plain `__proto__` would set the prototype. */
export function valueKey(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : typeKey(name)
}

export function literal(value: Json): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return list(value.map(literal))
  return record(Object.entries(value).map(([key, item]) => `${valueKey(key)}: ${literal(item)}`))
}

/** TypeScript checks a literal by the rules of Unicode mode, which the others would not pass. */
export function regExp({ source, flags, unicode }: RegExp): string {
  if (unicode && !/[\p{Cc}\p{Cs}]/u.test(source)) return `/${source}/${flags}`
  return `new RegExp(${[source, ...(flags ? [flags] : [])].map(quote).join(', ')})`
}

/** A status as the key of an object: `200`, `'4XX'` or `default`. */
export function statusKey(status: string): string {
  return /^[1-9]\d\d$/.test(status) ? status : valueKey(status)
}
