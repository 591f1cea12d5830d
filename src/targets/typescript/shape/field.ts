import type { Json, Schema } from '../../../model/schema.ts'
import { fits } from '../../../model/values/fits.ts'
import { metadataOf } from '../survey/metadata.ts'
import { describedConstants } from './described-constants.ts'
import type { Context, Field } from './types.ts'

/**
 * Whether this view lacks a property: a request has no `readOnly` one, and a response no `writeOnly` one. A property
 * that is both stays in both.
 */
export function isHidden(schemas: Schema[] | undefined, context: Context): boolean {
  if (!schemas) return false
  let isReadOnly = false
  let isWriteOnly = false
  for (const schema of schemas) {
    const metadata = metadataOf(schema, context.inputs.summary)
    isReadOnly ||= metadata.readOnly === true
    isWriteOnly ||= metadata.writeOnly === true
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
  const docs = docsOf(schemas)
  const constants = describedConstants(schemas)
  return {
    name,
    key,
    shape: context.shapeOf(schemas),
    outerShape: undefined,
    isInherited: false,
    isRequired,
    isReadOnly: schemas.some(({ readOnly }) => readOnly),
    default: defaultOf(schemas, context),
    docs: constants.length ? { ...docs, constants } : docs,
  }
}

/** The last default, unless a schema refuses it: a base's `default: 0` is dropped where an heir says `minimum: 1`. */
function defaultOf(schemas: Schema[], context: Context): Json | undefined {
  let value: Json | undefined
  for (const schema of schemas) {
    const own = metadataOf(schema, context.inputs.summary).default
    if (own !== undefined) value = own
  }
  return value !== undefined && fitsAll(value, schemas, context) ? value : undefined
}

function fitsAll(value: Json, schemas: Schema[], { inputs }: Context): boolean {
  return schemas.every((schema) => fits(value, schema, inputs.schema))
}

/** The title, description and so on of several schemas. A later one wins, and a schema beats its `allOf` members. */
export function docsOf(schemas: Schema[]): Field['docs'] {
  const first = schemas[0]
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
