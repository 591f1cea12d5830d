import { listOf, show } from '../../diagnostics/show.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Node } from '../../source/types.ts'
import type { Content, Encoding, Parameter, ParameterStyle, Response, Serialization } from '../api.ts'
import type { Schema } from '../schema.ts'
import { readExamples } from './examples.ts'
import { checkKeys, follow } from './mistakes/keys.ts'
import { checkMediaType } from './mistakes/operations.ts'
import { child, entries, isObjectNode, type ObjectNode, readDocs, text } from './raw.ts'
import { dereference, type Reader, reportInvalid } from './reader.ts'
import { readSchema } from './schema.ts'
import { OPENAPI } from './vocabulary.ts'

const STYLES: Record<Parameter['in'], ParameterStyle[]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  querystring: ['form'],
  header: ['simple'],
  cookie: ['form', 'cookie'],
}

export function readOptionalSchema(reader: Reader, node: Node | undefined): Schema | undefined {
  return node && readSchema(reader, node.value, node.at)
}

/** The `content` of an OpenAPI 3 body, response or parameter. */
export function readContents(reader: Reader, parent: ObjectNode): Content[] {
  const content = child(parent, 'content')
  if (!isObjectNode(content)) return []
  return Object.keys(content.value).map((mediaType) => {
    const entry = child(content, mediaType) as Node
    if (mediaType === '$ref') {
      const hint =
        'Put it under a media type and "schema", as in "application/json: { schema: { $ref: … } }".'
      reader.report({
        code: 'ref-misplaced',
        message: '"content" cannot be a reference.',
        hint,
        at: entry.at,
      })
    } else checkMediaType(reader, mediaType, entry.at)
    // Under a key that is no media type, such as `schema`, one warning is enough.
    const node = mediaType.includes('/')
      ? follow(reader, entry, OPENAPI.mediaType)
      : isObjectNode(entry)
        ? dereference(reader, entry)
        : undefined
    const encodings = child(node, 'encoding')
    return {
      at: entry.at,
      mediaType,
      schema: readOptionalSchema(reader, child(node, 'schema')),
      itemSchema: readOptionalSchema(reader, child(node, 'itemSchema')),
      examples: readExamples(reader, node),
      encodings: encodings
        ? entries(encodings).flatMap(([name, each]) => readEncoding(reader, name, each))
        : [],
    }
  })
}

function readEncoding(reader: Reader, property: string, node: Node): Encoding[] {
  if (!isObjectNode(node))
    return reportInvalid(reader, node, 'an object such as { contentType: image/png }') ?? []
  checkKeys(reader, node, OPENAPI.encoding)
  const { value } = node
  const isStyled = 'style' in value || 'explode' in value || 'allowReserved' in value
  const serialization = isStyled ? readSerialization(reader, node, 'query') : undefined
  return [{ property, contentType: text(value.contentType), serialization }]
}

export function readSerialization(
  reader: Reader,
  { value: raw, at }: ObjectNode,
  location: Parameter['in'],
): Serialization {
  const styles = STYLES[location]
  const style = styles.find((known) => known === raw.style) ?? (styles[0] as ParameterStyle)
  if ('style' in raw && raw.style !== style) {
    const hint = `It is read as "${style}". ${didYouMean(text(raw.style) ?? '', styles) ?? `The styles here are ${listOf(styles)}.`}`
    reportInvalid(reader, { value: raw.style, at: at.child('style') }, `a style for "in: ${location}"`, hint)
  }
  const explode = typeof raw.explode === 'boolean' ? raw.explode : style === 'form' || style === 'cookie'
  return { style, explode, allowReserved: raw.allowReserved === true }
}

/** Where a parameter is sent. Reports one that has no name or no valid location. */
export function readLocation(reader: Reader, { value, at }: ObjectNode): Parameter['in'] | undefined {
  const name = text(value.name)
  const location = value.in as Parameter['in']
  if (name !== undefined && typeof location === 'string' && Object.hasOwn(STYLES, location)) return location
  reader.report({
    code: 'parameter-invalid',
    message:
      name === undefined
        ? 'This parameter has no "name".'
        : (location ?? null) === null
          ? `The parameter "${name}" has no "in", which says where it is sent.`
          : `The parameter "${name}" has "in: ${text(location) ?? show(location)}", which this version does not know.`,
    hint: `It is ignored. ${locationHint(text(location) ?? '')}`,
    at,
  })
  return undefined
}

function locationHint(written: string): string {
  if (written === 'body' || written === 'formData') return 'OpenAPI 3 has "requestBody" in its place.'
  const meant = Object.hasOwn(STYLES, written) ? undefined : didYouMean(written, Object.keys(STYLES))
  return meant ?? 'A parameter needs a "name", and "in" with path, query, header or cookie.'
}

/** A parameter whose location is valid, from the parts that differ between dialects. */
export function parameterOf(
  { value, at }: ObjectNode,
  { style, explode, allowReserved }: Serialization,
  schema: Schema,
  mediaType?: string,
): Parameter {
  const { title, description, deprecated, extensions } = readDocs(value)
  return {
    title,
    description,
    deprecated,
    extensions,
    at,
    name: text(value.name) as string,
    in: value.in as Parameter['in'],
    required: value.in === 'path' || value.required === true,
    style,
    explode,
    allowReserved,
    schema,
    mediaType,
  }
}

export function responseOf(
  status: string,
  { value, at }: ObjectNode,
  contents: Content[],
  headers: Parameter[] | undefined,
): Response {
  const { title, description, deprecated, extensions } = readDocs(value)
  return { title, description, deprecated, extensions, at, status, contents, headers }
}
