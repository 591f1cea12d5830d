import type { Model } from '../../../../model/api.ts'
import type { JsonType, ModelId, Schema } from '../../../../model/schema.ts'
import { filterList, patched } from '../../../../model/traverse/copy.ts'
import { mapStructure } from '../../../../model/traverse/transform.ts'
import { hasInPlace } from '../../../../model/traverse/walk.ts'
import { withTags } from './tags.ts'

// openapi-typescript reads a few keywords in its own way. That is written into the schemas here, so the usual shapes
// and the usual printer can do the rest.

/** Gives a function that changes a schema and all its parts. Runs share unchanged schemas, so it remembers them. */
function rewriting(change: (schema: Schema) => Schema): (root: Schema) => Schema {
  const results = new WeakMap<Schema, Schema>()
  const rewrite = (schema: Schema): Schema => change(mapStructure(schema, rewrite))
  return (root) => {
    const result = results.get(root) ?? rewrite(root)
    results.set(root, result)
    return result
  }
}

/** A response's view has the `readOnly` properties. Without `writeOnly`, it has all. */
function withAllProperties(schema: Schema): Schema {
  return schema.writeOnly ? patched(schema, { writeOnly: undefined }) : schema
}

/** `{ properties: { name }, required: [nmae] }` does not get a property `nmae`, which no caller passes. */
function withoutUndeclared(schema: Schema): Schema {
  const { properties, required, ref } = schema
  if (!properties?.length || !required || ref !== undefined || hasInPlace(schema)) return schema
  const declared = new Set(properties.map(({ name }) => name))
  return patched(schema, { required: filterList(required, (name) => declared.has(name)) })
}

/**
 * `{ a?: string } & { [key: string]: string }`, whose other keys are not `undefined` as they would be in one type.
 * No literal fits such an intersection if a property has another type, so then the object stays whole.
 */
function withOtherKeysApart(schema: Schema): Schema {
  const { at, properties, additionalProperties: rest, patternProperties, allOf = [] } = schema
  if (!rest || !properties?.length || patternProperties) return schema
  if (!properties.every((property) => isSurelyWithin(property.schema, rest))) return schema
  return { ...schema, additionalProperties: undefined, allOf: [...allOf, { at, additionalProperties: rest }] }
}

/** Whether both name one model, or `outer` is any scalar of the type that `inner` has. */
function isSurelyWithin(inner: Schema, outer: Schema): boolean {
  if ((inner.nullable && !outer.nullable) || outer.enum || hasInPlace(outer)) return false
  if (outer.ref !== undefined) return inner.ref === outer.ref
  const fits = (type: JsonType): boolean =>
    type !== 'object' && type !== 'array' && !!outer.types?.includes(type)
  return inner.types?.every(fits) ?? false
}

/** An `enum` keeps a value that a bound or a pattern refuses, and takes `null` if either it or `type` lists that. */
function withAllValues(schema: Schema): Schema {
  if (!schema.enum) return schema
  const { format, pattern, minLength, maxLength, minimum, maximum, ...kept } = schema
  return {
    ...kept,
    nullable: schema.nullable || schema.enum.includes(null) || schema.types?.includes('null'),
  }
}

/** Without a `type`, `additionalProperties` makes an object, and `properties: {}` does not. */
function withGuessedType(schema: Schema): Schema {
  const { types, isTypeInferred, properties, additionalProperties, items, required } = schema
  if (schema.ref !== undefined || schema.enum || hasInPlace(schema)) return schema
  if (!types && additionalProperties) return { ...schema, types: ['object'], isTypeInferred: true }
  const saysNothing = isTypeInferred && !properties?.length && !(additionalProperties ?? items ?? required)
  return saysNothing
    ? { ...schema, types: undefined, isTypeInferred: undefined, properties: undefined }
    : schema
}

/** `{ allOf: [Pet], additionalProperties: false }` is a Pet. Strictly read, it could have no key at all. */
function withOpenParts(schema: Schema): Schema {
  const isClosed = schema.additionalProperties?.types?.length === 0 && !schema.patternProperties
  return isClosed && hasInPlace(schema) ? { ...schema, additionalProperties: undefined } : schema
}

/** Only the members of a `oneOf` get tags. */
function withPlainAnyOf(schema: Schema): Schema {
  return schema.discriminator && schema.anyOf && !schema.oneOf
    ? { ...schema, discriminator: undefined }
    : schema
}

const CHANGES = [
  withAllProperties,
  withoutUndeclared,
  withAllValues,
  withGuessedType,
  withOpenParts,
  withPlainAnyOf,
  withOtherKeysApart,
]

function anywhere(schema: Schema): Schema {
  return CHANGES.reduce((changed, change) => change(changed), schema)
}

function withDefaultsRequired(schema: Schema): Schema {
  const names = schema.properties
    ?.filter((property) => property.schema.default !== undefined || property.schema.hasUnfitDefault)
    .map(({ name }) => name)
  return names?.length
    ? { ...schema, required: [...new Set([...(schema.required ?? []), ...names])] }
    : schema
}

/** A schema that is written in a parameter or a request body. */
export const inRequest = rewriting(anywhere)

/** A model, or a schema that is written in a response. Here a property with a default is required. */
export const inResponse = rewriting((schema) => withDefaultsRequired(anywhere(schema)))

/** The models as `paths` shows them. `others` are the schemas outside models, whose unions may give tags too. */
export function viewModels(models: ReadonlyMap<ModelId, Model>, others: Schema[]): Map<ModelId, Model> {
  const viewed = new Map<ModelId, Model>()
  for (const [id, model] of models) viewed.set(id, patched(model, { schema: inResponse(model.schema) }))
  return withTags(viewed, others)
}
