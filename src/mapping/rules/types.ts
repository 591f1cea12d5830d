import type { Api } from '../../model/api.ts'
import type { Rule, Validation } from '../types.ts'

/** All that a rule can say, with `validation` flattened. */
export type Settings = Omit<Rule, 'path' | 'at' | 'validation'> & Validation

export type RuleKey = keyof Settings

/** How a rule reaches a place. An earlier one beats a later one. */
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

export interface Decision {
  /** `Order.total`; an item adds `[]`, and a map's value `{}`. */
  path: string
  key: RuleKey
  /** The strongest first. */
  verdicts: Verdict[]
}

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
