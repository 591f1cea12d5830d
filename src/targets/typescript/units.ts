import type { ModelId } from '../../model/schema.ts'
import type { Templates } from '../../render/templates.ts'
import type { ModuleName } from '../module-list.ts'
import type { Layout } from '../types.ts'
import type { AnyModule, Printing } from './modules/contract.ts'
import { SectionWriter } from './print/section.ts'
import { exchangeOf } from './shape/exchange.ts'
import { shapeModel } from './shape/model.ts'
import type { Inputs } from './survey/inputs.ts'

/** What each module has printed for one model or operation. */
export type UnitOutput = Partial<Record<ModuleName, unknown>>

/** What all models, or all operations, of one plan are rendered with. */
export interface Renderer {
  modules: [ModuleName, AnyModule][]
  layout: Layout
  templates: Templates
}

export function renderModel(id: ModelId, inputs: Inputs, renderer: Renderer): UnitOutput {
  const model = shapeModel(id, inputs)
  return inEachModule(renderer, inputs, (module, printing) => module.model?.(model, printing), id)
}

export function renderEndpoint(key: string, inputs: Inputs, renderer: Renderer): UnitOutput {
  const endpoint = inputs.endpoint(key)
  const exchange = endpoint.methods.length ? exchangeOf(endpoint, inputs) : undefined
  return inEachModule(renderer, inputs, (module, printing) =>
    exchange ? module.operation?.(endpoint, exchange, printing) : module.webhook?.(endpoint, printing),
  )
}

function inEachModule(
  { modules, layout, templates }: Renderer,
  inputs: Inputs,
  print: (module: AnyModule, printing: Printing) => unknown,
  model?: ModelId,
): UnitOutput {
  const output: UnitOutput = {}
  for (const [name, module] of modules) {
    const newWriter = (): SectionWriter => new SectionWriter(name, inputs, layout, model)
    const printed = print(module, { newWriter, templates })
    if (printed !== undefined) output[name] = printed
  }
  return output
}
