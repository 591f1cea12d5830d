import type { Model } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { type Claim, rankClaims } from './claims.ts'
import { cascadingKeys, isReachedByCascade, objection } from './keys.ts'
import type { Kinds } from './kinds.ts'
import type { Resolver } from './resolver.ts'
import type { Hit, Site } from './site.ts'
import { type Contents, propertyName, type Step } from './structure.ts'
import type { RuleKey } from './types.ts'

/** A rule on its way down from what it names. */
interface Cascade {
  hit: Hit
  keys: RuleKey[]
  distance: number
}

/** The rules that come from one model: the one at hand, or a base. */
interface Layer {
  site: Site | undefined
  cascades: Cascade[]
  base?: Model
  /** The base joins at this very position, so the rules on it are only for what it holds. */
  isJoining?: boolean
  isSettled?: boolean
}

/** What a position is, whichever rules reach it. */
interface Spot {
  resolver: Resolver
  parent?: Position
  step?: Step
  /** The name and the schema of a spot without a parent. */
  label?: string
  schemas?: readonly Schema[]
  contents?: Contents
  kinds?: Kinds
}

/** `own` schemas, those of a `base`, or those `nested` in a base. */
type Ground = 'own' | 'base' | 'nested'

const NO_CLAIMS: ReadonlyMap<RuleKey, Claim[]> = new Map()

/** A value in a model or an operation, with the rules that reach it or anything in it. */
export class Position {
  readonly #spot: Spot
  readonly #layers: readonly Layer[]
  readonly #ground: Ground
  #children: Map<Step, Position> | undefined
  #claims: ReadonlyMap<RuleKey, Claim[]> | undefined

  private constructor(spot: Spot, layers: readonly Layer[], ground: Ground) {
    this.#spot = spot
    this.#layers = layers
    this.#ground = ground
  }

  static ofModel(resolver: Resolver, id: ModelId): Position {
    const site = resolver.root(id)
    const spot = { resolver, label: site.model.name, schemas: site.schemas }
    return new Position(spot, site.isRuled ? [{ site, cascades: [] }] : [], 'own')
  }

  static ofOperation(resolver: Resolver, label: string, schema: Schema): Position {
    return new Position({ resolver, label, schemas: [schema] }, [], 'own')
  }

  get path(): string {
    const { parent, step, label = '' } = this.#spot
    return parent ? parent.path + step : label
  }

  /** Its declarations, as the description has them. */
  get schemas(): readonly Schema[] {
    const { parent, step } = this.#spot
    this.#spot.schemas ??= (step && parent?.contents.steps.get(step)) ?? []
    return this.#spot.schemas
  }

  get contents(): Contents {
    this.#spot.contents ??= this.#spot.resolver.structure.contentsOf(this.schemas)
    return this.#spot.contents
  }

  get kinds(): Kinds {
    this.#spot.kinds ??= this.#spot.resolver.structure.kindsOfAll(this.schemas)
    return this.#spot.kinds
  }

  /** Whether any rule may still have to be applied here or below. */
  get isRuled(): boolean {
    return this.#layers.some((layer) => !layer.isSettled)
  }

  get claims(): ReadonlyMap<RuleKey, Claim[]> {
    this.#claims ??= this.#layers.length ? rankClaims(this.allClaims()) : NO_CLAIMS
    return this.#claims
  }

  winner(key: RuleKey): Claim | undefined {
    const strongest = this.claims.get(key)?.[0]
    return strongest?.objection === undefined ? strongest : undefined
  }

  /** The winner, unless the schema at hand obeys it already. */
  pending(key: RuleKey): Claim | undefined {
    const winner = this.winner(key)
    return winner?.isSettled ? undefined : winner
  }

  child(step: Step): Position {
    const known = this.#children?.get(step)
    if (known) return known
    const layers: Layer[] = []
    for (const layer of this.#layers) {
      const below = this.#descend(layer, step)
      if (below) layers.push(below)
    }
    const spot = { resolver: this.#spot.resolver, parent: this, step }
    const child = new Position(spot, layers, this.#ground === 'own' ? 'own' : 'nested')
    if (layers.length) this.#children = (this.#children ?? new Map()).set(step, child)
    return child
  }

  /** With the rules on these bases, which hold for whatever is built on them. */
  withBases(bases: Iterable<ModelId>): Position {
    const isSettled = this.#ground !== 'own'
    const joining = [...bases]
      .map((id) => this.#spot.resolver.root(id))
      .filter((site) => site.isRuled)
      .map((site): Layer => ({ site, cascades: [], base: site.model, isJoining: true, isSettled }))
    return joining.length ? new Position(this.#spot, [...this.#layers, ...joining], this.#ground) : this
  }

  /** For the schema of a base, to which its own rules have been applied. */
  inBase(id: ModelId): Position {
    const lineage = this.#spot.resolver.structure.lineage(id)
    const layers = this.#layers.flatMap((layer): Layer[] => {
      if (layer.isJoining && layer.base && lineage.has(layer.base.id)) return [{ ...layer, isSettled: true }]
      if (this.#ground !== 'nested') return [layer]
      // A cascade through the bases within bases would never end in a cycle.
      return layer.site ? [{ ...layer, cascades: [] }] : []
    })
    return new Position(this.#spot, layers, this.#ground === 'own' ? 'base' : this.#ground)
  }

  /** For a schema to which nothing has been applied yet. */
  unsettled(): Position {
    const layers = this.#layers.map((layer) => ({ ...layer, isSettled: false }))
    return new Position(this.#spot, layers, this.#ground)
  }

  allClaims(): Claim[] {
    const { parent, step } = this.#spot
    const isProperty = step !== undefined && propertyName(step) !== undefined
    const kinds = (): Kinds => this.kinds
    const claims: Claim[] = []
    this.#layers.forEach(({ site, cascades, base, isJoining, isSettled = false }, remoteness) => {
      for (const hit of (!isJoining && site?.hits) || []) {
        const via = hit.isWildcard ? 'wildcard' : 'exact'
        for (const key of hit.isPassing ? [] : hit.keys) {
          const reason = objection(hit, key, !parent, kinds)
          claims.push({ hit, key, via, distance: 0, remoteness, base, isSettled, objection: reason })
        }
      }
      for (const { hit, keys, distance } of cascades) {
        const reaching = new Set(keys.filter((key) => isReachedByCascade(key, isProperty, kinds)))
        if (reaching.size && hit.settings.message !== undefined) reaching.add('message')
        for (const key of reaching) {
          claims.push({ hit, key, via: 'cascade', distance, remoteness, base, isSettled })
        }
      }
    })
    return claims
  }

  #descend({ site, cascades: above, base, isJoining, isSettled }: Layer, step: Step): Layer | undefined {
    if (isJoining && !site?.contents.steps.has(step)) return undefined
    const isProperty = this.#spot.step !== undefined && propertyName(this.#spot.step) !== undefined
    const cascades: Cascade[] = []
    for (const { hit, keys: all, distance } of above) {
      const keys = isProperty ? all.filter((key) => key !== 'required') : all
      if (keys.length) cascades.push({ hit, keys, distance: distance + 1 })
    }
    for (const hit of site?.hits ?? []) {
      const keys = hit.isPassing ? hit.keys : cascadingKeys(hit, () => this.kinds)
      if (keys.length) cascades.push({ hit, keys, distance: 1 })
    }
    const child = site?.ruledChild(step)
    return child || cascades.length ? { site: child, cascades, base, isSettled } : undefined
  }
}
