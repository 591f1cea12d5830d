import { CLASS_ESCAPE, compilePattern } from '../../../model/values/pattern.ts'

const TOKEN = /\\[pPu]\{[^}]*\}|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\\k<\w+>|\\?[\s\S]/gu
const CATEGORY =
  /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?|Is(?:Basic|Greek|Cyrillic|Arabic|Hebrew|Thai|Hiragana|Katakana)(?:Latin)?)$/
const LONG_NAMES = new Map([
  ['Letter', 'L'],
  ['Number', 'N'],
  ['Mark', 'M'],
  ['Punctuation', 'P'],
  ['Symbol', 'S'],
  ['Separator', 'Z'],
  ['Uppercase_Letter', 'Lu'],
  ['Lowercase_Letter', 'Ll'],
  ['Decimal_Number', 'Nd'],
])
/** .NET's `[a-z-[aeiou]]`. As a lookahead it means the same, and can be checked like the rest. */
const SUBTRACTION = /(?<!\\)\[((?:\\.|[^\\[\]])+)-\[((?:\\.|[^\\[\]])+)\]\]/g

/**
 * A pattern as .NET runs it: as it is, or with what only JavaScript reads respelled.
 * Nothing if .NET would refuse it, which would make the validator's constructor throw.
 */
export function dotNetPattern(pattern: string): string | undefined {
  const respelled = pattern.replace(/(?<!\\)\[\^\]/g, '[\\s\\S]').replace(SUBTRACTION, '(?:(?![$2])[$1])')
  const tokens = tokensOf(respelled)
  const spelled: string[] = []
  let classStart = -1
  for (const [index, token] of tokens.entries()) {
    const inClass = classStart >= 0
    let text: string | undefined = token
    if (token.startsWith('\\')) text = escapeOf(token, inClass)
    else if (!inClass && token === '[') classStart = index + (tokens[index + 1] === '^' ? 2 : 1)
    else if (inClass && token === ']' && index === classStart) text = '\\]'
    else if (inClass && token === ']') classStart = -1
    else if (inClass && token === '[') text = tokens[index + 1] === ':' ? undefined : '\\['
    else if (inClass && token === '-' && index > classStart && CLASS_ESCAPE.test(tokens[index + 1] ?? ''))
      text = '\\-'
    // A class is read by UTF-16 unit, so it cannot hold a character beyond them.
    if (text === undefined || (inClass && text.length > 1 && !text.startsWith('\\'))) return undefined
    spelled.push(text)
  }
  const result = spelled.join('')
  return isWellFormed(result) ? result : undefined
}

/** Its characters and escapes. */
export function tokensOf(pattern: string): string[] {
  return pattern.match(TOKEN) ?? []
}

function escapeOf(token: string, inClass: boolean): string | undefined {
  const [, letter = '', braced] = /^\\(.?)(?:\{(.*)\})?/su.exec(token) ?? []
  if (letter === 'u' && braced !== undefined) {
    const code = /^[\da-f]{1,6}$/i.test(braced) ? Number.parseInt(braced, 16) : Infinity
    if (code <= 0xffff) return `\\u${code.toString(16).padStart(4, '0')}`
    return code <= 0x10ffff ? `(?:${String.fromCodePoint(code)})` : undefined
  }
  if (braced !== undefined) {
    const name = LONG_NAMES.get(braced) ?? braced
    return CATEGORY.test(name) ? `\\${letter}{${name}}` : undefined
  }
  if (token.length > 2 && /[uxck]/.test(letter)) return inClass && letter === 'k' ? undefined : token
  if (/[dDsSwWbtnrfvae0-7]/.test(letter) || (!inClass && /[BAZzG89]/.test(letter))) return token
  if (!letter || /[a-zA-Z\d]/.test(letter)) return undefined
  // `\_` is an error there, and `\<` can start a reference.
  return /[ -~]/.test(letter) && !/[_<']/.test(letter) ? token : letter
}

/** Asks JavaScript, once what only .NET reads is out of the way. */
function isWellFormed(pattern: string): boolean {
  const plain = pattern
    .replace(/\\[pP]\{[^}]*\}/g, '\\w')
    .replace(/\\./gs, (token) => (/[AZzGae]/.test(token) ? 'x' : token))
    // Like `|`, an inline flag cannot be repeated.
    .replace(/(?<!\\)\(\?[imnsx-]+\)/g, '|')
    .replace(/(?<!\\)\(\?(?:[imnsx-]+:|>)/g, '(?:')
    .replaceAll('&&', '&')
  const regex = compilePattern(plain)
  if (!regex) return false
  const groups = new RegExp(`${regex.source}|`, regex.flags).exec('') as RegExpExecArray
  const outsideClasses = plain.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, (token) =>
    token.startsWith('[') ? 'x' : token,
  )
  return [
    ...outsideClasses.matchAll(/\\(?:([1-9]\d*)|k<(\w+)>|.)|\{(\d+),?(\d*)\}|\(\?<([^=!][^>]*)>/gs),
  ].every(
    ([, number, name, least, most, declared]) =>
      (number === undefined || Number(number) < groups.length) &&
      (name === undefined || name in (groups.groups ?? {})) &&
      Math.max(Number(least ?? 0), Number(most ?? 0)) < 2 ** 31 &&
      (declared === undefined || /^\w+$/.test(declared)),
  )
}
