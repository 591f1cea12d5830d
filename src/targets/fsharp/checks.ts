import type { Keywords } from '../classes/types.ts'
import { SCALARS } from '../jsome/builtins.ts'
import { quoted } from '../jsome/text.ts'
import type { Member, TypeRef } from '../jsome/types.ts'
import { isValueType } from '../jsome/views/csharp-speller.ts'
import { regexOf } from '../jsome/views/pattern-meaning.ts'
import { countOf } from '../jsome/views/rules.ts'
import { isMandatory, isOption, numberLiteral, type Speller } from './speller.ts'

const BOUNDS = [
  ['minimum', 'atLeast', Math.ceil],
  ['exclusiveMinimum', 'above', Math.floor],
  ['maximum', 'atMost', Math.floor],
  ['exclusiveMaximum', 'below', Math.ceil],
] as const

const list = (items: string[]): string => (items.length ? `[ ${items.join('; ')} ]` : '[]')

/** An expression that gives what is wrong with one field of `value`. Nothing if nothing can be. */
export function checkOf(member: Member, speller: Speller): string | undefined {
  const { name, wireName, type } = member
  const rules = rulesOf(type, speller)
  const isOptional = isOption(type, isMandatory(member))
  if (!rules.length && (isOptional || !canBeNull(type))) return undefined
  const { message } = type.value.keywords
  // With some hundred pipes in one function, the compiler fails in a debug build.
  const check = `Check.${isOptional ? 'optional' : 'required'} ${quoted(wireName)} ${list(rules)} value.${name}`
  return message ? `Check.saying ${quoted(message)} (${check})` : check
}

/** F# has no way to write `null` for these types, but a serialiser can put it there. */
function canBeNull(type: TypeRef): boolean {
  return type.kind !== 'any' && !isValueType(type)
}

function rulesOf(type: TypeRef, speller: Speller): string[] {
  const { keywords } = type.value
  switch (type.kind) {
    case 'scalar':
      return [...(type.constants ? [] : scalarRules(type.name, keywords)), ...listedRules(type, speller)]
    case 'enum':
      return ['Check.defined', ...listedRules(type, speller)]
    case 'class':
    case 'union':
      return [`${speller.module(type.type)}.problems`]
    case 'list':
      return [
        ...countRules(keywords, 'minItems', 'maxItems'),
        ...(keywords.uniqueItems ? ['Check.unique'] : []),
        ...innerRules('items', type.item, speller),
      ]
    case 'map':
      return [
        ...countRules(keywords, 'minProperties', 'maxProperties'),
        ...innerRules('values', type.item, speller),
      ]
    default:
      return []
  }
}

function innerRules(name: string, item: TypeRef, speller: Speller): string[] {
  const rules = rulesOf(item, speller)
  if (!rules.length) return []
  const { message } = item.value.keywords
  const saying = message ? ` >> Check.saying ${quoted(message)}` : ''
  return [`Check.${name} (Check.${isOption(item) ? 'ifSome' : 'present'} ${list(rules)}${saying})`]
}

function countRules(
  keywords: Keywords,
  ...keys: `${'min' | 'max'}${'Length' | 'Items' | 'Properties'}`[]
): string[] {
  return keys.flatMap((key) => {
    const limit = countOf(keywords[key])
    return limit === undefined || (limit === 0 && key.startsWith('min')) ? [] : `Check.${key} ${limit}`
  })
}

function scalarRules(name: string, keywords: Keywords): string[] {
  const family = SCALARS.get(name)?.family
  if (family === 'string') {
    return [...countRules(keywords, 'minLength', 'maxLength'), ...patternRules(keywords)]
  }
  if (family !== 'integer' && family !== 'number') return []
  const rules = BOUNDS.flatMap(([key, rule, round]) => {
    const bound = keywords[key]
    const limit = bound !== undefined && numberLiteral(family === 'integer' ? round(bound) + 0 : bound, name)
    return limit ? `Check.${rule} ${limit}` : []
  })
  const factor =
    keywords.multipleOf !== undefined &&
    keywords.multipleOf >= 1e-28 &&
    numberLiteral(keywords.multipleOf, 'decimal')
  return factor ? [...rules, `Check.multipleOf ${factor}`] : rules
}

/** The message has the pattern as it is written. */
function patternRules({ pattern }: Keywords): string[] {
  const regex = regexOf(pattern)
  if (!regex) return []
  const saying = regex === pattern ? '' : ` >> Check.saying ${quoted(`Must match pattern: ${pattern}`)}`
  return [`Check.pattern ${quoted(regex)}${saying}`]
}

/** A type that has just the listed values needs no check. */
function listedRules(type: TypeRef & { kind: 'scalar' | 'enum' }, speller: Speller): string[] {
  const declared = type.kind === 'enum' ? type.type : type.constants
  if (type.kind === 'scalar' && SCALARS.get(type.name)?.family === 'other') return []
  const values = new Set(type.value.keywords.enum?.flatMap((value) => speller.bareLiteral(value, type) ?? []))
  return values.size && values.size !== declared?.members.length ? [`Check.oneOf ${list([...values])}`] : []
}
