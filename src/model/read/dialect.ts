import { show } from '../../diagnostics/show.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Node } from '../../source/types.ts'
import { isObject } from '../../source/values.ts'
import { child, isObjectNode, text } from './raw.ts'

export type Dialect = 'swagger' | 'openapi-3.0' | 'openapi-3.1' | 'json-schema-07' | 'json-schema'

const SCHEMA_KEYWORDS = [
  ...['$schema', '$ref', '$defs', 'definitions', 'properties', 'items', 'prefixItems', 'enum', 'const'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'additionalProperties', 'patternProperties'],
]
const SCHEMA_TYPE = /^(?:object|array|string|number|integer|boolean|null)$/

/** The dialect that a document names, if it names one that we read. */
export function declaredDialect(root: unknown): Dialect | undefined {
  if (!isObject(root)) return undefined
  const openapi = text(root.openapi) ?? ''
  if (/^3(?:$|\.0(?!\d))/.test(openapi)) return 'openapi-3.0'
  if (/^3\.[12](?!\d)/.test(openapi)) return 'openapi-3.1'
  if (/^2(?:$|\.0)/.test(text(root.swagger) ?? '')) return 'swagger'
  if (typeof root.$schema !== 'string') return undefined
  return /draft-0\d/.test(root.$schema) ? 'json-schema-07' : 'json-schema'
}

/** OpenAPI 3.2 has the schemas of 3.1, so it is no `Dialect` of its own. */
export function isOpenApi32(root: Node): boolean {
  return /^3\.2(?!\d)/.test(text(child(root, 'openapi')?.value) ?? '')
}

export function isJsonSchema(dialect: Dialect): boolean {
  return dialect === 'json-schema' || dialect === 'json-schema-07'
}

/** Before JSON Schema 2019-09, a `$ref` replaces the schema that holds it. */
export function appliesRefSiblings(dialect: Dialect): boolean {
  return dialect === 'openapi-3.1' || dialect === 'json-schema'
}

/** The dialect of an input file. Reports a file that is no description. */
export function detectDialect(root: Node, report: Report): Dialect | undefined {
  const declared = declaredDialect(root.value)
  if (declared && !isJsonSchema(declared)) return declared

  const version = child(root, 'openapi') ?? child(root, 'swagger') ?? child(root, 'swaggerVersion')
  if (version) {
    report({
      code: 'version-unsupported',
      message: `Version ${show(version.value)} is not supported.`,
      hint: 'Use "openapi" with 3.0, 3.1 or 3.2, or "swagger" with 2.0.',
      at: version.at,
    })
    return undefined
  }

  const lacksVersion = child(root, 'paths') ?? child(root, 'components')
  if (!lacksVersion && looksLikeSchema(root)) return declared ?? 'json-schema'
  report({
    code: 'not-a-description',
    message: 'This file is not an OpenAPI description, a Swagger description or a JSON Schema.',
    hint: lacksVersion
      ? 'It names no version. Pass the file that starts with "openapi:", or add such a line.'
      : 'A description has an "openapi" or "swagger" key; a JSON Schema has "$schema", "type" or "properties".',
    at: root.at,
  })
  return undefined
}

function looksLikeSchema(root: Node): boolean {
  if (!isObjectNode(root)) return false
  const { value } = root
  // A tool's settings file names a schema too, but its own, not a draft of JSON Schema.
  const isSettings =
    typeof value.$schema === 'string' && !/json-schema\.org|openapis\.org/.test(value.$schema)
  const isTyped = [value.type].flat().some((type) => typeof type === 'string' && SCHEMA_TYPE.test(type))
  return isTyped || SCHEMA_KEYWORDS.some((key) => key in value && !(key === '$schema' && isSettings))
}
