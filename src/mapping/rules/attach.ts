import type { Report } from '../../diagnostics/types.ts'
import type { Rule } from '../types.ts'
import { cascadingKeys, settingsOf } from './keys.ts'
import { ARRAY, OBJECT } from './kinds.ts'
import { listOf, type Match, type Resolver } from './resolver.ts'
import type { Hit, Site } from './site.ts'
import type { RuleCheck, RuleKey } from './types.ts'

export interface Attached extends RuleCheck {
  matches: Match[]
}

/** Notes each rule at the sites that it names. */
export function attachRules(rules: readonly Rule[], resolver: Resolver, report: Report): Attached[] {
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
    for (const { site, isType, start } of matches) {
      const hit = { rule, settings, keys, order, isWildcard, literals, isType, isPassing: false }
      site.add(hit)
      if (site.model !== start && !segments[0]?.includes('*')) shared.add(site.model.name)
      if (!isWildcard) for (const { model } of passOn(hit, site, resolver)) shared.add(model.name)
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

/** If what a rule names is a reference to an object, the children that it cascades to are that model's. */
function passOn(hit: Hit, site: Site, resolver: Resolver): Site[] {
  const { structure } = resolver
  const keys = cascadingKeys(hit, () => structure.kindsOfAll(site.schemas)).filter((key) => key !== 'message')
  if (!keys.length) return []
  const targets = [...resolver.surroundings(site)].filter(
    (other) => other !== site && !other.parent && structure.kindsOfAll(other.schemas) & (OBJECT | ARRAY),
  )
  for (const target of targets) target.add({ ...hit, keys, isPassing: true })
  return targets
}
