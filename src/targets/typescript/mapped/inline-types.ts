import type { Api, Model } from '../../../model/api.ts'
import type { Json, ModelId, Schema } from '../../../model/schema.ts'
import { patched } from '../../../model/traverse/copy.ts'
import { mapStructure, type Position } from '../../../model/traverse/transform.ts'
import { Namespace, pascalCase } from '../../naming.ts'

/** `inline-types: named`. Makes a model of each object and enum that is written inside a model. */
export function withNamedTypes(api: Api): Api {
  const models = new Map<ModelId, Model>()
  const ids = new Namespace(api.models.keys())

  const add = (model: Model): void => {
    // The parent comes before its parts.
    models.set(model.id, model)
    const enter = (parent: Schema, path: string): Schema =>
      isReplaced(parent)
        ? parent
        : mapStructure(parent, (schema, position) => {
            if (position.keyword === 'contentSchema') return schema
            const step = stepOf(position)
            if (step === undefined) return enter(schema, path + memberName(schema, position))
            if (schema.mappedType || !deservesName(schema)) return enter(schema, path + step)
            const id = ids.claim(`${model.id} ${path}${step}`, ' ')
            // `PetWritable` is the name of a pet in a request.
            const suffix = step === 'Writable' && !path ? 'WritableValue' : path + step
            const name = pascalCase(model.rename ?? model.name) + suffix
            const [use, definition] = split(schema, id)
            add({ id, name, qualifiers: model.qualifiers, origin: 'inline', schema: definition })
            return use
          })
    models.set(model.id, patched(model, { schema: enter(model.schema, '') }))
  }
  for (const model of api.models.values()) add(model)
  return { ...api, models }
}

/** What a place adds to a name. Nothing for a member of `allOf` or of a union, which is its parent's value. */
function stepOf({ keyword, key }: Position): string | undefined {
  if (keyword === 'properties') return pascalCase(String(key)) || 'Property'
  if (keyword === 'items') return 'Item'
  if (keyword === 'prefixItems') return `Item${Number(key) + 1}`
  return keyword === 'additionalProperties' || keyword === 'patternProperties' ? 'Value' : undefined
}

/** The title or the tag of an object in a union, so that two members' `size` are `PetCatSize` and `PetDogSize`. */
function memberName({ title, properties }: Schema, { keyword }: Position): string {
  if (keyword === 'allOf' || !properties) return ''
  const tag = properties.find(({ schema }) => schema.enum?.length === 1)?.schema.enum?.[0]
  return pascalCase(typeof tag === 'string' ? tag : (title ?? ''))
}

/** A mapping has put another type in its place, and one that does not show its items, as `Set<?>` does. */
function isReplaced({ mappedType, items, additionalProperties }: Schema): boolean {
  if (!mappedType) return false
  const element = mappedType.type.arguments.at(-1)?.name ?? '?'
  return !(items ?? additionalProperties) || element !== '?'
}

/** It has properties of its own, or lists several values. A constant reads better where it stands. */
function deservesName(root: Schema): boolean {
  const parts = [root]
  for (const { allOf = [], anyOf = [], oneOf = [] } of parts) parts.push(...allOf, ...anyOf, ...oneOf)
  const isNameable = (value: Json): boolean => typeof value === 'string' || typeof value === 'number'
  const values = new Set(parts.flatMap((part) => part.enum?.filter(isNameable) ?? []))
  return values.size > 1 || parts.some(({ properties }) => properties?.length)
}

/** The reference that takes a schema's place, with what is said of the property, and the model's schema. */
function split(schema: Schema, ref: ModelId): [use: Schema, definition: Schema] {
  const { readOnly, writeOnly, default: value, isRuleDefault, message, docTags, ...definition } = schema
  const { at, title, description, deprecated, examples } = schema
  const docs = { title, description, deprecated, examples, docTags }
  return [{ at, ref, ...docs, readOnly, writeOnly, default: value, isRuleDefault, message }, definition]
}
