import type { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Docs } from '../../model/schema.ts'
import { TRACE_HINT } from '../explanation.ts'
import type { ExtensionLine, Line, Mapping, TypeLine } from '../types.ts'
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
const TYPE_LISTS = LISTS.filter((list) => list !== 'schemas')

/** Finds the lines that apply to a schema, and remembers what was asked for, to tell which lines never apply. */
export class Lookup {
  readonly mapping: Mapping
  /** The lines that matched something, whether or not another won. */
  readonly matched = new Set<Line>()
  /** For each list that has lines, the sources that would have matched. */
  readonly asked = new Map<List, Set<string>>(LISTS.map((list) => [list, new Set()]))
  /** By place, each line that matched the schema there, and whether it won. `explain` reads them. */
  readonly hits = new Map<Place, { line: Line; won: boolean }[]>()
  /** The fields of forms, which can be dropped as parameters can. */
  readonly formFields = new Set<string>()
  readonly #report: Report
  readonly #nameBeatsType: boolean
  /** The sources of the lines of each list that has any, at whatever level. */
  readonly #sources = new Map<List, Set<string>>()
  readonly #traced = new Set<string>()

  /** Unless `nameBeatsType`, a line for a schema's name and one for its type are rivals too. */
  constructor(mapping: Mapping, report: Report, { nameBeatsType = true } = {}) {
    this.#nameBeatsType = nameBeatsType
    this.mapping = mapping
    this.#report = report
    for (const list of LISTS) {
      const sources = allLevels(mapping).flatMap((level) =>
        level[list].map(({ source }) => sourceText(source)),
      )
      if (sources.length) this.#sources.set(list, new Set(sources))
    }
  }

  get isEmpty(): boolean {
    return !this.#sources.size && !this.mapping.extensions.length
  }

  /** The first hit wins. In one list two different targets are an error. */
  type(query: Query): TypeLine | undefined {
    const hits = this.#find('type', TYPE_LISTS, query)[0]
    if (!hits) {
      this.#trace(query, undefined)
      return undefined
    }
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
    const hits = this.#find(kind, lists, query)[0] ?? []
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
    if (!this.#ask(kind, lists, query)) return found
    for (const levels of [endpointLevels(this.mapping, query.route), [this.mapping.global]]) {
      for (const list of lists) {
        const sources = sourcesOf(list, kind, query)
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

  /** Notes what is asked for, and tells whether any line has such a source. Mostly none has. */
  #ask(kind: Line['kind'], lists: readonly List[], query: Query): boolean {
    let mayMatch = false
    for (const list of lists) {
      const known = this.#sources.get(list)
      if (!known) continue
      for (const source of sourcesOf(list, kind, query)) {
        this.asked.get(list)?.add(source)
        mayMatch ||= known.has(source)
      }
    }
    return mayMatch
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
