import type { JsonType, Schema } from '../../model/schema.ts'
import { FACT_KEYS, type Facts } from './types.ts'

const KEYS: ReadonlySet<string> = new Set(FACT_KEYS)
const LOWER = ['minLength', 'minimum', 'exclusiveMinimum', 'minItems', 'minProperties'] as const
const UPPER = ['maxLength', 'maximum', 'exclusiveMaximum', 'maxItems', 'maxProperties'] as const

export function ownFacts(schema: Schema): Facts {
  const facts: Record<string, unknown> = {}
  for (const key in schema) {
    const value = schema[key as keyof Schema]
    if (value !== undefined && KEYS.has(key)) facts[key] = value
  }
  return facts
}

/** Both at once. Where only one can be kept, it is that of `near`. */
export function mergeFacts(far: Facts, near: Facts): Facts {
  const facts = { ...far, ...near }
  for (const key of LOWER) if ((far[key] ?? -Infinity) > (near[key] ?? Infinity)) facts[key] = far[key]
  for (const key of UPPER) if ((far[key] ?? Infinity) < (near[key] ?? -Infinity)) facts[key] = far[key]
  if (far.extensions && near.extensions) facts.extensions = { ...far.extensions, ...near.extensions }
  if (far.enum && near.enum) {
    const allowed = new Set(far.enum.map((value) => JSON.stringify(value)))
    const shared = near.enum.filter((value) => allowed.has(JSON.stringify(value)))
    // Authors who list other values mean to replace the inherited ones.
    if (shared.length) facts.enum = shared
    const named = near.enumNames ? near : far
    facts.enumNames = named.enumNames && facts.enum?.map((value) => nameOf(value, named))
  }
  return facts
}

function nameOf(value: unknown, facts: Facts): string {
  return facts.enumNames?.[facts.enum?.indexOf(value as string) ?? -1] ?? ''
}

/** What a class takes from one of several bases: their documentation and their mapped type are theirs alone. */
export function inheritable(facts: Facts): Facts {
  const { title, description, deprecated, examples, extensions, mappedType, ...rest } = facts
  return rest
}

/** The types that both allow. If they contradict each other, `near` is what the author meant. */
export function mergeTypes(
  far: JsonType[] | undefined,
  near: JsonType[] | undefined,
): JsonType[] | undefined {
  if (!far || !near) return near ?? far
  const shared = near.flatMap((type): JsonType[] => {
    if (far.includes(type)) return [type]
    const other = type === 'number' ? 'integer' : type === 'integer' ? 'number' : undefined
    return other && far.includes(other) ? ['integer'] : []
  })
  return shared.length ? shared : near
}

/** The types of the values of an `enum`. */
export function typesOfValues(values: readonly unknown[]): JsonType[] {
  const typeOf = (value: unknown): JsonType => {
    if (value === null) return 'null'
    if (Array.isArray(value)) return 'array'
    return Number.isInteger(value) ? 'integer' : (typeof value as JsonType)
  }
  return [...new Set(values.map(typeOf))]
}

/** The one type, besides `null`, that holds all of these. */
export function soleType(types: readonly JsonType[]): Exclude<JsonType, 'null'> | undefined {
  const rest = [...new Set(types)].filter((type) => type !== 'null')
  if (rest.length === 2 && rest.includes('integer') && rest.includes('number')) return 'number'
  return rest.length === 1 ? rest[0] : undefined
}
