import type { Json } from '../../../model/schema.ts'
import { FORMATS } from '../../../model/values/formats.ts'
import { fitsIn, LISTS, MAPS, SCALARS } from '../builtins.ts'
import { plainNumber, quoted } from '../text.ts'
import type { ClassType, TypeRef } from '../types.ts'
import { type CSharpSpeller, canBeNull } from './csharp-speller.ts'

/** A C# expression of this type. Nothing if it has none for the value. */
export function literal(value: Json, type: TypeRef, speller: CSharpSpeller): string | undefined {
  if (value === null) return type.isNullable && canBeNull(type, true, speller.project) ? 'null' : undefined
  switch (type.kind) {
    case 'any':
      return untyped(value, speller)
    case 'scalar':
      return scalarLiteral(value, type.name, speller)
    case 'enum': {
      const member = type.type.members.find((each) => each.value === value)
      return member && `${speller.declared(type.type)}.${member.name}`
    }
    case 'list':
    case 'map': {
      if (typeof value !== 'object' || Array.isArray(value) !== (type.kind === 'list')) return undefined
      const made = (type.kind === 'list' ? LISTS : MAPS).get(type.container) ?? '[]'
      return collection(speller.collection(made, type), value, (item) => literal(item, type.item, speller))
    }
    case 'class':
      return instance(value, type.type, speller)
    default:
      return undefined
  }
}

/** An object initialiser, where that is all it takes. */
function instance(value: Json, type: ClassType, speller: CSharpSpeller): string | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined
  const { isRecords, isModern } = speller.project.settings
  const required = type.members.filter(({ isRequired }) => isRequired)
  const hasParameters = isRecords && !isModern && required.length > 0
  // Defaults that make each other would never end.
  const makesOthers = type.members.some((member) => member.default !== undefined && holdsClass(member.type))
  if (hasParameters || makesOthers || !required.every(({ wireName }) => Object.hasOwn(value, wireName)))
    return undefined
  const settings: string[] = []
  for (const [key, each] of Object.entries(value)) {
    const member = type.members.find(({ wireName }) => wireName === key)
    const text = member && literal(each, member.type, speller)
    if (!member || text === undefined) return undefined
    settings.push(`${member.name} = ${text}`)
  }
  return settings.length ? `new ${type.name} { ${settings.join(', ')} }` : `new ${type.name}()`
}

function holdsClass(type: TypeRef): boolean {
  return 'item' in type ? holdsClass(type.item) : type.kind === 'class'
}

function collection(
  type: string,
  value: Json[] | Record<string, Json>,
  itemOf: (item: Json) => string | undefined,
): string | undefined {
  const items: string[] = []
  for (const [key, each] of Object.entries(value)) {
    const item = itemOf(each)
    if (item === undefined) return undefined
    items.push(Array.isArray(value) ? item : `[${quoted(key)}] = ${item}`)
  }
  if (items.length) return `new ${type} { ${items.join(', ')} }`
  return type.endsWith('[]') ? `new ${type} { }` : `new ${type}()`
}

function untyped(value: Json, speller: CSharpSpeller): string | undefined {
  if (value === null || typeof value === 'boolean') return String(value)
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'number') return numberLiteral(value, fitsIn('long', value) ? 'long' : 'double')
  speller.using('System.Collections.Generic')
  const item = speller.project.settings.isModern ? 'object?' : 'object'
  const type = Array.isArray(value) ? `List<${item}>` : `Dictionary<string, ${item}>`
  return collection(type, value, (each) => untyped(each, speller))
}

export function numberLiteral(value: number, type: string): string | undefined {
  if (!fitsIn(type, value)) return undefined
  const { suffix } = SCALARS.get(type) ?? {}
  const digits = type === 'double' || type === 'float' ? String(value) : plainNumber(value)
  if (suffix !== undefined) return digits + suffix
  return `(${type})${value < 0 ? `(${digits})` : digits}`
}

/** A rule's default is often text, whatever the type. */
export function scalarLiteral(value: Json, type: string, speller: CSharpSpeller): string | undefined {
  const { family } = SCALARS.get(type) ?? {}
  if (typeof value === 'object') return undefined
  const text = String(value)
  if (family === 'string') return quoted(text)
  if (family === 'boolean') return text === 'true' || text === 'false' ? text : undefined
  if (family !== 'other') return /^-?\d/.test(text) ? numberLiteral(Number(text), type) : undefined

  const is = (format: string): boolean => FORMATS.get(format)?.test(text) === true && !/^0000|:60/.test(text)
  const made = (...values: (string | number)[]): string =>
    `new ${speller.framework('System', type)}(${values.join(', ')})`
  if (type === 'Guid' && is('uuid')) return made(quoted(text))
  if (type === 'Uri' && is('uri') && URL.canParse(text)) return made(quoted(text))
  if (type === 'DateOnly' && is('date')) return made(...text.split('-').map(Number))
  if (type === 'TimeOnly' && /^(?:[01]\d|2[0-3])(?::[0-5]\d){1,2}$/.test(text))
    return made(...text.split(':').map(Number))
  if (type === 'TimeSpan' && /^(?:\d{1,6}\.)?(?:[01]\d|2[0-3])(?::[0-5]\d){2}$/.test(text))
    return made(...text.split(/[.:]/).map(Number))
  if ((type !== 'DateTime' && type !== 'DateTimeOffset') || !(is('date-time') || is('date'))) return undefined
  const parts = momentOf(text)
  if (type === 'DateTime')
    return parts && made(...parts, speller.frameworkValue('System', 'DateTimeKind', 'Utc'))
  return parts && made(...parts, speller.frameworkValue('System', 'TimeSpan', 'Zero'))
}

/** From the year to the second in UTC, and the millisecond if there is one. */
function momentOf(text: string): number[] | undefined {
  const date = new Date(text.toUpperCase())
  const year = date.getUTCFullYear()
  if (!(year >= 1 && year <= 9999)) return undefined
  const parts = date.toISOString().split(/\D/, 7).map(Number)
  return parts[6] ? parts : parts.slice(0, 6)
}
