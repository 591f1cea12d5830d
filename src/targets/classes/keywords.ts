import type { Json, JsonType, Schema } from '../../model/schema.ts'
import { typeOfValue } from '../../model/values/fits.ts'
import { type Keywords, MERGED_KEYWORDS } from './types.ts'

const KEYS: ReadonlySet<string> = new Set(MERGED_KEYWORDS)
const LOWER = ['minLength', 'minimum', 'exclusiveMinimum', 'minItems', 'minProperties'] as const
const UPPER = ['maxLength', 'maximum', 'exclusiveMaximum', 'maxItems', 'maxProperties'] as const

/** Those that the schema states itself. */
export function ownKeywords(schema: Schema): Keywords {
  const keywords: Record<string, unknown> = {}
  for (const key in schema) {
    const value = schema[key as keyof Schema]
    if (value !== undefined && KEYS.has(key)) keywords[key] = value
  }
  return keywords
}

/**
 * Both at once: `far` is from a base or a `$ref`, and `near` from what refers to it. Of `maxLength` 5 and 9, 5
 * holds. Where only one can be kept, as with `description`, it is that of `near`.
 */
export function mergeKeywords(far: Keywords, near: Keywords): Keywords {
  const keywords = { ...far, ...near }
  for (const key of LOWER) if ((far[key] ?? -Infinity) > (near[key] ?? Infinity)) keywords[key] = far[key]
  for (const key of UPPER) if ((far[key] ?? Infinity) < (near[key] ?? -Infinity)) keywords[key] = far[key]
  if (far.extensions && near.extensions) keywords.extensions = { ...far.extensions, ...near.extensions }
  if (far.enum && near.enum) {
    const allowed = new Set(far.enum.map((value) => JSON.stringify(value)))
    const shared = near.enum.filter((value) => allowed.has(JSON.stringify(value)))
    // Authors who list other values mean to replace the inherited ones.
    if (shared.length) keywords.enum = shared
    const named = near.enumNames ? near : far
    keywords.enumNames = named.enumNames && keywords.enum?.map((value) => nameOf(value, named))
  }
  return keywords
}

function nameOf(value: unknown, keywords: Keywords): string {
  return keywords.enumNames?.[keywords.enum?.indexOf(value as string) ?? -1] ?? ''
}

/** What an heir takes from a base: its constraints, but not its documentation or its mapped type. */
export function inheritable(keywords: Keywords): Keywords {
  const { title, description, deprecated, examples, extensions, mappedType, ...rest } = keywords
  return rest
}

/** The types that both allow: `integer`, for `number` and `integer`. If none, `near` is what the author meant. */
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
export function typesOfValues(values: readonly Json[]): JsonType[] {
  return [...new Set(values.map(typeOfValue))]
}

/** The one type, besides `null`, that holds all of these: `number` for `[integer, number, null]`. */
export function soleType(types: readonly JsonType[]): Exclude<JsonType, 'null'> | undefined {
  const rest = [...new Set(types)].filter((type) => type !== 'null')
  if (rest.length === 2 && rest.includes('integer') && rest.includes('number')) return 'number'
  return rest.length === 1 ? rest[0] : undefined
}
