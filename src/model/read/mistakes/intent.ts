import { nearest } from '../../../diagnostics/suggest.ts'
import { isObject } from '../../../source/values.ts'
import type { Raw } from '../raw.ts'
import { ANNOTATIONS, COMMON, type Kind, OPENAPI, SCHEMA, SWAGGER, SYNONYMS } from '../vocabulary.ts'

const UNDER_CONTENT =
  'Put it under "content" and a media type, as in "content: { application/json: { schema: … } }".'
const AS_CONTENT = 'OpenAPI 3 names media types under the "content" of a request body or a response.'
const AS_SERVERS = 'OpenAPI 3 has "servers: [{ url: … }]" in its place.'
const AS_SCHEMES = 'OpenAPI 3 has "securitySchemes" under "components" in its place.'
const AS_SCHEMA = 'Swagger 2.0 has "schema" directly here, and media types under "consumes" and "produces".'

/** Hints for misplaced keys. Most are Swagger's in OpenAPI 3, such as `basePath`, or the other way round. */
const ADVICE = new Map<Kind, Record<string, string>>([
  [
    OPENAPI.root,
    {
      host: AS_SERVERS,
      basePath: AS_SERVERS,
      schemes: AS_SERVERS,
      consumes: AS_CONTENT,
      produces: AS_CONTENT,
      securityDefinitions: AS_SCHEMES,
    },
  ],
  [OPENAPI.operation, { consumes: AS_CONTENT, produces: AS_CONTENT, schemes: AS_SERVERS }],
  [OPENAPI.parameter, { collectionFormat: 'OpenAPI 3 has "style" and "explode" in its place.' }],
  [OPENAPI.body, { schema: UNDER_CONTENT }],
  [OPENAPI.response, { schema: UNDER_CONTENT }],
  [SWAGGER.root, { servers: 'Swagger 2.0 has "host", "basePath" and "schemes" in its place.' }],
  [SWAGGER.operation, { requestBody: 'Swagger 2.0 has a parameter with "in: body" in its place.' }],
  [SWAGGER.response, { content: AS_SCHEMA }],
  [
    SCHEMA,
    {
      schema: 'This is a schema already. Move what it holds up a level.',
      collectionFormat: 'It belongs beside "type: array", in a parameter.',
    },
  ],
])

/** Keys that an author chooses, by the map that holds them. */
const CHOSEN_KEYS: [RegExp, string][] = [
  [/^\//, 'A path belongs directly under "paths".'],
  [/^[1-5](?:\d\d|xx)$/i, 'A status belongs directly under "responses".'],
  [/^[\w*-]+\/[\w*]/, 'A media type belongs directly under "content".'],
]

const ABOVE_MODELS = [OPENAPI.root, SWAGGER.root, COMMON.components]
const KINDS = [SCHEMA, ...Object.values(OPENAPI), ...Object.values(COMMON), SWAGGER.root, SWAGGER.operation]

/** What the author of a key that `kind` does not take probably wanted, if anything points to it. */
export function intentOf(kind: Kind, holder: Raw, key: string): string | undefined {
  const advice = ADVICE.get(kind)
  if (advice && Object.hasOwn(advice, key)) return advice[key]
  const homes = KINDS.filter(({ keys }) => (keys.get(key) ?? 'unused') !== 'unused')
  const meant = meantKey(kind, key)
  const isProperty = kind === SCHEMA && (looksLikeSchema(holder[key]) || isListed(holder.required, key))
  // `item: { type: string }` is a slip in an array, but `note: { type: string }` beside `properties` is no `not`.
  if (isProperty && (!meant || 'properties' in holder))
    return `If it is a property, indent it under "properties".${meant ? ` Or did you mean "${meant}"?` : ''}`
  if (homes.includes(SCHEMA) && kind.keys.has('schema'))
    return 'It is a keyword of a schema: put it under "schema".'
  if (meant && (!homes.length || (key.length > 2 && !(meant in holder)))) return `Did you mean "${meant}"?`
  if (homes.length) {
    const names = [...new Set(homes.map(({ name }) => name))].slice(0, 3).join(' or ')
    return `It belongs in ${names}. Check its indentation.`
  }
  if (ABOVE_MODELS.includes(kind) && looksLikeSchema(holder[key], true))
    return 'If it is a model, indent it under "schemas" in "components", or under Swagger\'s "definitions".'
  if (Array.isArray(holder[key]) && ('dependencies' in holder || 'dependentRequired' in holder))
    return 'If it names a property that needs others, indent it under the dependencies.'
  if (kind === COMMON.pathItem && isObject(holder[key]) && 'responses' in holder[key])
    return 'For a method of your own, put it under "additionalOperations".'
  return CHOSEN_KEYS.find(([pattern]) => pattern.test(key))?.[1]
}

function meantKey({ keys }: Kind, key: string): string | undefined {
  const word = key.replace(/(?<=.)[-_ ]|:$/g, '')
  const synonym = SYNONYMS.get(word.toLowerCase())?.find((each) => keys.has(each))
  return synonym ?? nearest(word, [...keys.keys(), '$ref', ...ANNOTATIONS], word.length < 8 ? 1 : 2)
}

function isListed(list: unknown, name: string): boolean {
  return Array.isArray(list) && list.includes(name)
}

const JSON_TYPE = /^(?:object|array|string|number|integer|boolean)$/

/** Tells a schema from a map of them, whose keys may be `type` or `enum` too. With `surely`, a `$ref` is not enough. */
export function looksLikeSchema(value: unknown, surely = false): boolean {
  if (!isObject(value)) return false
  const { type, properties, $ref, format } = value
  if ([type].flat().some((each) => typeof each === 'string' && JSON_TYPE.test(each))) return true
  if (['enum', 'allOf', 'anyOf', 'oneOf'].some((key) => Array.isArray(value[key]))) return true
  if (isObject(properties) && Object.values(properties).some((each) => looksLikeSchema(each))) return true
  return !surely && (typeof $ref === 'string' || typeof format === 'string' || 'const' in value)
}
