import type { Report } from '../../../diagnostics/types.ts'
import { traceRules } from '../../../mapping/explanation.ts'
import { settingOf } from '../../../mapping/lookup/levels.ts'
import { Lookup } from '../../../mapping/lookup/lookup.ts'
import { reportUnmatched } from '../../../mapping/lookup/unmatched.ts'
import { applyRules } from '../../../mapping/rules/apply.ts'
import type { RuleCheck } from '../../../mapping/rules/types.ts'
import type { Mapping } from '../../../mapping/types.ts'
import type { Api, Model } from '../../../model/api.ts'
import type { ModelId } from '../../../model/schema.ts'
import { messageSchemasOf, refsOf, walk } from '../../../model/traverse/walk.ts'
import { type Settings, settingsOf } from '../settings.ts'
import type { Project, TypeRef } from '../types.ts'
import { reportInlineBodies, withInlineBodies } from './bodies.ts'
import { Collector } from './collect.ts'
import { Lines } from './lines.ts'
import { modelName, nameTypes } from './names.ts'
import { inDotNet } from './own-language.ts'
import { markRuledLists } from './ruled-lists.ts'
import { completeVariants, openBases } from './unions.ts'

export interface BuiltProject extends Project {
  /** Before the rules, and with the inline bodies that the mapping asks for. */
  described: Api
  /** What each model has become. */
  models: Map<ModelId, TypeRef>
  lookup: Lookup
  checks: RuleCheck[]
}

/** Applies the mapping, and names all that is to be declared. */
export function buildProject(
  api: Api,
  given: Mapping,
  report: Report,
  own: Partial<Settings> = {},
): BuiltProject {
  const described = given.options.includeInlineBodies ? withInlineBodies(api, given) : api
  const isModel = (name: string): boolean =>
    [...described.models.values()].some((model) => model.name === name || modelName(model) === name)
  const mapping = inDotNet(given, isModel, report)
  const settings = { ...settingsOf(mapping, report), ...own }
  // Nothing is generated for operations, so it is no problem if one refers to a model that is excluded.
  const operations = mapping.options.modelUnreferenced === false ? described.operations : []
  const ruled = applyRules({ ...described, operations }, mapping, report)
  if (mapping.options.logMapping) traceRules(ruled.trace, report)

  const lookup = new Lookup(mapping, report)
  const lines = new Lines(lookup, settings)
  const collector = new Collector(ruled.api.models, settings, lines, report)
  const models = new Map(rootsOf(ruled.api, given).map((model) => [model.id, collector.add(model)]))
  const { types, shared } = collector
  for (const type of types) {
    if (type.kind !== 'constants') type.attributes = lines.typeAttributes(type)
    if (type.kind === 'class' || type.kind === 'union') type.interfaces = lines.interfaces(type)
  }
  if (mapping.rules.length) markRuledLists(types, ruled)
  if (!lookup.isEmpty) matchOperations(described, lookup)
  reportUnmatched(lookup, [], report)
  if (!types.length && described === api) reportInlineBodies(api, given, report)

  completeVariants(
    types.filter((type) => type.kind === 'union'),
    shared,
  )
  if (settings.keepsSubtypes) openBases(types)
  nameTypes(types, settings)
  const typeNames = new Set(types.map(({ name }) => name))
  return { settings, types, typeNames, described, models, lookup, checks: ruled.checks }
}

/** The models to start from. Those that they refer to are declared too. */
function rootsOf({ models, operations }: Api, mapping: Mapping): Model[] {
  if (mapping.options.modelUnreferenced !== false) return [...models.values()]
  const included = operations.filter((operation) => !settingOf(mapping, operation, 'exclude'))
  const used = new Set(included.flatMap(messageSchemasOf).flatMap(refsOf))
  return [...models.values()].filter(({ id, origin }) => used.has(id) || origin === 'inline')
}

/** A line for a type that only operations have is no mistake, though nothing is generated for them. */
function matchOperations({ operations }: Api, lookup: Lookup): void {
  const sources = new Set<string>()
  for (const root of operations.flatMap(messageSchemasOf)) {
    walk(root, ({ types = [], format }) => {
      for (const type of types) sources.add(`${type}:${format}`)
    })
  }
  for (const line of lookup.mapping.global.types) {
    if (sources.has(`${line.source.name}:${line.source.format}`)) lookup.matched.add(line)
  }
}
