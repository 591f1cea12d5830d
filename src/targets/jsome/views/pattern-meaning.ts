import { dotNetPattern, tokensOf } from './pattern.ts'

const WORD = 'a-zA-Z0-9_'
const W = `[${WORD}]`
/** What each escape stands for in JavaScript, as the inside of a class. To .NET, `\d` is a digit of any script. */
const SETS: Record<string, string> = { '\\d': '0-9', '\\w': WORD, '\\s': '\\t-\\r\\p{Z}\\ufeff' }
/** .NET cannot negate a part of a class. */
const COMPLEMENTS: Record<string, string> = {
  '\\D': '\\x00-/:-\\uffff',
  '\\W': '\\x00-/:-@\\[-\\^`{-\\uffff',
}
const BOUNDARIES: Record<string, string> = {
  '\\b': `(?:(?<=${W})(?!${W})|(?<!${W})(?=${W}))`,
  '\\B': `(?:(?<=${W})(?=${W})|(?<!${W})(?!${W}))`,
}

/** A regular expression that means to .NET what the pattern means in JSON Schema. Nothing if there is none. */
export function regexOf(pattern: string | undefined): string | undefined {
  const runnable = pattern && dotNetPattern(pattern)
  if (!runnable) return undefined
  const flags = [...runnable.matchAll(/(?<!\\)\(\?([imnsx]+)[-:)]/g)].map((match) => match[1]).join('')
  const atoms = atomsOf(tokensOf(runnable))
  const respelled = atoms.map((atom, index) => {
    const text = typeof atom === 'string' ? tokenOf(atom, flags) : classOf(atom, flags)
    // .NET sees an emoji as two characters, which matters wherever they are counted.
    const isCounted = atoms[index + 1] !== '*' && atoms[index + 1] !== '+'
    const takesAny = text.startsWith('[^') || text === '.' || /^\[.*\\(?:S|uffff)/.test(text)
    return takesAny && isCounted ? `(?>${text}[\\udc00-\\udfff]?)` : text
  })
  return respelled.join('')
}

/** Each is a token, or the tokens between the brackets of a class. */
function atomsOf(tokens: string[]): (string | string[])[] {
  const atoms: (string | string[])[] = []
  let open: string[] | undefined
  for (const token of tokens) {
    if (open && token === ']') open = undefined
    else if (open) open.push(token)
    else {
      if (token === '[') open = []
      atoms.push(open ?? token)
    }
  }
  return atoms
}

function tokenOf(token: string, flags: string): string {
  // .NET's `$` also matches before a last line break.
  if (token === '$') return flags.includes('m') ? token : '\\z'
  if (token === '.') return flags.includes('s') ? token : '[^\\n\\r\\u2028\\u2029]'
  if (/^[\u{10000}-\u{10ffff}]/u.test(token)) return `(?:${token})`
  const set = SETS[token.toLowerCase()]
  return set ? `[${token in SETS ? '' : '^'}${set}]` : (BOUNDARIES[token] ?? token)
}

function classOf(tokens: string[], flags: string): string {
  function setOf(token: string): string | undefined {
    // `[\s\S]` has to stay everything.
    if (token === '\\s' && tokens.includes('\\S')) return undefined
    // Without regard to case, the Kelvin sign in the complement would bring "k" in.
    if (/\\w/i.test(token) && tokens.includes('\\W') && flags.includes('i')) return undefined
    return SETS[token] ?? COMPLEMENTS[token]
  }
  const parts = tokens.map((token, index) => {
    const isAfterSet = token === '-' && setOf(tokens[index - 1] ?? '')
    return isAfterSet ? '\\-' : (setOf(token) ?? token)
  })
  return `[${parts.join('')}]`
}
