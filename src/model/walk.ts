import type { Content, Operation } from './api.ts'
import type { ModelId, Schema } from './schema.ts'

const ASSERTION_KEYS = [
  ...['enum', 'format', 'pattern', 'minLength', 'maxLength'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['prefixItems', 'items', 'minItems', 'maxItems', 'uniqueItems', 'contains', 'unevaluatedItems'],
  ...['properties', 'required', 'patternProperties', 'additionalProperties', 'propertyNames'],
  ...['minProperties', 'maxProperties', 'dependentRequired', 'dependentSchemas', 'unevaluatedProperties'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if'],
]

/** The keywords, besides `$ref` and `type`, that can refuse a value. */
export const ASSERTIONS: ReadonlySet<string> = new Set(ASSERTION_KEYS)

export function hasAssertions(schema: Schema): boolean {
  for (const key in schema) if (ASSERTIONS.has(key) && schema[key as keyof Schema] !== undefined) return true
  return false
}

/** Whether a schema only documents, and so accepts every value. */
export function isUnconstrained(schema: Schema): boolean {
  return schema.ref === undefined && !schema.types && !hasAssertions(schema)
}

/** Visits the subschemas that apply to the same value as `schema`. */
export function forEachInPlace(schema: Schema, visit: (inner: Schema) => void): void {
  if (schema.allOf) for (const member of schema.allOf) visit(member)
  if (schema.anyOf) for (const member of schema.anyOf) visit(member)
  if (schema.oneOf) for (const member of schema.oneOf) visit(member)
  if (schema.not) visit(schema.not)
  if (schema.if) visit(schema.if)
  if (schema.ifTrue) visit(schema.ifTrue)
  if (schema.ifFalse) visit(schema.ifFalse)
  if (schema.dependentSchemas) for (const dependent of schema.dependentSchemas) visit(dependent.schema)
}

/** Visits a schema and all inside it, without following references. */
export function walk(root: Schema, visit: (schema: Schema) => void): void {
  const enter = (schema: Schema): void => {
    visit(schema)
    if (schema.properties) for (const property of schema.properties) enter(property.schema)
    if (schema.patternProperties) for (const property of schema.patternProperties) enter(property.schema)
    if (schema.additionalProperties) enter(schema.additionalProperties)
    if (schema.propertyNames) enter(schema.propertyNames)
    if (schema.unevaluatedProperties) enter(schema.unevaluatedProperties)
    if (schema.prefixItems) for (const item of schema.prefixItems) enter(item)
    if (schema.items) enter(schema.items)
    if (schema.contains) enter(schema.contains)
    if (schema.unevaluatedItems) enter(schema.unevaluatedItems)
    forEachInPlace(schema, enter)
  }
  enter(root)
}

/** The models that a schema refers to for its own value, and not for a property or an item. */
export function inPlaceRefs(root: Schema): ModelId[] {
  const refs: ModelId[] = []
  const enter = (schema: Schema): void => {
    addRefs(refs, schema)
    forEachInPlace(schema, enter)
  }
  enter(root)
  return refs
}

/** Every model that a schema refers to. */
export function refsOf(root: Schema): ModelId[] {
  const refs: ModelId[] = []
  walk(root, (schema) => addRefs(refs, schema))
  return refs
}

/** Adds the models that a schema itself refers to, and not its subschemas. */
export function addRefs(refs: ModelId[], { ref, discriminator, oneOf, anyOf }: Schema): void {
  if (ref !== undefined) refs.push(ref)
  if (discriminator?.fallback !== undefined && (oneOf ?? anyOf)) refs.push(discriminator.fallback)
}

/** The operations, each followed by its callbacks. */
export function withCallbacks(operations: readonly Operation[]): Operation[] {
  return operations.flatMap((operation) => [
    operation,
    ...operation.callbacks.flatMap((callback) => withCallbacks(callback.operations)),
  ])
}

export function contentsOf({ body, responses }: Operation): Content[] {
  return [...(body?.contents ?? []), ...responses.flatMap((response) => response.contents)]
}

/** The schemas of an operation's parameters, body and responses. */
export function schemasOf(operation: Operation): Schema[] {
  const payloads = contentsOf(operation).flatMap(({ schema, itemSchema }) => [schema, itemSchema])
  const schemas = [...operation.parameters.map(({ schema }) => schema), ...payloads]
  return schemas.filter((schema) => schema !== undefined)
}
