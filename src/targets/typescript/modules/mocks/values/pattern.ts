import type { AST } from '@eslint-community/regexpp'
import { draw, type Seed } from '../../../runtime/mocks/seed.ts'
import { type Syntax, syntaxOf } from './syntax.ts'

export const MAX_TEXT = 10_000

const ATTEMPTS = 40
const LOWER = 'abcdefghijklmnopqrstuvwxyz'
const DIGITS = '0123456789'
const LETTERS_AND_DIGITS = LOWER + LOWER.toUpperCase() + DIGITS
const PRINTABLE = `${LETTERS_AND_DIGITS}-_.!@#$%&*+/:=?^~,;()[]{}<>|'"\`\\ `
/** The characters to choose from, the plainest first. A lookahead may need the later ones. */
const ALPHABETS = [LOWER + DIGITS, LETTERS_AND_DIGITS, PRINTABLE]

interface Style {
  alphabet: number
  /** Each part is repeated as seldom as it may be. */
  isShort: boolean
  /** How many further characters the repetitions are to add. */
  extra: number
}

/** Texts that are likely to match. Lookarounds are not worked out, so each has to be tested. */
export function* textsFor(
  pattern: RegExp,
  seed: Seed,
  minLength: number,
  maxLength: number,
): Generator<string> {
  const syntax = syntaxOf(pattern)
  for (let attempt = 0; syntax && attempt < ATTEMPTS; attempt++) {
    const style = { alphabet: Math.min(attempt >> 2, 2), isShort: false, extra: 0 }
    const write = (): string => textOf(syntax, style, seed, attempt)
    let text = write()
    if (text.length > maxLength || attempt % 4 === 3) {
      style.isShort = true
      text = write()
    }
    // A lookahead such as `(?=.{12,})` asks for a length too.
    const wanted = Math.min(Math.max(minLength, attempt % 4 === 2 ? attempt : 1), maxLength)
    if (text.length < wanted) {
      style.extra = wanted - text.length
      text = write()
    }
    yield text
    if (text.length < minLength) yield* [text.padEnd(minLength, 'x'), text.padStart(minLength, 'x')]
  }
}

function textOf(syntax: Syntax, style: Style, seed: Seed, attempt: number): string {
  const captured = new Map<AST.Node, string>()
  let { extra } = style
  let steps = 0
  const below = (count: number, purpose: string | number): number =>
    draw(seed, count, `${attempt} ${purpose}`)

  function write(part: AST.Pattern | AST.Element): string {
    if (++steps > 4 * MAX_TEXT) return ''
    switch (part.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const { elements } = part.alternatives[below(part.alternatives.length, part.start)] as AST.Alternative
        captured.set(part, elements.map(write).join(''))
        return captured.get(part) as string
      }
      case 'Assertion':
        // In `^(?=ab)\w+`, the lookahead is the only word on how the text starts.
        return part.kind === 'lookahead' && !part.negate && attempt % 8 === 7
          ? (part.alternatives[0] as AST.Alternative).elements.map(write).join('')
          : ''
      case 'Backreference':
        return captured.get([part.resolved].flat()[0] as AST.Node) ?? ''
      case 'Character':
        return String.fromCodePoint(part.value)
      case 'Quantifier':
        return repeat(part)
      default: {
        const characters = charactersOf(part, style.alphabet, syntax)
        return characters[below(characters.length || 1, `at ${steps}`)] ?? ''
      }
    }
  }

  function repeat({ element, min, max, end }: AST.Quantifier): string {
    const isClass = element.type === 'CharacterClass' || element.type === 'CharacterSet'
    const usual = isClass && element.raw !== '\\s' ? 4 + below(4, `to ${end}`) : below(2, `to ${end}`)
    const count = Math.min(Math.max(style.isShort ? 0 : usual, min), max, MAX_TEXT)
    let text = ''
    for (let index = 0; index < count && steps <= 4 * MAX_TEXT; index++) text += write(element)
    for (let index = count; index < max && extra > 0; index++) {
      const more = write(element)
      if (!more) break
      text += more
      extra -= more.length
    }
    return text
  }
  return write(syntax.tree)
}

const knownCharacters = new WeakMap<AST.Node, string[][]>()

/** Those of the plainest alphabet that has any, from `first` on. Else the first few in Unicode. */
function charactersOf(part: AST.Node, first: number, { takes }: Syntax): string[] {
  let lists = knownCharacters.get(part)
  if (!lists) {
    const others: string[] = []
    lists = [...ALPHABETS.map((alphabet) => [...alphabet].filter((each) => takes(part, each))), others]
    const isAscii = lists.some((list) => list.length)
    for (let code = 0; !isAscii && code < 0x20000 && others.length < 16; code++)
      if (takes(part, String.fromCodePoint(code))) others.push(String.fromCodePoint(code))
    knownCharacters.set(part, lists)
  }
  return lists.slice(first).find((list) => list.length) ?? []
}
