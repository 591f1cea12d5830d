import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Operation } from '../../model/api.ts'

const TAG = /^tag:\s*/
const ROUTE = /^(?:([A-Za-z*-]+)\s+|(?=\/))(.+)$/

/** What each `*` stands for, if the text matches. An earlier one takes as little as it can. */
export function capture(pattern: string, text: string): string[] | undefined {
  const [head = '', ...pieces] = pattern.split('*')
  const tail = pieces.pop()
  if (tail === undefined) return pattern === text ? [] : undefined
  if (!text.startsWith(head) || !text.endsWith(tail)) return undefined
  const parts: string[] = []
  let start = head.length
  for (const piece of pieces) {
    const found = text.indexOf(piece, start)
    if (found < 0) return undefined
    parts.push(text.slice(start, found))
    start = found + piece.length
  }
  const end = text.length - tail.length
  return start <= end ? [...parts, text.slice(start, end)] : undefined
}

/** `tag:pets`, `getUser*`, `GET /store/*`, or `/store/*` for every method. */
export function matcherOf(pattern: string): (operation: Operation) => boolean {
  const fits = (wanted: string, text: string): boolean => capture(wanted, text) !== undefined
  if (TAG.test(pattern)) {
    const wanted = pattern.replace(TAG, '')
    return ({ tags }) => tags.some((tag) => fits(wanted, tag))
  }
  const [, verb = '*', route] = ROUTE.exec(pattern) ?? []
  // An id may look like a route: `Get pet`.
  return ({ operationId = '', method, path }) =>
    fits(pattern, operationId) ||
    (route !== undefined && fits(verb.toLowerCase(), method) && fits(route, path))
}

export function routeOf({ method, path }: Operation): string {
  return `${method.toUpperCase()} ${path}`
}

/** For a pattern that matches nothing. */
export function hintFor(pattern: string, operations: readonly Operation[]): string {
  const tags = new Set(operations.flatMap((operation) => operation.tags.map((tag) => `tag:${tag}`)))
  const asTag = `tag:${pattern.replace(/^tags?[:=]\s*/i, '')}`
  if (tags.has(asTag)) return `Did you mean "${asTag}"?`
  const others = operations.flatMap((each) => [each.operationId ?? [], each.path, routeOf(each)].flat())
  return (
    didYouMean(pattern, TAG.test(pattern) ? tags : others) ??
    'Name a tag, an id, or a method and a path: "tag:pets", "getUser*", "GET /store/*".'
  )
}
