import { capitalize } from '../naming.ts'

/** What ends a line in some compiler or editor, reorders text on screen, or cannot be in XML or UTF-8. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu
const BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** The inside of a string literal, which is the same in C# and F#. */
export function escaped(text: string): string {
  return text
    .replace(/["\\]/g, '\\$&')
    .replace(
      UNSAFE,
      (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
}

export function quoted(text: string): string {
  return `"${escaped(text)}"`
}

/** Lines that are each safe after `//`. */
export function linesOf(text: string | undefined): string[] {
  const trimmed = text?.trim()
  return trimmed ? trimmed.split(BREAK).map((line) => line.replace(UNSAFE, ' ').trimEnd()) : []
}

export function oneLine(text: string | undefined): string {
  return text ? text.replace(UNSAFE, ' ').replace(/\s+/g, ' ').trim() : ''
}

export function xml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
}

/** The compilers read an identifier by UTF-16 unit, so a letter outside the basic plane is none to them. */
const NOT_IDENTIFIER = /(?:[^\p{L}\p{Nd}\p{Mn}\p{Mc}_]|[\u{10000}-\u{10ffff}])+/u
const MAX_NAME = 200

export function identifierParts(text: string): string[] {
  return text.normalize('NFC').slice(0, MAX_NAME).split(NOT_IDENTIFIER).filter(Boolean)
}

/** Jsome's casing: `URL_path` is kept, `petId` gains a capital, `ship_toCity` is `ShipTocity`. It may be empty. */
export function pascalName(source: string): string {
  const parts = identifierParts(source)
  if (/^\p{Lu}/u.test(source) || !/[-_ ]/.test(source)) return parts.map(capitalize).join('')
  const words = parts.flatMap((part) => part.split('_'))
  return words.map((word) => capitalize(word.toLowerCase())).join('')
}

/** `name` if it can start an identifier, else with `lead` before it. */
export function startingWithLetter(name: string, lead: string): string {
  return /^\p{L}/u.test(name) ? name : `${lead}${name}`
}

/** `on-hold` is `ON_HOLD`, `onHold` is `ONHOLD` and `2x` is `VALUE_2X`. */
export function constantName(value: string): string {
  const words = identifierParts(value).flatMap((part) => part.split('_').filter(Boolean))
  return words.length ? startingWithLetter(words.join('_').toUpperCase(), 'VALUE_') : 'UNKNOWN'
}

/** A number in plain digits, as `1e21` and `1e-7` are not. */
export function plainNumber(value: number): string {
  const [, sign = '', digits = '', fraction = '', exponent] =
    /^(-?)(\d+)\.?(\d*)(?:e(.+))?$/.exec(String(value)) ?? []
  if (exponent === undefined) return String(value)
  const shift = Number(exponent)
  return shift < 0
    ? `${sign}0.${'0'.repeat(-shift - 1)}${digits}${fraction}`
    : `${sign}${digits}${fraction.padEnd(shift, '0')}`
}
