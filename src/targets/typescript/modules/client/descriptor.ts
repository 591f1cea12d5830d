import type { Operation } from '../../../../model/api.ts'
import { sentMethod } from '../../../../model/values/http.ts'
import { printConversion } from '../../print/conversion.ts'
import { call, list, record } from '../../print/layout.ts'
import { literal, quote, statusKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import { type Exchange, type Reply, sendingOf } from '../../shape/exchange.ts'
import type { Payload } from '../../shape/payload.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'
import { successesOf } from '../../survey/responses.ts'
import { pathOf } from '../path.ts'
import { baseUrlOf } from './described.ts'
import { headerTable } from './headers.ts'
import { encodingArguments, searchOf, stylesOf } from './parameters.ts'
import { securityOf } from './security.ts'

/** The entries of the object from which `send` knows an operation. Defaults are left out. */
export function descriptor(
  endpoint: Endpoint,
  exchange: Exchange,
  method: Method,
  successes: Reply[],
  writer: SectionWriter,
): string[] {
  const { operation, credentials, returnsAll } = endpoint
  const { request, body } = sendingOf(exchange, method)
  // Beside a redirect, the media types are those of an error.
  const isAsked = successesOf(operation).some(({ contents }) => contents.length)
  writer.view = 'write'
  const convert = printConversion(request, writer)
  writer.view = 'read'
  const entries = {
    id: quote(method.exported),
    method: quote(sentMethod(operation)),
    path: pathOf(operation),
    tags: operation.tags.length ? list(operation.tags.map(quote)) : undefined,
    server: operation.servers && call(writer.helper('ownServers'), ...operation.servers.map(baseUrlOf)),
    styles: stylesOf(operation, writer),
    search: searchOf(operation, writer),
    security: securityOf(credentials, writer),
    convert,
    body: body && bodyWriter(body, operation, writer),
    accept: isAsked && method.mediaType !== undefined ? quote(method.mediaType) : undefined,
    successes:
      readers(successes, 'nothing', writer) ??
      (returnsAll ? undefined : record([`'2XX': ${writer.helper('byContentType')}`])),
    errors: readers(exchange.errors, 'anything', writer),
    headers: headerTable(operation, writer),
    returnsAll: returnsAll ? 'true' : undefined,
  }
  const keys = Object.keys(entries) as (keyof typeof entries)[]
  return keys.filter((key) => entries[key] !== undefined).map((key) => `${key}: ${entries[key]}`)
}

function bodyWriter(
  { format, content, tagProperties }: Payload,
  { body }: Operation,
  writer: SectionWriter,
): string {
  const { mediaType, encodings } = content
  // `fetch` sends text as UTF-8, so any other label would garble it.
  const labelled = mediaType.replace(/(;\s*charset=)(?!"?utf-8)[^;]*/i, '$1utf-8')
  const type = mediaType.includes('*') ? [] : [quote(labelled)]
  if (format === 'json') {
    const json = call(writer.helper('jsonBody'), ...(mediaType === 'application/json' ? [] : type))
    return tagProperties?.length
      ? call(writer.helper('tagsFirst'), list(tagProperties.map(quote)), json)
      : json
  }
  if (format === 'jsonLines') return call(writer.helper('jsonLinesBody'), quote(labelled))
  if (format === 'blob') {
    const others = body?.contents.map((each) => each.mediaType).filter((each) => each !== mediaType) ?? []
    return call(writer.helper('rawBody'), ...[mediaType, ...others].map(quote))
  }
  if (format !== 'form' && format !== 'multipart') return call(writer.helper('rawBody'), ...type)

  const given = encodingArguments(encodings, format, writer)
  if (format === 'form') return call(writer.helper('formBody'), ...given)
  return call(writer.helper('multipartBody'), type[0] ?? quote('multipart/form-data'), ...given)
}

function readers(replies: Reply[], blank: 'nothing' | 'anything', writer: SectionWriter): string | undefined {
  const entries = replies.map(({ status, payload }) => {
    const reader = payload ? readerOf(payload, writer) : writer.helper(blank)
    const conversion = payload?.shape && printConversion(payload.shape, writer)
    return `${statusKey(status)}: ${conversion ? call(writer.helper('converted'), reader, conversion) : reader}`
  })
  return entries.length ? record(entries) : undefined
}

function readerOf(
  { format, layout, isNullable, isString, hasNoLists }: Payload,
  writer: SectionWriter,
): string {
  if (hasNoLists) return writer.helper('jsonRecords')
  const reader = writer.helper(isNullable ? 'jsonOrNull' : format)
  if (isString) return call(writer.helper('orPlainText'), reader)
  return layout ? call(reader, literal({ ...layout })) : reader
}
