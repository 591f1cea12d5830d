import type { Json, Schema } from '../../../model/schema.ts'
import { canonical } from '../../../model/values/fits.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import { NUMBER, structuredKinds } from '../survey/json-kinds.ts'
import { call, list } from './layout.ts'
import { literal, regExp } from './literal.ts'
import { withoutFlags } from './pattern.ts'
import type { SectionWriter } from './section.ts'
import { type Limit, limited } from './zod.ts'

/** The formats that Zod asserts as their standards define them. */
const ZOD_FORMATS = new Map([
  ['date', 'iso.date'],
  ['ipv4', 'ipv4'],
  ['ipv6', 'ipv6'],
  ['uuid', 'guid'],
])

/** Zod's own refuse valid values: a leap second, a quoted mailbox, a URN. */
const HELPER_FORMATS = new Map([
  ['date-time', 'dateTime'],
  ['time', 'time'],
  ['duration', 'duration'],
  ['email', 'email'],
  ['hostname', 'hostname'],
  ['uri', 'uri'],
])

type NumberKeyword = {
  [K in keyof Schema]-?: Schema[K] extends number | undefined ? K : never
}[keyof Schema]

function valuesOf<K extends keyof Schema>(constraints: Schema[], keyword: K): NonNullable<Schema[K]>[] {
  const values: NonNullable<Schema[K]>[] = []
  for (const schema of constraints) {
    const value = schema[keyword]
    if (value !== undefined && value !== null && !values.includes(value)) values.push(value)
  }
  return values
}

/** The tightest bound of several. */
function bound(constraints: Schema[], keyword: NumberKeyword, pick: typeof Math.max): number | undefined {
  const values = valuesOf(constraints, keyword)
  return values.length ? pick(...values) : undefined
}

export function stringValidator(constraints: Schema[], writer: SectionWriter): string {
  const formats = valuesOf(constraints, 'format').flatMap((name) => formatValidator(name, writer) ?? [])
  const [first = `${writer.zod('string')}()`, ...others] = formats
  const validator = constraints.some(limitsText) ? limited(first, textLimits(constraints), writer) : first
  return others.length ? call(writer.helper('allOf'), validator, ...others) : validator
}

function textLimits(constraints: Schema[]): Limit[] {
  const patterns = valuesOf(constraints, 'pattern').flatMap((pattern) => compilePattern(pattern) ?? [])
  return [
    ['minLength', bound(constraints, 'minLength', Math.max)],
    ['maxLength', bound(constraints, 'maxLength', Math.min)],
    ...patterns.map((pattern): Limit => ['regex', regExp(withoutFlags(pattern))]),
  ]
}

function limitsText({ minLength, maxLength, pattern }: Schema): boolean {
  return (minLength ?? maxLength ?? pattern) !== undefined
}

function formatValidator(format: string, writer: SectionWriter): string | undefined {
  const own = ZOD_FORMATS.get(format)
  const helper = HELPER_FORMATS.get(format)
  return own ? `${writer.zod(own)}()` : helper && `${writer.helper(helper)}()`
}

export function numberValidator(isInteger: boolean, constraints: Schema[], writer: SectionWriter): string {
  const isSafe = ({ format, minimum, maximum }: Schema): boolean =>
    format === 'int32' || (Number.isSafeInteger(minimum) && Number.isSafeInteger(maximum))
  const integer = (): string => (constraints.some(isSafe) ? writer.zod('int') : writer.helper('integer'))
  const validator = `${isInteger ? integer() : writer.zod('number')}()`
  if (!constraints.some((schema) => structuredKinds(schema) & NUMBER)) return validator
  const limits: Limit[] = [
    ['gte', bound(constraints, 'minimum', Math.max)],
    ['gt', bound(constraints, 'exclusiveMinimum', Math.max)],
    ['lte', bound(constraints, 'maximum', Math.min)],
    ['lt', bound(constraints, 'exclusiveMaximum', Math.min)],
  ]
  const inRange = limited(validator, limits, writer)
  const divisors = valuesOf(constraints, 'multipleOf').map(String)
  return divisors.length ? call(writer.helper('multipleOf'), inRange, ...divisors) : inRange
}

export function literalsValidator(values: Json[], writer: SectionWriter): string {
  const isText = values.every((value) => typeof value === 'string')
  const distinct = [
    ...(isText ? new Set(values) : new Map(values.map((value) => [canonical(value), value])).values()),
  ]
  const literals = distinct.map(literal)
  if (distinct.some((value) => typeof value === 'object'))
    return call(writer.helper('oneOfValues'), list(literals))
  if (isEnum(distinct)) return call(writer.zod('enum'), list(literals))
  return call(writer.zod('literal'), literals.length === 1 ? (literals[0] as string) : list(literals))
}

/** Whether `z.enum` can hold these values: it keeps them as an object's keys. */
export function isEnum(values: Json[]): boolean {
  return values.length > 1 && values.every((value) => typeof value === 'string' && value !== '__proto__')
}
