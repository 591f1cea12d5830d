import type { Node } from '../../source/types.ts'
import type { Body, Content, Parameter, ParameterStyle, Serialization, Server } from '../api.ts'
import type { Schema } from '../schema.ts'
import { parameterOf, readLocation, readOptionalSchema, responseOf } from './content.ts'
import { readSwaggerExamples } from './examples.ts'
import { readHeaders } from './headers.ts'
import { reportMissing } from './mistakes/keys.ts'
import { checkMediaType } from './mistakes/operations.ts'
import type { Messages, RawOperation } from './openapi.ts'
import { child, elements, type ObjectNode, type Raw, readDocs, text, texts } from './raw.ts'
import { type Reader, reportInvalid } from './reader.ts'
import { readSchema } from './schema.ts'
import { ANNOTATIONS, type Kind, SCHEMA, SWAGGER } from './vocabulary.ts'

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
  for (const each of parameters) checkParameter(reader, each, body)
  for (const key of ['consumes', 'produces']) checkMediaTypes(reader, child(node, key))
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
        readHeaders(reader, each, swaggerParameterKind, readParameter),
      ),
      produces: produces.length ? produces : undefined,
    })),
  }
}

export function swaggerParameterKind({ value }: ObjectNode): Kind {
  return 'schema' in value || value.in === 'body' ? SWAGGER.schemaParameter : SWAGGER.parameter
}

export function checkMediaTypes(reader: Reader, list: Node | undefined): void {
  for (const { value, at } of elements(list)) if (typeof value === 'string') checkMediaType(reader, value, at)
}

function checkParameter(reader: Reader, node: ObjectNode, body: ObjectNode | undefined): void {
  const { value, at } = node
  const ignore = (message: string, hint: string): void =>
    reader.report({ code: 'parameter-invalid', message, hint, at })
  if (body && node !== body && (value.in === 'body' || value.in === 'formData'))
    ignore(
      'An operation has one body, and another parameter is "in: body".',
      'This one is ignored. Make it a property of that body.',
    )
  else if (value.in === 'formData' && text(value.name) === undefined)
    ignore('This parameter has no "name".', 'Give it the name of its form field.')
  else if (value.in === 'body' && !('schema' in value))
    reportMissing(
      reader,
      node,
      { ...SWAGGER.schemaParameter, name: 'a body' },
      'schema',
      'No body is sent. Add one.',
    )
  else if (!('schema' in value || 'type' in value))
    reportMissing(reader, node, SWAGGER.parameter, 'type', 'Add "type: string", or another type.')
  const format = child(node, 'collectionFormat')
  if (format && !DELIMITED.has(format.value) && format.value !== 'csv' && format.value !== 'multi')
    reportInvalid(reader, format, 'csv, ssv, tsv, pipes or multi', 'It is read as "csv".')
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
  // Its other keys have been judged as those of a parameter.
  const isKeyword = (key: string): boolean =>
    (SCHEMA.keys.has(key) && key !== 'required') || ANNOTATIONS.has(key) || key.startsWith('x-')
  const keywords = Object.fromEntries(Object.entries(node.value).filter(([key]) => isKeyword(key)))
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
    examples: readSwaggerExamples(reader, node, mediaType),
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
