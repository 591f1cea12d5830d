import type { Json, ModelId, Schema } from '../../model/schema.ts'
import type { Templates } from '../../render/templates.ts'
import type { ModuleName } from '../types.ts'
import { Fragment, type Piece } from './fragment.ts'
import { enumKeys, type View, type ViewNames } from './names.ts'
import { docComment } from './print/doc.ts'
import { literal, valueKey } from './print/literal.ts'
import { isEnum } from './print/scalar.ts'
import { membersOf, printType } from './print/type.ts'
import { printValidator } from './print/validator.ts'
import type { Scope } from './scope.ts'
import { createContext } from './shape/build.ts'
import { docsOf } from './shape/field.ts'
import { aliasAsObject } from './shape/object.ts'
import type { Shape } from './shape/types.ts'

export type UnitOutput = Partial<Record<ModuleName, Piece>>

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
  modules: ReadonlySet<ModuleName>,
  scope: Scope,
  templates: Templates,
): UnitOutput {
  const schema = scope.schema(id)
  const facts = scope.facts(id)
  const { binary = 'blob' } = scope.usage(id)
  const subjects = (['read', 'write'] as const).flatMap((view): Subject[] => {
    const names = facts[view]
    if (!names) return []
    const context = createContext(scope, view, binary)
    const shape = context.shapeOf([schema, ...tagOf(id, scope)])
    const isLazyAlias = shape.kind === 'ref' && facts.cycle !== undefined
    return [{ id, schema, view, names, shape: isLazyAlias ? aliasAsObject(shape, context) : shape }]
  })

  const piece = (module: ModuleName, render: typeof renderType): Piece | undefined => {
    if (!modules.has(module)) return undefined
    const fragment = new Fragment(module, id, scope)
    const texts = subjects.map((subject) => {
      fragment.view = subject.view
      return render(subject, fragment, templates)
    })
    return fragment.finish(texts.join('\n'))
  }
  return { models: piece('models', renderType), schemas: piece('schemas', renderValidator) }
}

/** What a parent's discriminator says about a model that extends it, as a schema. */
function tagOf(id: ModelId, scope: Scope): Schema[] {
  const { tags } = scope.usage(id)
  const { at } = scope.schema(id)
  return tags ? [{ at, properties: [{ name: tags.property, schema: { at, enum: tags.values } }] }] : []
}

function withoutChecks(shape: Shape): Shape {
  return shape.kind === 'checked' ? shape.inner : shape
}

function renderType(
  { schema, view, names, shape }: Subject,
  fragment: Fragment,
  templates: Templates,
): string {
  const name = names.type
  const doc = docComment(
    view === 'read' ? name : name.replace(/Writable\d*$/, ''),
    docsOf([schema]),
    schema.default,
  )
  const object = withoutChecks(shape)
  const members = object.kind === 'object' && !object.bases.length ? membersOf(object, fragment) : []
  if (members.length) return templates.render('interface', { doc, name, members })
  return templates.render('type', {
    doc,
    name,
    type: printType(shape, fragment),
    constants: constantsOf(shape, schema),
  })
}

/** The members of an enum's `as const` object. */
function constantsOf(shape: Shape, { enum: listed, enumNames }: Schema): { key: string; value: string }[] {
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

function renderValidator({ id, names, shape }: Subject, fragment: Fragment, templates: Templates): string {
  const name = names.validator
  const validator = printValidator(shape, fragment)
  if (shape.kind === 'ref' && !shape.dropsNull && !fragment.isInCycleWith(shape.id)) {
    return templates.render('schema', { name, type: `typeof ${validator}`, validator, isAlias: true })
  }

  const model = fragment.type(id)
  let type: string
  if (withoutChecks(shape).kind === 'object') type = `${fragment.helper('ObjectOf')}<${model}>`
  else if (shape.kind === 'literals' && isEnum(shape.values)) type = `${fragment.helper('EnumOf')}<${model}>`
  else type = `${fragment.zod('ZodType')}<${model}, ${model}>`
  fragment.helper('define')
  return templates.render('schema', { name, type, validator })
}
