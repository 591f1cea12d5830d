import type { Operation, Parameter, Serialization } from '../../../model/api.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'
import type { Templates } from '../../../render/templates.ts'
import type { Fragment, Piece } from '../fragment.ts'
import { printConversion } from '../print/conversion.ts'
import { call, record } from '../print/layout.ts'
import { literal, quote, valueKey } from '../print/literal.ts'
import { isPromised, methodKey, operationDocs } from './api-piece.ts'
import type { Endpoint, Method } from './endpoint.ts'
import { type Exchange, PARAMETER_GROUPS, type Reply } from './exchange.ts'
import type { Format, Payload } from './payload.ts'

type ReadFormat = Exclude<Format, 'form' | 'multipart'>

export function clientPiece(
  endpoint: Endpoint,
  exchange: Exchange,
  fragment: Fragment,
  templates: Templates,
): Piece {
  const { operation, typeName, group } = endpoint
  const apiType = (specifier: string): string => {
    fragment.import({ module: 'api', file: group.file, specifier, isType: true })
    return specifier
  }
  const request = `request${exchange.isOptional ? '?' : ''}: ${apiType(`${typeName}Request`)}`
  const parameters = [`client: ${fragment.helper('Client')}`, request, 'init?: RequestInit']
  fragment.helper('send')

  const texts = exchange.methods.map(({ method, successes }) =>
    templates.render('parts/operation', {
      local: method.local,
      exported: method.exported,
      doc: fragment.doc(method.name, operationDocs(operation)),
      isAliased: method.exported !== method.local,
      signature: call(method.local, ...parameters),
      response: apiType(method.response),
      entries: descriptor(endpoint, exchange, method, successes, fragment),
    }),
  )
  const each = (line: (method: Method) => string): string => endpoint.methods.map(line).join('\n')
  return fragment.finish(texts.join('\n'), {
    factory: each(({ name, local }) => `${name}: (request) => ${local}(client, request),`),
    signatures: each(({ name, response }) => `${methodKey(name)}(${request}): Promise<${response}>;`),
    ...(isPromised(endpoint, exchange, fragment) ? {} : { isWrapped: 'true' }),
    ...(exchange.errors.length ? { errors: each(({ exported }) => `${exported}: ${typeName}Errors;`) } : {}),
  })
}

/** The entries of the object from which `send` knows an operation. Defaults are left out. */
function descriptor(
  endpoint: Endpoint,
  exchange: Exchange,
  method: Method,
  successes: Reply[],
  fragment: Fragment,
): string[] {
  const { operation, returnsAll } = endpoint
  const schemes = operation.security.filter((names) => names.length)
  const whole = operation.parameters.find((parameter) => parameter.in === 'querystring')
  const isWholeText = whole && !/urlencoded/i.test(whole.mediaType ?? 'urlencoded')
  fragment.view = 'write'
  const convert = printConversion(exchange.request, fragment)
  fragment.view = 'read'
  const entries = {
    id: quote(method.exported),
    method: quote(operation.method.toUpperCase()),
    // Some descriptions tell operations of one path apart by a fragment, which is never sent.
    path: quote(operation.path.replace(/#.*/s, '').replace(/^(?!\/)/, '/')),
    styles: stylesOf(operation),
    search: isWholeText
      ? isJsonMediaType(whole.mediaType ?? '')
        ? fragment.helper('stringify')
        : 'String'
      : undefined,
    security: schemes.length ? call(fragment.helper('oneOfSchemes'), ...schemes.map(literal)) : undefined,
    convert,
    body: exchange.body && bodyWriter(exchange.body, operation, fragment),
    accept: method.mediaType === undefined ? undefined : quote(method.mediaType),
    successes: readers(successes, 'nothing', fragment),
    errors: readers(exchange.errors, 'anything', fragment),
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

function bodyWriter({ format, content }: Payload, { body }: Operation, fragment: Fragment): string {
  const { mediaType, encodings } = content
  const type = mediaType.includes('*') ? [] : [quote(mediaType)]
  if (format === 'json')
    return call(fragment.helper('jsonBody'), ...(mediaType === 'application/json' ? [] : type))
  if (format === 'jsonLines') return call(fragment.helper('jsonLinesBody'), quote(mediaType))
  if (format === 'blob') {
    const others = body?.contents.map((each) => each.mediaType).filter((each) => each !== mediaType) ?? []
    return call(fragment.helper('rawBody'), ...[mediaType, ...others].map(quote))
  }
  if (format !== 'form' && format !== 'multipart') return call(fragment.helper('rawBody'), ...type)

  const fields = encodings.flatMap(({ property, contentType, serialization }) => {
    const style = serialization && [
      `style: ${quote(serialization.style)}`,
      ...styleEntries(serialization, serialization.style),
    ]
    const entries = style ?? (contentType ? [`type: ${quote(contentType)}`] : [])
    return entries.length ? `${valueKey(property)}: ${record(entries)}` : []
  })
  const given = fields.length ? [record(fields)] : []
  if (format === 'form') return call(fragment.helper('formBody'), ...given)
  return call(fragment.helper('multipartBody'), type[0] ?? quote('multipart/form-data'), ...given)
}

function readers(replies: Reply[], blank: 'nothing' | 'anything', fragment: Fragment): string | undefined {
  const entries = replies.map(({ status, payload }) => {
    const reader = fragment.helper((payload?.format as ReadFormat | undefined) ?? blank)
    const conversion = payload?.shape && printConversion(payload.shape, fragment)
    return `${statusKey(status)}: ${conversion ? call(fragment.helper('converted'), reader, conversion) : reader}`
  })
  return entries.length ? record(entries) : undefined
}

export function statusKey(status: string): string {
  return /^[1-9]\d\d$/.test(status) ? status : valueKey(status)
}
