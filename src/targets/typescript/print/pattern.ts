/** A class, the start of a named group, an escape, or one character. */
const TOKEN = /\[(?:\\.|[^\]])*\]|\(\?<(?![=!])[^>]*>|\\(?:[pPu]\{[^}]*\}|u.{4}|x..|c.|.)|./gsu
const NOT_A_BREAK = '[^\\n\\r\\u2028\\u2029]'

let letters: string[] | undefined

/**
 * The same pattern without the flags `i`, `m` and `s`, which `z.toJSONSchema` would drop: `/^a.$/is` is
 * `/^[Aa][\s\S]$/`. Only a flag can make a back reference ignore case, so such a pattern stays.
 */
export function withoutFlags(pattern: RegExp): RegExp {
  const { source, ignoreCase, multiline, dotAll, unicode } = pattern
  if (!(ignoreCase || multiline || dotAll) || !unicode) return pattern
  const tokens = source.match(TOKEN) ?? []
  if (ignoreCase && tokens.some((token) => /^\\[1-9k]/.test(token))) return pattern
  const respelled = tokens.map((token) => {
    if (token === '.') return dotAll ? '[\\s\\S]' : token
    if (token === '^') return multiline ? `(?<!${NOT_A_BREAK})` : token
    if (token === '$') return multiline ? `(?!${NOT_A_BREAK})` : token
    return ignoreCase && /^(?:\[|\\[pPux]|[^\\(]$)/u.test(token) && !/^[)|*+?{}]$/.test(token)
      ? inBothCases(token)
      : token
  })
  return new RegExp(respelled.join(''), 'u')
}

/** `[Aa]` for `a`, and `[^A-F0-9a-f]` for `[^0-9a-f]`. */
function inBothCases(token: string): string {
  const [, start = '[', members = token] = /^(\[\^?)(.*)\]$/s.exec(token) ?? []
  const rest = members.replace(/^[-^]/, '\\$&')
  const [exact, anyCase] = [new RegExp(`[${rest}]`, 'u'), new RegExp(`[${rest}]`, 'iu')]
  letters ??= casedLetters()
  const missing = letters.filter((letter) => anyCase.test(letter) && !exact.test(letter))
  return missing.length ? `${start}${asRanges(missing)}${rest}]` : token
}

/** The letters that are one of a pair. The Kelvin sign is not, though its lower case is `k`. */
function casedLetters(): string[] {
  const all = Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code))
  return all.filter((letter) => {
    const [lower, upper] = [letter.toLowerCase(), letter.toUpperCase()]
    return lower !== upper && lower.toUpperCase() === upper && upper.toLowerCase() === lower
  })
}

function asRanges(sorted: string[]): string {
  const follows = (index: number): boolean =>
    sorted[index]?.charCodeAt(0) === (sorted[index - 1]?.charCodeAt(0) ?? -2) + 1
  return sorted
    .map((letter, index) => (follows(index) && follows(index + 1) ? '-' : letter))
    .join('')
    .replace(/-+/g, '-')
}
