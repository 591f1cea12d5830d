const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/
export const STRING: RegExp =
  /'[^'\\\n]*(?:\\.[^'\\\n]*)*'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|`[^`\\]*(?:\\[\s\S][^`\\]*)*`/
/** A slash starts a pattern only where a value is due. */
const PATTERN = /\/(?<=(?:[(,=:[!&|?{;>]|\breturn)\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//

/** The source of a pattern for what may hold any text. Matching all of it keeps a search from looking inside. */
export const TEXT: string = `${COMMENT.source}|${STRING.source}|${PATTERN.source}`

/** The source of a pattern for an identifier. In code, no other token has a character beyond ASCII. */
export const NAME = '[A-Za-z_$\\x80-\\uffff][\\w$\\x80-\\uffff]*'

const names = new RegExp(NAME, 'g')
const keysAndMembers = new RegExp(`^\\t+${NAME}:|(?<!\\.)\\.${NAME}`, 'gm')
const bindings = new RegExp(`${NAME}(?=\\s*(?:,|\\}|from ["']))`, 'g')

/** Every word that may be an identifier, also in a string. Not so `.member`, or a key at the start of a line. */
export function wordsIn(code: string): string[] {
  return [...new Set(code.replace(keysAndMembers, ' ').match(names))]
}

/** The local names of an import: `a` and `c` for `import { a, b as c } from 'x'`. */
export function importedNames(statement: string): string[] {
  return statement.match(bindings) ?? []
}
