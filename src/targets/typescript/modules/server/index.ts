import type { ModelId } from '../../../../model/schema.ts'
import { reachable } from '../../../../model/traverse/graph.ts'
import { compare } from '../../../naming.ts'
import { brokenList, call } from '../../print/layout.ts'
import { quote, valueKey } from '../../print/literal.ts'
import type { ModelConversions, PlacedSection } from '../../print/section.ts'
import type { View } from '../../survey/names.ts'
import type { Arranging, Module, Printed } from '../contract.ts'
import { printConversions, usedConversions } from '../conversions.ts'
import { placeTable } from '../place.ts'
import { HiddenFinder, type PrintedRule } from './hidden.ts'
import { printOperation, type ServerOperation } from './operation.ts'
import { checkersOf, secretPlacesOf } from './security.ts'

interface ServerModel extends ModelConversions, Partial<Record<View, PrintedRule>> {}

/** `server`: `createHandler`, the interface `Handlers` that it takes, and a route for each operation. */
export default {
  model(model, printing) {
    const { inputs } = printing.newWriter()
    const { conversions = {} } = printConversions(model, printing) ?? {}
    const read = new HiddenFinder('read', inputs).printModel(model.id)
    const write = new HiddenFinder('write', inputs).printModel(model.id)
    if (!read && !write && !Object.keys(conversions).length) return undefined
    return { conversions, ...(read && { read }), ...(write && { write }) }
  },
  operation: printOperation,
  described(api, { docs = true, serverUrl = false }, templates, _, writer) {
    const url = serverUrl === false ? '' : (api.servers[serverUrl]?.url ?? '')
    return {
      defaultBasePath: `${quote(url.replace(/^(?:[\w+.-]+:)?\/\/[^/]*|^\.|\/+$/g, ''))};`,
      secretPlaces: `new Map(${secretPlacesOf(api)});`,
      Checkers: checkersOf(api, docs, writer.helper('Checker'), templates),
    }
  },
  arrange(printed, arranging) {
    const placed = handlerFile(printed, arranging)
    return placed.concat(usedConversions(placed, printed.models))
  },
} satisfies Module<ServerModel, ServerOperation>

function handlerFile(
  { models, operations }: Printed<ServerModel, ServerOperation>,
  { templates, newWriter }: Arranging,
): PlacedSection[] {
  const writer = newWriter()
  const all = operations.map(({ printed }) => printed)
  const tables = (['write', 'read'] as const).flatMap((view) => {
    const ruleOf = (id: ModelId): PrintedRule => models.get(id)?.[view] as PrintedRule
    const used = reachable(
      all.flatMap(({ hiding }) => hiding[view]),
      (id) => ruleOf(id).models,
    )
    const rules = [...used].map(ruleOf).sort((a, b) => compare(a.name, b.name))
    if (!rules.length) return []
    const entries = rules.map(({ name, text }) => `${valueKey(name)}: ${text}`)
    const name = view === 'read' ? 'writeOnly' : 'readOnly'
    return { name, type: writer.helper('HiddenRules'), rules: brokenList('{', entries, '}') }
  })
  if (all.length)
    writer.import({ module: 'schemas', file: '_operations', specifier: 'operationSchemas', isType: false })
  const service = [
    'routes: routes()',
    ...(all.length ? ['validators: operationSchemas'] : []),
    ...tables.map(({ name }) => name),
  ]
  const text = templates.render('parts/handler', {
    handlers: all.map(({ handlers }) => handlers),
    routes: all.map(({ routes }) => routes),
    tables,
    body: call(writer.helper('serve'), 'handlers', 'options', brokenList('{', service, '}')),
    optionsType: writer.helper('HandlerOptions'),
    resultType: writer.helper('FetchHandler'),
    routesType: writer.helper('Routes'),
  })
  return placeTable('_handler', writer.finish(text), all)
}
