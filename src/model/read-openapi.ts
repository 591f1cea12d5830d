import type { Body, Operation, Parameter, Response } from './api.ts'
import { child, type ObjectNode, readDocs } from './raw.ts'
import { readContents, readOptionalSchema, readParameterHead, readSerialization } from './read-content.ts'
import { dereference, type Reader } from './reader.ts'

/** An operation with its references followed: the point from which OpenAPI 3 and Swagger differ. */
export interface RawOperation {
  node: ObjectNode
  parameters: ObjectNode[]
  responses: [status: string, response: ObjectNode][]
}

export type Messages = Pick<Operation, 'parameters' | 'body' | 'responses'>

export function readOpenApiMessages(reader: Reader, { node, parameters, responses }: RawOperation): Messages {
  return {
    parameters: parameters.flatMap((parameter) => readParameter(reader, parameter) ?? []),
    body: readBody(reader, dereference(reader, child(node, 'requestBody'))),
    responses: responses.map(
      ([status, response]): Response => ({
        ...readDocs(response.value),
        at: response.at,
        status,
        contents: readContents(reader, response),
      }),
    ),
  }
}

function readParameter(reader: Reader, node: ObjectNode): Parameter | undefined {
  const head = readParameterHead(reader, node)
  if (!head) return undefined
  const [content] = readContents(reader, node)
  const schema = readOptionalSchema(reader, child(node, 'schema')) ?? content?.schema ?? { at: node.at }
  return { ...head, ...readSerialization(node.value, head.in), schema, mediaType: content?.mediaType }
}

function readBody(reader: Reader, node: ObjectNode | undefined): Body | undefined {
  if (!node) return undefined
  const required = node.value.required === true
  return { ...readDocs(node.value), at: node.at, required, contents: readContents(reader, node) }
}
