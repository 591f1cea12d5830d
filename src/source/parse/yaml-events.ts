import type { Event, YAMLException } from 'js-yaml'
import { limits } from '../limits.ts'
import { positionIn, Refusal, tooDeep } from './flaw.ts'
import { jsYaml } from './libraries.ts'
import { mendYaml, type Unclosed } from './yaml-mend.ts'

/** The numbers of js-yaml's events, which are needed before it is loaded. */
export const kinds = { document: 1, sequence: 2, mapping: 3, scalar: 4, alias: 5, end: 6 } as const
export const plainStyle = 1

/** One of js-yaml's events, which point into the text. */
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
  /** A scalar that needs no unfolding or unescaping. */
  fast?: boolean
}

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

/** Parses a text, and if js-yaml refuses it, the same text mended. */
export function readEvents(text: string): { events: YamlEvent[]; isMended: boolean } {
  const strict = eventsOf(text)
  if (Array.isArray(strict)) return { events: strict, isMended: false }
  const { text: mended, unclosed } = mendYaml(text)
  const events = mended === text ? strict : eventsOf(mended)
  if (Array.isArray(events)) {
    // A scalar that has one line there may have several in the text.
    for (const event of events) if (event.fast) event.fast = false
    return { events, isMended: true }
  }
  const offset = Math.min(events.mark?.position ?? 0, text.length)
  if (events.reason.includes('maxDepth')) throw new Refusal(tooDeep, positionIn(text, offset))
  throw unclosed && unclosed.offset <= offset
    ? notClosed(text, unclosed)
    : syntaxError(text, offset, events.reason)
}

function eventsOf(text: string): YamlEvent[] | YAMLException {
  try {
    // It counts scalars as a level. The exact limit is kept when the value is built.
    return jsYaml().parseEvents(text, { maxDepth: limits.nesting + 2 })
  } catch (error) {
    if (error instanceof jsYaml().YAMLException) return error
    throw error
  }
}

function notClosed(text: string, { offset, next }: Unclosed): Refusal {
  const opener = text.charAt(offset)
  if (opener === '[' || opener === '{') {
    const hint = `Add the ${opener === '[' ? ']' : '}'}, or put quotes round a text that starts with ${opener}.`
    return syntaxError(text, offset, 'the bracket that opens here is not closed', hint)
  }
  const escaped = opener === '"' ? '\\"' : "''"
  const hint =
    next === undefined
      ? `Add a ${opener} where the text ends.`
      : `Add a ${opener} where the text ends. If the one on line ${positionIn(text, next).line} is part of it, write that as ${escaped}.`
  return syntaxError(text, offset, 'the quote that opens here is not closed', hint)
}
