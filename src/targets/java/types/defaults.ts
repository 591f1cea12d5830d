import { literal, type Property, qualifiedName } from '../code.ts'
import type { Use } from './use.ts'

const text = (value: unknown): string => literal(String(value))
const whole = (value: unknown, bits: number, suffix = ''): string | undefined =>
  Number.isInteger(value) && Math.abs(value as number) < 2 ** bits
    ? `${BigInt(value as number)}${suffix}`
    : undefined
const real = (value: unknown, rounded: number, suffix: string): string | undefined =>
  typeof value === 'number' && Number.isFinite(rounded) && (rounded || !value)
    ? `${value}${suffix}`
    : undefined

const EXPRESSIONS: Record<string, (value: unknown) => string | undefined> = {
  'java.lang.String': text,
  'java.lang.Boolean': (value) => (typeof value === 'boolean' ? String(value) : undefined),
  'java.lang.Integer': (value) => whole(value, 31),
  'java.lang.Long': (value) => whole(value, 63, 'L'),
  'java.lang.Float': (value) => real(value, Math.fround(Number(value)), 'f'),
  'java.lang.Double': (value) => real(value, Number(value), 'd'),
  'java.math.BigDecimal': (value) => `new java.math.BigDecimal(${text(value)})`,
  'java.net.URI': (value) => `java.net.URI.create(${text(value)})`,
  'java.util.UUID': (value) => `java.util.UUID.fromString(${text(value)})`,
}

/** A default as Java code, if it is a scalar or a constant of an enum. */
export function initializerOf({ value: { keywords }, type, declared }: Use): Property['initializer'] {
  const value = keywords.default
  if (typeof value === 'object' || type.dimensions) return undefined
  if (declared) {
    const constant =
      declared.code.kind === 'enum' && declared.code.constants.find((each) => each.value === value)
    return constant ? { owner: type.class, code: constant.name } : undefined
  }
  const name = qualifiedName(type.class)
  const code =
    type.class.package === 'java.time' ? `${name}.parse(${text(value)})` : EXPRESSIONS[name]?.(value)
  return code === undefined ? undefined : { code }
}
