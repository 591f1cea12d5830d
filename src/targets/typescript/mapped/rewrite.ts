import type { Api, Model } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import { mapApi, mapChildren } from '../../../model/traverse/copy.ts'
import { reachable } from '../../../model/traverse/graph.ts'

/** Changes all schemas, the innermost first, but for those that only ask a question, as `not` and `if` do. */
export function rewrite(api: Api, change: (schema: Schema, original: Schema) => Schema): Api {
  const enter = (original: Schema): Schema =>
    change(
      mapChildren(original, (inner, role) => (role === 'test' ? inner : enter(inner))),
      original,
    )
  return mapApi(api, enter)
}

/** `roots`, and the schemas that they bring to the same value by `$ref`, `allOf`, `anyOf` and `oneOf`. */
export function partsOf(roots: Schema[], { models }: Api): Schema[] {
  const next = ({ ref, allOf = [], anyOf = [], oneOf = [] }: Schema): Schema[] => [
    ...(ref === undefined ? [] : [(models.get(ref) as Model).schema]),
    ...allOf,
    ...anyOf,
    ...oneOf,
  ]
  return [...reachable(roots, next)]
}
