import type { Json, ModelId, Schema } from '../../../../model/schema.ts'
import type { Templates } from '../../../../render/templates.ts'
import type { Layout, ModuleName } from '../../../types.ts'
import { type MappedType, mappedTypeOf } from '../../mapped/types.ts'
import { printModelConversion } from '../../print/conversion.ts'
import { literal, valueKey } from '../../print/literal.ts'
import { isEnum } from '../../print/scalar.ts'
import { type Section, SectionWriter, type UnitOutput } from '../../print/section.ts'
import { membersOf, printType } from '../../print/type.ts'
import { printValidator, withMessage } from '../../print/validator.ts'
import { createContext } from '../../shape/build.ts'
import { docsOf } from '../../shape/field.ts'
import { typeShape } from '../../shape/mapped.ts'
import { aliasAsObject } from '../../shape/object.ts'
import { type Shape, UNKNOWN } from '../../shape/types.ts'
import type { Inputs } from '../../survey/inputs.ts'
import { enumKeys, type View, type ViewNames } from '../../survey/names.ts'

/** What every unit of one plan is rendered with. */
export interface Renderer {
  modules: ReadonlySet<ModuleName>
  layout: Layout
  templates: Templates
}

/** One view of a model. */
interface Subject {
  id: ModelId
  schema: Schema
  view: View
  names: ViewNames
  shape: Shape
}

export function renderModel(
  id: ModelId,
  inputs: Inputs,
  { modules, layout, templates }: Renderer,
): UnitOutput {
  const schema = inputs.schema(id)
  const summary = inputs.summary(id)
  const { binary = 'blob' } = inputs.summary(id)
  const subjects = (['read', 'write'] as const).flatMap((view): Subject[] => {
    const names = summary[view]
    if (!names) return []
    const context = createContext(inputs, view, binary)
    const shape = context.shapeOf([schema, ...tagOf(id, inputs)])
    const isLazyAlias = shape.kind === 'ref' && summary.cycle !== undefined
    return [{ id, schema, view, names, shape: isLazyAlias ? aliasAsObject(shape, context) : shape }]
  })

  const section = (module: ModuleName, render: typeof renderType, views = subjects): Section | undefined => {
    if (!modules.has(module)) return undefined
    const writer = new SectionWriter(module, inputs, layout, id)
    const texts = views.map((subject) => {
      writer.view = subject.view
      return render(subject, writer, templates)
    })
    return writer.finish(texts.join('\n'))
  }
  return {
    models: section('models', renderType),
    schemas: section('schemas', renderValidator),
    conversions:
      summary.mapping === 'converts' && modules.has('client')
        ? Object.fromEntries(
            subjects.map((subject) => [
              subject.names.conversion,
              section('client', renderConversion, [subject]) as Section,
            ]),
          )
        : undefined,
  }
}

/** What a parent's discriminator says about a model that extends it, as a schema. */
export function tagOf(id: ModelId, inputs: Inputs): Schema[] {
  const { tags } = inputs.summary(id)
  const { at } = inputs.schema(id)
  return tags ? [{ at, properties: [{ name: tags.property, schema: { at, enum: tags.values } }] }] : []
}

function withoutChecks(shape: Shape): Shape {
  return shape.kind === 'checked' ? shape.inner : shape
}

function renderType(
  { schema, view, names, shape }: Subject,
  writer: SectionWriter,
  templates: Templates,
): string {
  const name = names.type
  const doc = writer.doc(
    view === 'read' ? name : name.replace(/Writable\d*$/, ''),
    docsOf([schema]),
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
  const constants = writer.inputs.style('hasEnumObjects') ? constantsOf(shape, schema) : []
  return templates.render('type', { doc, name, type, constants })
}

function extending(bases: Shape[], shape: Shape): Shape {
  if (shape.kind === 'nullable') return { ...shape, inner: extending(bases, shape.inner) }
  return { kind: 'intersection', members: [...bases, shape] }
}

function renderConversion(
  { schema, names, shape }: Subject,
  writer: SectionWriter,
  templates: Templates,
): string {
  return templates.render('parts/conversion', {
    name: names.conversion,
    conversion: printModelConversion(schema, shape, writer),
    isShared: writer.isSplit,
  })
}

/** The members of an enum's `as const` object. */
export function constantsOf(
  shape: Shape,
  { enum: listed, enumNames }: Schema,
): { key: string; value: string }[] {
  const literals = shape.kind === 'nullable' ? shape.inner : shape
  if (literals.kind !== 'literals') return []
  const isNameable = (value: Json): value is string | number =>
    typeof value === 'string' || Number.isFinite(value)
  const values = literals.values.filter(isNameable)
  const keys = enumKeys(
    values,
    enumNames ? values.map((value) => enumNames[listed?.indexOf(value) ?? -1]) : [],
  )
  return values.map((value, index) => ({ key: valueKey(keys[index] as string), value: literal(value) }))
}

function renderValidator(
  { id, schema, names, shape }: Subject,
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
  const isMapped = writer.inputs.summary(id).mapping !== undefined
  let type: string
  if (withoutChecks(shape).kind === 'object')
    type = `${writer.helper('ObjectOf')}<${model}${isMapped ? ', unknown' : ''}>`
  else if (message === undefined && shape.kind === 'literals' && isEnum(shape.values))
    type = `${writer.helper('EnumOf')}<${model}>`
  else type = `${writer.zod('ZodType')}<${model}${isMapped ? '' : `, ${model}`}>`
  writer.helper('define')
  return templates.render('schema', { name, type, validator })
}
