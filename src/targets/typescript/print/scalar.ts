import { canonical } from '../../../model/fits.ts'
import { compilePattern } from '../../../model/pattern.ts'
import type { Json, Schema } from '../../../model/schema.ts'
import type { Fragment } from '../fragment.ts'
import type { Helper } from '../helpers.ts'
import { call, list } from './layout.ts'
import { literal, regExp } from './literal.ts'

/** The formats that Zod asserts as their standards define them. */
const ZOD_FORMATS = new Map([
  ['date', 'iso.date'],
  ['ipv4', 'ipv4'],
  ['ipv6', 'ipv6'],
  ['uuid', 'guid'],
])

/** Zod's own refuse valid values: a leap second, a quoted mailbox, a URN. */
const HELPER_FORMATS = new Map<string, Helper>([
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

function bound(constraints: Schema[], keyword: NumberKeyword, method: 'min' | 'max' | 'gt' | 'lt'): string {
  const values = valuesOf(constraints, keyword)
  if (!values.length) return ''
  return `.${method}(${method === 'min' || method === 'gt' ? Math.max(...values) : Math.min(...values)})`
}

export function stringValidator(constraints: Schema[], fragment: Fragment): string {
  const [format, ...moreFormats] = valuesOf(constraints, 'format').flatMap((name) => {
    const [own, helper] = [ZOD_FORMATS.get(name), HELPER_FORMATS.get(name)]
    return own ? `${fragment.zod(own)}()` : helper ? `${fragment.helper(helper)}()` : []
  })
  const patterns = valuesOf(constraints, 'pattern').flatMap((pattern) => compilePattern(pattern) ?? [])
  return [
    format ?? `${fragment.zod('string')}()`,
    ...moreFormats.map((other) => `.check(${other})`),
    bound(constraints, 'minLength', 'min'),
    bound(constraints, 'maxLength', 'max'),
    ...patterns.map((pattern) => `.regex(${regExp(pattern)})`),
  ].join('')
}

export function numberValidator(isInteger: boolean, constraints: Schema[], fragment: Fragment): string {
  const isSafe = ({ format, minimum, maximum }: Schema): boolean =>
    format === 'int32' || (Number.isSafeInteger(minimum) && Number.isSafeInteger(maximum))
  const integer = (): string => (constraints.some(isSafe) ? fragment.zod('int') : fragment.helper('integer'))
  return [
    `${isInteger ? integer() : fragment.zod('number')}()`,
    bound(constraints, 'minimum', 'min'),
    bound(constraints, 'exclusiveMinimum', 'gt'),
    bound(constraints, 'maximum', 'max'),
    bound(constraints, 'exclusiveMaximum', 'lt'),
    ...valuesOf(constraints, 'multipleOf').map((step) => `.check(${fragment.helper('multipleOf')}(${step}))`),
  ].join('')
}

export function literalsValidator(values: Json[], fragment: Fragment): string {
  const distinct = [...new Map(values.map((value) => [canonical(value), value])).values()]
  const literals = distinct.map(literal)
  if (distinct.some((value) => typeof value === 'object'))
    return call(fragment.helper('oneOfValues'), list(literals))
  if (isEnum(distinct)) return call(fragment.zod('enum'), list(literals))
  return call(fragment.zod('literal'), literals.length === 1 ? (literals[0] as string) : list(literals))
}

/** Whether `z.enum` can hold these values: it keeps them as an object's keys. */
export function isEnum(values: Json[]): boolean {
  return values.length > 1 && values.every((value) => typeof value === 'string' && value !== '__proto__')
}
