import type { Facts } from '../../classes/types.ts'
import { fitsIn, SCALARS, type Scalar } from '../builtins.ts'
import { escaped, plainNumber, quoted } from '../text.ts'
import type { Member, TypeRef } from '../types.ts'
import { numberLiteral, scalarLiteral } from './literal.ts'
import { dotNetPattern } from './pattern.ts'
import { canBeNull, hasQuestionMark, isValueType, type Scope } from './scope.ts'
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
export function memberRules({ type, isRequired }: Member, scope: Scope): RuleView[] {
  const presence = isRequired && !type.isNullable ? presenceOf(type) : undefined
  const rules = presence ? [rule(presence, undefined, 'This field is required')] : []
  return [...withMessage(rules, type.value.facts), ...valueRules(type, isRequired, scope)]
}

/** The rules that fit the type. All of them let `null` pass. */
export function valueRules(type: TypeRef, isRequired: boolean, scope: Scope): RuleView[] {
  const { facts } = type.value
  const must = (test: string, message: string): RuleView =>
    rule(
      'Must',
      `value => ${canBeNull(type, isRequired, scope.project) ? 'value is null || ' : ''}${test}`,
      message,
    )
  const rules: RuleView[] = []
  if (type.kind === 'scalar') {
    const { family } = SCALARS.get(type.name) as Scalar
    if (family === 'string') rules.push(...stringRules(facts))
    if (family === 'integer' || family === 'number') {
      rules.push(...boundRules(facts, type.name, family === 'integer'))
      const test = multipleTest(facts, type.name, hasQuestionMark(type, isRequired, scope.project))
      if (test) rules.push(must(test, `Must be a multiple of ${plainNumber(facts.multipleOf as number)}`))
    }
    if (family !== 'other') rules.push(...listedRules(facts, type.name, scope, must))
  } else if (type.kind === 'enum') {
    rules.push(rule('IsInEnum', undefined, `Must be a valid ${type.type.name} value`))
    if (facts.enum && facts.enum.length < type.type.members.length) {
      const allowed = type.type.members.filter(({ value }) => facts.enum?.includes(value))
      const cases = allowed.map(
        ({ name }) => `global::${scope.project.settings.namespace}.${type.type.name}.${name}`,
      )
      if (cases.length)
        rules.push(must(`value is ${cases.join(' or ')}`, oneOf(allowed.map(({ value }) => value))))
    }
  } else if (type.kind === 'list' || type.kind === 'map') rules.push(...collectionRules(type, scope, must))
  return withMessage(rules, facts)
}

type Must = (test: string, message: string) => RuleView

function withMessage(rules: RuleView[], { message }: Facts): RuleView[] {
  return message ? rules.map((each) => ({ ...each, Message: escaped(message) })) : rules
}

/** A number or a flag is always there. For a date or an id, the default value means that it was missing. */
function presenceOf(type: TypeRef): string | undefined {
  if (type.kind === 'scalar' && type.name === 'string')
    return allowsEmpty(type.value.facts) ? 'NotNull' : 'NotEmpty'
  if (!isValueType(type)) return 'NotNull'
  return hasNoZero(type) ? 'NotEmpty' : undefined
}

export function allowsEmpty(facts: Facts): boolean {
  return (
    facts.minLength === 0 || facts.enum?.some((value) => typeof value === 'string' && !value.trim()) === true
  )
}

function hasNoZero(type: TypeRef): boolean {
  return type.kind === 'scalar' && ['DateTime', 'DateTimeOffset', 'DateOnly', 'Guid'].includes(type.name)
}

/** In the classic style an optional value type that is absent holds its zero, which the schema may not allow. */
export function isZeroAbsent(member: Member, scope: Scope): boolean {
  const { type, isRequired } = member
  if (isRequired || member.default !== undefined || canBeNull(type, isRequired, scope.project)) return false
  const {
    minimum = 0,
    maximum = 0,
    exclusiveMinimum = -1,
    exclusiveMaximum = 1,
    enum: values,
  } = type.value.facts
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

function stringRules(facts: Facts): RuleView[] {
  const [least, most] = [countOf(facts.minLength), countOf(facts.maxLength)]
  const pattern = facts.pattern ? dotNetPattern(facts.pattern) : undefined
  const rules: RuleView[] = []
  if (least) rules.push(rule('MinimumLength', `${least}`, `Must be at least ${least} characters long`))
  if (most !== undefined)
    rules.push(rule('MaximumLength', `${most}`, `Must be no more than ${most} characters long`))
  if (pattern) rules.push(rule('Matches', patternLiteral(pattern), `Must match pattern: ${facts.pattern}`))
  return rules
}

function patternLiteral(pattern: string): string {
  return /^[ !#-~]*$/.test(pattern) && pattern.includes('\\') ? `@"${pattern}"` : quoted(pattern)
}

function boundRules(facts: Facts, type: string, isInteger: boolean): RuleView[] {
  return BOUNDS.flatMap(([key, name, words, round]) => {
    const bound = facts[key]
    if (bound === undefined) return []
    const text = numberLiteral(isInteger ? round(bound) + 0 : bound, type)
    return text ? rule(name, text, `Must be ${words} ${plainNumber(bound)}`) : []
  })
}

/** In decimal, where 0.3 is a multiple of 0.1. */
function multipleTest({ multipleOf }: Facts, type: string, isNullable: boolean): string | undefined {
  if (multipleOf === undefined || multipleOf < 1e-28) return undefined
  const isBinary = type === 'float' || type === 'double'
  const step = (!isBinary && numberLiteral(multipleOf, type)) || numberLiteral(multipleOf, 'decimal')
  if (!step || !isBinary) return step && `value % ${step} == 0`
  return `value is < -7.9e28f or > 7.9e28f || (decimal)value${isNullable ? '.Value' : ''} % ${step} == 0`
}

/** The compiler recurses over a chain of `or`. */
const MAX_CHAINED = 100

function listedRules({ enum: listed }: Facts, type: string, scope: Scope, must: Must): RuleView[] {
  const values = [...new Set(listed)].filter((value) => typeof value !== 'object')
  const cases = [...new Set(values.flatMap((value) => scalarLiteral(value, type, scope) ?? []))]
  if (!cases.length || (type === 'bool' && cases.length > 1)) return []
  if (cases.length <= MAX_CHAINED) return [must(`value is ${cases.join(' or ')}`, oneOf(values))]
  scope.using('System.Linq')
  return [must(`new[] { ${cases.join(', ')} }.Any(each => each == value)`, oneOf(values))]
}

function oneOf(values: unknown[]): string {
  return `Must be one of: ${values.map((value) => `"${value}"`).join(', ')}`
}

function collectionRules(
  type: TypeRef & { container: string; item: TypeRef },
  scope: Scope,
  must: Must,
): RuleView[] {
  const { facts } = type.value
  const count = (): string => {
    if (type.container !== 'IEnumerable') return type.container === '[]' ? 'value.Length' : 'value.Count'
    scope.using('System.Linq')
    return 'value.Count()'
  }
  if (type.kind === 'map')
    return countRules(facts.minProperties, facts.maxProperties, 'properties', count, must)
  const atMost = type.isRuled ? 'no more than' : 'at most'
  const rules = countRules(facts.minItems, facts.maxItems, 'items', count, must, atMost)
  if (!facts.uniqueItems) return rules
  scope.using('System.Linq')
  // Classes and lists are equal only to themselves, so their JSON is compared.
  const isPlain = type.item.kind === 'scalar' || type.item.kind === 'enum'
  const keys = isPlain ? 'value' : `value.Select(item => ${serialized('item', scope)})`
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
export function classRules({ minProperties, maxProperties }: Facts, scope: Scope): RuleView[] {
  const count = (): string =>
    scope.project.settings.isSystemTextJson
      ? `${scope.frameworkValue('System.Text.Json', 'JsonSerializer', 'SerializeToNode')}(value).AsObject().Count`
      : `${scope.frameworkValue('Newtonsoft.Json.Linq', 'JObject', 'FromObject')}(value).Count`
  const must: Must = (test, message) => rule('Must', `value => ${test}`, message)
  return countRules(minProperties, maxProperties, 'properties', count, must)
}

/** In full, since a validator template that was written for Jsome has no `using` for a serialiser. */
function serialized(value: string, scope: Scope): string {
  const method = scope.project.settings.isSystemTextJson
    ? 'System.Text.Json.JsonSerializer.Serialize'
    : 'Newtonsoft.Json.JsonConvert.SerializeObject'
  return `global::${method}(${value})`
}
