import type { Flaw } from '../../source/parse/flaw.ts'

/** A wildcard as a key, or a value that starts with a wildcard, a package's scope or `{package-name}`. */
const needsQuotes = /^( *)(\*[^\s:]*)(?=:)|^([ -]*(?:[\w-]+: +)?)((?:@|\*\/|\{package-name\}).*?)(?= #|\r?$)/

/** YAML reads these symbols as its own, and stumbles on that line or the next. This names the cause instead. */
export function missingQuotes(text: string, flaw: Flaw): Flaw {
  if (Array.isArray(flaw.at)) return flaw
  const lines = text.split('\n', flaw.at.line)
  for (const line of [flaw.at.line - 1, flaw.at.line]) {
    const match = needsQuotes.exec(lines[line - 1] ?? '')
    if (!match) continue
    const [before = '', value = ''] = match.slice(1).filter((group) => group !== undefined)
    return {
      code: 'syntax-error',
      message: `Invalid YAML: a text that starts with ${value[0]} needs quotes.`,
      hint: `Write '${value.trim()}'.`,
      at: { line, column: before.length + 1 },
    }
  }
  return flaw
}
