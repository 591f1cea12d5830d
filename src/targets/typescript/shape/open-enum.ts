import type { Schema } from '../../../model/schema.ts'
import type { Inputs } from '../survey/inputs.ts'
import { type JsonKinds, kindOfValue, NUMBER, STRING } from '../survey/json-kinds.ts'
import { ancestry } from './conjuncts.ts'
import type { Shape } from './types.ts'

const MAX_NESTED_UNIONS = 4

/** The members of a union in which the compiler would lose the listed values of others: `string`, beside `'a'`. */
export function catchAllMembers(members: Shape[], inputs: Inputs): Shape[] {
  return members.filter((member) => {
    const kinds = plainKinds(member, inputs)
    return kinds !== 0 && members.some((other) => listsValuesOf(kinds, other, inputs))
  })
}

/** `STRING` or `NUMBER`, if the shape's type is all of `string` or `number`. */
function plainKinds(shape: Shape, inputs: Inputs): JsonKinds {
  if (shape.kind === 'checked') return plainKinds(shape.inner, inputs)
  if (shape.kind !== 'ref') return shape.kind === 'string' ? STRING : shape.kind === 'number' ? NUMBER : 0
  const { kinds, mapping } = inputs.summary(shape.id)
  const whole = [STRING, NUMBER].find((each) => !(kinds & ~each))
  return whole && !mapping && !listsValues(inputs.schema(shape.id), inputs) ? whole : 0
}

function listsValuesOf(kinds: JsonKinds, shape: Shape, inputs: Inputs): boolean {
  if (shape.kind === 'literals') return shape.values.some((value) => kindOfValue(value) & kinds)
  if (shape.kind === 'union') return shape.members.some((member) => listsValuesOf(kinds, member, inputs))
  if (shape.kind !== 'ref' || !(inputs.summary(shape.id).kinds & kinds)) return false
  return listsValues(inputs.schema(shape.id), inputs)
}

function listsValues(root: Schema, inputs: Inputs, depth = 0): boolean {
  const isListing = (member: Schema): boolean =>
    depth < MAX_NESTED_UNIONS && listsValues(member, inputs, depth + 1)
  return ancestry([root], inputs).some(
    (schema) => schema.enum ?? (schema.oneOf ?? schema.anyOf)?.some(isListing),
  )
}
