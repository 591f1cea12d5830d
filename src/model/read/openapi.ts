import type { Body, Operation, Parameter } from '../api.ts'
import { blank } from '../blank.ts'
import {
  parameterOf,
  readContents,
  readLocation,
  readOptionalSchema,
  readSerialization,
  responseOf,
} from './content.ts'
import { readHeaders } from './headers.ts'
import { follow, reportMissing } from './mistakes/keys.ts'
import { child, type ObjectNode, readDocs } from './raw.ts'
import type { Reader } from './reader.ts'
import { OPENAPI } from './vocabulary.ts'

/** An operation with its references followed: the point from which OpenAPI 3 and Swagger differ. */
export interface RawOperation {
  node: ObjectNode
  parameters: ObjectNode[]
  responses: { status: string; node: ObjectNode }[]
}

export type Messages = Pick<Operation, 'parameters' | 'body' | 'responses'>

export function readOpenApiMessages(
  reader: Reader,
  { node, parameters, responses }: RawOperation,
  is32: boolean,
): Messages {
  const read = parameters.flatMap((each) => readParameter(reader, each, is32) ?? [])
  reportBesideQueryString(reader, read)
  for (const each of parameters) {
    if ('schema' in each.value || 'content' in each.value) continue
    reportMissing(
      reader,
      each,
      OPENAPI.parameter,
      'schema',
      'Any value is accepted. Add "schema: { type: string }", or another type.',
    )
  }
  return {
    parameters: read,
    body: readBody(reader, follow(reader, child(node, 'requestBody'), OPENAPI.body)),
    responses: responses.map(({ status, node: each }) =>
      responseOf(
        status,
        each,
        readContents(reader, each),
        readHeaders(reader, each, OPENAPI.parameter, (own, header) => readParameter(own, header, is32)),
      ),
    ),
  }
}

export function readParameter(reader: Reader, node: ObjectNode, is32: boolean): Parameter | undefined {
  const location = readLocation(reader, node)
  if (!location) return undefined
  const content = readContents(reader, node)[0]
  const schema = readOptionalSchema(reader, child(node, 'schema')) ?? content?.schema ?? blank(node.at)
  const serialization = readSerialization(reader, node, location)
  // Before 3.2, it holds only in a query.
  serialization.allowReserved &&= is32 || location === 'query'
  const parameter = parameterOf(node, serialization, schema, content?.mediaType)
  return location === 'querystring' ? { ...parameter, encodings: content?.encodings } : parameter
}

function reportBesideQueryString(reader: Reader, parameters: Parameter[]): void {
  const whole = parameters.find((each) => each.in === 'querystring')
  if (!whole) return
  for (const { name, at } of parameters.filter((each) => each !== whole && each.in.startsWith('query'))) {
    reader.report({
      code: 'parameter-invalid',
      message: `"${name}" cannot stand beside "${whole.name}", which is the whole query string.`,
      hint: `The client does not send it. Make it a part of "${whole.name}".`,
      at,
    })
  }
}

export function readBody(reader: Reader, node: ObjectNode | undefined): Body | undefined {
  if (!node) return undefined
  if (!node.value.content)
    reportMissing(
      reader,
      node,
      OPENAPI.body,
      'content',
      'No body is sent. Add "content: { application/json: { schema: … } }".',
    )
  const required = node.value.required === true
  return { at: node.at, required, contents: readContents(reader, node), ...readDocs(node.value) }
}
