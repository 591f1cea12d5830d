import type { Schema } from '../../../../model/schema.ts'
import type { Templates } from '../../../../render/templates.ts'
import { type MappedType, mappedTypeOf } from '../../mapped/types.ts'
import { constantsOf } from '../../print/constants.ts'
import { constantDocs } from '../../print/doc.ts'
import { literal } from '../../print/literal.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import { membersOf, printType } from '../../print/type.ts'
import { createContext } from '../../shape/build.ts'
import { describedConstants } from '../../shape/described-constants.ts'
import { docsOf } from '../../shape/field.ts'
import { typeShape } from '../../shape/mapped.ts'
import type { ShapedView } from '../../shape/model.ts'
import { type Shape, UNKNOWN, withoutChecks } from '../../shape/types.ts'
import type { Module } from '../contract.ts'
import { placeByModel } from '../place.ts'

/** `models`: an interface or a type alias for each model, and an `as const` object for each enum. */
export default {
  model({ schema, views }, { newWriter, templates }) {
    const writer = newWriter()
    return writer.finishViews(views, (view) => declareType(schema, view, writer, templates))
  },
  arrange: ({ models }, { survey }) => placeByModel(models, survey),
} satisfies Module<Section>

function declareType(
  schema: Schema,
  { view, names, shape }: ShapedView,
  writer: SectionWriter,
  templates: Templates,
): string {
  const name = names.type
  const described = describedConstants([schema])
  const docsByValue = new Map(described.map((each) => [literal(each.value), constantDocs(each)]))
  const constants = (
    writer.inputs.style('hasEnumObjects') ? constantsOf(shape, schema, writer.inputs) : []
  ).map((constant) => ({
    ...constant,
    doc: writer.doc(constant.key, docsByValue.get(constant.value) ?? {}),
  }))
  const doc = writer.doc(
    view === 'read' ? name : name.replace(/Writable\d*$/, ''),
    // Without an object whose members have the comments, the type lists them.
    constants.length || !described.length ? docsOf([schema]) : { ...docsOf([schema]), constants: described },
    schema.default,
  )
  const object = withoutChecks(shape)
  const members = object.kind === 'object' && !object.bases.length ? membersOf(object, writer) : []
  const context = createContext(writer.inputs, view, 'blob')
  const bases = (schema.interfaces ?? []).map((expression) =>
    typeShape(mappedTypeOf(expression, () => true) as MappedType, UNKNOWN, schema.at, context),
  )
  const parents = bases.map((base) => printType(base, writer))
  // An interface cannot extend an import type.
  if (members.length && !parents.some((parent) => parent.startsWith('import('))) {
    return templates.render('interface', { doc, name, parents: parents.join(', '), members })
  }
  const type = printType(bases.length ? extending(bases, shape) : shape, writer)
  return templates.render('type', { doc, name, type, constants })
}

function extending(bases: Shape[], shape: Shape): Shape {
  if (shape.kind === 'nullable') return { ...shape, inner: extending(bases, shape.inner) }
  return { kind: 'intersection', members: [...bases, shape] }
}
