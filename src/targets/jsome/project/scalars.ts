import type { Keywords, ScalarType } from '../../classes/types.ts'
import { fitsIn } from '../builtins.ts'

/** The least and the greatest size of a value other than zero, rounded outwards. */
const MAGNITUDES = { decimal: [1e-28, 2 ** 96], float: [1e-45, 2 ** 128] } as const

/** Jsome's types, except that a number gets a wider one if the schema names a value that it cannot hold. */
export function scalarName(type: ScalarType, keywords: Keywords): string {
  if (type === 'boolean') return 'bool'
  if (type === 'string') return keywords.format === 'date-time' ? 'DateTime' : 'string'
  return type === 'number' ? numberName(keywords) : integerName(keywords)
}

function numberName(keywords: Keywords): string {
  const { format, minimum, maximum, exclusiveMinimum, exclusiveMaximum, enum: listed = [] } = keywords
  const name = format === 'float' ? 'float' : 'decimal'
  const [least, most] = MAGNITUDES[name]
  const sizes = numbersAmong([minimum, maximum, exclusiveMinimum, exclusiveMaximum, ...listed]).map(Math.abs)
  return sizes.some((size) => size > most || (size > 0 && size < least)) ? 'double' : name
}

function integerName(keywords: Keywords): string {
  const { format, minimum, maximum, exclusiveMinimum = 0, exclusiveMaximum = 0, enum: listed = [] } = keywords
  const named = [minimum, maximum, exclusiveMinimum + 1, exclusiveMaximum - 1, keywords.default, ...listed]
  const isWide = numbersAmong(named).some((value) => !fitsIn('int', Math.trunc(value)))
  return isWide || format === 'int64' || format === 'uint32' || format === 'uint64' ? 'long' : 'int'
}

function numbersAmong(values: unknown[]): number[] {
  return values.filter((value) => typeof value === 'number')
}
