import type { Place } from '../../../diagnostics/place.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Api } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import { emptied, mapApi, mapChildren, patched } from '../../../model/traverse/copy.ts'
import { conjunctsOf } from '../paths/model-graph.ts'

/**
 * Makes free-form objects of the inline ones that lie too deep: under `maxDepth: 1`, `Order.address` keeps its
 * properties and `Order.address.geo` loses them. `widened` gains the schemas that hold one.
 */
export function limitDepth(api: Api, maxDepth: number, widened: Set<Place>, report: Report): Api {
  const reported = new Set<Place>()
  const visit = (schema: Schema, depth: number, label: string): Schema => {
    const isTooDeep = depth > maxDepth && conjunctsOf(schema).some(({ properties }) => properties?.length)
    const result = isTooDeep
      ? free(schema, label)
      : mapChildren(schema, (inner, role, name) => {
          if (role === 'test') return inner
          return role === 'property'
            ? visit(inner, depth + 1, `${label}.${name}`)
            : visit(inner, depth, label)
        })
    if (result !== schema) widened.add(schema.at)
    return result
  }
  const free = (schema: Schema, label: string): Schema => {
    const { at, types = ['object'], nullable, mappedType } = schema
    if (!reported.has(at)) {
      report({
        code: 'max-depth-exceeded',
        message: `${label} is an inline object nested deeper than "maxDepth: ${maxDepth}" allows.`,
        hint: 'It is a free-form object. Raise "maxDepth", or move it behind a "$ref".',
        at,
      })
    }
    reported.add(at)
    return patched(emptied(schema), { types, nullable, mappedType, default: schema.default })
  }
  return mapApi(api, (schema, { label }) => visit(schema, 0, label))
}
