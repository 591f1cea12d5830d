import { listOf } from '../../../diagnostics/show.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Rule } from '../../types.ts'
import { ARRAY, OBJECT } from '../paths/kinds.ts'
import type { Hit, PathNode } from '../paths/node.ts'
import type { Match, PathResolver } from '../paths/resolver.ts'
import type { RuleCheck, RuleKey } from '../types.ts'
import { cascadingKeys, settingsOf } from './keys.ts'

export interface AttachedRule extends RuleCheck {
  matches: Match[]
}

/** Adds a `Hit` to each node that a rule's path names, and reports the paths that name none. */
export function attachRules(rules: readonly Rule[], resolver: PathResolver, report: Report): AttachedRule[] {
  return rules.map((rule, order) => {
    const isWildcard = rule.path.includes('*')
    const matches = resolver.resolve(rule.path)
    if (!Array.isArray(matches)) {
      if (!isWildcard) report({ code: 'rule-path-not-found', ...matches(), at: rule.at })
      return { rule, outcome: isWildcard ? 'wildcard' : 'not-found', matches: [] }
    }

    const settings = settingsOf(rule)
    const keys = (Object.keys(settings) as RuleKey[]).filter((key) => settings[key] !== undefined)
    const segments = rule.path.split('.')
    const literals = segments.filter((segment) => segment !== '*').length
    const shared = new Set<string>()
    for (const { node, isType, start } of matches) {
      const hit = { rule, settings, keys, order, isWildcard, literals, isType, isPassing: false }
      node.add(hit)
      if (node.model !== start && !segments[0]?.includes('*')) shared.add(node.model.name)
      if (!isWildcard) for (const { model } of passOn(hit, node, resolver)) shared.add(model.name)
    }
    if (shared.size) {
      report({
        code: 'rule-edits-shared-model',
        message: `"${rule.path}" leads through a reference, so it changes ${listOf([...shared])} everywhere.`,
        hint: 'To change this use alone, give it a schema of its own in the description.',
        at: rule.at,
      })
    }
    return { rule, outcome: isWildcard ? 'wildcard' : 'found', matches }
  })
}

/**
 * Carries a cascade through a reference: `Order.customer: { maxLength }` is meant for the strings in `Customer`.
 * Returns the roots of the models that it reached.
 */
function passOn(hit: Hit, node: PathNode, resolver: PathResolver): PathNode[] {
  const { graph } = resolver
  const keys = cascadingKeys(hit, () => graph.kindsOfAll(node.schemas)).filter((key) => key !== 'message')
  if (!keys.length) return []
  const targets = [...resolver.visibleFrom(node)].filter(
    (other) => other !== node && !other.parent && graph.kindsOfAll(other.schemas) & (OBJECT | ARRAY),
  )
  for (const target of targets) target.add({ ...hit, keys, isPassing: true })
  return targets
}
