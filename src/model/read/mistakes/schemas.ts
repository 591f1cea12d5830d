import type { Place } from '../../../diagnostics/place.ts'
import { nearest } from '../../../diagnostics/suggest.ts'
import { isObject } from '../../../source/values.ts'
import type { JsonType, Schema } from '../../schema.ts'
import { FORMATS } from '../../values/formats.ts'
import type { ObjectNode, Raw } from '../raw.ts'
import type { Reader } from '../reader.ts'
import { SCHEMA, SCHEMA_NOTES } from '../vocabulary.ts'
import { looksLikeSchema } from './intent.ts'
import { checkStrayKey } from './keys.ts'

const OTHER_COMPONENT =
  /#\/(?:components\/|paths\/[^/]+\/(?:\w+\/)?)?(?:responses|parameters|requestBodies|headers)\/[^/]+$/

/** Judges a key of a schema that reading had no use for. */
export function checkUnreadKey(reader: Reader, node: ObjectNode, key: string): void {
  if (key.startsWith('x-') || SCHEMA.keys.has(key)) return
  const value = node.value[key]
  if (key === 'collectionFormat' && node.value.type === 'array') return
  if (SCHEMA_NOTES.has(key) && !looksLikeSchema(value)) return
  // The reference that led here is at fault, and `checkTarget` says so.
  if (holdsSchema(node.value) && OTHER_COMPONENT.test(node.at.id)) return
  // JSON Schema takes an unknown keyword for an annotation. Before 3.1, OpenAPI does not, but text is still only a note.
  const isClosed =
    typeof value !== 'string' && /^(?:swagger|openapi-3\.0)$/.test(reader.dialectOf(node.at.file))
  checkStrayKey(reader, node, key, SCHEMA, !isClosed)
}

function holdsSchema(value: unknown): boolean {
  return isObject(value) && ('schema' in value || 'content' in value)
}

/** Warns of keywords that are spelled right, but have no effect where they stand. */
export function checkSchema(reader: Reader, schema: Schema, raw: Raw, isWhole: boolean): void {
  const { at, types, format } = schema
  if (schema.ref !== undefined) checkTarget(reader, raw.$ref, at)
  if (types?.length && hasKeywordsBeyond(schema, types[0])) checkAgainstTypes(reader, schema, types, raw)
  if (schema.items) checkAgainstItems(reader, schema, schema.items)
  if (format !== undefined && !FORMATS.has(format)) checkFormat(reader, format, at)
  if (schema.required && isWhole) checkRequired(reader, schema, raw)
}

/** `required: true` means something only on a property. */
export function checkRequiredFlag(reader: Reader, at: Place): void {
  if (at.path.at(-2) === 'properties') return
  const hint =
    'Put it beside the "name" of a parameter or the "content" of a body, or list properties: "required: [id]".'
  reportIdle(reader, at, 'required', 'in a schema that is no property', hint)
}

export function reportIdle(reader: Reader, at: Place, key: string, where: string, hint: string): void {
  reader.report({ code: 'key-ignored', message: `"${key}" has no effect ${where}.`, hint, at: at.child(key) })
}

/** Warns of a schema whose `$ref` leads to a response, a parameter or the like. */
export function checkTarget(reader: Reader, ref: unknown, at: Place): void {
  if (typeof ref !== 'string' || !OTHER_COMPONENT.test(ref)) return
  if (!holdsSchema(reader.documents.resolve(ref, at.child('$ref'), () => {})?.value)) return
  reader.report({
    code: 'ref-misplaced',
    message: `A schema belongs here, but "${ref}" is an object that holds one.`,
    hint: 'Any value is accepted here. Refer to the schema inside it, or move the "$ref" up.',
    at: at.child('$ref'),
  })
}

/** For each type, its lower bound, its upper bound, and its other keywords. */
const KEYWORDS_BY_TYPE: Record<string, string[]> = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'multipleOf'],
  array: ['minItems', 'maxItems', 'items', 'prefixItems'],
  object: ['minProperties', 'maxProperties', 'properties', 'required', 'additionalProperties'],
}
const TYPE_BY_KEYWORD = new Map(
  Object.entries(KEYWORDS_BY_TYPE).flatMap(([type, keys]) => keys.map((key) => [key, type])),
)

const DOT_NET_DIGITS = /^\^(?:-\?)?\(\?:0\|\[1-9\]\\d\*\)/

/** Spares nearly every schema a second pass over its keys. */
function hasKeywordsBeyond(schema: Schema, type: JsonType | undefined): boolean {
  const found =
    (type === 'string' ? undefined : (schema.minLength ?? schema.maxLength ?? schema.pattern)) ??
    (type === 'number' || type === 'integer'
      ? undefined
      : (schema.minimum ?? schema.maximum ?? schema.multipleOf)) ??
    (type === 'array'
      ? undefined
      : (schema.items ?? schema.prefixItems ?? schema.minItems ?? schema.maxItems)) ??
    (type === 'object'
      ? undefined
      : (schema.properties ??
        schema.required ??
        schema.additionalProperties ??
        schema.minProperties ??
        schema.maxProperties))
  return found !== undefined
}

function checkAgainstTypes(reader: Reader, { at }: Schema, types: JsonType[], raw: Raw): void {
  for (const key in raw) {
    const needed = TYPE_BY_KEYWORD.get(key)
    if (!needed || types.includes(needed as JsonType) || asksNothing(raw[key])) continue
    const own = types.map((type) => (type === 'integer' ? 'number' : type))
    if (own.includes(needed as 'number')) continue
    // .NET describes the digits of every number, also where it allows no text.
    if (key === 'pattern' && own.includes('number') && DOT_NET_DIGITS.test(String(raw[key]))) continue
    const position = KEYWORDS_BY_TYPE[needed]?.indexOf(key) ?? 2
    const meant = position < 2 && KEYWORDS_BY_TYPE[own[0] ?? '']?.[position]
    const fix = meant
      ? `Did you mean "${meant}"?`
      : own.includes('array')
        ? 'Put it under "items".'
        : 'Check "type".'
    reportIdle(reader, at, key, `on the type ${types.join(' or ')}`, `It is for the type ${needed}. ${fix}`)
  }
}

/** Two keywords that generators scatter freely, and that are lost only on the wrong side of `items`. */
function checkAgainstItems(reader: Reader, list: Schema, items: Schema): void {
  if (items.uniqueItems && !list.uniqueItems && items.types?.includes('array') === false)
    reportIdle(reader, items.at, 'uniqueItems', 'on the entries of a list', 'Put it beside "items".')
  if (list.types?.join() === 'array' && FORMATS.has(list.format ?? '') && !items.format && !items.ref)
    reportIdle(reader, list.at, 'format', 'on the type array', 'Put it under "items".')
}

/** Generators write such values on every schema: `minLength: 0`, `properties: {}`, `additionalProperties: false`. */
function asksNothing(value: unknown): boolean {
  return !value || value === true || (typeof value === 'object' && Object.keys(value).length === 0)
}

const KNOWN_FORMATS = [...FORMATS.keys(), 'binary', 'int32', 'int64']

function checkFormat(reader: Reader, format: string, at: Place): void {
  if (KNOWN_FORMATS.includes(format)) return
  // Formats are free text, and `url`, `uint32` and `uuid4` are meant as they are.
  const meant = nearest(format, KNOWN_FORMATS, format.length > 4 && !/\d/.test(format) ? 1 : 0)
  if (!meant) return
  reader.report({
    code: 'name-misspelled',
    message: `"${format}" is not a known format, so it is not checked.`,
    hint: `Did you mean "${meant}"?`,
    at: at.child('format'),
  })
}

/** A required name may well be declared elsewhere, so only one that resembles an optional property is reported. */
function checkRequired(reader: Reader, schema: Schema, raw: Raw): void {
  const { at, properties, required = [] } = schema
  if (!properties || (schema.ref ?? schema.allOf ?? schema.anyOf ?? schema.oneOf) !== undefined) return
  for (const name of required) {
    if (Object.hasOwn(raw.properties as Raw, name) || required.length * properties.length > MAX_COMPARISONS)
      continue
    if (properties.some((property) => property.name === name)) continue
    const optional = properties.map((property) => property.name).filter((each) => !required.includes(each))
    const meant = nearest(name, optional, name.length < 8 ? 1 : 2)
    if (!meant) continue
    reader.report({
      code: 'name-misspelled',
      message: `"${name}" is required, but is not one of the properties.`,
      hint: `Did you mean "${meant}"?`,
      at: at.child('required').child(required.indexOf(name)),
    })
  }
}

const MAX_COMPARISONS = 40_000

/** Warns of a keyword that has slipped into a map of schemas, where it would pass for a name. */
export function checkPropertyName(reader: Reader, { value: map, at }: ObjectNode, name: string): void {
  const value = map[name]
  const lacksItems = (each: unknown): boolean => isObject(each) && each.type === 'array' && !('items' in each)
  const isKeyword =
    name === 'items'
      ? !lacksItems(value) && Object.values(map).some(lacksItems)
      : typeof value === 'boolean' && FLAGS.test(name)
  if (!isKeyword) return
  reader.report({
    code: 'keyword-as-property',
    message: `"${name}" stands among the ${at.path.at(-1) === 'properties' ? 'properties' : 'schemas'}, so it is read as one.`,
    hint: 'If the keyword is meant, check its indentation.',
    at: at.child(name),
  })
}

const FLAGS =
  /^(?:required|nullable|deprecated|readOnly|writeOnly|uniqueItems|exclusiveM..imum|(?:additional|unevaluated)(?:Properties|Items)|x-nullable)$/
