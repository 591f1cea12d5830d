import type { Place } from '../../../diagnostics/place.ts'
import type { Rule } from '../../types.ts'
import { ANY, ARRAY, FREE_NUMBER, FREE_STRING, NUMBER, STRING, type ValueKinds } from '../paths/kinds.ts'
import type { Hit } from '../paths/node.ts'
import type { RuleKey, Settings } from '../types.ts'

/** The values that a key of `validation` is for. */
interface Constraint {
  /** Where the path names the value itself: `Pet.tags: { maxLength }` may limit an array. */
  named: ValueKinds
  /** Where the path names what holds the value: `Pet: { maxLength }` limits only free text. */
  reached: ValueKinds
  needs: string
}

const LENGTH = { named: STRING | ARRAY, reached: FREE_STRING, needs: 'a string or an array' }
const RANGE = { named: NUMBER, reached: FREE_NUMBER, needs: 'a number' }

const CONSTRAINTS: { [Key in RuleKey]?: Constraint } = {
  minLength: LENGTH,
  maxLength: LENGTH,
  pattern: { named: STRING, reached: FREE_STRING, needs: 'a string' },
  minimum: RANGE,
  maximum: RANGE,
}

export function settingsOf({ path, at, validation, ...settings }: Rule): Settings {
  return { ...settings, ...validation }
}

export function isValidation(key: RuleKey): boolean {
  return key in CONSTRAINTS || key === 'required' || key === 'message'
}

export function placeOfKey(rule: Rule, key: RuleKey): Place {
  return (isValidation(key) ? rule.at.child('validation') : rule.at).child(key)
}

/** Why a key does nothing to what its path names, if so: `minimum` on a string "needs a number". */
export function objection(
  hit: Hit,
  key: RuleKey,
  isModel: boolean,
  kinds: () => ValueKinds,
): string | undefined {
  const constraint = CONSTRAINTS[key]
  if (constraint) {
    const suits = kinds() === ANY ? !hit.isWildcard : kinds() & constraint.named
    return suits ? undefined : `It needs ${constraint.needs}.`
  }
  if (key === 'format') return 'It has no effect on the output.'
  if (key === 'required' && hit.isType) return 'It needs a property.'
  if (key === 'name' && hit.isType && !isModel) return 'Only a model or a property can be renamed.'
  if (key === 'name') return hit.nameClash
  if (key !== 'message' || !hit.isWildcard) return undefined
  const checks = hit.keys.filter((other) => other !== key && isValidation(other))
  const isIdle = checks.length && checks.every((other) => objection(hit, other, isModel, kinds))
  return isIdle ? 'None of the checks that it goes with applies.' : undefined
}

/**
 * The keys that cascade, which is to say that they apply to what the named value holds. They are those that it
 * has no use for itself, such as `maxLength` on an object, and a `message` without any check.
 */
export function cascadingKeys(hit: Hit, kinds: () => ValueKinds): RuleKey[] {
  const keys = hit.keys.filter(isValidation)
  if (keys.length === 1 && keys[0] === 'message') return keys
  return keys.filter((key) => {
    const constraint = CONSTRAINTS[key]
    return constraint ? !(kinds() & constraint.named) : key === 'required' && hit.isType
  })
}

export function isReachedByCascade(key: RuleKey, isProperty: boolean, kinds: () => ValueKinds): boolean {
  const constraint = CONSTRAINTS[key]
  return constraint ? kinds() !== ANY && (kinds() & constraint.reached) !== 0 : isProperty
}
