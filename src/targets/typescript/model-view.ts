import type { ModelId } from '../../model/schema.ts'
import { oneLine } from '../../render/text.ts'
import type { Layout, ModelVariables, ModelView } from '../types.ts'
import { constantsOf } from './print/constants.ts'
import { typeKey } from './print/literal.ts'
import { SectionWriter } from './print/section.ts'
import { printType } from './print/type.ts'
import { createContext } from './shape/build.ts'
import { docsOf } from './shape/field.ts'
import { tagOf } from './shape/model.ts'
import type { Context, Field, Shape } from './shape/types.ts'
import type { Inputs } from './survey/inputs.ts'

/** A model, as a response holds it, for a template that the user has added. */
export function modelView(id: ModelId, inputs: Inputs, layout: Layout): ModelView {
  const schema = inputs.schema(id)
  const { file, read, binary = 'blob' } = inputs.summary(id)
  const context = createContext(inputs, 'read', binary)
  const shape = context.shapeOf([schema, ...tagOf(id, inputs)])
  const writer = new SectionWriter('models', inputs, layout, id)
  const prose = (text = ''): string => (inputs.style('hasDocs') ? oneLine(text) : '')
  const values = constantsOf(shape, schema, inputs).map(({ key, value }) => ({ name: key, literal: value }))
  const properties = [...fieldsOf(shape, context, new Set([id])).values()].map((field) => ({
    name: typeKey(field.key),
    wireName: JSON.stringify(field.name),
    type: printType(field.outerShape ?? field.shape, writer).replace(/^\n\| /, ''),
    description: prose(field.docs.description),
    required: field.isRequired,
  }))
  const description = prose(docsOf([schema]).description)
  const view: ModelVariables = { name: read.type, description, isEnum: values.length > 0, properties, values }
  return { path: file, view }
}

/** The fields that every value has, inherited ones first, by their names on the wire. */
function fieldsOf(shape: Shape, context: Context, seen: Set<ModelId>): Map<string, Field> {
  const merged = (parts: Shape[], own: Field[] = []): Map<string, Field> => {
    const fields = new Map<string, Field>()
    for (const field of [...parts.flatMap((part) => [...fieldsOf(part, context, seen).values()]), ...own]) {
      const earlier = fields.get(field.name)
      const known = earlier && field.shape.kind === 'unknown' ? earlier : field
      fields.set(field.name, { ...known, isRequired: field.isRequired || earlier?.isRequired === true })
    }
    return fields
  }
  if (shape.kind === 'object') return merged(shape.bases, shape.fields)
  if (shape.kind === 'intersection') return merged(shape.members)
  if (shape.kind === 'nullable' || shape.kind === 'checked') return merged([shape.inner])
  if (shape.kind !== 'ref' || seen.has(shape.id)) return new Map()
  seen.add(shape.id)
  return merged([context.shapeOf([context.inputs.schema(shape.id)])])
}
