import type { Schema } from '../../model/schema.ts'
import { mapChildren, patched } from '../../model/traverse/copy.ts'
import type { Claim } from './claims.ts'
import { ANY, ARRAY, FREE_NUMBER, FREE_STRING, type Kinds, NUMBER, STRING } from './kinds.ts'
import { currentParts, editParts } from './parts.ts'
import type { Position } from './position.ts'
import type { Run } from './run.ts'

type Bound = 'minLength' | 'maxLength' | 'minItems' | 'maxItems' | 'minimum' | 'maximum'

/** A keyword that a rule's key sets on values of some kinds. */
interface Limit {
  key: 'minLength' | 'maxLength' | 'minimum' | 'maximum' | 'pattern'
  kinds: Kinds
  keyword: Bound | 'pattern'
  /** It is replaced too. */
  exclusive?: 'exclusiveMinimum' | 'exclusiveMaximum'
  /** 1 if a greater value is stricter, -1 if a smaller one is. */
  sign?: number
  opposite?: Bound
}

const LIMITS: Limit[] = [
  { key: 'minLength', kinds: STRING, keyword: 'minLength', sign: 1, opposite: 'maxLength' },
  { key: 'maxLength', kinds: STRING, keyword: 'maxLength', sign: -1, opposite: 'minLength' },
  { key: 'minLength', kinds: ARRAY, keyword: 'minItems', sign: 1, opposite: 'maxItems' },
  { key: 'maxLength', kinds: ARRAY, keyword: 'maxItems', sign: -1, opposite: 'minItems' },
  {
    key: 'minimum',
    kinds: NUMBER,
    keyword: 'minimum',
    exclusive: 'exclusiveMinimum',
    sign: 1,
    opposite: 'maximum',
  },
  {
    key: 'maximum',
    kinds: NUMBER,
    keyword: 'maximum',
    exclusive: 'exclusiveMaximum',
    sign: -1,
    opposite: 'minimum',
  },
  { key: 'pattern', kinds: STRING, keyword: 'pattern' },
]

/** Sets the lengths, bounds and pattern that the rules ask for, in place of the schema's. */
export function constrain(schema: Schema, position: Position, run: Run): Schema {
  const applied: [Limit, Claim][] = []
  let result = schema
  for (const limit of LIMITS) {
    const claim = position.pending(limit.key)
    if (!claim) continue
    const kinds = limit.kinds & position.kinds & (claim.via === 'cascade' ? FREE_STRING | FREE_NUMBER : ANY)
    if (!kinds) continue
    result = setLimit(result, { ...limit, kinds }, claim.hit.settings[limit.key] as number | string, run)
    applied.push([limit, claim])
  }
  for (const [limit, claim] of applied) checkOpposite(result, limit, claim, position, run)
  return result
}

function setLimit(schema: Schema, limit: Limit, value: number | string, run: Run): Schema {
  const { kinds, keyword, exclusive } = limit
  const unset: Partial<Schema> = { [keyword]: undefined, ...(exclusive && { [exclusive]: undefined }) }
  const loosen = (part: Schema): Schema => {
    if (!isStricter(part, limit, value)) return part
    run.widen()
    return patched(part, unset)
  }
  // In a union, the keyword reads best on the members that it is about.
  const set = (part: Schema): Schema => {
    if (!(run.structure.kindsOf(part) & kinds)) return part
    const isUnion = (part.anyOf ?? part.oneOf) && !(part.types ?? part.ref ?? part.allOf)
    if (!isUnion) return patched(part, { ...unset, [keyword]: value })
    return mapChildren(patched(part, unset), (inner, role) => (role === 'member' ? set(inner) : inner))
  }
  return set(editParts(schema, kinds, loosen, run))
}

/** Whether a part may refuse what the rule allows. */
function isStricter(part: Schema, { keyword, exclusive, sign = 0 }: Limit, value: number | string): boolean {
  if (typeof value === 'string') return part[keyword] !== undefined && part[keyword] !== value
  const excess = (bound: unknown): number => (typeof bound === 'number' ? sign * (bound - value) : -1)
  return excess(part[keyword]) > 0 || excess(exclusive && part[exclusive]) >= 0
}

function checkOpposite(schema: Schema, limit: Limit, claim: Claim, position: Position, run: Run): void {
  const opposite = LIMITS.find(({ keyword }) => keyword === limit.opposite)
  const value = claim.hit.settings[limit.key] as number
  const part = opposite && currentParts(schema, run).find((each) => isStricter(each, opposite, value))
  if (!part) return
  const keyword =
    opposite.exclusive && part[opposite.exclusive] !== undefined ? opposite.exclusive : opposite.keyword
  run.reportClaim(claim, {
    code: 'rule-bounds-conflict',
    message: `No value of ${position.path} has both "${limit.key}: ${value}" and "${keyword}: ${part[keyword]}".`,
    hint: `Set "${opposite.key}" in the rule too.`,
  })
}
