import { outputName } from '../../helpers/names.ts'
import { quote } from '../../print/literal.ts'
import type { PlacedSection, Section } from '../../print/section.ts'
import type { ShapedModel } from '../../shape/model.ts'
import type { Arranging, InGroup, Module, Printing } from '../contract.ts'
import { placeByModel, placeTable } from '../place.ts'
import { prepare } from './prepare.ts'
import { mockName, printTemplate } from './print.ts'
import { printReplies } from './print-replies.ts'
import type { MockedMethod } from './replies.ts'
import type { Template } from './template.ts'

interface MocksOperation {
  /** Its lines in the table of replies. */
  entries: string
  /** What those lines import. It has no text. */
  needs: Section
}

/** `mocks`: a function such as `mockPet` for each model, and `createMockHandler`. */
export default {
  prepare,
  needsExamples: true,
  model: printModel,
  operation({ isExcluded, methods: [first] }, _, { newWriter }) {
    if (isExcluded) return undefined
    const writer = newWriter()
    const methods = writer.inputs.prepared<MockedMethod[]>(`mocks replies ${first?.exported}`)
    const entries = methods.map((method) => printReplies(method, writer)).join('\n')
    return { entries, needs: writer.finish('') }
  },
  arrange: ({ models, operations }, arranging) =>
    placeByModel(models, arranging.survey).concat(handlerFile(operations, arranging)),
} satisfies Module<Section, MocksOperation>

function printModel({ id, summary, views }: ShapedModel, { newWriter, templates }: Printing): Section {
  const writer = newWriter()
  return writer.finishViews(views, ({ view, names }) => {
    const template = printTemplate(writer.inputs.prepared<Template>(`mocks ${view} ${id}`), writer, true)
    return templates.render('parts/mock', {
      name: mockName(names),
      type: `${writer.helper('Mock')}<${writer.type(id)}>`,
      define: writer.helper('defineMock'),
      seed: quote(writer.inputs.model(id).name),
      template: template.startsWith('{') ? `(${template})` : template,
      validator: summary.mapping === 'converts' ? writer.validator(id) : undefined,
    })
  })
}

function handlerFile(
  operations: InGroup<MocksOperation>[],
  { templates, newWriter }: Arranging,
): PlacedSection[] {
  const writer = newWriter()
  const optionsType = outputName('HandlerOptions', writer.inputs.clashes('server'))
  writer.import({ module: 'server', file: '_handler', specifier: 'createHandler', isType: false })
  writer.import({ module: 'server', file: '_handler', specifier: 'Handlers', isType: true })
  writer.import({ module: 'server', file: '_helpers', specifier: optionsType, isType: true })
  const all = operations.map(({ printed }) => printed)
  const text = templates.render('parts/mock-handler', {
    replies: all.map(({ entries }) => entries),
    optionsType: `${optionsType} & ${writer.helper('MockOptions')}`,
    resultType: writer.helper('MockHandler'),
    repliesType: writer.helper('MockReplies'),
    asFetch: writer.helper('asFetch'),
    replyFrom: writer.helper('replyFrom'),
  })
  return placeTable('_handler', writer.finish(text), all)
}
