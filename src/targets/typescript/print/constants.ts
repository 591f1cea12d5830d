import type { Json, Schema } from '../../../model/schema.ts'
import type { Shape } from '../shape/types.ts'
import { enumKeys } from '../survey/names.ts'
import { literal, valueKey } from './literal.ts'

/** The members of an enum's `as const` object. */
export function constantsOf(
  shape: Shape,
  { enum: listed, enumNames }: Schema,
): { key: string; value: string }[] {
  const literals = shape.kind === 'nullable' ? shape.inner : shape
  if (literals.kind !== 'literals') return []
  const isNameable = (value: Json): value is string | number =>
    typeof value === 'string' || Number.isFinite(value)
  const values = literals.values.filter(isNameable)
  const keys = enumKeys(
    values,
    enumNames ? values.map((value) => enumNames[listed?.indexOf(value) ?? -1]) : [],
  )
  return values.map((value, index) => ({ key: valueKey(keys[index] as string), value: literal(value) }))
}
