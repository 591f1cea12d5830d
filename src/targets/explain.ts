import type { Place } from '../diagnostics/place.ts'
import { type Reason, reasonsOf } from '../mapping/explanation.ts'
import type { Lookup } from '../mapping/lookup/lookup.ts'
import { type ExplainedPlace, explainPath } from '../mapping/rules/explain.ts'
import type { Api } from '../model/api.ts'
import type { TypeTarget } from '../model/schema.ts'
import type { Explanation } from './types.ts'

/** What a target has made of a place, and the mapping lines that met there. */
export interface Outcome {
  facts: string[]
  lines: Reason[]
}

/** Each place that a path names, with its outcome and the rules that apply. */
export function explainPlaces(
  path: string,
  described: Api,
  lookup: Lookup,
  outcomeOf: (place: ExplainedPlace) => Outcome,
): Explanation {
  const { places, problem } = explainPath(described, lookup.mapping, path)
  if (problem) return { code: 'path-not-found', message: problem.message, hint: problem.hint }

  return places.flatMap((place) => {
    const { facts, lines } = outcomeOf(place)
    const reasons = [...place.decisions.flatMap(reasonsOf), ...lines]
    const details = [
      ...facts.flatMap((fact) => fact.split('\n')).map((text) => ({ text })),
      ...(reasons.length ? reasons : [{ text: 'No rule or line applies.' }]),
    ]
    return [
      { text: place.path, at: place.at },
      ...details.map((each) => ({ ...each, text: `  ${each.text}` })),
    ]
  })
}

/** What became of each line that matched the schema at a place, whose type is `mappedType` in the end. */
export function linesAt(lookup: Lookup, at: Place, mappedType: TypeTarget | undefined): Reason[] {
  const hits = new Map((lookup.hits.get(at) ?? []).map(({ line, won }) => [line, won]))
  return [...hits].map(([line, won]) => {
    const isBeatenByRule =
      line.kind === 'type' && mappedType !== undefined && mappedType.at !== line.target.at
    const fate = !won ? ', loses to a narrower line' : isBeatenByRule ? ', loses to a rule' : ''
    return { text: `${fate ? '✗' : '✓'} the line "${line.text}"${fate}`, at: line.at }
  })
}
