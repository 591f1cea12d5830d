import type { Content, Operation, Parameter, Response } from '../../../model/api.ts'
import type { Docs, Json } from '../../../model/schema.ts'
import { preferredBody } from '../survey/bodies.ts'
import type { Endpoint, Method } from '../survey/endpoint.ts'
import type { Inputs } from '../survey/inputs.ts'
import { ANY, NON_NULL } from '../survey/json-kinds.ts'
import { canHaveBody, errorContent, errorsOf, successContent, successesOf } from '../survey/responses.ts'
import { createContext } from './build.ts'
import { isInheritedName } from './object.ts'
import { type Payload, payloadOf } from './payload.ts'
import type { Field, ObjectShape, Shape } from './types.ts'

/** What a function sends. */
export interface Sending {
  /** The argument of a call: `{ path, query, headers, cookies, body }`, as far as the operation has them. */
  request: ObjectShape
  /** Nothing in the request is required, so `listPets(client)` is a valid call. */
  isOptional: boolean
  body: Payload | undefined
}

/** The shapes of all that an operation sends and receives. Each module prints its part of them. */
export interface Exchange extends Sending {
  /** One for each content type of its successes, as for JSON and for XML, and one for each further body. */
  methods: { method: Method; successes: Reply[]; sending: Sending }[]
  errors: Reply[]
}

export interface Reply {
  status: string
  payload: Payload | undefined
}

export const PARAMETER_GROUPS = [
  { location: 'path', name: 'path' },
  { location: 'query', name: 'query' },
  { location: 'header', name: 'headers' },
  { location: 'cookie', name: 'cookies' },
] as const

// The client sets these by itself, so a caller need not.
const MANAGED_HEADER = /^(?:accept|content-type|content-length|authorization)$/i

export function exchangeOf({ operation, methods }: Endpoint, inputs: Inputs): Exchange {
  const send = (content: Content | undefined): Sending => {
    const body = content && canHaveBody(operation) ? payloadOf(content, 'write', inputs) : undefined
    const request = requestShape(operation, body, inputs)
    return { request, isOptional: request.fields.every((field) => !field.isRequired), body }
  }
  const reply = ({ status }: Response, content: Content | undefined): Reply => ({
    status,
    payload: content && operation.method !== 'head' ? payloadOf(content, 'read', inputs) : undefined,
  })
  const preferred = send(preferredBody(operation))
  return {
    ...preferred,
    methods: methods.map((method) => ({
      method,
      successes: successesOf(operation).map((each) =>
        reply(each, successContent(each, operation, method.mediaType)),
      ),
      sending: method.body
        ? send(operation.body?.contents.find(({ mediaType }) => mediaType === method.body))
        : preferred,
    })),
    errors: errorsOf(operation).map((response) => reply(response, errorContent(response))),
  }
}

export function sendingOf(exchange: Exchange, method: Method): Sending {
  return exchange.methods.find((each) => each.method === method)?.sending ?? exchange
}

function requestShape(operation: Operation, body: Payload | undefined, inputs: Inputs): ObjectShape {
  const { shapeOf } = createContext(inputs, 'write', 'text')
  const parameterField = (parameter: Parameter): Field => {
    const { name, schema, description = schema.description, deprecated } = parameter
    const isRequired = parameter.required && !(parameter.in === 'header' && MANAGED_HEADER.test(name))
    const shape = shapeOf([schema], parameter.in === 'path' ? NON_NULL : ANY)
    return field(
      name,
      shape,
      isRequired,
      { description, deprecated, docTags: schema.docTags },
      schema.default,
    )
  }

  const fields: Field[] = []
  for (const { location, name } of PARAMETER_GROUPS) {
    const whole = location === 'query' && operation.parameters.find((each) => each.in === 'querystring')
    const members = whole
      ? []
      : operation.parameters.filter((each) => each.in === location).map(parameterField)
    if (whole) fields.push({ ...parameterField(whole), name, key: name })
    else if (members.length)
      fields.push(
        field(
          name,
          objectOf(members),
          members.some((each) => each.isRequired),
          {},
        ),
      )
  }
  if (body?.shape && operation.body) {
    const { description, required } = operation.body
    const list: Shape = { kind: 'array', prefix: [], items: body.shape, minItems: 0, maxItems: undefined }
    fields.push(field('body', body.format === 'jsonLines' ? list : body.shape, required, { description }))
  }
  return objectOf(fields)
}

function field(name: string, shape: Shape, isRequired: boolean, docs: Docs, value?: Json): Field {
  return {
    name,
    key: name,
    shape,
    outerShape: undefined,
    isInherited: false,
    isRequired,
    default: value,
    docs,
  }
}

function objectOf(fields: Field[]): ObjectShape {
  return {
    kind: 'object',
    bases: [],
    fields,
    patterns: [],
    rest: undefined,
    isFreeForm: false,
    hasInheritedName: fields.some(({ name }) => isInheritedName(name)),
    renames: [],
    ignored: [],
  }
}
