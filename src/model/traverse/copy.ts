import type { Api, Content, Model, Operation, Parameter } from '../api.ts'
import type { Property, Schema } from '../schema.ts'

// Each function here returns its very input if nothing changes.

/** A copy with `patch` laid over it, in which `undefined` removes a key. */
export function patched<T extends object>(original: T, patch: Partial<T>): T {
  let copy: T | undefined
  for (const key in patch) {
    if (patch[key] === original[key]) continue
    copy ??= { ...original }
    if (patch[key] === undefined) delete copy[key]
    else copy[key] = patch[key] as T[typeof key]
  }
  return copy ?? original
}

export function mapList<T>(list: T[], change: (item: T) => T): T[] {
  let copy: T[] | undefined
  list.forEach((item, index) => {
    const changed = change(item)
    if (changed === item) return
    copy ??= [...list]
    copy[index] = changed
  })
  return copy ?? list
}

/** A list that this empties is gone. */
export function filterList<T>(list: T[] | undefined, keeps: (item: T) => boolean): T[] | undefined {
  const kept = list?.filter(keeps)
  if (kept?.length === list?.length) return list
  return kept?.length ? kept : undefined
}

/**
 * What a subschema is to its parent. A `conjunct`, a union's `member` and a conditional `branch` describe the
 * same value; a `test` only asks about it; `other` is about keys or leftovers.
 */
export type Role = 'property' | 'item' | 'value' | 'conjunct' | 'member' | 'branch' | 'test' | 'other'

const ROLES = new Map<string, Role>(
  Object.entries({
    properties: 'property',
    items: 'item',
    prefixItems: 'item',
    additionalProperties: 'value',
    patternProperties: 'value',
    allOf: 'conjunct',
    anyOf: 'member',
    oneOf: 'member',
    ifTrue: 'branch',
    ifFalse: 'branch',
    dependentSchemas: 'branch',
    if: 'test',
    not: 'test',
    contains: 'other',
    contentSchema: 'other',
    propertyNames: 'other',
    unevaluatedItems: 'other',
    unevaluatedProperties: 'other',
  } satisfies { [Key in keyof Schema]?: Role }),
)

export function hasChildren(schema: Schema): boolean {
  for (const key in schema) if (schema[key as keyof Schema] && ROLES.has(key)) return true
  return false
}

type ChangeChild = (inner: Schema, role: Role, name: string) => Schema

export function mapChildren(schema: Schema, change: ChangeChild): Schema {
  let copy: Schema | undefined
  for (const key in schema) {
    const before = schema[key as keyof Schema] as Schema | (Schema | Property)[] | undefined
    const role = before && ROLES.get(key)
    if (!role || !before) continue
    const after = Array.isArray(before)
      ? mapList(before, (entry) => mapEntry(entry, role, change))
      : change(before, role, '')
    if (after !== before) copy = { ...(copy ?? schema), [key]: after }
  }
  return copy ?? schema
}

function mapEntry(entry: Schema | Property, role: Role, change: ChangeChild): Schema | Property {
  if (!('schema' in entry)) return change(entry, role, '')
  const schema = change(entry.schema, role, entry.name)
  return schema === entry.schema ? entry : { ...entry, schema }
}

/** Changes a schema and all inside it, the innermost first. */
export function mapDeep(root: Schema, change: (schema: Schema) => Schema): Schema {
  const enter = (schema: Schema): Schema => change(mapChildren(schema, enter))
  return enter(root)
}

/** A model whose schemas may be changed in place. Those that were read are shared between runs. */
export function ownCopy(model: Model): Model {
  const schema = mapDeep(model.schema, (each) => ({
    ...each,
    discriminator: structuredClone(each.discriminator),
  }))
  return { ...model, schema }
}

/** A model or an operation, by the name that a message gives it. */
export interface Owner {
  label: string
  model?: Model
}

/** Changes the outermost schemas of all models, and of all operations or those that `mayChange`. */
export function mapApi(
  api: Api,
  change: (schema: Schema, owner: Owner) => Schema,
  mayChange?: (operation: Operation) => boolean,
): Api {
  const changed = mapModels(api, (model) =>
    patched(model, { schema: change(model.schema, { label: model.name, model }) }),
  )
  return patched(changed, { operations: mapOperations(api.operations, change, mayChange) })
}

export function mapModels(api: Api, change: (model: Model) => Model): Api {
  const before = [...api.models.values()]
  const after = mapList(before, change)
  return after === before ? api : { ...api, models: new Map(after.map((model) => [model.id, model])) }
}

function mapOperations(
  operations: Operation[],
  change: (schema: Schema, owner: Owner) => Schema,
  mayChange?: (operation: Operation) => boolean,
): Operation[] {
  return mapList(operations, (operation) => {
    if (mayChange?.(operation) === false) return operation
    const { method, path, parameters, body, responses, callbacks } = operation
    const owner = { label: `${method.toUpperCase()} ${path}` }
    const mapContents = <T extends { contents: Content[] }>(holder: T): T => {
      const contents = mapList(holder.contents, (content) =>
        patched(content, {
          schema: content.schema && change(content.schema, owner),
          itemSchema: content.itemSchema && change(content.itemSchema, owner),
        }),
      )
      return contents === holder.contents ? holder : { ...holder, contents }
    }
    const mapParameters = (list: Parameter[]): Parameter[] =>
      mapList(list, (each) => patched(each, { schema: change(each.schema, owner) }))
    return patched(operation, {
      parameters: mapParameters(parameters),
      body: body && mapContents(body),
      responses: mapList(responses, (each) =>
        patched(mapContents(each), { headers: each.headers && mapParameters(each.headers) }),
      ),
      callbacks: mapList(callbacks, (each) =>
        patched(each, { operations: mapOperations(each.operations, change) }),
      ),
    })
  })
}

/** A model's schema as a part of an heir, without what is said of the model alone. */
export function asBase(schema: Schema): Schema {
  const { title, description, examples, deprecated, extensions, mappedType, ...copy } = schema
  return copy
}

/** A schema that accepts anything, and is documented and used as this one is. */
export function emptied(schema: Schema): Schema {
  const { at, title, description, deprecated, examples, extensions, readOnly, writeOnly, message } = schema
  const kept = { title, description, deprecated, examples, extensions, readOnly, writeOnly, message }
  return patched<Schema>({ at }, kept)
}
