import type { Mapping } from '../../mapping/types.ts'
import { recall } from '../../model/memory.ts'
import type { ModelId } from '../../model/schema.ts'
import type { Holder } from '../../model/traverse/walk.ts'
import { fingerprint } from '../fingerprint.ts'
import { DATE_MARK, type Layout, type ModuleName, type Plan, type TargetInput } from '../types.ts'
import { assembleModule, type FileSettings, type Placed } from './assemble.ts'
import { usedConversions } from './conversions.ts'
import { applyMapping } from './mapped/apply.ts'
import { externalsOf } from './mapped/own-language.ts'
import { modelView } from './model-view.ts'
import { describedValues } from './modules/client/described.ts'
import { type Member, placeEndpoints } from './modules/groups.ts'
import { renderModel } from './modules/models/index.ts'
import type { UnitOutput } from './print/section.ts'
import type { Endpoint } from './survey/endpoint.ts'
import { apiTypeNames } from './survey/endpoint-names.ts'
import { createInputTable } from './survey/inputs.ts'
import { styleOf } from './survey/style.ts'
import { type Summary, survey } from './survey/survey.ts'
import { reportLimits, reportUnsendableBody } from './survey/warnings.ts'
import { renderEndpoint } from './units.ts'

export function planTypeScript({
  api: described,
  mapping,
  layout,
  templates,
  report,
  memory,
}: TargetInput): Plan<UnitOutput> {
  const { options } = mapping
  const modules = modulesOf(layout.modules, mapping)
  const style = styleOf(options)
  const mapped = applyMapping(described, mapping, report, memory)
  const { api, endpoints, lookup } = mapped
  const surveyed = survey(
    api,
    {
      prefix: options.typeNamePrefix ?? '',
      suffix: options.typeNameSuffix ?? '',
      externals: externalsOf(lookup.mapping),
      reserved: apiTypeNames(endpoints.values()),
    },
    memory,
  )
  const summaryOf = (id: ModelId): Summary => surveyed.summaries.get(id) as Summary
  const warn = (holder: Holder): void => reportLimits(holder, summaryOf, modules.has('schemas'), report)
  for (const { schema } of api.models.values()) warn(schema)
  for (const operation of modules.has('api') ? api.operations : []) {
    warn(operation)
    reportUnsendableBody(operation, report)
  }

  const table = createInputTable(api.models, endpoints, surveyed, style)
  const renderer = { modules, layout, templates }
  const endpointKeys = modules.has('api') ? [...endpoints.keys()] : []
  const settings: FileSettings = {
    layout,
    templates,
    header: headerOf(mapping, layout),
    described: describedValues(api, mapping, templates, report),
    clashes: table.track(new Set()).clashes,
    memory,
  }
  return {
    units: [...api.models.keys(), ...endpointKeys],
    models: () => [...api.models.keys()].map((id) => modelView(id, table.track(new Set()), layout)),
    ruleChecks: mapped.checks,
    explain: async (path) =>
      (await import('./explain.ts')).explain(path, described, mapped, table.track(new Set()), layout),
    describe(input) {
      const value = input === 'modules' ? [...modules] : table.valueOf(input)
      return recall(memory, 'fingerprint', input, value, () => fingerprint(value))
    },
    render(unit) {
      const read = new Set(['modules'])
      const output = (endpoints.has(unit) ? renderEndpoint : renderModel)(unit, table.track(read), renderer)
      return { output, inputs: [...read] }
    },
    assemble: (outputs) =>
      [...modules].flatMap((module) => assembleModule(module, place(module, outputs), settings)),
  }

  function place(module: ModuleName, outputs: ReadonlyMap<string, UnitOutput>): Placed[] {
    const models: Placed[] = []
    // A validator is a value, and has to come after those that it is made of.
    for (const id of module === 'schemas' ? surveyed.order : api.models.keys()) {
      const section = outputs.get(id)?.[module]
      if (section) models.push({ file: summaryOf(id).file, section })
    }
    const members: Member[] = []
    for (const key of endpointKeys) {
      const { group, typeName } = endpoints.get(key) as Endpoint
      const section = outputs.get(key)?.[module]
      if (section) members.push({ group, typeName, section })
    }
    const tags = style.hasDocs ? api.tags : []
    const operations = recall(memory, 'endpoints', module, [members, tags], () =>
      placeEndpoints(module, members, tags, templates),
    )
    return models.concat(operations, module === 'client' ? usedConversions(operations, outputs) : [])
  }
}

/** The modules that were asked for, and those that they import. */
function modulesOf(asked: readonly ModuleName[] | undefined, { options }: Mapping): Set<ModuleName> {
  const isAsked = (module: ModuleName): boolean => asked?.includes(module) ?? true
  const modules = new Set<ModuleName>(['models'])
  if (isAsked('schemas') && options.beanValidation !== false) modules.add('schemas')
  if (isAsked('api') || isAsked('client')) modules.add('api')
  if (isAsked('client')) modules.add('client')
  return modules
}

function headerOf({ options }: Mapping, { virtualName }: Layout): string | undefined {
  if (options.generatedAnnotation === false) return undefined
  return `Generated by unplugin-openapi-models${options.generatedDate && virtualName === undefined ? ` on ${DATE_MARK}` : ''}. Do not edit.`
}
