import { recall } from '../../../../model/memory.ts'
import type { Templates } from '../../../../render/templates.ts'
import { block, functionHead } from '../../print/layout.ts'
import {
  type Import,
  type ModelConversions,
  type PlacedSection,
  plainSection,
  type Section,
} from '../../print/section.ts'
import type { Group } from '../../survey/endpoint.ts'
import type { InGroup, Module } from '../contract.ts'
import { printConversions, usedConversions } from '../conversions.ts'
import { placeByGroup } from '../place.ts'
import { describedValues } from './described.ts'
import { type ClientOperation, printOperation } from './operation.ts'

/** `client`: a function for each operation, a factory such as `createPetApi` for each tag, and their conversions. */
export default {
  model: printConversions,
  operation: printOperation,
  described: describedValues,
  names: (endpoints) =>
    endpoints.flatMap(({ group, methods }) => [group.factory, ...methods.map(({ local }) => local)]),
  arrange({ models, operations }, { templates, memory }) {
    const placed = recall(memory, 'operations', 'client', operations, () => [
      ...placeByGroup(operations, (group, own) => [
        ...own.map(({ section }) => section),
        factory(group, own, templates),
      ]),
      errorTable(operations, templates),
    ])
    return placed.concat(usedConversions(placed, models))
  },
} satisfies Module<ModelConversions, ClientOperation>

/** Only the user can make their own wrappers, so there the factory gives the same methods with promises. */
function factory(group: Group, own: ClientOperation[], templates: Templates): Section {
  const isWrapped = own.some((each) => each.isWrapped)
  const signatures = own.map((each) => each.signatures)
  const whole = own.some((each) => each.hasOptionalMethod) ? `Required<${group.interface}>` : group.interface
  const result = isWrapped ? block('{', signatures, '}') : whole
  const text = templates.render('parts/factory', {
    isWrapped,
    type: group.interface,
    head: functionHead(group.factory, ['client: Client'], result, true),
    methods: own.map(({ factoryEntries }) => factoryEntries),
  })
  return plainSection(text, { imports: isWrapped ? [] : [apiImport(group, group.interface)] })
}

/** `OperationErrors`, by which `isApiError` knows what each operation may throw. */
function errorTable(operations: InGroup<ClientOperation>[], templates: Templates): PlacedSection {
  const failing = operations.flatMap(({ group, printed: { errors } }) => (errors ? { group, ...errors } : []))
  const text = templates.render('parts/errors', { operations: failing.map(({ entries }) => entries) })
  const imports = failing.map(({ group, type }) => apiImport(group, type))
  return { file: '_errors', section: plainSection(text, { imports, helpers: ['ApiError'] }) }
}

function apiImport({ file }: Group, specifier: string): Import {
  return { module: 'api', file, specifier, isType: true }
}
