import type { Mapping } from '../../mapping/types.ts'
import { recall } from '../../model/memory.ts'
import type { ModelId } from '../../model/schema.ts'
import type { Holder } from '../../model/traverse/walk.ts'
import { fingerprint } from '../fingerprint.ts'
import { DEFAULT_MODULES, MODULES, needsZod, withImports } from '../module-list.ts'
import { DATE_MARK, type Layout, type ModuleName, type Plan, type TargetInput } from '../types.ts'
import { assembleModule, type FileSettings } from './assemble.ts'
import { applyMapping } from './mapped/apply.ts'
import { findOwnFiles } from './mapped/own-files.ts'
import { externalsOf } from './mapped/own-language.ts'
import { modelView } from './model-view.ts'
import type { AnyModule, Arranging, InGroup, Preparing, Printed } from './modules/contract.ts'
import { SectionWriter } from './print/section.ts'
import { surveyAgain } from './survey/again.ts'
import { reportXmlParts } from './survey/bodies.ts'
import type { Endpoint } from './survey/endpoint.ts'
import { apiTypeNames, nameEndpoints } from './survey/endpoint-names.ts'
import { createInputTable, remembered } from './survey/inputs.ts'
import { styleOf } from './survey/style.ts'
import type { Summary } from './survey/survey.ts'
import {
  reportLimits,
  reportMissingServer,
  reportUnsendableBody,
  reportUnsendableMethod,
} from './survey/warnings.ts'
import { type Renderer, renderEndpoint, renderModel, type UnitOutput } from './units.ts'

export function planTypeScript(
  { api: described, mapping, layout, templates, report, readFile, memory }: TargetInput,
  loaded: ReadonlyMap<ModuleName, AnyModule>,
): Plan<UnitOutput> {
  const { options } = mapping
  const modules = modulesOf(layout.modules ?? DEFAULT_MODULES, loaded, mapping)
  const names = modules.map(([name]) => name)
  const withOperations = modules.filter(
    ([, { operation, webhook, operationsNeed }]) =>
      (operation ?? webhook) && (operationsNeed?.some((name) => names.includes(name)) ?? true),
  )
  const style = styleOf(options)
  const mapped = applyMapping(described, mapping, report, memory)
  const { api, lookup } = mapped
  const endpoints = nameEndpoints(mapped.operations, api.models, style.hasResponseUnions, memory)
  const surveyed = surveyAgain(
    api,
    {
      prefix: options.typeNamePrefix ?? '',
      suffix: options.typeNameSuffix ?? '',
      externals: externalsOf(lookup.mapping).map(({ module, name }) => ({ module, name })),
      reserved: recall(memory, 'names', 'api', endpoints, () => apiTypeNames(endpoints.values())),
    },
    memory,
  )
  const summaryOf = (id: ModelId): Summary => surveyed.summaries.get(id) as Summary
  const warn = (holder: Holder): void => reportLimits(holder, summaryOf, names.includes('schemas'), report)
  for (const { schema } of api.models.values()) warn(schema)
  for (const operation of withOperations.length ? api.operations : []) {
    warn(operation)
    reportUnsendableBody(operation, report)
    reportXmlParts(operation, api.models, summaryOf, report)
  }
  for (const { operation, isExcluded } of names.includes('client') ? endpoints.values() : [])
    if (!isExcluded) reportUnsendableMethod(operation, report)
  reportMissingServer(api, mapping, report)
  const ownFiles = findOwnFiles(lookup.mapping, readFile, report)

  const table = createInputTable(
    api.models,
    endpoints,
    surveyed,
    style,
    (module) => loaded.get(module)?.names?.([...endpoints.values()], surveyed) ?? [],
    memory,
  )
  for (const [name, { prepare }] of modules) {
    const remember: Preparing['remember'] = (key, compute) =>
      remembered(table, memory, [`prepared ${name}`, key], compute)
    if (prepare) table.provide(name, prepare({ api, endpoints, survey: surveyed, report, remember }))
  }
  const forModels: Renderer = { modules, layout, templates }
  const forEndpoints: Renderer = { ...forModels, modules: withOperations }
  const writerOf = (module: ModuleName): SectionWriter =>
    new SectionWriter(module, table.track(new Set()), layout)
  const arranging = (module: ModuleName): Arranging => ({
    newWriter: () => writerOf(module),
    survey: surveyed,
    tags: style.hasDocs ? api.tags : [],
    zod: style.zod,
    templates,
    memory,
  })
  const endpointKeys = withOperations.length ? [...endpoints.keys()] : []
  const settings: FileSettings = {
    layout,
    ownFiles,
    templates,
    header: headerOf(mapping, layout),
    described: (module) =>
      loaded.get(module)?.described?.(api, options, templates, layout, writerOf(module)) ?? {},
    clashes: table.track(new Set()).clashes,
    zod: style.zod,
    memory,
  }
  return {
    units: modules.length ? [...api.models.keys(), ...endpointKeys] : [],
    models: () => [...api.models.keys()].map((id) => modelView(id, table.track(new Set()), layout)),
    importsZod: needsZod(names),
    ruleChecks: mapped.checks,
    explain: async (path) =>
      (await import('./explain.ts')).explain(path, described, mapped, table.track(new Set()), layout),
    describe(input) {
      const value = input === 'modules' ? names : table.valueOf(input)
      return recall(memory, 'fingerprint', input, value, () => fingerprint(value))
    },
    render(unit) {
      const read = new Set(['modules'])
      const inputs = table.track(read)
      const output = endpoints.has(unit)
        ? renderEndpoint(unit, inputs, forEndpoints)
        : renderModel(unit, inputs, forModels)
      return { output, inputs: [...read] }
    },
    assemble: (outputs) =>
      modules.flatMap(([name, module]) =>
        assembleModule(name, module.arrange(printedBy(name, outputs), arranging(name)), settings),
      ),
  }

  function printedBy(
    module: ModuleName,
    outputs: ReadonlyMap<string, UnitOutput>,
  ): Printed<unknown, unknown> {
    const models = new Map<ModelId, unknown>()
    for (const id of api.models.keys()) {
      const printed = outputs.get(id)?.[module]
      if (printed !== undefined) models.set(id, printed)
    }
    const operations: InGroup<unknown>[] = []
    for (const key of endpointKeys) {
      const printed = outputs.get(key)?.[module]
      if (printed !== undefined) operations.push({ group: (endpoints.get(key) as Endpoint).group, printed })
    }
    return { models, operations }
  }
}

/** The modules that were asked for and that the mapping does not turn off, and all that the asked ones import. */
function modulesOf(
  asked: readonly ModuleName[],
  loaded: ReadonlyMap<ModuleName, AnyModule>,
  { options }: Mapping,
): Renderer['modules'] {
  const kept = asked.flatMap((name) =>
    loaded.get(name)?.isTurnedOff?.(options) ? MODULES[name].imports : name,
  )
  return withImports(kept).map((name) => [name, loaded.get(name) as AnyModule])
}

export function headerOf({ options }: Mapping, { virtualName }: Layout): string | undefined {
  if (options.generatedAnnotation === false) return undefined
  return `Generated by unplugin-openapi-models${options.generatedDate && virtualName === undefined ? ` on ${DATE_MARK}` : ''}. Do not edit.`
}
