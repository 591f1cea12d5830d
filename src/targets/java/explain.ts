import { type Reason, reasonsOf } from '../../mapping/explanation.ts'
import { type ExplainedPlace, explainPath } from '../../mapping/rules/explain.ts'
import type { Api } from '../../model/api.ts'
import type { Explanation } from '../types.ts'
import { type Annotation, qualifiedName } from './code.ts'
import type { Context } from './context.ts'
import { Imports } from './print/imports.ts'
import { typeText } from './print/model-view.ts'

/** The class or the field that each place of a path has become, and the rules and lines that met there. */
export function explain(path: string, described: Api, context: Context): Explanation {
  const { places, problem } = explainPath(described, context.lookup.mapping, path)
  if (problem) return { code: 'path-not-found', message: problem.message, hint: problem.hint }

  return places.flatMap((place) => {
    const reasons = [...place.decisions.flatMap(reasonsOf), ...linesAt(place, context)]
    const details = [
      ...factsOf(place, context).map((text) => ({ text })),
      ...(reasons.length ? reasons : [{ text: 'No rule or line applies.' }]),
    ]
    return [
      { text: place.path, at: place.at },
      ...details.map((each) => ({ ...each, text: `  ${each.text}` })),
    ]
  })
}

function factsOf({ schema, wireName }: ExplainedPlace, { properties, declarations }: Context): string[] {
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

function linesAt({ schema }: ExplainedPlace, { lookup }: Context): Reason[] {
  const hits = (schema && lookup.hits.get(schema.at)) || []
  return [...new Set(hits.map(({ line }) => line))].map((line) => {
    const hasWon = hits.some((hit) => hit.line === line && hit.won)
    const fate = !hasWon
      ? ', loses to a narrower line'
      : line.kind === 'type' && schema?.mappedType
        ? ', loses to a rule'
        : ''
    return { text: `${fate ? '✗' : '✓'} the line "${line.text}"${fate}`, at: line.at }
  })
}
