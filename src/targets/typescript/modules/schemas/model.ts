import type { Templates } from '../../../../render/templates.ts'
import { quote, typeKey } from '../../print/literal.ts'
import { isEnum } from '../../print/scalar.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import { inlineObject, printType } from '../../print/type.ts'
import { printValidator, withMessage } from '../../print/validator.ts'
import type { ShapedModel, ShapedView } from '../../shape/model.ts'
import { type ObjectShape, withoutChecks } from '../../shape/types.ts'
import { onTheWire } from '../../shape/wire.ts'
import type { Printing } from '../contract.ts'

export function printModel(model: ShapedModel, { newWriter, templates }: Printing): Section {
  const writer = newWriter()
  return writer.finishViews(
    model.views,
    (view) => declareWireType(view, writer, templates) + declareValidator(model, view, writer, templates),
  )
}

/** A mapped model's validator takes another type than it gives. */
function declareWireType({ names, shape }: ShapedView, writer: SectionWriter, templates: Templates): string {
  if (names.wire === undefined) return ''
  const doc = writer.doc(names.wire, { description: `\`${names.type}\` as it is sent.` })
  const type = printType(onTheWire(shape), writer)
  return `${templates.render('parts/wire-type', { doc, name: names.wire, type })}\n`
}

function objectType(
  { renames, patterns }: ObjectShape,
  model: string,
  wire: string,
  writer: SectionWriter,
): string {
  if (wire === model && !patterns.length) return `${writer.helper('ObjectOf')}<${model}>`
  if (!renames.length) return `${writer.helper('MappedObjectOf')}<${model}, ${wire}>`
  const names = inlineObject(renames.map(([name, key]) => `${typeKey(key)}: ${quote(name)}`))
  return `${writer.helper('RenamedObjectOf')}<${model}, ${wire}, ${names}>`
}

function declareValidator(
  { id, schema }: ShapedModel,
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
  const wire = writer.wireType(id)
  const object = withoutChecks(shape)
  let type: string
  if (object.kind === 'object') type = objectType(object, model, wire, writer)
  else if (message === undefined && shape.kind === 'literals' && isEnum(shape.values))
    type = `${writer.helper('EnumOf')}<${model}>`
  else type = `${writer.zod('ZodType')}<${model}, ${wire}>`
  writer.helper('define')
  return templates.render('schema', { name, type, validator })
}
