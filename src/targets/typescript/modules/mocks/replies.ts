import type { Place } from '../../../../diagnostics/place.ts'
import type { Response } from '../../../../model/api.ts'
import type { Json } from '../../../../model/schema.ts'
import { isToken } from '../../../../model/values/http.ts'
import type { EventLayout } from '../../runtime/client/events.ts'
import { docsOf } from '../../shape/field.ts'
import { type HeaderSyntax, replyHeadersOf } from '../../shape/headers.ts'
import { type Format, isStream, type Payload, payloadOf } from '../../shape/payload.ts'
import type { Endpoint } from '../../survey/endpoint.ts'
import type { Inputs } from '../../survey/inputs.ts'
import { errorContent, errorsOf, successContent, successesOf } from '../../survey/responses.ts'
import { type Site, templateOf } from './build.ts'
import { modelsOf } from './models.ts'
import type { Template } from './template.ts'
import { usableExample } from './values/examples.ts'

/** The mock of one declared reply. */
export interface MockedReply {
  status: string
  at: Place
  body?: { format: Format; mediaType: string; layout: EventLayout | undefined; template: Template }
  headers: { name: string; syntax: HeaderSyntax; template: Template }[]
}

/** The replies of one of the client's functions. */
export interface MockedMethod {
  name: string
  replies: MockedReply[]
}

/** A made-up value in one of these would change how the reply is read, cached or followed. */
const ACTIVE_HEADER =
  /^(?:content-(?!disposition|range)|access-control-|(?:transfer-encoding|connection|vary|cache-control|strict-transport-security)$)/
const ACTIVE_UNLESS_REQUIRED = /^(?:set-cookie|link|refresh)$/

/** Text that a parser of its media type can read. */
const MARKUP: [RegExp, string][] = [
  [/svg/i, '<svg xmlns="http://www.w3.org/2000/svg"/>'],
  [/html/i, '<p>A short note.</p>'],
  [/xml\b/i, '<note>A short note.</note>'],
]

export function mockMethods({ operation, methods }: Endpoint, inputs: Inputs): MockedMethod[] {
  const models = modelsOf(inputs, 'read')
  const headers = replyHeadersOf(operation, inputs).filter(
    ({ name, declared }) =>
      isToken(name) && !ACTIVE_HEADER.test(name) && (declared.required || !ACTIVE_UNLESS_REQUIRED.test(name)),
  )
  const successes = successesOf(operation)
  return methods.map(({ exported, mediaType }) => {
    function mock(response: Response): MockedReply {
      const { status, at } = response
      const content = successes.includes(response)
        ? successContent(response, operation, mediaType)
        : errorContent(response)
      const payload = content && operation.method !== 'head' ? payloadOf(content, 'read', inputs) : undefined
      return {
        status,
        at,
        body: payload && {
          format: payload.format,
          mediaType: payload.content.mediaType,
          layout: payload.layout,
          template: bodyTemplate(payload, { path: 'body', name: 'body', models }),
        },
        headers: headers
          .filter((header) => header.status === status)
          .map(({ name, shape, syntax }) => ({
            name,
            syntax,
            template: templateOf(shape, { path: name, name, models }),
          })),
      }
    }
    // No `Response` can have a status below 200.
    const declared = [...successes, ...errorsOf(operation)].filter(({ status }) => !status.startsWith('1'))
    return { name: exported, replies: declared.map(mock) }
  })
}

function bodyTemplate({ content, format, shape }: Payload, site: Site): Template {
  if (!shape)
    return { kind: 'object', entries: [{ name: 'data', template: { kind: 'maker', name: 'sentence' } }] }
  if (isStream(format)) return templateOf(shape, site)
  const given = [
    ...(content.examples ?? []),
    ...(docsOf(content.schema ? [content.schema] : []).examples ?? []),
  ]
  if (format === 'byContentType') return { kind: 'value', value: given.flatMap(asJson)[0] ?? {} }
  if (format === 'json') return templateOf(shape, site, given.flatMap(asJson))
  const markup = MARKUP.filter(([type]) => type.test(content.mediaType)).map(([, text]) => text)
  const value = usableExample([...given, ...markup], [shape], site.models)
  return value === undefined ? templateOf(shape, site) : { kind: 'value', value }
}

/** Many descriptions write an example as JSON inside a string. */
function asJson(example: Json): Json[] {
  if (typeof example !== 'string' || !/^\s*[[{]/.test(example)) return [example]
  try {
    return [JSON.parse(example), example]
  } catch {
    return [example]
  }
}
