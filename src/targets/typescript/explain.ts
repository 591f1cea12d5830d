import { show } from '../../diagnostics/show.ts'
import type { ExplainedPlace } from '../../mapping/rules/explain.ts'
import type { Api } from '../../model/api.ts'
import type { Schema } from '../../model/schema.ts'
import { walk } from '../../model/traverse/walk.ts'
import { indent } from '../../render/text.ts'
import { explainPlaces, linesAt } from '../explain.ts'
import type { Explanation, Layout } from '../types.ts'
import type { Mapped } from './mapped/apply.ts'
import { SectionWriter } from './print/section.ts'
import { printType } from './print/type.ts'
import { createContext } from './shape/build.ts'
import { ancestry } from './shape/conjuncts.ts'
import type { Inputs } from './survey/inputs.ts'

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
  inputs: Inputs,
  layout: Layout,
): Explanation {
  return explainPlaces(path, described, lookup, (place) => {
    const schema = finalSchema(place, api)
    const line = schema ? ancestry([schema], inputs) : []
    return {
      facts: schema ? factsOf(place, schema, line, inputs, layout) : ['It is left out.'],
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
  inputs: Inputs,
  layout: Layout,
): string[] {
  const shape = createContext(inputs, 'read', inputs.summary(place.model).binary ?? 'blob').shapeOf([schema])
  const type = printType(shape, new SectionWriter('models', inputs, layout, place.model))
  const name = place.wireName === undefined && place.name ? inputs.summary(place.model).read.type : place.name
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
