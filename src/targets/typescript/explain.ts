import { show } from '../../diagnostics/show.ts'
import type { ExplainedPlace } from '../../mapping/rules/explain.ts'
import type { Api } from '../../model/api.ts'
import type { Schema } from '../../model/schema.ts'
import { walk } from '../../model/traverse/walk.ts'
import { indent } from '../../render/text.ts'
import { explainPlaces, linesAt } from '../explain.ts'
import type { Explanation, Layout } from '../types.ts'
import { Fragment } from './fragment.ts'
import type { Mapped } from './mapped/apply.ts'
import { printType } from './print/type.ts'
import type { Scope } from './scope.ts'
import { createContext } from './shape/build.ts'
import { ancestry } from './shape/conjuncts.ts'

const CONSTRAINTS = [
  ...[
    'format',
    'pattern',
    'minLength',
    'maxLength',
    'minimum',
    'exclusiveMinimum',
    'maximum',
    'exclusiveMaximum',
  ],
  ...['multipleOf', 'minItems', 'maxItems', 'uniqueItems', 'minProperties', 'maxProperties'],
  ...['readOnly', 'writeOnly', 'default', 'message'],
] as (keyof Schema)[]

/** The final type and constraints of each place that a path names, and the rules and lines that met there. */
export function explain(
  path: string,
  described: Api,
  { api, lookup }: Mapped,
  scope: Scope,
  layout: Layout,
): Explanation {
  return explainPlaces(path, described, lookup, (place) => {
    const schema = finalSchema(place, api)
    const line = schema ? ancestry([schema], scope) : []
    return {
      facts: schema ? factsOf(place, schema, line, scope, layout) : ['It is left out.'],
      lines: line.flatMap(({ at, mappedType }) => linesAt(lookup, at, mappedType)),
    }
  })
}

/** Lines are applied after rules, to copies that keep their places. */
function finalSchema({ model, schema: ruled }: ExplainedPlace, api: Api): Schema | undefined {
  const root = api.models.get(model)?.schema
  if (!root || !ruled) return undefined
  let found: Schema | undefined
  walk(root, (schema) => {
    if (schema.at === ruled.at) found ??= schema
  })
  return found ?? ruled
}

function factsOf(
  place: ExplainedPlace,
  schema: Schema,
  line: Schema[],
  scope: Scope,
  layout: Layout,
): string[] {
  const shape = createContext(scope, 'read', scope.usage(place.model).binary ?? 'blob').shapeOf([schema])
  const type = printType(shape, new Fragment('models', scope, layout, place.model))
  const name = place.wireName === undefined && place.name ? scope.facts(place.model).read.type : place.name
  const constraints = line.flatMap((each) =>
    CONSTRAINTS.flatMap((key) => (each[key] === undefined ? [] : `${key}: ${show(each[key])}`)),
  )
  return [
    ...(name === undefined
      ? []
      : [
          `name: ${name}${place.wireName && place.wireName !== name ? ` ("${place.wireName}" on the wire)` : ''}`,
        ]),
    `type: ${indent(type)}`,
    ...(place.isRequired === undefined ? [] : [`required: ${place.isRequired}`]),
    ...new Set(constraints),
  ]
}
