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
import { child, type ObjectNode, readDocs } from './raw.ts'
import { dereference, type Reader } from './reader.ts'

/** An operation with its references followed: the point from which OpenAPI 3 and Swagger differ. */
export interface RawOperation {
  node: ObjectNode
  parameters: ObjectNode[]
  responses: { status: string; node: ObjectNode }[]
}

export type Messages = Pick<Operation, 'parameters' | 'body' | 'responses'>

export function readOpenApiMessages(reader: Reader, { node, parameters, responses }: RawOperation): Messages {
  return {
    parameters: parameters.map((each) => readParameter(reader, each)).filter((each) => each !== undefined),
    body: readBody(reader, dereference(reader, child(node, 'requestBody'))),
    responses: responses.map(({ status, node: each }) =>
      responseOf(status, each, readContents(reader, each)),
    ),
  }
}

function readParameter(reader: Reader, node: ObjectNode): Parameter | undefined {
  const location = readLocation(reader, node)
  if (!location) return undefined
  const content = readContents(reader, node)[0]
  const schema = readOptionalSchema(reader, child(node, 'schema')) ?? content?.schema ?? blank(node.at)
  return parameterOf(node, readSerialization(node.value, location), schema, content?.mediaType)
}

function readBody(reader: Reader, node: ObjectNode | undefined): Body | undefined {
  if (!node) return undefined
  const required = node.value.required === true
  return { at: node.at, required, contents: readContents(reader, node), ...readDocs(node.value) }
}
