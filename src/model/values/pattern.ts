const compiled = new Map<string, RegExp | undefined>()
const MAX_REMEMBERED = 10_000

// Without Unicode mode JavaScript would read these as plain letters, which is never what was meant.
const FOREIGN_ESCAPE = /(?<!\\)(?:\\\\)*\\(?:[pPux]\{|[pP][A-Z]|[aAeEGhHKQRVXzZ])/
// POSIX classes and class intersections parse but mean something else; only some engines have inline flags.
const FOREIGN_SYNTAX = /\[:\^?[a-z]+:\]|&&\[|(?<!\\)\(\?[a-z-]+:/
const LONE_SURROGATE = /\\ud[89ab]..(?!\\ud[c-f])|(?<!\\ud[89ab]..)\\ud[c-f]/i
export const CLASS_ESCAPE = /^\\[dDsSwWpP]/

/** A pattern as JavaScript runs it, in Unicode mode where it can be. Nothing if it cannot run. */
export function compilePattern(pattern: string): RegExp | undefined {
  if (!compiled.has(pattern)) {
    if (compiled.size >= MAX_REMEMBERED) compiled.clear()
    compiled.set(pattern, compile(pattern))
  }
  return compiled.get(pattern)
}

function compile(pattern: string): RegExp | undefined {
  if (FOREIGN_SYNTAX.test(pattern)) return undefined
  const [, flags = '', source = ''] = /^(?:\(\?([ims]{1,3})\))?(.*)$/s.exec(pattern) ?? []
  const unicode = attempt(source, `${flags}u`) ?? attempt(forUnicodeMode(source), `${flags}u`)
  const legacy = FOREIGN_ESCAPE.test(source) ? undefined : attempt(source, flags)
  return LONE_SURROGATE.test(source) ? (legacy ?? unicode) : (unicode ?? legacy)
}

function attempt(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags)
  } catch {
    return undefined
  }
}

/** Respells what other engines allow and Unicode mode does not, such as `\_`, `\A` and `[\w-.]`. */
function forUnicodeMode(source: string): string {
  const tokens = source.match(/\\[pP]\{[^}]*\}|\\?./gsu) ?? []
  let inClass = false
  const respelled = tokens.map((token, index) => {
    if (token === '[' || token === ']') inClass = token === '['
    if (token === '\\A') return '^'
    if (token === '\\z' || token === '\\Z') return '$'
    if (token === '\\-') return inClass ? token : '-'
    if (token === '-' && inClass) {
      return [tokens[index - 1], tokens[index + 1]].some((side) => CLASS_ESCAPE.test(side ?? ''))
        ? '\\-'
        : token
    }
    return /^\\[^\da-zA-Z^$\\.*+?()[\]{}|/]$/u.test(token) ? token.slice(1) : token
  })
  return respelled.join('')
}
