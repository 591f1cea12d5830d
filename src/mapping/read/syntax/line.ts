import type { TypeExpression } from '../../../model/schema.ts'
import type { Annotation } from '../../types.ts'
import { readAnnotation } from './annotation.ts'
import { LineError, Scanner } from './scanner.ts'
import { qualifiedName, readType } from './type.ts'

/** A line, with its source as it is written. */
export type ParsedLine = { source: string } & (
  | { kind: 'type'; type: TypeExpression; annotation?: Annotation }
  | { kind: 'annotation'; annotation: Annotation }
  | { kind: 'interface'; type: TypeExpression }
)

type Kind = ParsedLine['kind']

const kinds: Record<string, Kind> = {
  '=>': 'type',
  map: 'type',
  '@': 'annotation',
  annotate: 'annotation',
  '=+': 'interface',
  implement: 'interface',
}
const operators = /=>|=\+|@|(?<=\s)(?:map|annotate|implement)(?=\s|$)/g
const mostOperators = 8
const forms = 'Write "source => Type", "source @ Annotation" or "source =+ Interface".'

/** Reads a line, and leaves the scanner at any text that follows it. */
export function readLine(scanner: Scanner): ParsedLine {
  const quoted = scanner.take(/"[^"]+"/y)
  const operator = findOperator(scanner)
  const source = scanner.text.slice(0, operator.index).trim()
  if (!source) throw new LineError(`Nothing stands before "${operator[0]}".`, forms, operator.index)
  scanner.index = operator.index
  scanner.take(operator[0])
  return readRight(scanner, source === quoted ? source.slice(1, -1) : source, kinds[operator[0]] as Kind)
}

/** A source may hold an operator itself, as `site map` and `@id` do. It then is the first that makes sense. */
function findOperator({ text, index }: Scanner): RegExpExecArray {
  const candidates: RegExpExecArray[] = []
  for (const match of text.matchAll(operators)) {
    if (match.index < index) continue
    const isCertain = match[0].startsWith('=') || /^\s@\s/.test(text.slice(match.index - 1, match.index + 2))
    if (isCertain || (match.index > index && endsWell(text, match))) return match
    if (candidates.push(match) === mostOperators) break
  }
  if (candidates[0]) return candidates[0]
  const lookalike = /[-=]{1,3}\s?>|\+=|=|→|⇒/.exec(text)
  const hint = lookalike ? `Did you mean "${lookalike[0] === '+=' ? '=+' : '=>'}"?` : forms
  throw new LineError('The line has no "=>", "@" or "=+".', hint, lookalike?.index ?? text.length)
}

function endsWell(text: string, operator: RegExpExecArray): boolean {
  const scanner = new Scanner(text, operator.index + operator[0].length)
  // `site map @ beta` annotates, although a type may follow `map @Annotation`.
  if (scanner.peek(/@\s/y)) return false
  try {
    readRight(scanner, '', kinds[operator[0]] as Kind)
    return /^[\s>]*$/.test(scanner.rest)
  } catch (error) {
    if (error instanceof LineError) return false
    throw error
  }
}

/** An annotation shows by its `@`, by its brackets, or by the qualified name after it. */
const annotated = new RegExp(
  String.raw`@${qualifiedName.source}[\s(]+(?=\S)|${qualifiedName.source}(?:\s*\(|\s+(?:[\w@{][^\s<.#]*[.#]\S|\.\.?/))`,
  'uy',
)

function readRight(scanner: Scanner, source: string, kind: Kind): ParsedLine {
  if (kind === 'annotation') return { kind, source, annotation: readAnnotation(scanner) }
  if (kind === 'interface' || !scanner.peek(annotated)) return { kind, source, type: readType(scanner) }
  return { kind, source, annotation: readAnnotation(scanner), type: readType(scanner) }
}
