import { fits } from '../../../model/fits.ts'
import type { Json, Schema } from '../../../model/schema.ts'
import { type Traits, traitsOf } from '../traits.ts'
import type { Context, Field } from './types.ts'

function traitsIn({ scope }: Context, schema: Schema): Traits {
  return traitsOf(schema, (id) => scope.facts(id).traits)
}

/** Whether `readOnly` or `writeOnly` keeps a property out of this view. One that is both stays in both. */
export function isHidden(schemas: Schema[] | undefined, context: Context): boolean {
  let isReadOnly = false
  let isWriteOnly = false
  for (const schema of schemas ?? []) {
    const traits = traitsIn(context, schema)
    isReadOnly ||= traits.readOnly === true
    isWriteOnly ||= traits.writeOnly === true
  }
  return isReadOnly !== isWriteOnly && isReadOnly === (context.view === 'write')
}

export function fieldOf(
  name: string,
  key: string,
  schemas: Schema[],
  isRequired: boolean,
  context: Context,
): Field {
  return {
    name,
    key,
    shape: context.shapeOf(schemas),
    isRequired,
    default: defaultOf(schemas, context),
    docs: docsOf(schemas),
  }
}

/** A default fits the schema that gives it, but need not fit the others. */
function defaultOf(schemas: Schema[], context: Context): Json | undefined {
  let value: Json | undefined
  for (const schema of schemas) {
    const own = traitsIn(context, schema).default
    if (own !== undefined) value = own
  }
  if (value === undefined) return undefined
  return schemas.every((schema) => fits(value, schema, context.scope.schema)) ? value : undefined
}

/** Later schemas refine earlier ones, and a schema its members. */
export function docsOf(schemas: Schema[]): Field['docs'] {
  const [first] = schemas
  if (first && schemas.length === 1 && !first.allOf) return first
  const docs: Field['docs'] = {}
  for (const schema of schemas) {
    for (const part of [docsOf(schema.allOf ?? []), schema]) {
      docs.title = part.title ?? docs.title
      docs.description = part.description ?? docs.description
      docs.examples = part.examples ?? docs.examples
      docs.message = part.message ?? docs.message
      docs.docTags = part.docTags ?? docs.docTags
      docs.deprecated ||= part.deprecated
    }
  }
  return docs
}
