import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Complain } from './source.ts'

export interface FrontMatter {
  extension: string | undefined
  /** How many lines it takes, its fences included. 0 if there is none. */
  length: number
}

const KEYS = ['extension', 'description']
const FENCE = /^---\s*$/
const ENTRY = /^\s*["']?([\w-]+)["']?\s*:(.*)$/
const EXTENSION = /^[\p{L}\p{N}_+-]{1,32}(?:\.[\p{L}\p{N}_+-]{1,32}){0,3}$/u

/** Lines of `key: value`, and not YAML: Jsome takes a description with a colon in it, and ignores other keys. */
export function readFrontMatter(lines: readonly string[], complain: Complain): FrontMatter {
  if (!FENCE.test(lines[0] ?? '')) return { extension: undefined, length: 0 }
  const refuse = (index: number, message: string, hint: string, column = 1): void =>
    complain('template-front-matter', { line: index + 1, column }, message, hint)
  const end = lines.findIndex((line, index) => index > 0 && FENCE.test(line))
  if (end === -1) {
    const hint = 'End it with a line "---". If the output is to start with "---", put front matter before it.'
    refuse(0, 'The front matter is not closed.', hint)
    return { extension: undefined, length: lines.length }
  }

  let extension: string | undefined
  for (let index = 1; index < end; index++) {
    const line = lines[index] as string
    const [, typed = '', value = ''] = ENTRY.exec(line) ?? []
    const key = typed.toLowerCase()
    if (!key) {
      if (/^[^\s#]/.test(line))
        refuse(index, 'This line is not "key: value".', 'For example: "extension: md".')
    } else if (key !== 'extension') {
      const guess = KEYS.includes(key) ? undefined : didYouMean(key, KEYS)
      if (guess) refuse(index, `Front matter has no key "${typed}".`, guess)
    } else if (extension !== undefined) refuse(index, '"extension" is set twice.', 'Keep one of the two.')
    else {
      extension = unquoted(value).replace(/^\.(?=\w)/, '')
      if (EXTENSION.test(extension)) continue
      const hint = 'Give only the end of the file name, such as "md" or "d.ts".'
      refuse(index, `"${extension}" is not an extension.`, hint, line.length - value.trimStart().length + 1)
    }
  }
  return { extension, length: end + 1 }
}

function unquoted(value: string): string {
  return value
    .replace(/\s#.*/, '')
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
}
