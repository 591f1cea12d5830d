import type { Templates } from '../../../../render/templates.ts'
import { isEnum } from '../../print/scalar.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import { printValidator, withMessage } from '../../print/validator.ts'
import type { ShapedModel, ShapedView } from '../../shape/model.ts'
import { withoutChecks } from '../../shape/types.ts'
import type { Printing } from '../contract.ts'

export function printModel(model: ShapedModel, { newWriter, templates }: Printing): Section {
  const writer = newWriter()
  return writer.finishViews(model.views, (view) => declareValidator(model, view, writer, templates))
}

function declareValidator(
  { id, schema, summary }: ShapedModel,
  { names, shape }: ShapedView,
  writer: SectionWriter,
  templates: Templates,
): string {
  const name = names.validator
  const message = withoutChecks(shape).kind === 'object' ? undefined : schema.message
  const validator = withMessage(printValidator(shape, writer, true), message, writer)
  if (message === undefined && shape.kind === 'ref' && !shape.dropsNull && !writer.isInCycleWith(shape.id)) {
    return templates.render('schema', { name, type: `typeof ${validator}`, validator, isAlias: true })
  }

  const model = writer.type(id)
  // What a mapped model's validator takes is the wire value, which has no type of its own.
  const isMapped = summary.mapping !== undefined
  let type: string
  if (withoutChecks(shape).kind === 'object')
    type = `${writer.helper('ObjectOf')}<${model}${isMapped ? ', unknown' : ''}>`
  else if (message === undefined && shape.kind === 'literals' && isEnum(shape.values))
    type = `${writer.helper('EnumOf')}<${model}>`
  else type = `${writer.zod('ZodType')}<${model}${isMapped ? '' : `, ${model}`}>`
  writer.helper('define')
  return templates.render('schema', { name, type, validator })
}
