import type { Keywords } from '../../classes/types.ts'
import { fitsIn, SCALARS, type Scalar } from '../builtins.ts'
import { escaped, plainNumber, quoted } from '../text.ts'
import type { Member, TypeRef } from '../types.ts'
import {
  alwaysHasValue,
  type CSharpSpeller,
  canBeNull,
  hasQuestionMark,
  isDemanded,
  isValueType,
} from './csharp-speller.ts'
import { numberLiteral, scalarLiteral } from './literal.ts'
import { regexOf } from './pattern-meaning.ts'
import type { RuleView } from './types.ts'

const BOUNDS = [
  ['minimum', 'GreaterThanOrEqualTo', 'greater than or equal to', Math.ceil],
  ['exclusiveMinimum', 'GreaterThan', 'greater than', Math.floor],
  ['maximum', 'LessThanOrEqualTo', 'less than or equal to', Math.floor],
  ['exclusiveMaximum', 'LessThan', 'less than', Math.ceil],
] as const

function rule(name: string, parameter: string | undefined, message: string): RuleView {
  return { Rule: name, Parameters: parameter === undefined ? [] : [parameter], Message: escaped(message) }
}

/** In Jsome's order and with its messages. */
export function memberRules(member: Member, speller: CSharpSpeller): RuleView[] {
  const { type } = member
  const presence = isDemanded(member, speller.project) && !type.isNullable ? presenceOf(type) : undefined
  const rules = presence ? [rule(presence, undefined, 'This field is required')] : []
  return [
    ...withMessage(rules, type.value.keywords),
    ...valueRules(type, alwaysHasValue(member, speller.project), speller),
  ]
}

/** The rules that fit the type. All of them let `null` pass. */
export function valueRules(type: TypeRef, isRequired: boolean, speller: CSharpSpeller): RuleView[] {
  const { keywords } = type.value
  const must = (test: string, message: string): RuleView =>
    rule(
      'Must',
      `value => ${canBeNull(type, isRequired, speller.project) ? 'value is null || ' : ''}${test}`,
      message,
    )
  const rules: RuleView[] = []
  if (type.kind === 'scalar') {
    const { family } = SCALARS.get(type.name) as Scalar
    if (family === 'string') rules.push(...stringRules(keywords))
    if (family === 'integer' || family === 'number') {
      rules.push(...boundRules(keywords, type.name, family === 'integer'))
      const test = multipleTest(keywords, type.name, hasQuestionMark(type, isRequired, speller.project))
      if (test) rules.push(must(test, `Must be a multiple of ${plainNumber(keywords.multipleOf as number)}`))
    }
    if (family !== 'other') rules.push(...listedRules(keywords, type.name, speller, must))
  } else if (type.kind === 'enum') {
    rules.push(rule('IsInEnum', undefined, `Must be a valid ${type.type.name} value`))
    if (keywords.enum && keywords.enum.length < type.type.members.length) {
      const allowed = type.type.members.filter(({ value }) => keywords.enum?.includes(value))
      const cases = allowed.map(
        ({ name }) => `global::${speller.project.settings.namespace}.${type.type.name}.${name}`,
      )
      if (cases.length)
        rules.push(must(`value is ${cases.join(' or ')}`, oneOf(allowed.map(({ value }) => value))))
    }
  } else if (type.kind === 'list' || type.kind === 'map') rules.push(...collectionRules(type, speller, must))
  return withMessage(rules, keywords)
}

type Must = (test: string, message: string) => RuleView

function withMessage(rules: RuleView[], { message }: Keywords): RuleView[] {
  return message ? rules.map((each) => ({ ...each, Message: escaped(message) })) : rules
}

/** A number or a flag is always there. For a date or an id, the default value means that it was missing. */
function presenceOf(type: TypeRef): string | undefined {
  if (type.kind === 'scalar' && type.name === 'string')
    return allowsEmpty(type.value.keywords) ? 'NotNull' : 'NotEmpty'
  if (!isValueType(type)) return 'NotNull'
  return hasNoZero(type) ? 'NotEmpty' : undefined
}

export function allowsEmpty(keywords: Keywords): boolean {
  return (
    keywords.minLength === 0 ||
    keywords.enum?.some((value) => typeof value === 'string' && !value.trim()) === true
  )
}

function hasNoZero(type: TypeRef): boolean {
  return type.kind === 'scalar' && ['DateTime', 'DateTimeOffset', 'DateOnly', 'Guid'].includes(type.name)
}

/** A value type without `?` that is absent holds its zero, which the schema may not allow. */
export function isZeroAbsent(member: Member, { project }: CSharpSpeller): boolean {
  const { type, isRequired } = member
  if (isDemanded(member, project) || member.default !== undefined || canBeNull(type, isRequired, project))
    return false
  const {
    minimum = 0,
    maximum = 0,
    exclusiveMinimum = -1,
    exclusiveMaximum = 1,
    enum: values,
  } = type.value.keywords
  const isListed = values?.some((value) => value === 0 || value === false) ?? true
  return (
    hasNoZero(type) ||
    !isListed ||
    minimum > 0 ||
    maximum < 0 ||
    exclusiveMinimum >= 0 ||
    exclusiveMaximum <= 0
  )
}

/** A length that .NET can count up to. */
export function countOf(limit: number | undefined): number | undefined {
  return limit !== undefined && limit >= 0 && fitsIn('int', limit) ? limit : undefined
}

function stringRules(keywords: Keywords): RuleView[] {
  const [least, most] = [countOf(keywords.minLength), countOf(keywords.maxLength)]
  const pattern = regexOf(keywords.pattern)
  const rules: RuleView[] = []
  if (least) rules.push(rule('MinimumLength', `${least}`, `Must be at least ${least} characters long`))
  if (most !== undefined)
    rules.push(rule('MaximumLength', `${most}`, `Must be no more than ${most} characters long`))
  if (pattern) rules.push(rule('Matches', patternLiteral(pattern), `Must match pattern: ${keywords.pattern}`))
  return rules
}

function patternLiteral(pattern: string): string {
  return /^[ !#-~]*$/.test(pattern) && pattern.includes('\\') ? `@"${pattern}"` : quoted(pattern)
}

function boundRules(keywords: Keywords, type: string, isInteger: boolean): RuleView[] {
  return BOUNDS.flatMap(([key, name, words, round]) => {
    const bound = keywords[key]
    if (bound === undefined) return []
    const text = numberLiteral(isInteger ? round(bound) + 0 : bound, type)
    return text ? rule(name, text, `Must be ${words} ${plainNumber(bound)}`) : []
  })
}

/** In decimal, where 0.3 is a multiple of 0.1. */
function multipleTest({ multipleOf }: Keywords, type: string, isNullable: boolean): string | undefined {
  if (multipleOf === undefined || multipleOf < 1e-28) return undefined
  const isBinary = type === 'float' || type === 'double'
  const step = (!isBinary && numberLiteral(multipleOf, type)) || numberLiteral(multipleOf, 'decimal')
  if (!step || !isBinary) return step && `value % ${step} == 0`
  return `value is < -7.9e28f or > 7.9e28f || (decimal)value${isNullable ? '.Value' : ''} % ${step} == 0`
}

/** The compiler recurses over a chain of `or`. */
const MAX_CHAINED = 100

function listedRules(
  { enum: listed }: Keywords,
  type: string,
  speller: CSharpSpeller,
  must: Must,
): RuleView[] {
  const values = [...new Set(listed)].filter((value) => typeof value !== 'object')
  const cases = [...new Set(values.flatMap((value) => scalarLiteral(value, type, speller) ?? []))]
  if (!cases.length || (type === 'bool' && cases.length > 1)) return []
  if (cases.length <= MAX_CHAINED) return [must(`value is ${cases.join(' or ')}`, oneOf(values))]
  speller.using('System.Linq')
  return [must(`new[] { ${cases.join(', ')} }.Any(each => each == value)`, oneOf(values))]
}

function oneOf(values: unknown[]): string {
  return `Must be one of: ${values.map((value) => `"${value}"`).join(', ')}`
}

function collectionRules(
  type: TypeRef & { container: string; item: TypeRef },
  speller: CSharpSpeller,
  must: Must,
): RuleView[] {
  const { keywords } = type.value
  const count = (): string => {
    if (type.container !== 'IEnumerable') return type.container === '[]' ? 'value.Length' : 'value.Count'
    speller.using('System.Linq')
    return 'value.Count()'
  }
  if (type.kind === 'map')
    return countRules(keywords.minProperties, keywords.maxProperties, 'properties', count, must)
  const atMost = type.isRuled ? 'no more than' : 'at most'
  const rules = countRules(keywords.minItems, keywords.maxItems, 'items', count, must, atMost)
  if (!keywords.uniqueItems) return rules
  speller.using('System.Linq')
  // Classes and lists are equal only to themselves, so their JSON is compared.
  const isPlain = type.item.kind === 'scalar' || type.item.kind === 'enum'
  const keys = isPlain ? 'value' : `value.Select(item => ${serialized('item', speller)})`
  return [...rules, must(`${keys}.Distinct().Count() == ${count()}`, 'All items must be unique')]
}

function countRules(
  min: number | undefined,
  max: number | undefined,
  noun: string,
  count: () => string,
  must: Must,
  atMost = 'at most',
): RuleView[] {
  const [least, most] = [countOf(min), countOf(max)]
  return [
    ...(least ? [must(`${count()} >= ${least}`, `Must contain at least ${least} ${noun}`)] : []),
    ...(most === undefined ? [] : [must(`${count()} <= ${most}`, `Must contain ${atMost} ${most} ${noun}`)]),
  ]
}

/** A class has the properties that it would be written with. */
export function classRules({ minProperties, maxProperties }: Keywords, speller: CSharpSpeller): RuleView[] {
  const count = (): string =>
    speller.project.settings.isSystemTextJson
      ? `${speller.frameworkValue('System.Text.Json', 'JsonSerializer', 'SerializeToNode')}(value).AsObject().Count`
      : `${speller.frameworkValue('Newtonsoft.Json.Linq', 'JObject', 'FromObject')}(value).Count`
  const must: Must = (test, message) => rule('Must', `value => ${test}`, message)
  return countRules(minProperties, maxProperties, 'properties', count, must)
}

/** In full, since a validator template that was written for Jsome has no `using` for a serialiser. */
function serialized(value: string, speller: CSharpSpeller): string {
  const method = speller.project.settings.isSystemTextJson
    ? 'System.Text.Json.JsonSerializer.Serialize'
    : 'Newtonsoft.Json.JsonConvert.SerializeObject'
  return `global::${method}(${value})`
}
