import type { Json, Schema } from '../../../model/schema.ts'
import { reachable } from '../../../model/traverse/graph.ts'
import { ancestry } from '../shape/conjuncts.ts'
import type { Shape } from '../shape/types.ts'
import type { Inputs } from '../survey/inputs.ts'
import { enumKey, enumKeys } from '../survey/names.ts'
import { literal, valueKey } from './literal.ts'

/** The members of an enum's `as const` object. */
export function constantsOf(shape: Shape, schema: Schema, inputs: Inputs): { key: string; value: string }[] {
  const literals = shape.kind === 'nullable' ? shape.inner : shape
  const titled = keysFromTitles(schema, inputs)
  const isEnum = literals.kind === 'literals' || (literals.kind === 'union' && titled.size > 0)
  if (!isEnum) return []
  const isNameable = (value: Json): value is string | number =>
    typeof value === 'string' || Number.isFinite(value)
  const values = [...new Set(valuesOf(literals, inputs))].filter(isNameable)
  const { enum: listed, enumNames } = schema
  const keys = enumKeys(
    values,
    values.map((value) => enumNames?.[listed?.indexOf(value) ?? -1] ?? titled.get(value)),
  )
  return values.map((value, index) => ({ key: valueKey(keys[index] as string), value: literal(value) }))
}

/** The values that a shape lists. A constant with a title may be a model of its own. */
function valuesOf(shape: Shape, inputs: Inputs): Json[] {
  if (shape.kind === 'ref')
    return ancestry([inputs.schema(shape.id)], inputs).findLast((each) => each.enum)?.enum ?? []
  if (shape.kind === 'union') return shape.members.flatMap((member) => valuesOf(member, inputs))
  return shape.kind === 'literals' ? shape.values : []
}

/** Under `enum-keys: title`, `{ title: HALF_OPEN, const: 4 }` in a union gives 4 the key `HalfOpen`. */
export function keysFromTitles(schema: Schema, inputs: Inputs): Map<Json, string> {
  const keys = new Map<Json, string>()
  if (!inputs.style('hasTitleKeys')) return keys
  const membersOf = (union: Schema): Schema[] =>
    ancestry([union], inputs).flatMap(({ oneOf = [], anyOf = [] }) => [...oneOf, ...anyOf])
  for (const member of reachable(membersOf(schema), membersOf)) {
    const line = ancestry([member], inputs)
    const [value, ...others] = line.findLast((each) => each.enum)?.enum ?? []
    const title = line.findLast((each) => each.title?.trim())?.title
    if (value !== undefined && !others.length && title && !keys.has(value))
      keys.set(value, enumKey(title.trim()))
  }
  return keys
}
