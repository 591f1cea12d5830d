import type { Model } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import type { ValueKinds } from '../paths/kinds.ts'
import { type Contents, propertyName, type Step } from '../paths/model-graph.ts'
import type { Hit, PathNode } from '../paths/node.ts'
import type { PathResolver } from '../paths/resolver.ts'
import type { RuleKey } from '../types.ts'
import { type Candidate, rankCandidates } from './candidates.ts'
import { cascadingKeys, isReachedByCascade, objection } from './keys.ts'

/** Keys on their way down from what their rule names: the `maxLength` of `Order`, at `Order.address`. */
interface Cascade {
  hit: Hit
  keys: RuleKey[]
  distance: number
}

/** The rules that come from one model. `Dog.name` has a layer for `Dog`, and one for its base `Pet`. */
interface Layer {
  node: PathNode | undefined
  cascades: Cascade[]
  base?: Model
  /**
   * This position is the heir itself. A rule on `Pet` then reaches the properties of `Dog`, but does not rename
   * `Dog`.
   */
  isJoining?: boolean
  isApplied?: boolean
}

/** The value that a position is about. Positions that differ only in their layers share it. */
interface Subject {
  resolver: PathResolver
  parent?: Position
  step?: Step
  /** Where there is no parent, the name of the model or the operation. */
  label?: string
  schemas?: readonly Schema[]
  contents?: Contents
  kinds?: ValueKinds
}

/** Whose schema is being rewritten: the model's `own`, that of its `base`, or one `nested` in that of a base. */
type Origin = 'own' | 'base' | 'nested'

const NO_CANDIDATES: ReadonlyMap<RuleKey, Candidate[]> = new Map()

/**
 * A value that the rewriter has come to, such as `Dog.name`, with every rule that reaches it. A `PathNode` has
 * only the rules that name it; a position adds those on its bases and those that cascade from above.
 */
export class Position {
  readonly #subject: Subject
  readonly #layers: readonly Layer[]
  readonly #origin: Origin
  #children: Map<Step, Position> | undefined
  #candidates: ReadonlyMap<RuleKey, Candidate[]> | undefined

  private constructor(subject: Subject, layers: readonly Layer[], origin: Origin) {
    this.#subject = subject
    this.#layers = layers
    this.#origin = origin
  }

  static ofModel(resolver: PathResolver, id: ModelId): Position {
    const node = resolver.root(id)
    const subject = { resolver, label: node.model.name, schemas: node.schemas }
    return new Position(subject, node.isRuled ? [{ node, cascades: [] }] : [], 'own')
  }

  static ofOperation(resolver: PathResolver, label: string, schema: Schema): Position {
    return new Position({ resolver, label, schemas: [schema] }, [], 'own')
  }

  get path(): string {
    const { parent, step, label = '' } = this.#subject
    return parent ? parent.path + step : label
  }

  /** Its declarations, as the description has them. */
  get schemas(): readonly Schema[] {
    const { parent, step } = this.#subject
    this.#subject.schemas ??= (step && parent?.contents.steps.get(step)) ?? []
    return this.#subject.schemas
  }

  get contents(): Contents {
    this.#subject.contents ??= this.#subject.resolver.graph.contentsOf(this.schemas)
    return this.#subject.contents
  }

  get kinds(): ValueKinds {
    this.#subject.kinds ??= this.#subject.resolver.graph.kindsOfAll(this.schemas)
    return this.#subject.kinds
  }

  /** Whether any rule may still have to be applied here or below. */
  get isRuled(): boolean {
    return this.#layers.some((layer) => !layer.isApplied)
  }

  get candidates(): ReadonlyMap<RuleKey, Candidate[]> {
    this.#candidates ??= this.#layers.length ? rankCandidates(this.allCandidates()) : NO_CANDIDATES
    return this.#candidates
  }

  /** The strongest candidate for a key, if any can apply. */
  winner(key: RuleKey): Candidate | undefined {
    const strongest = this.candidates.get(key)?.[0]
    return strongest?.objection === undefined ? strongest : undefined
  }

  /** The winner, unless the schema at hand obeys it already. */
  pending(key: RuleKey): Candidate | undefined {
    const winner = this.winner(key)
    return winner?.isApplied ? undefined : winner
  }

  child(step: Step): Position {
    const known = this.#children?.get(step)
    if (known) return known
    const layers: Layer[] = []
    for (const layer of this.#layers) {
      const below = this.#descend(layer, step)
      if (below) layers.push(below)
    }
    const subject = { resolver: this.#subject.resolver, parent: this, step }
    const child = new Position(subject, layers, this.#origin === 'own' ? 'own' : 'nested')
    if (layers.length) this.#children = (this.#children ?? new Map()).set(step, child)
    return child
  }

  /** The same position, with the rules on these bases too: `Pet.name` also holds for `Dog.name`. */
  withBases(bases: Iterable<ModelId>): Position {
    const isApplied = this.#origin !== 'own'
    const joining = [...bases]
      .map((id) => this.#subject.resolver.root(id))
      .filter((node) => node.isRuled)
      .map((node): Layer => ({ node, cascades: [], base: node.model, isJoining: true, isApplied }))
    return joining.length ? new Position(this.#subject, [...this.#layers, ...joining], this.#origin) : this
  }

  /** The same position, for rewriting the schema of the base `id`, which obeys its own rules already. */
  inBase(id: ModelId): Position {
    const lineage = this.#subject.resolver.graph.lineage(id)
    const layers = this.#layers.flatMap((layer): Layer[] => {
      if (layer.isJoining && layer.base && lineage.has(layer.base.id)) return [{ ...layer, isApplied: true }]
      if (this.#origin !== 'nested') return [layer]
      // A cascade through the bases within bases would never end in a cycle.
      return layer.node ? [{ ...layer, cascades: [] }] : []
    })
    return new Position(this.#subject, layers, this.#origin === 'own' ? 'base' : this.#origin)
  }

  /** The same position, for a schema straight from the description, which obeys no rule yet. */
  unapplied(): Position {
    const layers = this.#layers.map((layer) => ({ ...layer, isApplied: false }))
    return new Position(this.#subject, layers, this.#origin)
  }

  allCandidates(): Candidate[] {
    const { parent, step } = this.#subject
    const isProperty = step !== undefined && propertyName(step) !== undefined
    const kinds = (): ValueKinds => this.kinds
    const candidates: Candidate[] = []
    this.#layers.forEach(({ node, cascades, base, isJoining, isApplied = false }, remoteness) => {
      for (const hit of (!isJoining && node?.hits) || []) {
        const via = hit.isWildcard ? 'wildcard' : 'exact'
        for (const key of hit.isPassing ? [] : hit.keys) {
          const reason = objection(hit, key, !parent, kinds)
          candidates.push({ hit, key, via, distance: 0, remoteness, base, isApplied, objection: reason })
        }
      }
      for (const { hit, keys, distance } of cascades) {
        const reaching = new Set(keys.filter((key) => isReachedByCascade(key, isProperty, kinds)))
        if (reaching.size && hit.settings.message !== undefined) reaching.add('message')
        for (const key of reaching) {
          candidates.push({ hit, key, via: 'cascade', distance, remoteness, base, isApplied })
        }
      }
    })
    return candidates
  }

  #descend({ node, cascades: above, base, isJoining, isApplied }: Layer, step: Step): Layer | undefined {
    if (isJoining && !node?.contents.steps.has(step)) return undefined
    const isProperty = this.#subject.step !== undefined && propertyName(this.#subject.step) !== undefined
    const cascades: Cascade[] = []
    for (const { hit, keys: all, distance } of above) {
      const keys = isProperty ? all.filter((key) => key !== 'required') : all
      if (keys.length) cascades.push({ hit, keys, distance: distance + 1 })
    }
    for (const hit of node?.hits ?? []) {
      const keys = hit.isPassing ? hit.keys : cascadingKeys(hit, () => this.kinds)
      if (keys.length) cascades.push({ hit, keys, distance: 1 })
    }
    const child = node?.ruledChild(step)
    return child || cascades.length ? { node: child, cascades, base, isApplied } : undefined
  }
}
