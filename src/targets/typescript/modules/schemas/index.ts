import { recall } from '../../../../model/memory.ts'
import type { Templates } from '../../../../render/templates.ts'
import { type ZodFlavor, zodName } from '../../helpers/zod.ts'
import { type PlacedSection, plainSection, type Section } from '../../print/section.ts'
import type { InGroup, Module } from '../contract.ts'
import { placeByModel, placeTable } from '../place.ts'
import { printModel } from './model.ts'
import { printOperation, type SchemasOperation } from './operation.ts'

/** `schemas`: a Zod validator such as `PetSchema` for each model, and `operationSchemas` for the client and the server. */
export default {
  model: printModel,
  operation: printOperation,
  operationsNeed: ['client', 'server'],
  isTurnedOff: ({ beanValidation }) => beanValidation === false,
  arrange: ({ models, operations }, { survey, zod, templates, memory }) =>
    // A validator is a value, and has to come after those that it is made of.
    placeByModel(models, survey, survey.order).concat(
      recall(memory, 'operations', `schemas ${zod}`, operations, () =>
        operationSchemas(operations, zod, templates),
      ),
    ),
} satisfies Module<Section, SchemasOperation>

function operationSchemas(
  operations: InGroup<SchemasOperation>[],
  zod: ZodFlavor,
  templates: Templates,
): PlacedSection[] {
  if (!operations.length) return []
  const all = operations.map(({ printed }) => printed)
  const response = zodName('ZodType', zod)
  const request = zod === 'mini' ? `${response} & { encode(value: never): unknown }` : response
  const text = templates.render('parts/operation-schemas', {
    operations: all.map(({ entries }) => entries),
    request,
    response,
  })
  return placeTable('_operations', plainSection(text, { usesZod: true }), all)
}
