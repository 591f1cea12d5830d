import type { Schema } from '../../../model/schema.ts'
import { ARRAY, BOOLEAN, FRACTION, type JsonKinds, NUMBER, OBJECT, STRING } from '../survey/json-kinds.ts'
import { isBinary } from '../survey/metadata.ts'
import type { Conjunction } from './conjuncts.ts'
import { objectParts } from './object.ts'
import { type ArrayShape, type Context, NEVER, type Shape, UNKNOWN } from './types.ts'

/**
 * The shape that a schema's own keywords give, `$ref` and unions aside. `type: [string, number]` has a member for
 * each.
 */
export function ownShape(
  conjunction: Conjunction,
  kinds: JsonKinds,
  outer: Schema[],
  context: Context,
): Shape {
  const { schemas } = conjunction
  const { binary } = context
  const members: Shape[] = []
  if (kinds & STRING && binary !== 'text' && schemas.some(isBinary)) {
    if (binary === 'blob') return { kind: 'blob' }
    members.push({ kind: 'blob' })
  }
  if (kinds & OBJECT) members.push(intersect(objectParts({ ...conjunction, refs: [] }, outer, context)))
  if (kinds & ARRAY) members.push(arrayShape(schemas, context))
  if (kinds & STRING) members.push({ kind: 'string', constraints: schemas })
  if (kinds & NUMBER) members.push({ kind: 'number', isInteger: !(kinds & FRACTION), constraints: schemas })
  if (kinds & BOOLEAN) members.push({ kind: 'boolean' })
  return members.length === 1 ? (members[0] as Shape) : { kind: 'union', members, isExclusive: false }
}

function arrayShape(schemas: Schema[], { shapeOf }: Context): ArrayShape {
  const maxima = schemas.flatMap(({ maxItems }) => maxItems ?? [])
  const length = Math.max(...schemas.map(({ prefixItems }) => prefixItems?.length ?? 0))
  const itemAt = (index: number): Shape =>
    shapeOf(schemas.flatMap(({ prefixItems, items }) => prefixItems?.[index] ?? items ?? []))
  const maxItems = maxima.length ? Math.min(...maxima) : undefined
  return {
    kind: 'array',
    prefix: Array.from({ length }, (_, index) => itemAt(index)),
    items: length && maxItems !== undefined && maxItems <= length ? NEVER : itemAt(length),
    minItems: Math.max(...schemas.map(({ minItems }) => minItems ?? 0)),
    maxItems,
  }
}

export function intersect(all: Shape[]): Shape {
  if (all.length === 1) return all[0] as Shape
  const members = all.filter((member) => member.kind !== 'unknown')
  if (members.some((member) => member.kind === 'never')) return NEVER
  return members.length > 1 ? { kind: 'intersection', members } : (members[0] ?? UNKNOWN)
}
