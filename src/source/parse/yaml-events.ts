import type { Event, YAMLException } from 'js-yaml'
import type { ParsedNode } from 'yaml'
import { limits } from '../limits.ts'
import { positionIn, Refusal, tooDeep } from './flaw.ts'
import { jsYaml, yaml } from './libraries.ts'

/** The numbers of js-yaml's events, which are needed before it is loaded. */
export const kinds = { document: 1, sequence: 2, mapping: 3, scalar: 4, alias: 5, end: 6 } as const
export const plainStyle = 1

/** One of js-yaml's events, which point into the text, or one made from a node of `yaml`, which holds its strings. */
export interface YamlEvent {
  type: Event['type']
  start?: number
  valueStart?: number
  anchorStart?: number
  anchorEnd?: number
  tagStart?: number
  tagEnd?: number
  style?: number
  directives?: { kind: string; version?: string }[]
  given?: { text?: string; anchor: string | undefined; tag: string | undefined }
}

/** What js-yaml refuses, though other tools write it and read it. */
const pedantry = /deficient indentation|non-printable|valid JSON character/

const hints: [RegExp, string][] = [
  [/\btab/i, 'Indent with spaces.'],
  [/quote/, 'Close the quote, or escape the one inside the text.'],
  [/escape|hexadecimal/, 'In double quotes, write a backslash as \\\\. Or use single quotes.'],
  [/flow/i, 'Check the commas and the closing bracket. Quote a text that starts with [ or {.'],
]
const usualHint =
  'Check the indentation here and just above. Quote a text that has ": " in it or starts with a symbol.'

export function syntaxError(text: string, offset: number, reason: string, hint?: string): Refusal {
  const advice = hint ?? hints.find(([pattern]) => pattern.test(reason))?.[1] ?? usualHint
  const message = `Invalid YAML: ${reason}.`
  return new Refusal({ code: 'syntax-error', message, hint: advice }, positionIn(text, offset))
}

/** Parses with js-yaml, and with the slower and more lenient `yaml` where that may help. */
export function readEvents(text: string): YamlEvent[] {
  try {
    // It counts scalars as a level. The exact limit is kept when the value is built.
    return jsYaml().parseEvents(text, { maxDepth: limits.nesting + 2 })
  } catch (error) {
    if (!(error instanceof jsYaml().YAMLException)) throw error
    const { reason, mark }: YAMLException = error
    const offset = Math.min(mark?.position ?? 0, text.length)
    if (reason.includes('maxDepth')) throw new Refusal(tooDeep, positionIn(text, offset))
    if (pedantry.test(reason)) return readLeniently(text)
    throw syntaxError(text, offset, reason)
  }
}

function readLeniently(text: string): YamlEvent[] {
  const { parseAllDocuments, isAlias, isScalar, isMap, isPair } = yaml()
  const events: YamlEvent[] = []

  function add(node: ParsedNode | null, depth: number): void {
    const start = node?.range[0] ?? -1
    if (depth > limits.nesting + 1) throw new Refusal(tooDeep, positionIn(text, start))
    const names = { anchor: node?.anchor, tag: node?.tag?.replace('tag:yaml.org,2002:', '!!') }
    if (isAlias(node)) {
      events.push({ type: kinds.alias, start, given: { anchor: node.source, tag: undefined } })
    } else if (!node || isScalar(node)) {
      const style = !node || node.type === 'PLAIN' ? plainStyle : 0
      events.push({ type: kinds.scalar, start, style, given: { ...names, text: node?.source ?? '' } })
    } else {
      events.push({ type: isMap(node) ? kinds.mapping : kinds.sequence, start, given: names })
      for (const item of node.items) {
        for (const part of isPair(item) ? [item.key, item.value] : [item])
          add(part as ParsedNode | null, depth + 1)
      }
      events.push({ type: kinds.end })
    }
  }

  const options = { schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, prettyErrors: false }
  for (const { errors, directives, contents } of parseAllDocuments(text, options)) {
    const [error] = errors
    if (error?.code === 'RESOURCE_EXHAUSTION') throw new Refusal(tooDeep, positionIn(text, error.pos[0]))
    if (error)
      throw syntaxError(
        text,
        error.pos[0],
        error.message.replace(/^./, (first) => first.toLowerCase()),
      )
    events.push({ type: kinds.document, directives: [{ kind: 'yaml', version: directives.yaml.version }] })
    add(contents, 1)
    events.push({ type: kinds.end })
  }
  return events
}
