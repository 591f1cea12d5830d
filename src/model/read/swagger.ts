import type { Body, Content, Parameter, ParameterStyle, Serialization, Server } from '../api.ts'
import type { Schema } from '../schema.ts'
import { parameterOf, readLocation, readOptionalSchema, responseOf } from './content.ts'
import { readHeaders } from './headers.ts'
import type { Messages, RawOperation } from './openapi.ts'
import { child, type ObjectNode, type Raw, readDocs, text, texts } from './raw.ts'
import type { Reader } from './reader.ts'
import { readSchema } from './schema.ts'

const FORM_TYPE = /^(?:multipart\/|application\/x-www-form-urlencoded)/i
const DELIMITED = new Map<unknown, ParameterStyle>([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
  ['tsv', 'tabDelimited'],
])

export function readSwaggerMessages(reader: Reader, root: Raw, operation: RawOperation): Messages {
  const { node, parameters, responses } = operation
  const mediaTypes = (key: string): string[] => texts(node.value[key] ?? root[key])
  const produces = mediaTypes('produces')
  const isPayload = ({ value }: ObjectNode): boolean => value.in === 'body' || value.in === 'formData'
  const body = parameters.findLast(({ value }) => value.in === 'body')
  const fields = parameters.filter(({ value }) => value.in === 'formData')
  return {
    parameters: parameters.flatMap((each) => (isPayload(each) ? [] : (readParameter(reader, each) ?? []))),
    body: body
      ? readBody(reader, body, mediaTypes('consumes'))
      : readForm(reader, fields, mediaTypes('consumes')),
    responses: responses.map(({ status, node: each }) => ({
      ...responseOf(
        status,
        each,
        readPayload(reader, each, produces),
        readHeaders(reader, each, readParameter),
      ),
      produces: produces.length ? produces : undefined,
    })),
  }
}

export function readSwaggerServers({ host, basePath, schemes }: Raw): Server[] {
  const path = text(basePath) ?? ''
  if (typeof host !== 'string') return path ? [{ url: path }] : []
  const listed = texts(schemes)
  const ordered = listed.includes('https') || !listed.length ? new Set(['https', ...listed]) : listed
  return [...ordered].map((scheme) => ({ url: `${scheme}://${host}${path}` }))
}

function readParameter(reader: Reader, node: ObjectNode): Parameter | undefined {
  return (
    readLocation(reader, node) &&
    parameterOf(node, readCollectionFormat(node.value), readInlineSchema(reader, node))
  )
}

/** A Swagger parameter is its own schema, though some descriptions give it one as OpenAPI 3 does. */
function readInlineSchema(reader: Reader, node: ObjectNode): Schema {
  const { required, schema, ...keywords } = node.value
  return readOptionalSchema(reader, child(node, 'schema')) ?? readSchema(reader, keywords, node.at)
}

function readCollectionFormat({ collectionFormat, in: location }: Raw): Serialization {
  const plain = location === 'path' || location === 'header' ? 'simple' : 'form'
  return {
    style: DELIMITED.get(collectionFormat) ?? plain,
    explode: collectionFormat === 'multi',
    allowReserved: false,
  }
}

function readPayload(reader: Reader, node: ObjectNode, mediaTypes: string[]): Content[] {
  const schema = readOptionalSchema(reader, child(node, 'schema'))
  if (!schema) return []
  const fallback = schema.format === 'binary' ? 'application/octet-stream' : 'application/json'
  return (mediaTypes.length ? mediaTypes : [fallback]).map((mediaType) => ({
    at: node.at,
    mediaType,
    schema,
    encodings: [],
  }))
}

function readBody(reader: Reader, node: ObjectNode, mediaTypes: string[]): Body {
  const required = node.value.required === true
  return { at: node.at, required, contents: readPayload(reader, node, mediaTypes), ...readDocs(node.value) }
}

function readForm(reader: Reader, fields: ObjectNode[], mediaTypes: string[]): Body | undefined {
  const at = fields[0]?.at
  if (!at) return undefined
  const nameOf = ({ value }: ObjectNode): string => text(value.name) ?? ''
  const properties = fields.map((field) => ({ name: nameOf(field), schema: readInlineSchema(reader, field) }))
  const required = fields.filter(({ value }) => value.required === true).map(nameOf)
  const schema: Schema = { at, types: ['object'], properties, required }
  const encodings = fields
    .filter(({ value }) => value.type === 'array')
    .map((field) => ({ property: nameOf(field), serialization: readCollectionFormat(field.value) }))

  const hasFile = properties.some(
    (property) => (property.schema.items ?? property.schema).format === 'binary',
  )
  const formTypes = mediaTypes.filter((type) => (hasFile ? /^multipart\//i : FORM_TYPE).test(type))
  if (!formTypes.length) formTypes.push(hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded')
  const contents = formTypes.map((mediaType) => ({ at, mediaType, schema, encodings }))
  return { at, required: required.length > 0, contents }
}
