import type { Node } from '../source/types.ts'
import type { Content, Encoding, Parameter, ParameterStyle, Serialization } from './api.ts'
import { child, entries, isObjectNode, type ObjectNode, type Raw, readDocs, show, text } from './raw.ts'
import { readSchema } from './read-schema.ts'
import { dereference, type Reader } from './reader.ts'
import type { Schema } from './schema.ts'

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
  return entries(child(parent, 'content')).map(([mediaType, entry]) => {
    const node = dereference(reader, entry)
    return {
      at: entry.at,
      mediaType,
      schema: readOptionalSchema(reader, child(node, 'schema')),
      itemSchema: readOptionalSchema(reader, child(node, 'itemSchema')),
      encodings: entries(child(node, 'encoding')).flatMap(([name, encoding]) => readEncoding(name, encoding)),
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

/** What a parameter has in every dialect. Reports one that has no name or no valid location. */
export function readParameterHead(
  reader: Reader,
  { value, at }: ObjectNode,
): Omit<Parameter, 'schema' | keyof Serialization> | undefined {
  const name = text(value.name)
  const location = value.in as Parameter['in']
  if (name !== undefined && typeof location === 'string' && Object.hasOwn(STYLES, location)) {
    return {
      ...readDocs(value),
      at,
      name,
      in: location,
      required: location === 'path' || value.required === true,
    }
  }
  reader.report({
    code: 'parameter-invalid',
    message:
      name === undefined ? 'This parameter has no name.' : `A parameter cannot be in ${show(location)}.`,
    hint: 'It is ignored. A parameter needs a "name", and "in" with path, query, header or cookie.',
    at,
  })
  return undefined
}
