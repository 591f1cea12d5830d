import type { Json } from '../../../../../model/schema.ts'
import type { Field, Shape } from '../../../shape/types.ts'
import { accepts, fieldsOf, isRecord, type Models, shapesOfKey, unlessTooHard } from './judge.ts'
import { ofKind, partsFitting } from './parts.ts'

export function examplesOfField({ docs, default: value }: Field): Json[] {
  return [...(docs.examples ?? []), ...(value === undefined ? [] : [value])]
}

/** The first valid example that says something, without the properties that the type lacks. */
export function usableExample(examples: Json[], shapes: Shape[], models: Models): Json | undefined {
  const isValid = (value: Json): boolean => shapes.every((shape) => accepts(shape, value, models))
  const example = examples.find((each) => !isBlank(each) && unlessTooHard(() => isValid(each)))
  if (typeof example !== 'object') return example
  return unlessTooHard(() => {
    const own = [false, true]
      .map((keepsUnknown) => declaredPart(example, shapes, models, keepsUnknown))
      .find(isValid)
    return own === undefined || isBlank(own) ? undefined : own
  })
}

/** Reading the description has rounded an integer beyond 2^53, so that is not what its author wrote. */
function isBlank(value: Json): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return value === null || value === '' || (typeof value === 'object' && !Object.keys(value).length)
}

/** Drops what the type lacks: the example of `User` may show a `writeOnly` password, which no reply has. */
function declaredPart(value: Json, shapes: Shape[], models: Models, keepsUnknown: boolean): Json {
  if (typeof value !== 'object' || value === null) return value
  const { plain } = partsFitting(value, shapes, models)
  if (!isRecord(value)) {
    const arrays = ofKind(plain, 'array')
    const shapesAt = (index: number): Shape[] => arrays.map(({ prefix, items }) => prefix[index] ?? items)
    return (value as Json[]).map((item, index) => declaredPart(item, shapesAt(index), models, keepsUnknown))
  }
  const objects = ofKind(plain, 'object')
  const isOpen = keepsUnknown || objects.every((object) => !fieldsOf(object, models).size)
  const entries = Object.entries(value).flatMap(([key, item]) => {
    if (objects.some(({ lacks }) => lacks?.includes(key))) return []
    const own = objects.flatMap((object) => shapesOfKey(object, key, models))
    return own.length || isOpen ? [[key, declaredPart(item as Json, own, models, keepsUnknown)]] : []
  })
  return Object.fromEntries(entries)
}
