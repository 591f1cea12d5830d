import { show } from '../../diagnostics/show.ts'
import type { ExplainedPlace } from '../../mapping/rules/explain.ts'
import type { Api, Model } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { walk } from '../../model/traverse/walk.ts'
import { indent } from '../../render/text.ts'
import { explainPlaces, linesAt } from '../explain.ts'
import type { Explanation, Layout } from '../types.ts'
import { keyReasons, type Shaped } from './explain-keys.ts'
import type { Mapped } from './mapped/apply.ts'
import { keysFromTitles } from './print/constants.ts'
import { SectionWriter } from './print/section.ts'
import { printType } from './print/type.ts'
import { createContext } from './shape/build.ts'
import { ancestry, asWritten, renamesOf } from './shape/conjuncts.ts'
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
    const { schema: before, wireName } = place
    if (!before || !api.models.has(place.model)) return { facts: ['It is left out.'], lines: [] }
    const all = schemasIn(place.model, api)
    // Lines and keys are applied after rules, to copies that keep their places.
    const schema = all.find(({ at }) => at === before.at) ?? before
    const line = ancestry([schema], inputs)
    const isRuled = place.decisions.some(
      ({ key, verdicts }) => key === 'name' && verdicts.some(({ outcome }) => outcome === 'applied'),
    )
    const names: Shaped['names'] =
      wireName === undefined || isRuled
        ? undefined
        : [wireName, keyOf(wireName, schema, place.model, all, inputs)]
    const named = asWritten(schema, inputs) === schema ? undefined : schema.ref
    const ownType = named === undefined ? undefined : inputs.summary(named).read.type
    const hasTitleKeys = (!!named || wireName === undefined) && keysFromTitles(schema, inputs).size > 0
    return {
      facts: factsOf({ ...place, name: names?.[1] ?? place.name }, schema, line, inputs, layout),
      lines: [
        // A named type and its use have one place.
        ...line.flatMap(({ at, mappedType }, index) =>
          line[index - 1]?.at === at && named ? [] : linesAt(lookup, at, mappedType),
        ),
        ...keyReasons({ before, line, names, ownType, hasTitleKeys }, lookup.mapping),
      ],
    }
  })
}

/** All schemas that are written in a model, those that `inline-types` has moved out of it included. */
function schemasIn(id: ModelId, api: Api): Schema[] {
  const all: Schema[] = []
  const visit = (schema: Schema): void => {
    all.push(schema)
    const part = schema.ref === undefined ? undefined : api.models.get(schema.ref)
    if (part?.origin === 'inline') walk(part.schema, visit)
  }
  walk((api.models.get(id) as Model).schema, visit)
  return all
}

/** The name in code of the property that has this schema. One that is not declared here is inherited. */
function keyOf(name: string, schema: Schema, model: ModelId, all: Schema[], inputs: Inputs): string {
  const owner = all.find(({ properties }) => properties?.some((each) => each.schema === schema))
  return renamesOf(ancestry([owner ?? inputs.schema(model)], inputs)).get(name) ?? name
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
