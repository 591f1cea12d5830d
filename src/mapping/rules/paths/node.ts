import type { Model } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import type { Rule } from '../../types.ts'
import type { RuleKey, Settings } from '../types.ts'
import type { Contents, ModelGraph, Step } from './model-graph.ts'

/** A rule at one node that its path names. `*.id` has a hit at the `id` of every model. */
export interface Hit {
  rule: Rule
  settings: Settings
  keys: RuleKey[]
  /** The rule's index in the mapping. Of two that are otherwise equal, the later wins. */
  order: number
  isWildcard: boolean
  /** How many segments of its path are more than a `*`: 1 for `*.id`, 2 for `Order.*Id`. */
  literals: number
  /**
   * It names a type: the model `Order`, or the inline object `OrderAddress`, but not the property
   * `Order.address`.
   */
  isType: boolean
  /**
   * The path names a reference to this model, as `Order.customer` does to `Customer`. Its keys apply only to
   * what the model holds.
   */
  isPassing: boolean
  /** Why its `name` is ignored here. */
  nameClash?: string
}

/**
 * Something that a path can name: `Order`, `Order.lines` or `Order.lines[]`. Each model is the root of a tree of
 * nodes, which grows as paths ask for them. An inherited property has a node in each heir.
 */
export class PathNode {
  readonly model: Model
  readonly parent: PathNode | undefined
  readonly step: Step | undefined
  readonly hits: Hit[] = []
  /** A rule names it, or something in it. */
  isRuled = false
  readonly #graph: ModelGraph
  #children: Map<Step, PathNode> | undefined
  #contents: Contents | undefined

  constructor(graph: ModelGraph, model: Model, parent?: PathNode, step?: Step) {
    this.#graph = graph
    this.model = model
    this.parent = parent
    this.step = step
  }

  /** Every declaration of it: two, if an heir repeats a property of its base. */
  get schemas(): readonly Schema[] {
    return this.parent && this.step ? (this.parent.contents.steps.get(this.step) ?? []) : [this.model.schema]
  }

  get contents(): Contents {
    this.#contents ??= this.#graph.contentsOf(this.schemas)
    return this.#contents
  }

  get steps(): Step[] {
    return this.parent && this.step ? [...this.parent.steps, this.step] : []
  }

  get path(): string {
    return this.model.name + this.steps.join('')
  }

  child(step: Step): PathNode {
    this.#children ??= new Map()
    const child = this.#children.get(step) ?? new PathNode(this.#graph, this.model, this, step)
    this.#children.set(step, child)
    return child
  }

  ruledChild(step: Step): PathNode | undefined {
    const child = this.#children?.get(step)
    return child?.isRuled ? child : undefined
  }

  add(hit: Hit): void {
    this.hits.push(hit)
    for (let node: PathNode | undefined = this; node && !node.isRuled; node = node.parent) node.isRuled = true
  }
}
