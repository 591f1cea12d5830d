import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp'

/** A pattern, taken apart. */
export interface Syntax {
  tree: AST.Pattern
  /** Whether a part that stands for one character, such as `[a-z]` or `\d`, takes this one. */
  takes(part: AST.Node, character: string): boolean
}

const known = new WeakMap<RegExp, Syntax | undefined>()

export function syntaxOf(pattern: RegExp): Syntax | undefined {
  if (!known.has(pattern)) known.set(pattern, parse(pattern))
  return known.get(pattern)
}

function parse(pattern: RegExp): Syntax | undefined {
  const tests = new Map<string, RegExp>()
  const takes: Syntax['takes'] = ({ raw }, character) => {
    // A lone backslash is a character outside Unicode mode, as in `\c`.
    if (!tests.has(raw)) tests.set(raw, new RegExp(`^(?:${raw === '\\' ? '\\\\' : raw})$`, pattern.flags))
    return (tests.get(raw) as RegExp).test(character)
  }
  try {
    return { tree: parseRegExpLiteral(pattern).pattern, takes }
  } catch {
    return undefined
  }
}
