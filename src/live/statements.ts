import type { Compiled } from './compile.ts'
import { NAME, wordsIn } from './tokens.ts'

/** A constant, a variable, a function or a class at the top level. */
export interface Declaration {
  name: string
  /** Without `export`. */
  code: string
  /** All names that it may refer to, and more. */
  words: string[]
  isVariable: boolean
}

/** The top level of some compiled code. */
export interface Statements {
  imports: string[]
  declarations: Declaration[]
  exports: { local: string; exported: string }[]
}

/** The compiler indents every line of a statement but its first, and those that close it. */
const STATEMENT_START = /^(?=[^\s)\]}])/m
const COMMENT = /^\/\*.*?\*\/\s*/
const DECLARATION = new RegExp(`^(export )?(?:async )?(const|let|class|function\\*?) (${NAME})`)
const EXPORT_LIST = /^export \{([^}]*)\};\s*$/

const known = new WeakMap<Compiled, Statements | undefined>()

/** Gives nothing if there is a statement of another kind, which might depend on its place. */
export function statementsOf(piece: Compiled): Statements | undefined {
  if (!known.has(piece)) known.set(piece, read(piece.code))
  return known.get(piece)
}

function read(source: string): Statements | undefined {
  const found: Statements = { imports: [], declarations: [], exports: [] }
  for (const statement of source.split(STATEMENT_START)) {
    const code = statement.replace(COMMENT, '')
    const [, exported, keyword, name] = DECLARATION.exec(code) ?? []
    const list = EXPORT_LIST.exec(code)?.[1]
    if (name) {
      const isVariable = keyword === 'let'
      found.declarations.push({
        name,
        code: code.slice(exported?.length),
        words: wordsIn(code),
        isVariable,
      })
      if (exported) found.exports.push({ local: name, exported: name })
    } else if (list !== undefined) found.exports.push(...readExports(list))
    else if (/^import [^"]/.test(code)) found.imports.push(code)
    else if (code) return undefined
  }
  return found
}

function readExports(list: string): Statements['exports'] {
  return (list.match(/[^,\s][^,]*/g) ?? []).map((specifier) => {
    const [local = '', exported = local] = specifier.trim().split(' as ')
    return { local, exported }
  })
}
