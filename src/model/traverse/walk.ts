import type { Content, Operation } from '../api.ts'
import type { ModelId, Schema } from '../schema.ts'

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
  for (const key in schema) if (schema[key as keyof Schema] !== undefined && ASSERTIONS.has(key)) return true
  return false
}

/** Whether a schema only documents, and so accepts every value. */
export function isUnconstrained(schema: Schema): boolean {
  return schema.ref === undefined && !schema.types && !hasAssertions(schema)
}

/** Whether `forEachInPlace` has anything to visit. */
export function hasInPlace(schema: Schema): boolean {
  const member = schema.allOf ?? schema.anyOf ?? schema.oneOf ?? schema.dependentSchemas
  return (member ?? schema.not ?? schema.if ?? schema.ifTrue ?? schema.ifFalse) !== undefined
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
export function walk(schema: Schema, visit: (schema: Schema) => void): void {
  visit(schema)
  if (schema.properties) for (const property of schema.properties) walk(property.schema, visit)
  if (schema.patternProperties) for (const property of schema.patternProperties) walk(property.schema, visit)
  if (schema.additionalProperties) walk(schema.additionalProperties, visit)
  if (schema.propertyNames) walk(schema.propertyNames, visit)
  if (schema.unevaluatedProperties) walk(schema.unevaluatedProperties, visit)
  if (schema.prefixItems) for (const item of schema.prefixItems) walk(item, visit)
  if (schema.items) walk(schema.items, visit)
  if (schema.contains) walk(schema.contains, visit)
  if (schema.unevaluatedItems) walk(schema.unevaluatedItems, visit)
  if (schema.contentSchema) walk(schema.contentSchema, visit)
  if (hasInPlace(schema)) walkInPlace(schema, visit)
}

function walkInPlace(schema: Schema, visit: (schema: Schema) => void): void {
  forEachInPlace(schema, (inner) => walk(inner, visit))
}

/** What holds schemas: a schema, which counts too, or an operation without its callbacks. */
export type Holder = Schema | Operation

/**
 * Gives a search for the schemas that pass `test`. Runs share the holders that have not changed, so it remembers
 * its answers: `test` may depend on nothing but its schema.
 */
export function searchFor(test: (schema: Schema) => boolean): (holder: Holder) => readonly Schema[] {
  const answers = new WeakMap<Holder, Schema[]>()
  return (holder) => {
    const known = answers.get(holder)
    if (known) return known
    const found: Schema[] = []
    const visit = (schema: Schema): void => void (test(schema) && found.push(schema))
    for (const root of 'responses' in holder ? schemasOf(holder) : [holder]) walk(root, visit)
    answers.set(holder, found)
    return found
  }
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
export function withCallbacks(operations: readonly Operation[], all: Operation[] = []): Operation[] {
  for (const operation of operations) {
    all.push(operation)
    for (const callback of operation.callbacks) withCallbacks(callback.operations, all)
  }
  return all
}

export function contentsOf({ body, responses }: Operation): Content[] {
  const contents = body?.contents.slice() ?? []
  for (const response of responses) for (const content of response.contents) contents.push(content)
  return contents
}

/** All schemas of an operation. */
export function schemasOf(operation: Operation): Schema[] {
  const schemas = messageSchemasOf(operation)
  for (const { headers = [] } of operation.responses) for (const { schema } of headers) schemas.push(schema)
  return schemas
}

/** The schemas of an operation's parameters and bodies, without those of its responses' headers. */
export function messageSchemasOf(operation: Operation): Schema[] {
  const schemas = operation.parameters.map(({ schema }) => schema)
  for (const { schema, itemSchema } of contentsOf(operation)) {
    if (schema) schemas.push(schema)
    if (itemSchema) schemas.push(itemSchema)
  }
  return schemas
}

/** The properties named under `if`, `then`, `else` or `dependentSchemas`. */
export function conditionalNames(schemas: Schema[]): string[] {
  const names: string[] = []
  const add = (schema: Schema): void => {
    names.push(...(schema.properties ?? []).map(({ name }) => name), ...(schema.required ?? []))
    forEachInPlace({ ...schema, not: undefined }, add)
  }
  for (const { at, if: test, ifTrue, ifFalse, dependentSchemas } of schemas) {
    if (test ?? dependentSchemas) add({ at, if: test, ifTrue, ifFalse, dependentSchemas })
  }
  return names
}
