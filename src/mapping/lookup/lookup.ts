import type { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Docs } from '../../model/schema.ts'
import { TRACE_HINT } from '../explanation.ts'
import type { ExtensionLine, Level, Line, Mapping, TypeLine } from '../types.ts'
import { allLevels, endpointLevels, type Route } from './levels.ts'

/** A schema, in the terms in which a line can ask for it. */
export interface Query {
  at: Place
  /** What it is called: as the description spells it, and as code does. */
  names: string[]
  /** Such as `string` or `array`. */
  type?: string
  format?: string
  route?: Route
  /** Set if it is a parameter or a request's body, or lies inside one. */
  inRequest?: boolean
  /** Set if it is the whole of a parameter. */
  parameter?: string
  /** Set if it is the whole of a response. */
  contentType?: string
}

export type List = 'parameterTypes' | 'parameterNames' | 'responses' | 'types' | 'schemas'
type OfKind<K extends Line['kind']> = Extract<Line, { kind: K }>

export const LISTS: readonly List[] = ['parameterTypes', 'parameterNames', 'responses', 'types', 'schemas']

/** Finds the lines that apply to a schema, and remembers what was asked for, to tell which lines never apply. */
export class Lookup {
  readonly mapping: Mapping
  /** The lines that matched something, whether or not another won. */
  readonly matched = new Set<Line>()
  /** For each list, the sources that would have matched. */
  readonly asked = new Map<List, Set<string>>(LISTS.map((list) => [list, new Set()]))
  /** For each place that a line matched, the winners first. */
  readonly hits = new Map<Place, { line: Line; won: boolean }[]>()
  /** The fields of forms, which can be dropped as parameters can. */
  readonly formFields = new Set<string>()
  readonly #report: Report
  readonly #nameBeatsType: boolean
  readonly #traced = new Set<string>()

  /** Unless `nameBeatsType`, a line for a schema's name and one for its type are rivals too. */
  constructor(mapping: Mapping, report: Report, { nameBeatsType = true } = {}) {
    this.#nameBeatsType = nameBeatsType
    this.mapping = mapping
    this.#report = report
  }

  get isEmpty(): boolean {
    const hasLines = (level: Level): boolean => LISTS.some((list) => level[list].length)
    return !allLevels(this.mapping).some(hasLines) && !this.mapping.extensions.length
  }

  /** The first hit wins. In one list two different targets are an error. */
  type(query: Query): TypeLine | undefined {
    const [hits = []] = this.#find('type', ['parameterTypes', 'parameterNames', 'responses', 'types'], query)
    const byName = hits.filter(({ source }) => query.names.includes(source.name))
    const [winner, ...rivals] = this.#nameBeatsType && byName.length ? byName : hits
    for (const rival of rivals) {
      if (JSON.stringify(rival.target) === JSON.stringify(winner?.target)) continue
      const message = `"${rival.text}" and "${winner?.text}" map the same schema.`
      this.#report({ code: 'mapping-ambiguous', message, hint: 'Remove one of them.', at: rival.at })
    }
    this.#settle(query, winner ? [winner] : [])
    this.#trace(query, winner)
    return winner
  }

  /** All hits of the first of these lists that has any. */
  all<K extends 'annotation' | 'interface'>(kind: K, lists: readonly List[], query: Query): OfKind<K>[] {
    const [hits = []] = this.#find(kind, lists, query)
    this.#settle(query, hits)
    return hits
  }

  extensions(at: Place, { extensions }: Docs): ExtensionLine[] {
    if (!extensions) return []
    const hits = this.mapping.extensions.filter(({ key, source }) => {
      const values = Object.hasOwn(extensions, key) ? [extensions[key]].flat() : []
      return values.some((value) => String(value) === sourceText(source))
    })
    this.#note(at, hits, true)
    return hits
  }

  /** The hits of each list that has any, in the order of their precedence. */
  #find<K extends Line['kind']>(kind: K, lists: readonly List[], query: Query): OfKind<K>[][] {
    const found: OfKind<K>[][] = []
    for (const levels of [endpointLevels(this.mapping, query.route), [this.mapping.global]]) {
      for (const list of lists) {
        const sources = sourcesOf(list, kind, query)
        for (const source of sources) this.asked.get(list)?.add(source)
        for (const level of levels) {
          const isHit = (line: Line): line is OfKind<K> =>
            line.kind === kind && sources.includes(sourceText(line.source))
          const hits = level[list].filter(isHit)
          if (hits.length) found.push(hits)
        }
      }
    }
    this.#note(query.at, found.flat(), false)
    return found
  }

  #note(at: Place, lines: Line[], won: boolean): void {
    if (!lines.length) return
    for (const line of lines) this.matched.add(line)
    this.hits.set(at, [...(this.hits.get(at) ?? []), ...lines.map((line) => ({ line, won }))])
  }

  #settle({ at }: Query, winners: Line[]): void {
    for (const hit of (winners.length && this.hits.get(at)) || []) hit.won ||= winners.includes(hit.line)
  }

  #trace(query: Query, winner: TypeLine | undefined): void {
    const { logMapping } = this.mapping.options
    const at = winner?.at ?? this.mapping.places.logMapping
    if (!logMapping || !at) return
    const { names, type, format, route, parameter, contentType } = query
    const subject = [parameter ?? contentType ?? names[0], type && sourceText({ name: type, format })].filter(
      Boolean,
    )
    const where = route ? ` in ${route.method.toUpperCase()} ${route.path}` : ''
    const message = `Looked up ${subject.join(', ')}${where}: ${winner ? winner.text : 'no line matches'}`
    if (!subject.length || this.#traced.has(message)) return
    this.#traced.add(message)
    this.#report({ code: 'mapping-trace', message, hint: TRACE_HINT, at })
  }
}

export function sourceText({ name, format }: Line['source']): string {
  return format === undefined ? name : `${name}:${format}`
}

function sourcesOf(list: List, kind: Line['kind'], query: Query): string[] {
  const { names, type, format, inRequest, parameter, contentType } = query
  if (list === 'parameterNames') return parameter === undefined ? [] : [parameter]
  if (list === 'responses') return contentType === undefined ? [] : [contentType]
  if (list === 'parameterTypes' && !inRequest && kind !== 'interface') return []
  return type === undefined ? names : [...names, sourceText({ name: type, format })]
}
