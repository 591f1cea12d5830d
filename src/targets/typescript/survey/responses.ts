import type { Content, Operation, Response } from '../../../model/api.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'

/** The 2xx responses. Without any, a redirect or `default` is what the operation answers with. */
export function successesOf({ responses }: Operation): Response[] {
  for (const pattern of [/^2/, /^(?:[13]|default$)/]) {
    const matching = responses.filter(({ status }) => pattern.test(status))
    if (matching.length) return matching
  }
  return []
}

export function errorsOf(operation: Operation): Response[] {
  const successes = successesOf(operation)
  return operation.responses.filter(
    (each) => !successes.includes(each) && /^(?:[3-5](?:\d\d|XX)|default)$/.test(each.status),
  )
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
