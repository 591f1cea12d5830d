import type { ModelId, Schema } from '../../../model/schema.ts'
import type { Inputs } from '../survey/inputs.ts'
import type { View, ViewNames } from '../survey/names.ts'
import type { Summary } from '../survey/survey.ts'
import { createContext } from './build.ts'
import { aliasAsObject } from './object.ts'
import type { Shape } from './types.ts'

/** A model with its shapes, which all modules print from. */
export interface ShapedModel {
  id: ModelId
  schema: Schema
  summary: Summary
  /** `Pet`, and then `PetWritable` if `readOnly` or `writeOnly` makes a request's pet differ. */
  views: ShapedView[]
}

export interface ShapedView {
  view: View
  names: ViewNames
  shape: Shape
}

export function shapeModel(id: ModelId, inputs: Inputs): ShapedModel {
  const schema = inputs.schema(id)
  const summary = inputs.summary(id)
  const views = (['read', 'write'] as const).flatMap((view): ShapedView[] => {
    const names = summary[view]
    if (!names) return []
    const context = createContext(inputs, view, summary.binary ?? 'blob')
    const shape = context.shapeOf([schema, ...tagOf(id, inputs)])
    const isLazyAlias = shape.kind === 'ref' && summary.cycle !== undefined
    return [{ view, names, shape: isLazyAlias ? aliasAsObject(shape, context) : shape }]
  })
  return { id, schema, summary, views }
}

/** If Pet's discriminator maps `cat` to Cat, this gives Cat the schema `{ properties: { petType: { enum: [cat] } } }`. */
export function tagOf(id: ModelId, inputs: Inputs): Schema[] {
  const { tags } = inputs.summary(id)
  const { at } = inputs.schema(id)
  return tags ? [{ at, properties: [{ name: tags.property, schema: { at, enum: tags.values } }] }] : []
}
