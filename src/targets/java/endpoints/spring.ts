import type { Operation, Parameter } from '../../../model/api.ts'
import type { Json } from '../../../model/schema.ts'
import { capitalize } from '../../naming.ts'
import { type Annotation, annotation, literal, literalList, scalarText } from '../code.ts'

const BIND = 'org.springframework.web.bind.annotation'
const SERVICE = 'org.springframework.web.service.annotation'
const WITH_SHORTCUT: ReadonlySet<string> = new Set(['get', 'put', 'post', 'delete', 'patch'])
const OTHER_REQUEST_METHODS: ReadonlySet<string> = new Set(['head', 'options', 'trace'])

const BINDINGS: Record<Parameter['in'] | 'part', string> = {
  path: 'PathVariable',
  query: 'RequestParam',
  querystring: 'RequestParam',
  header: 'RequestHeader',
  cookie: 'CookieValue',
  part: 'RequestPart',
}

const STATUSES: Record<string, string> = {
  100: 'CONTINUE',
  101: 'SWITCHING_PROTOCOLS',
  102: 'PROCESSING',
  103: 'CHECKPOINT',
  201: 'CREATED',
  202: 'ACCEPTED',
  203: 'NON_AUTHORITATIVE_INFORMATION',
  204: 'NO_CONTENT',
  205: 'RESET_CONTENT',
  206: 'PARTIAL_CONTENT',
  207: 'MULTI_STATUS',
  208: 'ALREADY_REPORTED',
  226: 'IM_USED',
  300: 'MULTIPLE_CHOICES',
  301: 'MOVED_PERMANENTLY',
  302: 'FOUND',
  303: 'SEE_OTHER',
  304: 'NOT_MODIFIED',
  305: 'USE_PROXY',
  307: 'TEMPORARY_REDIRECT',
  308: 'PERMANENT_REDIRECT',
}

export const FORM: RegExp = /^application\/x-www-form-urlencoded\s*(?:;|$)/i

export const ALL_REQUEST_PARAMS: Annotation = annotation(`${BIND}.RequestParam`)

/** A method that `RequestMethod` lacks can only be written as an exchange. */
export function routeAnnotation(
  operation: Operation,
  path: string,
  produces: string[],
  isExchange: boolean,
): Annotation {
  const { method, writtenMethod = method.toUpperCase(), body } = operation
  const consumes = (body?.contents ?? []).map(({ mediaType }) =>
    isMultipart(mediaType) ? 'multipart/form-data' : mediaType,
  )
  const list = (texts: string[]): string | undefined =>
    texts.length ? literalList([...new Set(texts)]) : undefined
  // Methods are case-sensitive: `Get` is not `GET`.
  const isUsual = writtenMethod === method.toUpperCase()
  const hasShortcut = isUsual && WITH_SHORTCUT.has(method)
  if (isExchange || !(hasShortcut || (isUsual && OTHER_REQUEST_METHODS.has(method)))) {
    return annotation(`${SERVICE}.${hasShortcut ? capitalize(method) : 'Http'}Exchange`, {
      url: literal(inert(path)),
      method: hasShortcut ? undefined : literal(writtenMethod),
      contentType: consumes[0] && literal(consumes[0]),
      accept: list(produces),
    })
  }
  return annotation(`${BIND}.${hasShortcut ? capitalize(method) : 'Request'}Mapping`, {
    path: literal(inert(path)),
    method: hasShortcut ? undefined : `${BIND}.RequestMethod.${method.toUpperCase()}`,
    consumes: list(consumes),
    produces: list(produces),
  })
}

/** None for 200, for a range, and for a code that Spring has no name for. */
export function statusAnnotation(status: string): Annotation[] {
  const name = STATUSES[status]
  return name
    ? [annotation(`${BIND}.ResponseStatus`, { value: `org.springframework.http.HttpStatus.${name}` })]
    : []
}

export function bindingAnnotation(
  from: keyof typeof BINDINGS,
  name: string,
  required: boolean,
  fallback: Json | undefined,
): Annotation {
  const text = required ? undefined : defaultText(fallback)
  return annotation(`${BIND}.${BINDINGS[from]}`, {
    name: literal(inert(name)),
    required: required ? undefined : 'false',
    defaultValue: text === undefined ? undefined : literal(inert(text)),
  })
}

/** A default as a request would have it, if it is a scalar or a list of them. */
export function defaultText(fallback: Json | undefined): string | undefined {
  const parts = fallback === undefined ? [] : [fallback].flat()
  const isPlain = parts.length > 0 && parts.every((part) => typeof part !== 'object')
  return isPlain ? parts.map(scalarText).join(',') : undefined
}

export function bodyAnnotation(required: boolean): Annotation {
  return annotation(`${BIND}.RequestBody`, { required: required ? undefined : 'false' })
}

export function isMultipart(mediaType: string): boolean {
  return /^multipart\//i.test(mediaType)
}

/** Spring would evaluate `${…}` and `#{…}` here. An expression that gives the first character keeps the text. */
function inert(text: string): string {
  return text.replace(/[$#](?=\{)/g, "#{'$&'}")
}
