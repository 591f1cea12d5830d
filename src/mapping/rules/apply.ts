import type { Report } from '../../diagnostics/types.ts'
import type { Api } from '../../model/api.ts'
import type { Mapping } from '../types.ts'
import { type Attached, attachRules } from './attach.ts'
import { dropStaleDefaults } from './defaults.ts'
import { limitDepth } from './depth.ts'
import { excludeModels } from './exclude.ts'
import { isValidation, objection, placeOfKey } from './keys.ts'
import { findExclusions, renameModels } from './models.ts'
import { Resolver } from './resolver.ts'
import { Rewriter } from './rewrite.ts'
import type { Run } from './run.ts'
import { Structure } from './structure.ts'
import type { AppliedRules } from './types.ts'
import { mendUnions } from './unions.ts'

/** Applies `rules`, `defaultInclude` and `maxDepth`. Whatever they leave alone is the same object as in `api`. */
export function applyRules(api: Api, mapping: Mapping, report: Report): AppliedRules {
  const { rules, options } = mapping
  if (!rules.length && options.defaultInclude !== false && options.maxDepth === undefined) {
    return { api, checks: [], trace: [] }
  }
  return applyWith(new Resolver(new Structure(api.models)), api, mapping, report)
}

/** Leaves the rules at the resolver's sites. */
export function applyWith(resolver: Resolver, api: Api, mapping: Mapping, report: Report): AppliedRules {
  const { rules, options } = mapping
  const attached = attachRules(rules, resolver, report)
  const exclusions = findExclusions(attached, mapping, resolver)
  const renamed = renameModels(api, exclusions, resolver)

  const hasRenames = rules.some(({ name }) => name !== undefined)
  const hasMatches = attached.some(({ matches }) => matches.length)
  let rewriter: Rewriter
  let result: Api
  do {
    rewriter = new Rewriter(resolver, hasRenames)
    result = hasMatches ? rewriter.rewrite(renamed) : renamed
  } while (rewriter.run.isStale)

  const { run } = rewriter
  const isChanged = result !== renamed
  if (isChanged && rules.some(({ validation }) => validation)) result = dropStaleDefaults(result, run)
  for (const each of attached) reportIgnoredKeys(each, run, report)
  for (const problem of run.problems.values()) report(problem)

  if (exclusions.size) result = excludeModels(result, exclusions, run.widened, report)
  if (options.maxDepth !== undefined) result = limitDepth(result, options.maxDepth, run.widened, report)
  if (run.widened.size || run.hasCopiedBase || exclusions.size) {
    result = mendUnions(result, resolver.structure, run.widened)
  }
  const checks = attached.map(({ rule, outcome }) => ({ rule, outcome }))
  return {
    api: result,
    checks,
    get trace() {
      return run.trace()
    },
  }
}

function reportIgnoredKeys({ rule, matches }: Attached, run: Run, report: Report): void {
  if (rule.path.includes('*') && rule.name === undefined) return
  const hits = matches.flatMap(({ site }) => site.hits.filter((hit) => hit.rule === rule && !hit.isPassing))
  for (const message of new Set(hits.flatMap((hit) => hit.nameClash ?? []))) {
    const hint = 'The name is ignored. Choose another.'
    report({ code: 'rule-name-clash', message, hint, at: placeOfKey(rule, 'name') })
  }

  const [hit] = hits
  const site = matches[0]?.site
  if (!hit || !site || hit.isWildcard) return
  for (const key of hit.keys) {
    if (run.suited.get(rule)?.has(key) || !(isValidation(key) || (key === 'name' && !hit.nameClash))) continue
    const reason = objection(hit, key, !site.parent, () => run.structure.kindsOfAll(site.schemas))
    if (reason === undefined) continue
    const message = `"${key}" does not apply to ${site.path}. ${reason}`
    report({ code: 'rule-not-applicable', message, hint: 'It is ignored.', at: placeOfKey(rule, key) })
  }
}
