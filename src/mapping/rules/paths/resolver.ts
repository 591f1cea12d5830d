import { listOf } from '../../../diagnostics/show.ts'
import { didYouMean } from '../../../diagnostics/suggest.ts'
import type { Model } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { hasChildren } from '../../../model/traverse/copy.ts'
import {
  alternativesOf,
  conjunctsOf,
  forEachStep,
  type ModelGraph,
  propertyName,
  type Step,
} from './model-graph.ts'
import { PathNode } from './node.ts'
import { NameMatcher, type Path, parsePath } from './segments.ts'

/** One node that a path names. */
export interface Match {
  node: PathNode
  /** The path ends at a type, such as `Order` or the inline object `OrderAddress`, and not at a property. */
  isType: boolean
  /** Where the path starts: `Order` for `Order.customer.name`, whose node is in `Customer`. */
  start: Model
}

export interface NotFound {
  message: string
  hint: string
}

/** A name that a path may go on with: a model's at the start, and after that a property's. */
interface NextName {
  name: string
  /** Added to the rank of its `Fit`, so that a declared `Pet` beats a `Pet` that is only referred to. */
  penalty: number
  /** It leads to this node, or with a `step` to that child of it. */
  node: PathNode
  step?: Step
}

interface Search {
  path: Path
  start?: PathNode
  matches: Map<PathNode, Match>
  /** For each segment, whether the rest of the path was found from a node. */
  tried: Map<PathNode, boolean>[]
  /** Where the search got furthest, which is what a "not found" message speaks of. */
  stuck: { index: number; node?: PathNode }
}

const ORIGIN_PENALTIES: Record<Model['origin'], number> = {
  declared: 0,
  referenced: 0.1,
  nested: 0.2,
  inline: 0.2,
}
const QUALIFIED_PENALTY = 5
const HOISTED_SUFFIXES: Record<string, string> = { '[]': 'Item', '{}': 'Value' }

/** Finds the nodes that a rule's path names, such as `Order.total` or `*.id`. */
export class PathResolver {
  readonly graph: ModelGraph
  readonly #names = new NameMatcher()
  readonly #roots = new Map<ModelId, PathNode>()
  #models: NextName[] | undefined
  #hoisted: NextName[] | undefined

  constructor(graph: ModelGraph) {
    this.graph = graph
  }

  root(id: ModelId): PathNode {
    const root = this.#roots.get(id) ?? new PathNode(this.graph, this.graph.model(id))
    this.#roots.set(id, root)
    return root
  }

  /** At least one match, or a function that says why there is none. */
  resolve(text: string): Match[] | (() => NotFound) {
    const path = parsePath(text)
    const tried = path.segments.map(() => new Map<PathNode, boolean>())
    const search: Search = { path, matches: new Map(), tried, stuck: { index: 0 } }
    const isInModel = this.#choose(search, this.#modelOptions(), 0)
    // Hoisted types are types, so `*.id` reaches theirs. A lone `*` means the models.
    const isOpen = path.segments[0]?.includes('*')
    if (isOpen ? path.segments.length > 1 : !isInModel) this.#choose(search, this.#hoistedOptions(), 0)
    return search.matches.size ? [...search.matches.values()] : () => this.#explain(search)
  }

  /**
   * The nodes whose properties may follow `start` in a path: itself, its items, its values and the models that
   * it refers to. That is why `Order.lines.price` needs no `[]`.
   */
  visibleFrom(start: PathNode): Set<PathNode> {
    const nodes = new Set([start])
    const seen = new Set<Schema>()
    for (const node of nodes) {
      const { steps, shared } = node.contents
      for (const id of shared) nodes.add(this.root(id))
      for (const step of ['[]', '{}'] as const) {
        const unseen = steps.get(step)?.filter((schema) => !seen.has(schema)) ?? []
        for (const schema of unseen) seen.add(schema)
        if (unseen.length) nodes.add(node.child(step))
      }
    }
    return nodes
  }

  /** Follows the options that fit best and lead to the path's end. */
  #choose(search: Search, options: NextName[], index: number): boolean {
    const isWildcard = search.path.segments[index]?.includes('*')
    const fitting: { option: NextName; span: number; rank: number }[] = []
    for (const option of options) {
      const fit = this.#names.fit(option.name, search.path, index)
      if (fit) fitting.push({ option, span: fit.span, rank: isWildcard ? 0 : fit.rank + option.penalty })
    }
    fitting.sort((a, b) => a.rank - b.rank || b.span - a.span)

    let best: { span: number; rank: number } | undefined
    for (const { option, span, rank } of fitting) {
      if (best && (best.rank !== rank || best.span !== span)) break
      if (isWildcard && option.penalty === QUALIFIED_PENALTY) continue
      const node = option.step ? option.node.child(option.step) : option.node
      if (index === 0) search.start = node
      if (this.#follow(search, node, index + span, index === 0)) best = { span, rank }
    }
    return best !== undefined
  }

  #follow(search: Search, node: PathNode, index: number, isType: boolean): boolean {
    const tried = search.tried[index]
    if (!tried) {
      search.matches.set(node, { node, isType, start: (search.start ?? node).model })
      return true
    }
    if (index > search.stuck.index) search.stuck = { index, node }
    const isFound = tried.get(node) ?? this.#choose(search, this.#propertyOptions(node), index)
    tried.set(node, isFound)
    return isFound
  }

  #modelOptions(): NextName[] {
    if (this.#models) return this.#models
    const models = [...this.graph.models.values()]
    const counts = new Map<string, number>()
    for (const { name } of models) counts.set(name, (counts.get(name) ?? 0) + 1)
    this.#models = models.flatMap(({ id, name, origin, qualifiers }): NextName[] => {
      const node = this.root(id)
      const qualified = (counts.get(name) === 1 ? [] : qualifiers).map((word) => ({
        name: this.#names.pascal(`${word} ${name}`),
        penalty: QUALIFIED_PENALTY,
        node,
      }))
      return [{ name, penalty: ORIGIN_PENALTIES[origin], node }, ...qualified]
    })
    return this.#models
  }

  /** The inline objects and enums, by the names that they get as classes: `OrderAddress` for `Order.address`. */
  #hoistedOptions(): NextName[] {
    if (this.#hoisted) return this.#hoisted
    const options: NextName[] = []
    const visit = (schema: Schema, name: string, node: PathNode): void => {
      const parts = conjunctsOf(schema)
      const isType = parts.some((part) => part.properties ?? part.enum) || this.graph.derives(schema)
      if (node.parent && isType) options.push({ name, penalty: 0, node })
      for (const part of parts) {
        for (const member of alternativesOf(part)) visit(member, name, node)
        forEachStep(part, (step, inner) => {
          if (!inner.enum && !hasChildren(inner)) return
          const suffix = HOISTED_SUFFIXES[step] ?? this.#names.pascal(step)
          visit(inner, name + suffix, node.child(step))
        })
      }
    }
    for (const { id, name, schema } of this.graph.models.values()) {
      visit(schema, this.#names.pascal(name), this.root(id))
    }
    this.#hoisted = options
    return options
  }

  #propertyOptions(start: PathNode): NextName[] {
    const options: NextName[] = []
    for (const node of this.visibleFrom(start)) {
      // What the object declares itself hides its namesake in a map's values, and in a member that inherits it.
      const isHeir = !start.parent && !node.parent && this.graph.lineage(node.model.id).has(start.model.id)
      const isBehind = node !== start && (isHeir || node.step === '{}')
      for (const step of node.contents.steps.keys()) {
        const name = propertyName(step)
        if (name === undefined || (isBehind && start.contents.steps.has(step))) continue
        options.push({ name, penalty: 0, node, step })
      }
    }
    return options
  }

  #explain({ path: { segments }, stuck: { index, node } }: Search): NotFound {
    const before = segments.slice(0, index)
    const options = node ? this.#propertyOptions(node) : [...this.#modelOptions(), ...this.#hoistedOptions()]
    const names = [...new Set(options.map(({ name }) => name))]
    const corrections = names
      .flatMap((name) => [name, this.#names.pascal(name)])
      .flatMap((name) => {
        const end = index + name.split('.').length
        const isNear = didYouMean(segments.slice(index, end).join('.'), [name])
        return isNear ? [[...before, name, ...segments.slice(end)].join('.')] : []
      })
    const suggestion = didYouMean(segments.join('.'), corrections)
    if (!node) {
      const hint = suggestion ?? 'A path starts with the name that the description gives a schema.'
      return { message: `No model is named "${segments[0]}".`, hint }
    }
    return {
      message: `${before.join('.')} has no property "${segments[index]}".`,
      hint: suggestion ?? (names.length ? `It has ${listOf(names)}.` : 'It has no properties.'),
    }
  }
}
