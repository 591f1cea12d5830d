import { show } from '../../diagnostics/show.ts'
import type { Node } from '../../source/types.ts'
import type { Content, Encoding, Parameter, ParameterStyle, Response, Serialization } from '../api.ts'
import type { Schema } from '../schema.ts'
import { child, entries, isObjectNode, type ObjectNode, type Raw, readDocs, text } from './raw.ts'
import { dereference, type Reader } from './reader.ts'
import { readSchema } from './schema.ts'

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
    const node = dereference(reader, entry)
    const encodings = child(node, 'encoding')
    return {
      at: entry.at,
      mediaType,
      schema: readOptionalSchema(reader, child(node, 'schema')),
      itemSchema: readOptionalSchema(reader, child(node, 'itemSchema')),
      encodings: encodings ? entries(encodings).flatMap(([name, each]) => readEncoding(name, each)) : [],
    }
  })
}

function readEncoding(property: string, node: Node): Encoding[] {
  if (!isObjectNode(node)) return []
  const { value } = node
  const isStyled = 'style' in value || 'explode' in value || 'allowReserved' in value
  const serialization = isStyled ? readSerialization(value, 'query') : undefined
  return [{ property, contentType: text(value.contentType), serialization }]
}

export function readSerialization(raw: Raw, location: Parameter['in']): Serialization {
  const styles = STYLES[location]
  const style = styles.find((known) => known === raw.style) ?? (styles[0] as ParameterStyle)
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
      name === undefined ? 'This parameter has no name.' : `A parameter cannot be in ${show(location)}.`,
    hint: 'It is ignored. A parameter needs a "name", and "in" with path, query, header or cookie.',
    at,
  })
  return undefined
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
