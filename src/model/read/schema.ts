import type { Place } from '../../diagnostics/place.ts'
import { isObject } from '../../source/values.ts'
import { blank, blankFor } from '../blank.ts'
import type { Json, Property, Schema } from '../schema.ts'
import { ASSERTIONS, isUnconstrained } from '../traverse/walk.ts'
import { isJsonMediaType } from '../values/media-type.ts'
import { appliesRefSiblings } from './dialect.ts'
import { readPlainKeyword } from './keyword.ts'
import { checkBounds } from './mistakes/bounds.ts'
import { checkRequiredFlag, checkSchema, checkUnreadKey, reportIdle } from './mistakes/schemas.ts'
import { readProperties } from './properties.ts'
import { entries, type Raw, texts } from './raw.ts'
import { type Reader, reportInvalid } from './reader.ts'
import { alignEnum } from './values.ts'
import { SCHEMA } from './vocabulary.ts'

const MAX_SCHEMA_DEPTH = 200

/**
 * What a schema is for. A `value` (a model, a property, an item) with `properties` and no type is an object.
 * A `member` of `allOf`, `anyOf` or `oneOf` is not, and nor is anything inside a `condition`, such as `not`.
 */
type Role = 'value' | 'member' | 'condition'

export function readSchema(
  reader: Reader,
  value: unknown,
  at: Place,
  role: Role = 'value',
  depth = 0,
): Schema {
  if (!isObject(value) || depth > MAX_SCHEMA_DEPTH) return readOddSchema(reader, value, at)

  const raw = typeof value.$ref === 'string' ? withoutIgnoredSiblings(reader, value, at) : value
  const schema = blankFor(raw, at)
  let hasConst = false
  let hasFlag = false
  let required: string[] | undefined
  for (const key in raw) {
    const member = raw[key]
    hasFlag ||= member === true
    if (key === 'const') hasConst = true
    else if (key === 'properties')
      required = readProperties(reader, schema, { value: member, at: at.child(key) }, (own, inner, innerAt) =>
        readSchema(own, inner, innerAt, role === 'condition' ? role : 'value', depth + 1),
      )
    else if (!readPlainKeyword(reader, schema, key, member))
      readApplicator(reader, schema, key, raw, role, depth)
  }

  if (hasConst) addConst(schema, raw.const as Json)
  if (schema.enum) alignEnum(reader, schema, hasConst ? 'const' : 'enum')
  if (schema.default !== undefined && typeof schema.default !== 'string') alignDefault(reader, schema)
  checkSchema(reader, schema, value, role === 'value')
  if (hasFlag || raw !== value) readOldFlags(reader, schema, raw, value)
  checkBounds(reader, schema)
  if (required?.length) schema.required = [...new Set([...(schema.required ?? []), ...required])]
  if (schema.allOf ?? schema.anyOf ?? schema.oneOf) readNullableMembers(schema)
  if (role === 'value' && !schema.types) inferType(schema, raw)
  return schema
}

/** `true`, `false`, and what cannot be read. */
function readOddSchema(reader: Reader, value: unknown, at: Place): Schema {
  const schema = blank(at)
  if (value === false) schema.types = []
  else if (isObject(value)) {
    const message = `Schemas are nested more than ${MAX_SCHEMA_DEPTH} levels deep.`
    reader.report({ code: 'schema-too-deep', message, hint: 'Move the inner part behind a "$ref".', at })
  } else if (value !== true) reportInvalid(reader, { value, at }, 'a schema', hintForSchema(value, at))
  return schema
}

function hintForSchema(value: unknown, at: Place): string {
  const [key = '', parent] = at.path.reverse()
  if (parent === 'properties' && SCHEMA.keys.has(key) && value !== null)
    return 'It is read as a property of any type. If the keyword is meant, check its indentation.'
  if (typeof value !== 'string') return 'Any value is accepted here. Write "{}" if that is meant.'
  if (/^(?:true|false)$/i.test(value))
    return `Any value is accepted here. Write ${value.toLowerCase()} without quotes.`
  return `Any value is accepted here. Did you mean "{ ${/[#/.]/.test(value) ? `$ref: '${value}'` : `type: ${value}`} }"?`
}

/** Reads a keyword that holds schemas, and judges any other key. */
function readApplicator(
  reader: Reader,
  schema: Schema,
  key: string,
  raw: Raw,
  outer: Role,
  depth: number,
): void {
  const read = (inner: unknown, innerAt: Place, role: Role): Schema =>
    readSchema(reader, inner, innerAt, outer === 'condition' ? outer : role, depth + 1)
  const value = raw[key]
  const at = schema.at.child(key)
  const list = (role: Role): Schema[] | undefined =>
    Array.isArray(value) && value.length
      ? value.map((member, index) => read(member, at.child(index), role))
      : reportInvalid(reader, { value, at }, 'a list of schemas')
  const named = (role: Role): Property[] | undefined =>
    isObject(value)
      ? Object.keys(value).map((name) => ({ name, schema: read(value[name], at.child(name), role) }))
      : reportInvalid(reader, { value, at }, 'a map of schemas')

  switch (key) {
    case 'patternProperties':
      schema[key] = named('value')
      break
    case 'items':
      if (!Array.isArray(value)) schema.items = read(value, at, 'value')
      else schema.prefixItems = value.length ? list('value') : []
      break
    case 'additionalItems':
      if (Array.isArray(raw.items)) schema.items = read(value, at, 'value')
      break
    case 'prefixItems':
      schema.prefixItems = list('value')
      break
    case 'additionalProperties':
      schema.additionalProperties = read(value, at, 'value')
      break
    case 'contentSchema':
      if (isJsonMediaType(`${raw.contentMediaType ?? 'application/json'}`) && !raw.contentEncoding)
        schema.contentSchema = read(value, at, 'value')
      break
    case 'allOf':
    case 'anyOf':
    case 'oneOf':
      schema[key] = list('member')
      break
    case 'not':
    case 'if':
    case 'contains':
    case 'propertyNames':
    case 'unevaluatedItems':
    case 'unevaluatedProperties':
      schema[key] = read(value, at, 'condition')
      break
    case 'then':
    case 'else':
      if ('if' in raw) schema[key === 'then' ? 'ifTrue' : 'ifFalse'] = read(value, at, 'condition')
      else reportIdle(reader, schema.at, key, 'without "if"', 'Put it beside its "if".')
      break
    case 'dependencies':
    case 'dependentRequired':
    case 'dependentSchemas':
      if (!isObject(value)) reportInvalid(reader, { value, at }, 'a map')
      for (const [name, node] of entries({ value, at })) {
        if (Array.isArray(node.value)) {
          schema.dependentRequired ??= []
          schema.dependentRequired.push({ name, required: texts(node.value) })
        } else {
          if (key === 'dependentRequired')
            reportInvalid(reader, node, 'a list of names', 'It is read as a schema.')
          schema.dependentSchemas ??= []
          schema.dependentSchemas.push({ name, schema: read(node.value, node.at, 'condition') })
        }
      }
      break
    default:
      checkUnreadKey(reader, { value: raw, at: schema.at }, key)
  }
}

function addConst(schema: Schema, value: Json): void {
  if (schema.enum) schema.allOf = [...(schema.allOf ?? []), { at: schema.at, enum: schema.enum }]
  else schema.isConst = true
  schema.enum = [value]
}

/** Keywords that were `true` or `false` in early drafts. `written` still has what a `$ref` hides from `raw`. */
function readOldFlags(reader: Reader, schema: Schema, raw: Raw, written: Raw): void {
  if (raw.exclusiveMinimum === true) readExclusiveFlag(reader, schema, 'exclusiveMinimum', 'minimum')
  if (raw.exclusiveMaximum === true) readExclusiveFlag(reader, schema, 'exclusiveMaximum', 'maximum')
  if (written.required === true) checkRequiredFlag(reader, schema.at)
}

/** In old dialects, `exclusiveMinimum: true` says what `minimum` means. */
function readExclusiveFlag(
  reader: Reader,
  schema: Schema,
  flag: 'exclusiveMinimum' | 'exclusiveMaximum',
  bound: 'minimum' | 'maximum',
): void {
  if (schema[bound] === undefined)
    reportIdle(reader, schema.at, flag, `without "${bound}"`, `Put "${bound}" beside it.`)
  else [schema[flag], schema[bound]] = [schema[bound], undefined]
}

/** An unquoted `default: 1.10` of a string means its text. */
function alignDefault(reader: Reader, schema: Schema): void {
  if (typeof schema.default === 'object' || !schema.types?.includes('string')) return
  if (schema.types.some((type) => type !== 'string' && type !== 'null')) return
  schema.default = reader.documents.spelling(schema.at.child('default')) ?? schema.default
}

/** In old dialects a `$ref` hides the assertions beside it. Documentation and `nullable` are still meant. */
function withoutIgnoredSiblings(reader: Reader, raw: Raw, at: Place): Raw {
  const ignored = Object.keys(raw).filter((key) => key === 'type' || key === 'const' || ASSERTIONS.has(key))
  if (!ignored.length || appliesRefSiblings(reader.dialectOf(at.file))) return raw
  const lost = ignored.filter((key) => key !== 'type' && key !== 'format' && typeof raw[key] !== 'boolean')
  if (lost.length) {
    reader.report({
      code: 'ref-siblings-ignored',
      message: `This version of the format ignores ${lost.map((key) => `"${key}"`).join(', ')} beside "$ref".`,
      hint: 'To apply both, move the "$ref" into an "allOf".',
      at: at.child(lost[0] as string),
    })
  }
  return Object.fromEntries(Object.entries(raw).filter(([key]) => !ignored.includes(key)))
}

/** A member that says only `nullable: true` is how OpenAPI 3.0 authors write "or null". */
function readNullableMembers(schema: Schema): void {
  const isOnlyNullable = (member: Schema): boolean => member.nullable === true && isUnconstrained(member)
  if (schema.allOf?.some(isOnlyNullable)) schema.nullable = true
  for (const member of [...(schema.anyOf ?? []), ...(schema.oneOf ?? [])]) {
    if (isOnlyNullable(member)) member.types = ['null']
  }
}

function inferType(schema: Schema, raw: Raw): void {
  const isArray = 'items' in raw
  if (schema.properties) schema.types = isArray ? ['object', 'array'] : ['object']
  else if (isArray) schema.types = ['array']
  if (schema.types) schema.isTypeInferred = true
}
