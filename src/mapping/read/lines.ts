import type { Place } from '../../diagnostics/place.ts'
import type { TypeExpression } from '../../model/schema.ts'
import type { LineEntry } from '../file.ts'
import type { Line } from '../types.ts'
import type { CheckedFile } from './check.ts'
import { fromRoot, readPhrase, reportIgnored, withSchema } from './phrases.ts'
import { readLine } from './syntax/line.ts'
import { readArgument } from './syntax/type.ts'

/** The operators that mean something in each kind of list. */
const allowed = {
  type: ['type', 'annotation', 'interface'],
  schemas: ['annotation'],
  name: ['type', 'annotation'],
  add: ['type'],
  content: ['type'],
  extensions: ['annotation'],
} as const satisfies Record<string, Line['kind'][]>

const symbols: Record<Line['kind'], string> = { type: '"=>"', annotation: '"@"', interface: '"=+"' }

export type Use = keyof typeof allowed
export type LineFor<Where extends Use> = Extract<Line, { kind: (typeof allowed)[Where][number] }>

/** Reads a line, with what `entry` has beside it. The list is empty if the line cannot be used. */
export function readEntry<Where extends Use>(
  file: CheckedFile,
  use: Where,
  text: string,
  at: Place,
  entry: LineEntry = {},
): LineFor<Where>[] {
  const parsed = readPhrase(file, text, at, readLine)
  if (!parsed) return []
  const kinds: readonly Line['kind'][] = allowed[use]
  if (!kinds.includes(parsed.kind)) {
    const message = `A line with ${symbols[parsed.kind]} means nothing in "${use}", and is ignored.`
    const hint = `Use ${kinds.map((kind) => symbols[kind]).join(' or ')}, or move the line to "types".`
    reportIgnored(file, at, message, hint)
    return []
  }
  if (parsed.kind !== 'type' && entry.schema !== undefined) {
    reportIgnored(
      file,
      file.at(entry, 'schema'),
      '"schema" is ignored: it needs a line with "=>".',
      'Remove it.',
    )
  }
  const hasFormat = use === 'type' || use === 'schemas'
  const head = {
    source: hasFormat ? splitFormat(parsed.source) : { name: parsed.source },
    text: text.trim(),
    at,
  }
  let line: Line
  if (parsed.kind === 'annotation') {
    if (entry.generics) reportIdleGenerics(file, entry, 'an annotation has no type arguments')
    line = { kind: 'annotation', ...head, annotation: parsed.annotation }
  } else if (parsed.kind === 'interface') {
    line = { kind: 'interface', ...head, type: fromRoot(file, withGenerics(file, parsed.type, entry)) }
  } else {
    const { type, annotation } = parsed
    if (annotation && use !== 'add') {
      const message = `The annotation "${annotation.name}" is ignored: only "add" takes one before the type.`
      reportIgnored(file, at, message, `Give it a line of its own: "${parsed.source} @ ${annotation.name}".`)
    }
    const target = withSchema(file, withGenerics(file, type, entry), entry, at)
    line = { kind: 'type', ...head, target, ...(use === 'add' && annotation && { annotation }) }
  }
  return [line as LineFor<Where>]
}

function splitFormat(source: string): Line['source'] {
  const colon = source.indexOf(':')
  const [name, format] = [source.slice(0, colon).trim(), source.slice(colon + 1).trim()]
  return colon > 0 && format ? { name, format } : { name: source }
}

function withGenerics(file: CheckedFile, type: TypeExpression, entry: LineEntry): TypeExpression {
  const { generics } = entry
  if (!generics) return type
  if (type.arguments.length > 0) {
    reportIdleGenerics(file, entry, 'the line has type arguments of its own')
    return type
  }
  const read = generics.map((text, index) => readPhrase(file, text, file.at(generics, index), readArgument))
  return { ...type, arguments: read.filter((argument) => argument !== undefined) }
}

function reportIdleGenerics(file: CheckedFile, entry: LineEntry, reason: string): void {
  reportIgnored(file, file.at(entry, 'generics'), `"generics" is ignored: ${reason}.`, 'Remove it.')
}
