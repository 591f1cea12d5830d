import { limits } from '../limits.ts'
import { positionIn, Refusal, tooDeep } from './flaw.ts'
import { jsonc } from './libraries.ts'

const quoting = 'Keys and strings need straight double quotes.'
const escaping = 'Write a backslash as \\\\.'
const brackets = 'Check that every bracket is closed once, and that the file is complete.'

/** What each of the parser's errors says, and its hint. */
const explanations: Record<string, [string, string]> = {
  InvalidSymbol: ['this is not a JSON value', quoting],
  InvalidNumberFormat: ['this is not a number', 'Write it as in -1.5e3, or put it in quotes.'],
  UnexpectedEndOfNumber: ['the number is incomplete', 'Write it as in -1.5e3, or put it in quotes.'],
  PropertyNameExpected: ['a key is expected', quoting],
  ValueExpected: ['a value is expected', 'Add the value, or remove the comma before it.'],
  ColonExpected: ['a colon is expected', 'Put a colon between the key and its value.'],
  CommaExpected: ['a comma is expected', 'Add a comma after the previous value, or close its bracket.'],
  CloseBraceExpected: ['a closing } is expected', brackets],
  CloseBracketExpected: ['a closing ] is expected', brackets],
  EndOfFileExpected: ['there is text after the end of the document', brackets],
  UnexpectedEndOfComment: ['the comment is not closed', 'End it with */.'],
  UnexpectedEndOfString: ['the string is not closed', 'Add the closing quote. Write a line break as \\n.'],
  InvalidUnicode: ['\\u needs four hexadecimal digits', escaping],
  InvalidEscapeCharacter: ['the string has an unknown escape', escaping],
  InvalidCharacter: ['the string has a control character', 'Write it as an escape, such as \\t.'],
}

/** Removes comments and trailing commas, and refuses any other departure from JSON. */
export function toStrictJson(text: string): string {
  const { visit, printParseErrorCode } = jsonc()
  const cuts: [start: number, end: number][] = []
  let lastComma: number | undefined
  let depth = 0

  function onValue(): void {
    lastComma = undefined
  }
  function onBegin(offset: number): void {
    if (++depth > limits.nesting) throw new Refusal(tooDeep, positionIn(text, offset))
    onValue()
  }
  function onEnd(): void {
    if (lastComma !== undefined) cuts.push([lastComma, lastComma + 1])
    depth--
    onValue()
  }

  visit(
    text,
    {
      onObjectBegin: onBegin,
      onArrayBegin: onBegin,
      onObjectEnd: onEnd,
      onArrayEnd: onEnd,
      onLiteralValue: onValue,
      onSeparator(character, offset) {
        if (character === ',') lastComma = offset
      },
      onComment: (offset, length) => cuts.push([offset, offset + length]),
      onError(code, offset) {
        const [what, hint] = explanations[printParseErrorCode(code)] ?? ['this is not expected', quoting]
        const message = `Invalid JSON: ${what}.`
        throw new Refusal({ code: 'syntax-error', message, hint }, positionIn(text, offset))
      },
    },
    { allowTrailingComma: true },
  )

  cuts.sort(([a], [b]) => a - b).push([text.length, text.length])
  return cuts.map(([start], index) => text.slice(cuts[index - 1]?.[1] ?? 0, start)).join('')
}
