import type { Api } from '../../model/api.ts'
import type { RuleValidation } from '../file.ts'
import type { Rule } from '../types.ts'

/** All that a rule can say, with `validation` flattened. */
export type Settings = Omit<Rule, 'path' | 'at' | 'validation'> & RuleValidation

export type RuleKey = keyof Settings

/**
 * How a rule reaches `Order.total`: by that `exact` path, by a `wildcard` such as `*.total`, or by a `cascade`
 * from `Order`, which hands its `minimum` down to the numbers in it. An earlier way beats a later one.
 */
export type Via = 'exact' | 'wildcard' | 'cascade'

/** What became of one key of one rule at one place. */
export interface Verdict {
  rule: Rule
  value: Settings[RuleKey]
  via: Via
  /** The name of the base that the rule is about, if the place only inherits it. */
  inheritedFrom?: string
  outcome: 'applied' | 'beaten' | 'ignored'
  beatenBy?: Rule
  /** Why it is ignored, as a sentence. */
  reason?: string
}

/** All the rules that set one key at one place, such as `maxLength` at `Pet.name`, and which of them won. */
export interface Decision {
  /** `Order.total`; an item adds `[]`, and a map's value `{}`. */
  path: string
  key: RuleKey
  /** The strongest first. */
  verdicts: Verdict[]
}

/** Whether a rule's path names something. A path with a `*` need not. */
export interface RuleCheck {
  rule: Rule
  outcome: 'found' | 'not-found' | 'wildcard'
}

export interface AppliedRules {
  api: Api
  /** One for each rule, in order. */
  checks: RuleCheck[]
  /** One for each key that a rule set at a place. It is worked out each time it is read. */
  readonly trace: Decision[]
}
