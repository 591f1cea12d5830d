import type { Model } from '../../../model/api.ts'
import { ownName } from '../../../model/place-names.ts'
import type { JsonType, Schema } from '../../../model/schema.ts'
import type { ClassOptions, NamedSchema, Step, Value } from '../../classes/types.ts'
import { capitalize } from '../../naming.ts'

/** How openapi-processor reads schemas, and what it calls them. */
export const FLATTENING: ClassOptions = {
  nameModel,
  nameInline: (parent, step) => parent + stepName(step),
  isOwnType,
  keepsChoice: (members) => members.length !== 2 || !members.some(isOnlyNull),
  replacesProperty: ({ types, properties, items }) =>
    !!(properties?.length || items) || !!types?.some((type) => type !== 'object' && type !== 'array'),
  countedTypes: firstType,
}

function nameModel(model: Model): string {
  return model.rename ?? spellingOf(model)
}

function spellingOf(model: Model): string {
  return model.origin === 'nested' ? ownName(model.schema.at) : model.name
}

function stepName(step: Step): string {
  if (step.kind === 'property') return capitalize(step.name)
  if ('index' in step) return `_${capitalize(step.kind)}_${step.index}`
  return step.kind === 'item' ? 'ArrayItem' : 'AdditionalProperties'
}

/** The first name of a chain of references wins, and an `allOf` with one typed part is that part. */
function isOwnType({ model, schema }: NamedSchema, part: NamedSchema): boolean {
  if (schema.ref !== undefined) return !!model
  if (schema.oneOf ?? schema.anyOf) return !part.model
  const isTyped = (member: Schema): boolean => member.ref !== undefined || !!(member.types ?? member.allOf)
  return !part.schema.enum && (schema.allOf?.filter(isTyped).length ?? 0) > 1
}

function isOnlyNull({ types }: Schema): boolean {
  return types?.length === 1 && types[0] === 'null'
}

function firstType(types: JsonType[]): JsonType[] {
  if (types.length < 2) return types
  const first = types.find((type) => type !== 'null') ?? 'null'
  const counted = first === 'integer' && types.includes('number') ? 'number' : first
  return types.filter((type) => type === counted || type === 'null')
}

/** What a mapping line can call a value. Of a chain of references it sees only the first name. */
export function namesOf({ source, models, definition }: Value): string[] {
  const names = source.model || source.schema.ref !== undefined ? [] : [source.name]
  if (source.schema === definition.schema && !source.model) return names
  let isAlias = false
  for (const model of models) {
    if (!isAlias) names.push(spellingOf(model), ...(model.rename === undefined ? [] : [model.rename]))
    isAlias = model.schema.ref !== undefined
    if (model === definition.model) break
  }
  return names
}
