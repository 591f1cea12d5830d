import type { Model } from '../../../model/api.ts'
import type { Hit } from '../paths/node.ts'
import type { RuleKey, Verdict, Via } from '../types.ts'

/**
 * One rule's value for one key at one position. With `Pet.name: { maxLength: 9 }` and
 * `*.name: { maxLength: 50 }`, `Pet.name` has two candidates for `maxLength`, and the first wins.
 */
export interface Candidate {
  hit: Hit
  key: RuleKey
  via: Via
  /** How many steps it has cascaded: 2 from `Order` to `Order.address.city`. */
  distance: number
  /** 0 for a rule on the model itself, and more for one on a base, the farther that is. */
  remoteness: number
  /** The base that the rule is about: `Pet`, where `Pet.name` reaches `Dog.name`. */
  base?: Model
  /** The schema at hand comes from a base that has been rewritten, so it obeys this already. */
  isApplied: boolean
  /** Why it cannot apply, such as "It needs a number." */
  objection?: string
}

const STRENGTHS: Record<Via, number> = { exact: 0, wildcard: 1, cascade: 2 }

function byReach(a: Candidate, b: Candidate): number {
  return STRENGTHS[a.via] - STRENGTHS[b.via] || a.distance - b.distance
}

function byStrength(a: Candidate, b: Candidate): number {
  return (
    Number(a.objection !== undefined) - Number(b.objection !== undefined) ||
    byReach(a, b) ||
    Number(a.hit.isWildcard) - Number(b.hit.isWildcard) ||
    (a.hit.isWildcard ? b.hit.literals - a.hit.literals : 0) ||
    a.remoteness - b.remoteness ||
    b.hit.order - a.hit.order
  )
}

/** The candidates for each key, the strongest first and each rule once. */
export function rankCandidates(candidates: readonly Candidate[]): Map<RuleKey, Candidate[]> {
  const ranked = new Map<RuleKey, Candidate[]>()
  // A rule that names both a base and its heir counts as the base's, so that the two stay alike.
  const preferred = candidates.toSorted(
    (a, b) =>
      Number(a.objection !== undefined) - Number(b.objection !== undefined) ||
      byReach(a, b) ||
      b.remoteness - a.remoteness,
  )
  for (const candidate of preferred) {
    const rivals = ranked.get(candidate.key)
    if (!rivals) ranked.set(candidate.key, [candidate])
    else if (rivals.every(({ hit }) => hit.rule !== candidate.hit.rule)) rivals.push(candidate)
  }
  for (const rivals of ranked.values()) rivals.sort(byStrength)
  return ranked
}

/** What became of each of the ranked `rivals`. `isUnfit`: the winner is a `default` that its schema refuses. */
export function verdictsOf(rivals: readonly Candidate[], isUnfit: boolean): Verdict[] {
  return rivals.map(({ hit, key, via, base, objection }, index) => {
    const verdict: Verdict = { rule: hit.rule, value: hit.settings[key], via, outcome: 'applied' }
    if (base) verdict.inheritedFrom = base.name
    const reason = objection ?? (isUnfit && !index ? 'It does not fit the schema.' : undefined)
    if (reason !== undefined) return { ...verdict, outcome: 'ignored', reason }
    return index ? { ...verdict, outcome: 'beaten', beatenBy: rivals[0]?.hit.rule } : verdict
  })
}
