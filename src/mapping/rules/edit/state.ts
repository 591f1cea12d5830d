import type { Place } from '../../../diagnostics/place.ts'
import type { Problem } from '../../../diagnostics/types.ts'
import type { SchemaLookup } from '../../../model/values/fits.ts'
import type { Rule } from '../../types.ts'
import type { ModelGraph } from '../paths/model-graph.ts'
import { type Candidate, verdictsOf } from '../rank/candidates.ts'
import { placeOfKey } from '../rank/keys.ts'
import type { Position } from '../rank/position.ts'
import type { Decision, RuleKey } from '../types.ts'

/** How far one edit follows references. Unions of unions could otherwise multiply without end. */
const MAX_REF_DEPTH = 64
const MAX_REF_VISITS = 2000

/** What one pass of the `Rewriter` has done and found. */
export class RewriteState {
  readonly graph: ModelGraph
  /** A model's schema with its rules applied. */
  readonly lookup: SchemaLookup
  readonly problems = new Map<string, Problem>()
  /** The keys of each rule without a `*` that suit at least one place. The others are reported. */
  readonly suited = new Map<Rule, Set<RuleKey>>()
  /** Where a rule's default does not fit. */
  readonly unfitDefaults = new Set<Position>()
  /** The schemas that accept more than they did. */
  readonly widened = new Set<Place>()
  /** How many edits have let a schema accept more. */
  widenings = 0
  /** How many edits loosen or replace something, as a rename does. An heir with one cannot keep its base. */
  overrides = 0
  /** A rename has been withdrawn, so another pass is needed. */
  isStale = false
  /** Some model has a copy of its base in place of the reference. */
  hasCopiedBase = false
  /** A property without a `rename` may not keep its wire name. */
  derivesNames = false
  readonly #decided: Position[] = []
  #depth = 0
  #visits = 0

  constructor(graph: ModelGraph, lookup: SchemaLookup) {
    this.graph = graph
    this.lookup = lookup
  }

  widen(): void {
    this.widenings++
    this.overrides++
  }

  /** Does work on another model, whose edits and depth must not count for the one in progress. */
  separately<T>(work: () => T): T {
    const saved = [this.widenings, this.overrides, this.#depth, this.#visits] as const
    this.#depth = 0
    const result = work()
    ;[this.widenings, this.overrides, this.#depth, this.#visits] = saved
    return result
  }

  /** Does work on the target of the `$ref` at `at`. After too many references it reports, and does nothing. */
  behindRef<T>(at: Place, work: () => T): T | undefined {
    if (this.#depth === 0) this.#visits = 0
    if (this.#depth >= MAX_REF_DEPTH || ++this.#visits > MAX_REF_VISITS) {
      const message = 'A rule leads through too many references to be followed past this one.'
      const hint =
        'What lies behind it stays as it is. Put the rule on the model that declares the constraint.'
      this.report('reach', { code: 'rule-reach-limited', message, hint, at })
      return undefined
    }
    this.#depth++
    const result = work()
    this.#depth--
    return result
  }

  /** Reports the first problem with this id. */
  report(id: string, problem: Problem): void {
    if (!this.problems.has(id)) this.problems.set(id, problem)
  }

  /** Reports a kind of problem once for a rule's key, however many places a wildcard finds. */
  reportAtKey({ hit, key }: Candidate, problem: Omit<Problem, 'at'>): void {
    this.report(`${problem.code} ${hit.order} ${key}`, { ...problem, at: placeOfKey(hit.rule, key) })
  }

  /** Notes that rules met at a position, for `trace` and `suited`. */
  record(position: Position): void {
    this.#decided.push(position)
    for (const [key, rivals] of position.candidates) {
      for (const { hit, objection } of rivals) {
        if (objection !== undefined || hit.isWildcard) continue
        this.suited.set(hit.rule, (this.suited.get(hit.rule) ?? new Set()).add(key))
      }
    }
  }

  trace(): Decision[] {
    const decisions = new Map<string, Decision>()
    for (const position of this.#decided) {
      const { path } = position
      for (const [key, rivals] of position.candidates) {
        const id = `${key} ${path}`
        if (!position.pending(key) || decisions.has(id)) continue
        const verdicts = verdictsOf(rivals, key === 'default' && this.unfitDefaults.has(position))
        decisions.set(id, { path, key, verdicts })
      }
    }
    return [...decisions.values()]
  }
}
