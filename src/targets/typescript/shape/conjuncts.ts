import type { ModelId, Schema } from '../../../model/schema.ts'
import type { Inputs } from '../survey/inputs.ts'
import { type JsonKinds, kindsOf } from '../survey/json-kinds.ts'

/** An `anyOf` or a `oneOf`, without the members that cannot match: beside `type: string`, no object is left. */
export interface Choice {
  /** The schema that has the keyword. */
  owner: Schema
  members: Schema[]
  /** It is a `oneOf`. */
  isExclusive: boolean
}

/**
 * All that holds for one value, with `allOf` flattened. `allOf: [Pet, { required: [id] }, { oneOf: [A, B] }]` has
 * the reference Pet and the choice of A or B, and each of its schemas is in `schemas`.
 */
export interface Conjunction {
  /** Read only their own keywords: their `$ref`, `allOf`, `anyOf` and `oneOf` are already taken apart. */
  schemas: Schema[]
  refs: ModelId[]
  choices: Choice[]
}

/** With `followsRefs`, a `$ref` is replaced by the schemas of its model, and `refs` stays empty. */
export function conjunctionOf(
  roots: Schema[],
  kinds: JsonKinds,
  inputs: Inputs,
  followsRefs = false,
): Conjunction {
  const found: Conjunction = { schemas: [], refs: [], choices: [] }
  const addChoice = (owner: Schema, all: Schema[], isExclusive: boolean): void => {
    const members = all.filter((member) => kindsOf(member, inputs.summary) & kinds)
    if (members.length === 1 && !owner.discriminator) add(members[0] as Schema)
    else found.choices.push({ owner, members, isExclusive })
  }
  const add = (root: Schema): void => {
    if (!followsRefs) addOwn(root)
    else
      for (const schema of ancestry([root], inputs)) addOwn({ ...schema, ref: undefined, allOf: undefined })
  }
  const addOwn = (schema: Schema): void => {
    if (schema.ref !== undefined && !found.refs.includes(schema.ref)) found.refs.push(schema.ref)
    schema.allOf?.forEach(addOwn)
    found.schemas.push(schema)
    if (schema.anyOf) addChoice(schema, schema.anyOf, false)
    if (schema.oneOf) addChoice(schema, schema.oneOf, true)
  }
  roots.forEach(add)
  return found
}

/** `roots` and all that they extend by `$ref` and `allOf`, bases first: Animal, Pet, Cat. Callers call this a `line`. */
export function ancestry(roots: Schema[], inputs: Pick<Inputs, 'schema'>): Schema[] {
  const found: Schema[] = []
  const seen = new Set<Schema>()
  const stack = roots.map((schema) => ({ schema, isExpanded: false })).reverse()
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { schema, isExpanded } = top
    if (isExpanded) found.push(schema)
    if (isExpanded || seen.has(schema)) continue
    seen.add(schema)
    stack.push({ schema, isExpanded: true })
    for (const member of schema.allOf?.toReversed() ?? []) stack.push({ schema: member, isExpanded: false })
    if (schema.ref !== undefined) stack.push({ schema: inputs.schema(schema.ref), isExpanded: false })
  }
  return found
}

/** The schema that the description has here, even if `inline-types` has made a model of it. */
export function asWritten(schema: Schema, inputs: Inputs): Schema {
  const model = schema.ref === undefined ? undefined : inputs.model(schema.ref)
  return model?.origin === 'inline' ? model.schema : schema
}

/** Each property's schemas, by name. There are several where Cat refines a property of Pet. */
export function propertiesOf(schemas: Schema[]): Map<string, Schema[]> {
  const properties = new Map<string, Schema[]>()
  for (const owner of schemas) {
    for (const { name, schema } of owner.properties ?? []) {
      const known = properties.get(name)
      if (!known) properties.set(name, [schema])
      else if (!known.includes(schema)) known.push(schema)
    }
  }
  return properties
}

/** The names in code that the mapping gives to properties of these schemas. A rule's name wins. */
export function renamesOf(schemas: Schema[]): Map<string, string> {
  const renames = new Map(schemas.flatMap(({ derivedNames = [] }) => derivedNames))
  for (const owner of schemas) {
    for (const { name, rename } of owner.properties ?? []) {
      if (rename === name) renames.delete(name)
      else if (rename !== undefined) renames.set(name, rename)
    }
  }
  return renames
}
