import type { Content, Operation, Response } from '../../../model/api.ts'
import { isUnconstrained } from '../../../model/traverse/walk.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'
import { mediaKind } from '../runtime/shared/media-types.ts'

const isRedirect = ({ status }: Response): boolean => /^3(?!04)/.test(status)

/** The 2xx responses. Without any, the 1xx and 3xx ones and `default`. Their media types name the functions. */
export function answersOf({ responses }: Operation): Response[] {
  for (const pattern of [/^2/, /^(?:[13]|default$)/]) {
    const matching = responses.filter(({ status }) => pattern.test(status))
    if (matching.length) return matching
  }
  return []
}

/** Beside a redirect, `default` is an error. */
export function successesOf(operation: Operation): Response[] {
  const answers = answersOf(operation)
  return answers.some(isRedirect) ? answers.filter(({ status }) => status !== 'default') : answers
}

export function errorsOf(operation: Operation): Response[] {
  const successes = successesOf(operation)
  return operation.responses.filter(
    (each) => !successes.includes(each) && /^(?:[3-5](?:\d\d|XX)|default)$/.test(each.status),
  )
}

/** What a success holds when `mediaType` is asked for, which is not always what the description says. */
export function successContent(
  response: Response,
  operation: Operation,
  mediaType: string | undefined,
): Content | undefined {
  const { at, contents } = response
  const content = contents.find((each) => each.mediaType === mediaType) ?? byPreference(contents)[0]
  // JSON without a schema is read as the reply's own `Content-Type` says.
  const undescribed: Content = { at, mediaType: 'application/json', encodings: [] }
  if (!content) return hasUndescribedBody(response, operation) ? undescribed : undefined
  const kind = mediaKind(content.mediaType)
  // `fetch` follows a redirect, so its own page is never what arrives.
  if (isRedirect(response) && kind === 'text') return undescribed
  return kind === 'json' && isJsonStream(response, content)
    ? { ...content, mediaType: 'application/jsonl' }
    : content
}

function hasUndescribedBody(response: Response, operation: Operation): boolean {
  if (isRedirect(response)) return true
  if (successesOf(operation).some(({ contents }) => contents.length)) return false
  if (operation.responses.some(({ status }) => status === '302' || status === '303')) return true
  const { status, produces = [] } = response
  if (/^(?:1|20[45]|304)/.test(status)) return false
  // Many descriptions list JSON and XML for all their operations, also for those that answer with nothing.
  const isUsual = (type: string): boolean => /^(?:json|any)$/.test(mediaKind(type)) || /xml\b/i.test(type)
  const isFile = (type: string): boolean => /^(?:bytes|other)$/.test(mediaKind(type))
  return produces.some(isFile) || (produces.length > 0 && !produces.some(isUsual))
}

/** grpc-gateway describes one message of a server stream as if it were the whole reply, and marks it in words. */
function isJsonStream({ description }: Response, { schema, itemSchema }: Content): boolean {
  if (!schema) return itemSchema !== undefined
  if (schema.format === 'binary') return false
  return (
    /\(streaming responses\)\s*$/.test(description ?? '') || /^Stream result of /.test(schema.title ?? '')
  )
}

/** Swagger's `produces` is about successes: a download that fails still answers with its error model. */
export function errorContent({ contents, produces }: Response): Content | undefined {
  const [content] = byPreference(contents)
  if (!content?.schema || !produces || mediaKind(content.mediaType) === 'json') return content
  return { ...content, mediaType: isUnconstrained(content.schema) ? 'application/json' : '*/*' }
}

function rank({ mediaType }: Content): number {
  if (isJsonMediaType(mediaType)) return /^application\/json/i.test(mediaType) ? 0 : 1
  if (/^multipart\/form-data/i.test(mediaType)) return 2
  return /^application\/x-www-form-urlencoded/i.test(mediaType) ? 3 : 4
}

/** JSON first, then forms, then as they are written. */
export function byPreference(contents: Content[]): Content[] {
  return contents.length > 1 ? contents.toSorted((a, b) => rank(a) - rank(b)) : contents
}

/** `fetch` refuses a body with these methods. */
export function canHaveBody({ method }: Operation): boolean {
  return method !== 'get' && method !== 'head'
}
