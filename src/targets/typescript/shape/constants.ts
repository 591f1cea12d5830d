import type { Json, Schema } from '../../../model/schema.ts'
import { type JsonKinds, kindsOf, NULL, OBJECT } from '../survey/json-kinds.ts'
import { ancestry, propertiesOf, renamesOf } from './conjuncts.ts'
import { isHidden } from './field.ts'
import type { Context, Shape, TaggedShape } from './types.ts'

/**
 * A union of objects as if it had a discriminator, where each member requires a property with constants that no other
 * has: `type: { const: list }` and `type: { const: quote }`. It takes the same values as the union.
 */
export function byConstants(
  members: Schema[],
  shapes: Shape[],
  kinds: JsonKinds,
  outer: Schema[],
  context: Context,
): TaggedShape | undefined {
  const { inputs } = context
  if (members.some((member) => (kindsOf(member, inputs.summary) & kinds & ~NULL) !== OBJECT)) return undefined
  const enclosing = ancestry(outer, inputs)
  const lines = members.map((member) => [...enclosing, ...ancestry([member], inputs)])
  // A value of a type of the user's need not have the property when it is encoded.
  if (lines.some((line) => line.some(({ mappedType }) => mappedType))) return undefined

  for (const property of new Set(lines[0]?.flatMap(({ required }) => required ?? []))) {
    const tags: Json[][] = []
    for (const line of lines) {
      const own = constantsOf(property, line, context)
      if (!own) break
      tags.push(own)
    }
    const all = tags.flat()
    if (tags.length < lines.length || new Set(all).size < all.length) continue
    const [key = property, ...otherKeys] = new Set(
      lines.map((line) => renamesOf(line).get(property) ?? property),
    )
    if (otherKeys.length) continue
    const branches = shapes.map((shape, index) => ({ shape, tags: tags[index] as Json[], isNarrow: true }))
    return { kind: 'tagged', property, key, branches, fallback: undefined }
  }
  return undefined
}

/** The values that an object's required property can have, if they are listed scalars that no mapping converts. */
function constantsOf(property: string, line: Schema[], context: Context): Json[] | undefined {
  const { inputs } = context
  if (!line.some(({ required }) => required?.includes(property))) return undefined
  const declared = propertiesOf(line).get(property) ?? []
  const schemas = ancestry(declared, inputs)
  const [first, ...others] = schemas.flatMap((schema) => (schema.enum ? [schema.enum] : []))
  if (!first || first.some((value) => typeof value === 'object') || isHidden(declared, context))
    return undefined
  const mayBeNull = declared.some(
    (schema) =>
      kindsOf(schema, inputs.summary) & NULL && ancestry([schema], inputs).some((each) => each.enum),
  )
  if (mayBeNull || schemas.some(({ mappedType }) => mappedType)) return undefined
  const values = [...new Set(first)].filter((value) => others.every((list) => list.includes(value)))
  return values.length ? values : undefined
}
