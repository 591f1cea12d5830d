import type { Operation, Parameter, Serialization } from '../../../../model/api.ts'
import { isJsonMediaType } from '../../../../model/values/media-type.ts'
import { printConversion } from '../../print/conversion.ts'
import { call, record } from '../../print/layout.ts'
import { literal, quote, statusKey, valueKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import { type Exchange, PARAMETER_GROUPS, type Reply } from '../../shape/exchange.ts'
import type { Format, Payload } from '../../shape/payload.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'

type ReadFormat = Exclude<Format, 'form' | 'multipart'>

/** The entries of the object from which `send` knows an operation. Defaults are left out. */
export function descriptor(
  endpoint: Endpoint,
  exchange: Exchange,
  method: Method,
  successes: Reply[],
  writer: SectionWriter,
): string[] {
  const { operation, returnsAll } = endpoint
  const schemes = operation.security.filter((names) => names.length)
  const whole = operation.parameters.find((parameter) => parameter.in === 'querystring')
  const isWholeText = whole && !/urlencoded/i.test(whole.mediaType ?? 'urlencoded')
  writer.view = 'write'
  const convert = printConversion(exchange.request, writer)
  writer.view = 'read'
  const entries = {
    id: quote(method.exported),
    method: quote(operation.method.toUpperCase()),
    // Some descriptions tell operations of one path apart by a fragment, which is never sent.
    path: quote(operation.path.replace(/#.*/s, '').replace(/^(?!\/)/, '/')),
    styles: stylesOf(operation),
    search: isWholeText
      ? isJsonMediaType(whole.mediaType ?? '')
        ? writer.helper('stringify')
        : 'String'
      : undefined,
    security: schemes.length ? call(writer.helper('oneOfSchemes'), ...schemes.map(literal)) : undefined,
    convert,
    body: exchange.body && bodyWriter(exchange.body, operation, writer),
    accept: method.mediaType === undefined ? undefined : quote(method.mediaType),
    successes: readers(successes, 'nothing', writer),
    errors: readers(exchange.errors, 'anything', writer),
    returnsAll: returnsAll ? 'true' : undefined,
  }
  const keys = Object.keys(entries) as (keyof typeof entries)[]
  return keys.filter((key) => entries[key] !== undefined).map((key) => `${key}: ${entries[key]}`)
}

function styleEntries({ style, explode, allowReserved }: Serialization, usual: string): string[] {
  return [
    ...(style === usual ? [] : [`style: ${quote(style)}`]),
    ...(explode === (style === 'form' || style === 'cookie') || style === 'deepObject'
      ? []
      : [`explode: ${explode}`]),
    ...(allowReserved ? ['allowReserved: true'] : []),
  ]
}

function stylesOf({ parameters }: Operation): string | undefined {
  const styleOf = (parameter: Parameter): string[] => {
    const { style, explode, allowReserved } = parameter
    const usual = parameter.in === 'path' || parameter.in === 'header' ? 'simple' : 'form'
    const isJson = isJsonMediaType(parameter.mediaType ?? '')
    const entries = isJson
      ? ['json: true']
      : styleEntries({ style, explode, allowReserved: allowReserved && parameter.in === 'query' }, usual)
    return entries.length ? [`${valueKey(parameter.name)}: ${record(entries)}`] : []
  }
  const groups = PARAMETER_GROUPS.flatMap(({ location, name }) => {
    const styles = parameters.filter((parameter) => parameter.in === location).flatMap(styleOf)
    return styles.length ? `${name}: ${record(styles)}` : []
  })
  return groups.length ? record(groups) : undefined
}

function bodyWriter({ format, content }: Payload, { body }: Operation, writer: SectionWriter): string {
  const { mediaType, encodings } = content
  const type = mediaType.includes('*') ? [] : [quote(mediaType)]
  if (format === 'json')
    return call(writer.helper('jsonBody'), ...(mediaType === 'application/json' ? [] : type))
  if (format === 'jsonLines') return call(writer.helper('jsonLinesBody'), quote(mediaType))
  if (format === 'blob') {
    const others = body?.contents.map((each) => each.mediaType).filter((each) => each !== mediaType) ?? []
    return call(writer.helper('rawBody'), ...[mediaType, ...others].map(quote))
  }
  if (format !== 'form' && format !== 'multipart') return call(writer.helper('rawBody'), ...type)

  const fields = encodings.flatMap(({ property, contentType, serialization }) => {
    const style = serialization && [
      `style: ${quote(serialization.style)}`,
      ...styleEntries(serialization, serialization.style),
    ]
    const entries = style ?? (contentType ? [`type: ${quote(contentType)}`] : [])
    return entries.length ? `${valueKey(property)}: ${record(entries)}` : []
  })
  const given = fields.length ? [record(fields)] : []
  if (format === 'form') return call(writer.helper('formBody'), ...given)
  return call(writer.helper('multipartBody'), type[0] ?? quote('multipart/form-data'), ...given)
}

function readers(replies: Reply[], blank: 'nothing' | 'anything', writer: SectionWriter): string | undefined {
  const entries = replies.map(({ status, payload }) => {
    const reader = writer.helper((payload?.format as ReadFormat | undefined) ?? blank)
    const conversion = payload?.shape && printConversion(payload.shape, writer)
    return `${statusKey(status)}: ${conversion ? call(writer.helper('converted'), reader, conversion) : reader}`
  })
  return entries.length ? record(entries) : undefined
}
