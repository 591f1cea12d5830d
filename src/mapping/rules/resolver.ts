import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Model } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { hasChildren } from '../../model/traverse/copy.ts'
import { Names, type Path, parsePath } from './segments.ts'
import { Site } from './site.ts'
import {
  alternativesOf,
  conjunctsOf,
  forEachStep,
  propertyName,
  type Step,
  type Structure,
} from './structure.ts'

export interface Match {
  site: Site
  /** The path ends at a model or a hoisted type, and not at a property. */
  isType: boolean
  /** The model that the path starts in. It is not the site's if the path leads through a reference. */
  start: Model
}

export interface NotFound {
  message: string
  hint: string
}

/** A name that a path may go on with. */
interface Option {
  name: string
  /** Added to the rank of its fit. */
  penalty: number
  /** It leads to this site, or to its child. */
  site: Site
  step?: Step
}

interface Search {
  path: Path
  start?: Site
  matches: Map<Site, Match>
  /** For each segment, whether the rest of the path was found from a site. */
  tried: Map<Site, boolean>[]
  /** Where the search got furthest. */
  stuck: { index: number; site?: Site }
}

const ORIGIN_PENALTIES: Record<Model['origin'], number> = { declared: 0, referenced: 0.1, nested: 0.2 }
const QUALIFIED_PENALTY = 5
const HOISTED_SUFFIXES: Record<string, string> = { '[]': 'Item', '{}': 'Value' }

/** Finds what a dotted path names. */
export class Resolver {
  readonly structure: Structure
  readonly #names = new Names()
  readonly #roots = new Map<ModelId, Site>()
  #models: Option[] | undefined
  #hoisted: Option[] | undefined

  constructor(structure: Structure) {
    this.structure = structure
  }

  root(id: ModelId): Site {
    const root = this.#roots.get(id) ?? new Site(this.structure, this.structure.model(id))
    this.#roots.set(id, root)
    return root
  }

  /** At least one match, or a function that says why there is none. */
  resolve(text: string): Match[] | (() => NotFound) {
    const path = parsePath(text)
    const tried = path.segments.map(() => new Map<Site, boolean>())
    const search: Search = { path, matches: new Map(), tried, stuck: { index: 0 } }
    const isInModel = this.#choose(search, this.#modelOptions(), 0)
    // Hoisted types are types, so `*.id` reaches theirs. A lone `*` means the models.
    const isOpen = path.segments[0]?.includes('*')
    if (isOpen ? path.segments.length > 1 : !isInModel) this.#choose(search, this.#hoistedOptions(), 0)
    return search.matches.size ? [...search.matches.values()] : () => this.#explain(search)
  }

  /** A site, and all whose properties a path sees from it: its items, its values and what it refers to. */
  surroundings(start: Site): Set<Site> {
    const sites = new Set([start])
    const seen = new Set<Schema>()
    for (const site of sites) {
      const { steps, shared } = site.contents
      for (const id of shared) sites.add(this.root(id))
      for (const step of ['[]', '{}'] as const) {
        const unseen = steps.get(step)?.filter((schema) => !seen.has(schema)) ?? []
        for (const schema of unseen) seen.add(schema)
        if (unseen.length) sites.add(site.child(step))
      }
    }
    return sites
  }

  /** Follows the options that fit best and lead to the path's end. */
  #choose(search: Search, options: Option[], index: number): boolean {
    const isWildcard = search.path.segments[index]?.includes('*')
    const fitting: { option: Option; span: number; rank: number }[] = []
    for (const option of options) {
      const fit = this.#names.fit(option.name, search.path, index)
      if (fit) fitting.push({ option, span: fit.span, rank: isWildcard ? 0 : fit.rank + option.penalty })
    }
    fitting.sort((a, b) => a.rank - b.rank || b.span - a.span)

    let best: { span: number; rank: number } | undefined
    for (const { option, span, rank } of fitting) {
      if (best && (best.rank !== rank || best.span !== span)) break
      if (isWildcard && option.penalty === QUALIFIED_PENALTY) continue
      const site = option.step ? option.site.child(option.step) : option.site
      if (index === 0) search.start = site
      if (this.#follow(search, site, index + span, index === 0)) best = { span, rank }
    }
    return best !== undefined
  }

  #follow(search: Search, site: Site, index: number, isType: boolean): boolean {
    const tried = search.tried[index]
    if (!tried) {
      search.matches.set(site, { site, isType, start: (search.start ?? site).model })
      return true
    }
    if (index > search.stuck.index) search.stuck = { index, site }
    const isFound = tried.get(site) ?? this.#choose(search, this.#propertyOptions(site), index)
    tried.set(site, isFound)
    return isFound
  }

  #modelOptions(): Option[] {
    if (this.#models) return this.#models
    const models = [...this.structure.models.values()]
    const counts = new Map<string, number>()
    for (const { name } of models) counts.set(name, (counts.get(name) ?? 0) + 1)
    this.#models = models.flatMap(({ id, name, origin, qualifiers }): Option[] => {
      const site = this.root(id)
      const qualified = (counts.get(name) === 1 ? [] : qualifiers).map((word) => ({
        name: this.#names.pascal(`${word} ${name}`),
        penalty: QUALIFIED_PENALTY,
        site,
      }))
      return [{ name, penalty: ORIGIN_PENALTIES[origin], site }, ...qualified]
    })
    return this.#models
  }

  /** The inline objects and enums, by the names that they get as classes. */
  #hoistedOptions(): Option[] {
    if (this.#hoisted) return this.#hoisted
    const options: Option[] = []
    const visit = (schema: Schema, name: string, site: Site): void => {
      const parts = conjunctsOf(schema)
      const isType = parts.some((part) => part.properties ?? part.enum) || this.structure.derives(schema)
      if (site.parent && isType) options.push({ name, penalty: 0, site })
      for (const part of parts) {
        for (const member of alternativesOf(part)) visit(member, name, site)
        forEachStep(part, (step, inner) => {
          if (!inner.enum && !hasChildren(inner)) return
          const suffix = HOISTED_SUFFIXES[step] ?? this.#names.pascal(step)
          visit(inner, name + suffix, site.child(step))
        })
      }
    }
    for (const { id, name, schema } of this.structure.models.values()) {
      visit(schema, this.#names.pascal(name), this.root(id))
    }
    this.#hoisted = options
    return options
  }

  #propertyOptions(start: Site): Option[] {
    const options: Option[] = []
    for (const site of this.surroundings(start)) {
      // What the object declares itself hides its namesake in a map's values, and in a member that inherits it.
      const isHeir =
        !start.parent && !site.parent && this.structure.lineage(site.model.id).has(start.model.id)
      const isBehind = site !== start && (isHeir || site.step === '{}')
      for (const step of site.contents.steps.keys()) {
        const name = propertyName(step)
        if (name === undefined || (isBehind && start.contents.steps.has(step))) continue
        options.push({ name, penalty: 0, site, step })
      }
    }
    return options
  }

  #explain({ path: { segments }, stuck: { index, site } }: Search): NotFound {
    const before = segments.slice(0, index)
    const options = site ? this.#propertyOptions(site) : [...this.#modelOptions(), ...this.#hoistedOptions()]
    const names = [...new Set(options.map(({ name }) => name))]
    const corrections = names
      .flatMap((name) => [name, this.#names.pascal(name)])
      .flatMap((name) => {
        const end = index + name.split('.').length
        const isNear = didYouMean(segments.slice(index, end).join('.'), [name])
        return isNear ? [[...before, name, ...segments.slice(end)].join('.')] : []
      })
    const suggestion = didYouMean(segments.join('.'), corrections)
    if (!site) {
      const hint = suggestion ?? 'A path starts with the name that the description gives a schema.'
      return { message: `No model is named "${segments[0]}".`, hint }
    }
    return {
      message: `${before.join('.')} has no property "${segments[index]}".`,
      hint: suggestion ?? (names.length ? `It has ${listOf(names)}.` : 'It has no properties.'),
    }
  }
}

const MAX_LISTED = 8

/** `a, b and c`, cut short if there are many. */
export function listOf(names: readonly string[]): string {
  const more = names.length - MAX_LISTED
  const shown = more > 1 ? [...names.slice(0, MAX_LISTED), `${more} more`] : names
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('')
}
