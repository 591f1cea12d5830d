import type { Model } from '../../model/api.ts'
import type { Hit } from './site.ts'
import type { RuleKey, Verdict, Via } from './types.ts'

/** One rule's bid for one key at one position. */
export interface Claim {
  hit: Hit
  key: RuleKey
  via: Via
  /** How many steps it has cascaded. */
  distance: number
  /** 0 for the model's own rules; it grows with each base. */
  remoteness: number
  base?: Model
  /** The schema at hand is from a base to which this has been applied already. */
  isSettled: boolean
  /** Why it cannot apply. */
  objection?: string
}

const STRENGTHS: Record<Via, number> = { exact: 0, wildcard: 1, cascade: 2 }

function byReach(a: Claim, b: Claim): number {
  return STRENGTHS[a.via] - STRENGTHS[b.via] || a.distance - b.distance
}

function byStrength(a: Claim, b: Claim): number {
  return (
    Number(a.objection !== undefined) - Number(b.objection !== undefined) ||
    byReach(a, b) ||
    Number(a.hit.isWildcard) - Number(b.hit.isWildcard) ||
    (a.hit.isWildcard ? b.hit.literals - a.hit.literals : 0) ||
    a.remoteness - b.remoteness ||
    b.hit.order - a.hit.order
  )
}

/** The claims for each key, the strongest first and each rule once. */
export function rankClaims(claims: readonly Claim[]): Map<RuleKey, Claim[]> {
  const ranked = new Map<RuleKey, Claim[]>()
  // A rule that names both a base and its heir counts as the base's, so that the two stay alike.
  const preferred = claims.toSorted(
    (a, b) =>
      Number(a.objection !== undefined) - Number(b.objection !== undefined) ||
      byReach(a, b) ||
      b.remoteness - a.remoteness,
  )
  for (const claim of preferred) {
    const rivals = ranked.get(claim.key)
    if (!rivals) ranked.set(claim.key, [claim])
    else if (rivals.every(({ hit }) => hit.rule !== claim.hit.rule)) rivals.push(claim)
  }
  for (const rivals of ranked.values()) rivals.sort(byStrength)
  return ranked
}

/** `isUnfit` says that the winner is a default which its schema has refused. */
export function verdictsOf(rivals: readonly Claim[], isUnfit: boolean): Verdict[] {
  return rivals.map(({ hit, key, via, base, objection }, index) => {
    const verdict: Verdict = { rule: hit.rule, value: hit.settings[key], via, outcome: 'applied' }
    if (base) verdict.inheritedFrom = base.name
    const reason = objection ?? (isUnfit && !index ? 'It does not fit the schema.' : undefined)
    if (reason !== undefined) return { ...verdict, outcome: 'ignored', reason }
    return index ? { ...verdict, outcome: 'beaten', beatenBy: rivals[0]?.hit.rule } : verdict
  })
}
