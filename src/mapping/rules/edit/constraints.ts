import type { Schema } from '../../../model/schema.ts'
import { mapChildren, patched } from '../../../model/traverse/copy.ts'
import { ANY, ARRAY, FREE_NUMBER, FREE_STRING, NUMBER, STRING, type ValueKinds } from '../paths/kinds.ts'
import { allPartsOf } from '../paths/model-graph.ts'
import type { Candidate } from '../rank/candidates.ts'
import type { Position } from '../rank/position.ts'
import { editParts } from './parts.ts'
import type { RewriteState } from './state.ts'

type Bound = 'minLength' | 'maxLength' | 'minItems' | 'maxItems' | 'minimum' | 'maximum'

/**
 * The keyword that a rule's key stands for: `maxLength` is `maxLength` on a string, and `maxItems` on an array.
 */
interface Limit {
  key: 'minLength' | 'maxLength' | 'minimum' | 'maximum' | 'pattern'
  kinds: ValueKinds
  keyword: Bound | 'pattern'
  /** The keyword that goes when this one is set: a rule's `minimum` replaces an `exclusiveMinimum` too. */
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
export function constrain(schema: Schema, position: Position, state: RewriteState): Schema {
  const applied: [Limit, Candidate][] = []
  let result = schema
  for (const limit of LIMITS) {
    const candidate = position.pending(limit.key)
    if (!candidate) continue
    const kinds =
      limit.kinds & position.kinds & (candidate.via === 'cascade' ? FREE_STRING | FREE_NUMBER : ANY)
    if (!kinds) continue
    result = setLimit(
      result,
      { ...limit, kinds },
      candidate.hit.settings[limit.key] as number | string,
      state,
    )
    applied.push([limit, candidate])
  }
  for (const [limit, candidate] of applied) checkOpposite(result, limit, candidate, position, state)
  return result
}

function setLimit(schema: Schema, limit: Limit, value: number | string, state: RewriteState): Schema {
  const { kinds, keyword, exclusive } = limit
  const unset: Partial<Schema> = { [keyword]: undefined, ...(exclusive && { [exclusive]: undefined }) }
  const loosen = (part: Schema): Schema => {
    if (!isStricter(part, limit, value)) return part
    state.widen()
    return patched(part, unset)
  }
  // In a union, the keyword reads best on the members that it is about.
  const set = (part: Schema): Schema => {
    if (!(state.graph.kindsOf(part) & kinds)) return part
    const isUnion = (part.anyOf ?? part.oneOf) && !(part.types ?? part.ref ?? part.allOf)
    if (!isUnion) return patched(part, { ...unset, [keyword]: value })
    return mapChildren(patched(part, unset), (inner, role) => (role === 'member' ? set(inner) : inner))
  }
  return set(editParts(schema, kinds, loosen, state))
}

/** Whether a part refuses what the rule allows, as `maxLength: 5` does under a rule's `maxLength: 9`. */
function isStricter(part: Schema, { keyword, exclusive, sign = 0 }: Limit, value: number | string): boolean {
  if (typeof value === 'string') return part[keyword] !== undefined && part[keyword] !== value
  const excess = (bound: unknown): number => (typeof bound === 'number' ? sign * (bound - value) : -1)
  return excess(part[keyword]) > 0 || excess(exclusive && part[exclusive]) >= 0
}

/** Reports a bound that leaves no value: a rule's `minimum: 10` on a schema with `maximum: 5`. */
function checkOpposite(
  schema: Schema,
  limit: Limit,
  candidate: Candidate,
  position: Position,
  state: RewriteState,
): void {
  const opposite = LIMITS.find(({ keyword }) => keyword === limit.opposite)
  const value = candidate.hit.settings[limit.key] as number
  const part = opposite && allPartsOf(schema, state.lookup).find((each) => isStricter(each, opposite, value))
  if (!part) return
  const keyword =
    opposite.exclusive && part[opposite.exclusive] !== undefined ? opposite.exclusive : opposite.keyword
  state.reportAtKey(candidate, {
    code: 'rule-bounds-conflict',
    message: `No value of ${position.path} has both "${limit.key}: ${value}" and "${keyword}: ${part[keyword]}".`,
    hint: `Set "${opposite.key}" in the rule too.`,
  })
}
