// The two flavors of Zod in print: `z.string().min(1).optional()`, or `z.optional(z.string().check(z.minLength(1)))`.
import { call } from './layout.ts'
import type { SectionWriter } from './section.ts'

type Method = 'optional' | 'nullable' | 'default' | 'prefault' | 'catchall'

/** By their functions in Zod Mini, the methods that add a check. */
const LIMITS = {
  minLength: 'min',
  maxLength: 'max',
  gte: 'min',
  lte: 'max',
  gt: 'gt',
  lt: 'lt',
  regex: 'regex',
}

/** A check with its argument. Without one, it is left out. */
export type Limit = [check: keyof typeof LIMITS, argument: string | number | undefined]

export function method(validator: string, name: Method, writer: SectionWriter, ...args: string[]): string {
  if (!writer.isMini) return validator + call(`.${name}`, ...args)
  return call(writer.zod(name === 'default' ? '_default' : name), validator, ...args)
}

export function limited(validator: string, limits: Limit[], writer: SectionWriter): string {
  const given = limits.filter(([, argument]) => argument !== undefined)
  if (!given.length) return validator
  if (!writer.isMini)
    return validator + given.map(([check, argument]) => `.${LIMITS[check]}(${argument})`).join('')
  return validator + call('.check', ...given.map(([check, argument]) => `${writer.zod(check)}(${argument})`))
}

/** A validator or a codec for the client, which calls its `.encode`. */
export function encodable(validator: string, writer: SectionWriter): string {
  return writer.isMini ? call(writer.helper('withEncoder'), validator) : validator
}
