import type { Place } from '../../diagnostics/place.ts'
import type { Problem } from '../../diagnostics/types.ts'
import type { SchemaLookup } from '../../model/values/fits.ts'
import type { Rule } from '../types.ts'
import { type Claim, verdictsOf } from './claims.ts'
import { placeOfKey } from './keys.ts'
import type { Position } from './position.ts'
import type { Structure } from './structure.ts'
import type { Decision, RuleKey } from './types.ts'

/** How far one edit follows references. Unions of unions could otherwise multiply without end. */
const MAX_REF_DEPTH = 64
const MAX_REF_VISITS = 2000

/** The state of one attempt to apply all rules. */
export class Run {
  readonly structure: Structure
  /** A model's schema with its rules applied. */
  readonly lookup: SchemaLookup
  readonly problems = new Map<string, Problem>()
  /** The keys of each exact rule that suit at least one place. */
  readonly suited = new Map<Rule, Set<RuleKey>>()
  /** Where a rule's default does not fit. */
  readonly unfitDefaults = new Set<Position>()
  /** The schemas that accept more than they did. */
  readonly widened = new Set<Place>()
  /** How many edits have let a schema accept more. */
  widenings = 0
  /** How many edits an heir could not make by only adding to its base. Widenings are among them. */
  overrides = 0
  /** A rename has been withdrawn, so what was done with it has to be done again. */
  isStale = false
  /** Some model has a copy of its base in place of the reference. */
  hasCopiedBase = false
  readonly #decided: Position[] = []
  #depth = 0
  #visits = 0

  constructor(structure: Structure, lookup: SchemaLookup) {
    this.structure = structure
    this.lookup = lookup
  }

  widen(): void {
    this.widenings++
    this.overrides++
  }

  /** Does work whose edits and depth are not those of the work in progress. */
  apart<T>(work: () => T): T {
    const saved = [this.widenings, this.overrides, this.#depth, this.#visits] as const
    this.#depth = 0
    const result = work()
    ;[this.widenings, this.overrides, this.#depth, this.#visits] = saved
    return result
  }

  /** Does work behind a reference, unless that goes too far. */
  behind<T>(at: Place, work: () => T): T | undefined {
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
  reportClaim({ hit, key }: Claim, problem: Omit<Problem, 'at'>): void {
    this.report(`${problem.code} ${hit.order} ${key}`, { ...problem, at: placeOfKey(hit.rule, key) })
  }

  record(position: Position): void {
    this.#decided.push(position)
    for (const [key, rivals] of position.claims) {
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
      for (const [key, rivals] of position.claims) {
        const id = `${key} ${path}`
        if (!position.pending(key) || decisions.has(id)) continue
        const verdicts = verdictsOf(rivals, key === 'default' && this.unfitDefaults.has(position))
        decisions.set(id, { path, key, verdicts })
      }
    }
    return [...decisions.values()]
  }
}
