import type { Place } from '../../../diagnostics/place.ts'
import { show } from '../../../diagnostics/show.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Mapping } from '../../../mapping/types.ts'
import type { Api, Operation } from '../../../model/api.ts'
import type { Schema, TypeTarget } from '../../../model/schema.ts'
import { type Holder, hasInPlace, isUnconstrained, searchFor } from '../../../model/traverse/walk.ts'
import { isToken, sentMethod } from '../../../model/values/http.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import { is64Bit } from '../mapped/types.ts'
import { ANY, describedKinds, type KindsLookup, kindsOf, NULL } from './json-kinds.ts'
import { keyTemplateOf } from './key-patterns.ts'
import { canHaveBody } from './responses.ts'

const anyModel: KindsLookup = () => ({
  kinds: ANY,
  ignored: ANY,
  isNullable: false,
  declaresType: false,
  besideDeclared: ANY,
})

/** The schemas that may deserve a warning. */
const suspectsIn = searchFor((schema) => {
  if ((schema.pattern ?? schema.patternProperties ?? schema.mappedType) !== undefined || hasInPlace(schema))
    return true
  return schema.enum !== undefined && (schema.ref !== undefined || kindsOf(schema, anyModel) === 0)
})

/** Warns of what types and validators cannot say, or say in a way that would surprise. */
export function reportLimits(
  holder: Holder,
  lookup: KindsLookup,
  hasValidators: boolean,
  report: Report,
): void {
  const checkPattern = (pattern: string, at: Place): void => {
    if (compilePattern(pattern)) return
    const message = `JavaScript cannot run the pattern ${show(pattern)}.`
    report({
      code: 'pattern-unsupported',
      message,
      hint: 'It is not checked. Rewrite it in ECMA-262 syntax.',
      at,
    })
  }
  const isEmpty = (schema: Schema): boolean => kindsOf(schema, lookup) === 0

  for (const schema of suspectsIn(holder)) {
    if (hasValidators && schema.pattern !== undefined)
      checkPattern(schema.pattern, schema.at.child('pattern'))
    for (const { name, schema: inner } of schema.patternProperties ?? []) checkPattern(name, inner.at)
    if (schema.patternProperties) reportUntypedPatterns(schema, report)
    if (schema.mappedType) reportNarrowNumber(schema, schema.mappedType, report)

    if (
      schema.mappedType &&
      !(describedKinds(schema, lookup) & kindsOf(schema, lookup) & ~NULL) &&
      schema.types?.length
    ) {
      reportMismatch(schema.mappedType, schema.types.join(' or '), report)
    }

    const members = schema.allOf ?? schema.anyOf ?? schema.oneOf
    if (!(members ?? schema.enum) || !isEmpty(schema) || members?.some(isEmpty)) continue
    report({
      code: 'schema-unsatisfiable',
      ...whyUnsatisfiable(schema, members !== undefined),
      at: schema.at,
    })
  }
}

function whyUnsatisfiable(schema: Schema, hasMembers: boolean): { message: string; hint: string } {
  const explain = (reason: string, fix: string) => ({
    message: `No value fits this schema: ${reason}.`,
    hint: `Its type is "never". ${fix}`,
  })
  if (schema.enum?.length === 0) return explain('its "enum" is empty', 'List the values, or remove "enum".')
  if (hasMembers)
    return explain(
      'its parts ask for different types',
      'Compare its "type" with its members and its listed values.',
    )
  const fix = schema.types?.includes('array')
    ? 'To list the values of its entries, put "enum" under "items".'
    : 'Correct the type or the values.'
  return explain('none of its listed values has its type', fix)
}

function reportUntypedPatterns(
  { patternProperties = [], additionalProperties }: Schema,
  report: Report,
): void {
  if (additionalProperties && !isUnconstrained(additionalProperties)) return
  for (const { name, schema } of patternProperties) {
    const pattern = compilePattern(name)
    if (!pattern || keyTemplateOf(pattern) || isUnconstrained(schema)) continue
    report({
      code: 'pattern-values-widened',
      message: `A type cannot tell the keys that match ${show(name)} from the others, which may hold anything.`,
      hint: 'Add "additionalProperties: false", and the values have their type.',
      at: schema.at,
    })
  }
}

function reportNarrowNumber(
  { types, format }: Schema,
  { type, schema, at }: TypeTarget,
  report: Report,
): void {
  const isText = types?.every((each) => each === 'string' || each === 'null')
  if (schema || type.module !== undefined || type.name !== 'number' || !isText || !is64Bit(format)) return
  report({
    code: 'mapped-type-mismatch',
    message: `A number cannot hold every value of the format ${format}.`,
    hint: 'A value that would lose digits is refused. Map it to "bigint" to take them all.',
    at,
  })
}

export function reportUnsendableBody(operation: Operation, report: Report): void {
  if (!operation.body?.required || canHaveBody(operation)) return
  report({
    code: 'body-unsendable',
    message: `${operation.method.toUpperCase()} ${operation.path} requires a body, which fetch cannot send with this method.`,
    hint: 'Its request has no "body". See whether the server also takes the call as POST.',
    at: operation.body.at,
  })
}

export function reportUnsendableMethod(operation: Operation, report: Report): void {
  const { kind, method, path, at } = operation
  const sent = sentMethod(operation)
  const isRefused = /^(?:connect|trace|track)$/.test(method) || !isToken(method)
  const isRespelled = /^(?:delete|get|head|options|post|put)$/.test(method) && sent !== method.toUpperCase()
  if (kind !== 'path' || !(isRefused || isRespelled)) return
  report({
    code: 'method-unsendable',
    message: `fetch ${isRefused ? 'refuses' : 'changes the capitals of'} the method of ${sent} ${path}.`,
    hint: 'Give createClient a "fetch" that can send it, or exclude the operation in the mapping.',
    at,
  })
}

function reportMismatch({ type, at }: TypeTarget, described: string, report: Report): void {
  report({
    code: 'mapped-type-mismatch',
    message: `A value of the type ${described} cannot be converted to ${type.name}${'[]'.repeat(type.dimensions)}.`,
    hint: 'The mapping wins: the value is expected to be sent as that type usually is.',
    at,
  })
}

export function reportMissingServer({ servers }: Api, { options, places }: Mapping, report: Report): void {
  const { serverUrl = false } = options
  if (serverUrl === false || servers[serverUrl] || !places.serverUrl) return
  report({
    code: 'mapping-unmatched',
    message: `The description has no server at index ${serverUrl}.`,
    hint: 'The client has no default "baseUrl".',
    at: places.serverUrl,
  })
}
