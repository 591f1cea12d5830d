import type { AST } from '@eslint-community/regexpp'
import { type Syntax, syntaxOf } from './syntax.ts'

const REPEATED_GROUP = /\)[*+{]/
const SHORT = 12

/**
 * `pattern.test(text)`, but quick to refuse. A pattern such as `^(\w+ ?)*$` takes the engine years to refuse a
 * sentence, so all ways through it are first followed side by side.
 */
export function matches(pattern: RegExp, text: string): boolean {
  const syntax = text.length > SHORT && REPEATED_GROUP.test(pattern.source) && syntaxOf(pattern)
  return (!syntax || mayMatch(syntax, pattern, text)) && pattern.test(text)
}

/** It passes over lookarounds and back-references, and so errs only towards yes. */
function mayMatch({ tree, takes }: Syntax, { unicode, multiline }: RegExp, text: string): boolean {
  const characters = unicode ? [...text] : text.split('')
  const from = (first: number): number[] =>
    Array.from({ length: characters.length + 1 - first }, (_, index) => first + index)

  /** Where a part can end, if it starts at one of these places. */
  function ends(part: AST.Pattern | AST.Element, starts: number[]): number[] {
    if (!starts.length) return starts
    switch (part.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const each = part.alternatives.flatMap(({ elements }) =>
          elements.reduce((places, element) => ends(element, places), starts),
        )
        return [...new Set(each)]
      }
      case 'Assertion':
        if (multiline || (part.kind !== 'start' && part.kind !== 'end')) return starts
        return starts.filter((place) => place === (part.kind === 'start' ? 0 : characters.length))
      case 'Backreference':
        return from(starts.reduce((a, b) => Math.min(a, b)))
      case 'Quantifier': {
        let places = starts
        for (let count = 0; count < Math.min(part.min, characters.length + 1); count++)
          places = ends(part.element, places)
        const reached = new Set(places)
        for (let count = part.min; count < part.max && places.length; count++) {
          places = ends(part.element, places).filter((place) => !reached.has(place))
          for (const place of places) reached.add(place)
        }
        return [...reached]
      }
      default:
        return starts
          .filter((place) => place < characters.length && takes(part, characters[place] as string))
          .map((place) => place + 1)
    }
  }
  return ends(tree, from(0)).length > 0
}
