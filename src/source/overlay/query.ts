import { JSONPathEnvironment, JSONPathError, JSONPathQuery, type JSONValue } from 'json-p3'
import type { Place } from '../../diagnostics/place.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Report } from '../../diagnostics/types.ts'
import { limits } from '../limits.ts'
import { isObject } from '../values.ts'
import type { Draft } from './draft.ts'

/** A JSONPath query of an action. */
export interface Query {
  text: string
  at: Place
  compiled: JSONPathQuery
}

const environment = new JSONPathEnvironment({ maxRecursionDepth: limits.nesting + 3 })

export function compileQuery(text: string, at: Place, report: Report): Query | undefined {
  const refuse = (reason: string): undefined => {
    const hint = text.startsWith('$')
      ? "Put a key in brackets unless it is a plain word, as in $.paths['/pets'].get.responses['200'] or @['$ref']."
      : 'Start with "$", as in $.components.schemas.Pet.'
    report({ code: 'overlay-invalid', message: `This is not a JSONPath query: ${reason}.`, hint, at })
  }
  try {
    return { text, at, compiled: environment.compile(text) }
  } catch (error) {
    // The parser recurses into brackets.
    if (error instanceof RangeError) return refuse('it is nested too deeply')
    if (!(error instanceof JSONPathError)) throw error
    return refuse(`${error.message.replace(/ \('.*$/s, '')}, at character ${error.token.index + 1}`)
  }
}

/** What the query matches, each node once. */
export function select({ compiled }: Query, document: Draft): Set<Draft> {
  const found = new Set<Draft>()
  for (const { location } of compiled.lazyQuery(document.value as JSONValue))
    found.add(document.find(location))
  return found
}

/** A hint for a query that matches nothing: how far it gets, and what stands there. */
export function whyUnmatched({ compiled: { segments } }: Query, document: Draft): string {
  for (let length = segments.length - 1; length >= 0; length--) {
    const start = new JSONPathQuery(environment, segments.slice(0, length))
    const reached = [...start.lazyQuery(document.value as JSONValue)]
    if (reached.length === 0) continue
    const objects = reached.map(({ value }): unknown => value).filter(isObject)
    const [selector] = segments[length]?.selectors ?? []
    const keys = new Set(objects.flatMap((object) => Object.keys(object)))
    const guess = selector && 'name' in selector && didYouMean(String(selector.name), keys)
    if (guess) return guess
    if (objects.length > 0 && objects.every(({ $ref }) => typeof $ref === 'string'))
      return `${start} is a $ref, which an overlay does not follow. It sees only the input's own file.`
    if (length > 0) return `It matches as far as ${start}. Correct the rest, or remove the action.`
  }
  return 'Correct the query, or remove the action.'
}
