import type { Report } from '../../../diagnostics/types.ts'
import { traceRules } from '../../../mapping/explanation.ts'
import { allLevels } from '../../../mapping/lookup/levels.ts'
import { Lookup } from '../../../mapping/lookup/lookup.ts'
import { reportUnmatched } from '../../../mapping/lookup/unmatched.ts'
import { applyRules } from '../../../mapping/rules/apply.ts'
import type { RuleCheck } from '../../../mapping/rules/types.ts'
import type { Mapping } from '../../../mapping/types.ts'
import type { Api, Model, Operation } from '../../../model/api.ts'
import { type Memory, recall } from '../../../model/memory.ts'
import type { ModelId } from '../../../model/schema.ts'
import { reachable } from '../../../model/traverse/graph.ts'
import { heirsByParent } from '../../../model/traverse/heirs.ts'
import { refsOf, schemasOf } from '../../../model/traverse/walk.ts'
import { applyKeys } from './keys.ts'
import { LineWriter } from './lines.ts'
import { type MappedOperation, mapOperations } from './operations.ts'
import { inTypeScript } from './own-language.ts'
import { isNamed } from './types.ts'

/** An Api with all written into it that its mapping means in TypeScript. */
export interface Mapped {
  api: Api
  operations: MappedOperation[]
  lookup: Lookup
  checks: RuleCheck[]
}

export function applyMapping(described: Api, given: Mapping, report: Report, memory?: Memory): Mapped {
  const isModel = (name: string): boolean =>
    [...described.models.values()].some((model) => isNamed(model, name))
  const mapping = inTypeScript(given, isModel, report)
  const ruled = applyRules(described, mapping, report, mapping.options.propertyNames === 'camel')
  const { api, checks } = ruled
  if (mapping.options.logMapping) traceRules(ruled.trace, report)
  const lookup = new Lookup(mapping, report)
  const lines = lookup.isEmpty ? undefined : new LineWriter(lookup, api.models)

  const all = lines ? new Map([...api.models].map(([id, model]) => [id, lines.model(model)])) : api.models
  const { securitySchemes } = api
  // Lines and dropped parameters look at models, and report.
  const isPure = !lines && allLevels(mapping).every(({ dropped }) => dropped.length === 0)
  const mapped = recall(
    isPure ? memory : undefined,
    'operations',
    'mapped',
    [api.operations, securitySchemes, mapping.global, mapping.paths],
    () => mapOperations(api.operations, { lookup, lines, models: all, securitySchemes, report }),
  )
  reportUnmatched(lookup, api.operations, report)
  const operations = [...new Map(mapped.map(({ key, settings }) => [key, settings.operation])).values()]
  const models = mapping.options.modelUnreferenced === false ? referenced(all, operations, given) : all
  const shaped = applyKeys({ ...api, models, operations }, mapping, report)
  return { api: shaped, operations: withSuccessors(mapped, operations, shaped.operations), lookup, checks }
}

function withSuccessors(
  mapped: MappedOperation[],
  before: Operation[],
  after: Operation[],
): MappedOperation[] {
  if (before === after) return mapped
  const successors = new Map(before.map((operation, index) => [operation, after[index]]))
  return mapped.map((each) => {
    const { settings } = each
    return {
      ...each,
      settings: { ...settings, operation: successors.get(settings.operation) ?? settings.operation },
    }
  })
}

/** The models that these operations reach. One with `exclude: true` counts, since it still has an interface. */
function referenced(
  models: Map<ModelId, Model>,
  operations: Operation[],
  mapping: Mapping,
): Map<ModelId, Model> {
  const starts = operations.flatMap((operation) => schemasOf(operation)).flatMap(refsOf)
  // A chosen operation that returns a Pet may return a Cat. `model-unreferenced` by itself follows only references.
  const { include, exclude } = mapping.operations
  const heirs = include?.length || exclude?.length ? heirsByParent(models) : undefined
  const kept = reachable(starts, (id) => [
    ...refsOf((models.get(id) as Model).schema),
    ...(heirs?.get(id) ?? []).map(({ model }) => model),
  ])
  return new Map([...models].filter(([id]) => kept.has(id)))
}
