import { groupBy } from '../../../../model/group.ts'
import type { ModelId } from '../../../../model/schema.ts'
import { createContext } from '../../shape/build.ts'
import { docsOf } from '../../shape/field.ts'
import { tagOf } from '../../shape/model.ts'
import type { Shape } from '../../shape/types.ts'
import type { Inputs } from '../../survey/inputs.ts'
import { ARRAY, OBJECT } from '../../survey/json-kinds.ts'
import type { View } from '../../survey/names.ts'
import type { Summary } from '../../survey/survey.ts'
import type { Preparing } from '../contract.ts'
import { templateOf } from './build.ts'
import { costOf, FLAW, type Neighbours, settle } from './settle.ts'
import type { Template } from './template.ts'
import type { Models } from './values/judge.ts'

/** The models' mocks in one view. A request's view has only the models that differ there. */
export interface ModelMocks {
  templates: Map<ModelId, Template>
  /** For a template in this cycle of models, or outside all. */
  neighbours(cycle: ModelId | undefined): Neighbours
}

export function modelsOf(inputs: Inputs, view: View): Models {
  const shapes = new Map<ModelId, Shape>()
  function shapeOf(id: ModelId): Shape {
    const known = shapes.get(id)
    if (known) return known
    // Where a file or text will do, text can be sent as JSON too.
    const context = createContext(inputs, view, inputs.summary(id).binary === 'blob' ? 'blob' : 'text')
    const shape = context.shapeOf([inputs.schema(id), ...tagOf(id, inputs)])
    shapes.set(id, shape)
    return shape
  }
  return { shapeOf, schemaOf: inputs.schema, steps: 0 }
}

/** Each model's template is built by itself. What can end a recursion is then worked out for a cycle at a time. */
export function mockModels({ survey, remember }: Preparing, view: View, asRead?: ModelMocks): ModelMocks {
  const summaryOf = (id: ModelId): Summary => survey.summaries.get(id) as Summary
  const costs = new Map<ModelId, number>()
  const neighbours = (cycle: ModelId | undefined): Neighbours => ({
    costOf: (id) =>
      asRead && !summaryOf(id).write ? asRead.neighbours(cycle).costOf(id) : (costs.get(id) ?? Infinity),
    isRecursive: (id) => cycle !== undefined && summaryOf(id).cycle === cycle,
    mayHaveParts: (id) => (summaryOf(id).kinds & (OBJECT | ARRAY)) !== 0,
  })
  const inView = survey.order.filter((id) => summaryOf(id)[view])
  const groups = groupBy(inView, (id) => summaryOf(id).cycle ?? id)

  const templates = new Map<ModelId, Template>()
  for (const [key, group] of groups) {
    const around = neighbours(summaryOf(key).cycle)
    const built = new Map(
      group.map((id) => [id, remember(`${view} ${id}`, (inputs) => build(id, view, inputs))]),
    )
    lowerCosts(built, costs, around)
    // A valid example rescues a model for which nothing valid can be made.
    for (const [id, template] of built)
      if (template.kind === 'example' && around.costOf(id) >= FLAW)
        built.set(id, { kind: 'value', value: template.value })
    lowerCosts(built, costs, around)
    for (const [id, template] of built) templates.set(id, settle(template, around))
  }
  return { templates, neighbours }
}

function build(id: ModelId, view: View, inputs: Inputs): Template {
  const { name, schema } = inputs.model(id)
  const models = modelsOf(inputs, view)
  const examples = [
    ...(docsOf([schema]).examples ?? []),
    ...(schema.default === undefined ? [] : [schema.default]),
  ]
  return templateOf(models.shapeOf(id), { path: name, name, models }, examples)
}

/** In a cycle, each round finds the models that can end because of those found before. */
function lowerCosts(
  templates: Map<ModelId, Template>,
  costs: Map<ModelId, number>,
  neighbours: Neighbours,
): void {
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false
    for (const [id, template] of templates) {
      const cost = costOf(template, neighbours)
      if (cost >= (costs.get(id) ?? Infinity)) continue
      costs.set(id, cost)
      hasChanged = templates.size > 1
    }
  }
}
