import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Scalar } from './shape.ts'

/** With the words of YAML 1.1, which is what Java's and .NET's parsers read. */
const flags = new Map([
  ['true', true],
  ['yes', true],
  ['on', true],
  ['false', false],
  ['no', false],
  ['off', false],
])

/** What a scalar means, quoted or not, or `undefined` if it does not fit. `written` is how the file spells it. */
export function readScalar(value: unknown, written: string, shape: Scalar): unknown {
  if (shape.text) return written
  const word = String(value).trim().toLowerCase()
  if (shape.flag && flags.has(word)) return flags.get(word)
  if (shape.words?.includes(word)) return word
  if (!shape.number || !/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/.test(word)) return undefined
  const number = Number(word)
  const fits = shape.number === 'any' ? Number.isFinite(number) : Number.isSafeInteger(number) && number >= 0
  return fits ? number : undefined
}

export function scalarHint(value: unknown, shape: Scalar): string {
  if (shape.text) return 'Write text here, in quotes if it starts with { or [, or holds ": ".'
  const words = [...(shape.flag ? ['true', 'false'] : []), ...(shape.words ?? [])]
  const numbers = shape.number ? [shape.number === 'any' ? 'a number' : 'a whole number from 0'] : []
  const choices = [...words, ...numbers].join(', ').replace(/, (?!.*, )/, ' or ')
  return (typeof value === 'string' && didYouMean(value, words)) || `Write ${choices}.`
}
