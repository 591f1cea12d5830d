import type { Report } from '../../diagnostics/types.ts'
import type { Api } from '../../model/api.ts'
import type { Mapping } from '../types.ts'
import { dropStaleDefaults } from './edit/defaults.ts'
import { limitDepth } from './edit/depth.ts'
import { excludeModels } from './edit/exclude.ts'
import { findExclusions, renameModels } from './edit/models.ts'
import { Rewriter } from './edit/rewrite.ts'
import type { RewriteState } from './edit/state.ts'
import { mendUnions } from './edit/unions.ts'
import { ModelGraph } from './paths/model-graph.ts'
import { PathResolver } from './paths/resolver.ts'
import { type AttachedRule, attachRules } from './rank/attach.ts'
import { isValidation, objection, placeOfKey } from './rank/keys.ts'
import type { AppliedRules } from './types.ts'

/**
 * Applies `rules`, `defaultInclude` and `maxDepth` in three steps: `paths/` finds what a path such as
 * `Order.total` names, `rank/` decides which rule wins there, and `edit/` changes the schemas. Whatever the
 * rules leave alone is the same object as in `api`. With `derivesNames`, a `name` that repeats the wire name is
 * a `rename` too, since the target would otherwise choose another.
 */
export function applyRules(api: Api, mapping: Mapping, report: Report, derivesNames = false): AppliedRules {
  const { rules, options } = mapping
  if (!rules.length && options.defaultInclude !== false && options.maxDepth === undefined) {
    return { api, checks: [], trace: [] }
  }
  return applyWith(new PathResolver(new ModelGraph(api.models)), api, mapping, report, derivesNames)
}

/** Like `applyRules`, but the rules stay attached to the nodes of this resolver, for `explain` to read. */
export function applyWith(
  resolver: PathResolver,
  api: Api,
  mapping: Mapping,
  report: Report,
  derivesNames = false,
): AppliedRules {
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
    rewriter.state.derivesNames = derivesNames
    result = hasMatches ? rewriter.rewrite(renamed) : renamed
  } while (rewriter.state.isStale)

  const { state } = rewriter
  const isChanged = result !== renamed
  if (isChanged && rules.some(({ validation }) => validation)) result = dropStaleDefaults(result, state)
  for (const each of attached) reportIgnoredKeys(each, state, report)
  for (const problem of state.problems.values()) report(problem)

  if (exclusions.size) result = excludeModels(result, exclusions, state.widened, report)
  if (options.maxDepth !== undefined) result = limitDepth(result, options.maxDepth, state.widened, report)
  if (state.widened.size || state.hasCopiedBase || exclusions.size) {
    result = mendUnions(result, resolver.graph, state.widened)
  }
  const checks = attached.map(({ rule, outcome }) => ({ rule, outcome }))
  return {
    api: result,
    checks,
    get trace() {
      return state.trace()
    },
  }
}

/** Warns of a key that did nothing: `minimum` on a string, or a `name` that is taken. */
function reportIgnoredKeys({ rule, matches }: AttachedRule, state: RewriteState, report: Report): void {
  if (rule.path.includes('*') && rule.name === undefined) return
  const hits = matches.flatMap(({ node }) => node.hits.filter((hit) => hit.rule === rule && !hit.isPassing))
  for (const message of new Set(hits.flatMap((hit) => hit.nameClash ?? []))) {
    const hint = 'The name is ignored. Choose another.'
    report({ code: 'rule-name-clash', message, hint, at: placeOfKey(rule, 'name') })
  }

  const [hit] = hits
  const node = matches[0]?.node
  if (!hit || !node || hit.isWildcard) return
  for (const key of hit.keys) {
    if (state.suited.get(rule)?.has(key) || !(isValidation(key) || (key === 'name' && !hit.nameClash)))
      continue
    const reason = objection(hit, key, !node.parent, () => state.graph.kindsOfAll(node.schemas))
    if (reason === undefined) continue
    const message = `"${key}" does not apply to ${node.path}. ${reason}`
    report({ code: 'rule-not-applicable', message, hint: 'It is ignored.', at: placeOfKey(rule, key) })
  }
}
