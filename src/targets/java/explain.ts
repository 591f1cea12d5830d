import type { ExplainedPlace } from '../../mapping/rules/explain.ts'
import type { Api } from '../../model/api.ts'
import { explainPlaces, linesAt } from '../explain.ts'
import type { Explanation } from '../types.ts'
import { type Annotation, qualifiedName } from './code.ts'
import type { Context } from './context.ts'
import { Imports } from './print/imports.ts'
import { typeText } from './print/model-view.ts'

/** The class or the field that each place of a path has become, and the rules and lines that met there. */
export function explain(path: string, described: Api, context: Context): Explanation {
  return explainPlaces(path, described, context.lookup, (place) => ({
    facts: summaryOf(place, context),
    lines: place.schema ? linesAt(context.lookup, place.schema.at, place.schema.mappedType) : [],
  }))
}

function summaryOf({ schema, wireName }: ExplainedPlace, { properties, declarations }: Context): string[] {
  if (!schema) return ['It is left out.']
  const imports = new Imports({ package: '', name: '' }, () => false)
  const listed = (annotations: Annotation[]): string[] => annotations.map((each) => imports.annotation(each))
  const property = wireName === undefined ? undefined : properties.get(schema.at)
  if (property) {
    const { name, type, required, annotations } = property
    return [
      `name: ${name}${name === wireName ? '' : ` ("${wireName}" on the wire)`}`,
      `type: ${typeText(type)}`,
      `required: ${required}`,
      ...listed(annotations),
    ]
  }
  const { code } = declarations.ofSchemas.find((each) => each.schema.at === schema.at) ?? {}
  if (code) return [`${code.kind}: ${qualifiedName(code.class)}`, ...listed(code.annotations)]
  return ["It has no declaration of its own: it is mapped, has a type of Java's, or no operation reaches it."]
}
