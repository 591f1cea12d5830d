import type { Operation } from '../../../model/api.ts'
import type { Docs, Json } from '../../../model/schema.ts'
import { sentMethod } from '../../../model/values/http.ts'
import type { Constant, TypeDocs } from '../shape/types.ts'

const MAX_EXAMPLE = 200
const MAX_ONE_LINE = 100
const LINE_BREAK = /\r\n|[\r\n\u0085\u2028\u2029]/
const INVISIBLE = /[^\P{Cc}\t]|[\p{Cs}\u202a-\u202e\u2066-\u2069]/gu
// A tag at the start of a line, or anywhere if a compiler or a bundler would obey it.
const TAG = /(?<=^[\s/*]*)@|@(?=ts-|jsx|internal|deprecated|license|preserve|__|\s*source)/g
const NEEDS_ESCAPING = /[^ -?A-~]|\*\/|#(?:__|\s*source)/

/** A TSDoc comment, or nothing if there is nothing to say. A title that only repeats `name` is left out. */
export function docComment(name: string, docs: TypeDocs, defaultValue?: Json): string {
  const { title, description, deprecated, examples, docTags, constants } = docs
  const own = description?.trim() || (title && !isSameName(title, name) ? title.trim() : '')
  const prose = constants ? [own, constantList(constants)].filter(Boolean).join('\n\n') : own
  if (!prose && !deprecated && !examples && !docTags && defaultValue === undefined) return ''

  const lines = !prose ? [] : NEEDS_ESCAPING.test(prose) ? prose.split(LINE_BREAK).map(escapeLine) : [prose]
  if (deprecated) lines.push('@deprecated')
  if (docTags) for (const tag of docTags) lines.push(`@${escapeLine(tag.slice(1))}`)
  if (defaultValue !== undefined) lines.push(`@default ${escapeLine(JSON.stringify(defaultValue))}`)
  for (const example of examples ?? []) {
    const json = JSON.stringify(example)
    if (json.length <= MAX_EXAMPLE) lines.push(`@example ${escapeLine(json)}`)
  }

  const first = lines[0]
  if (first === undefined) return ''
  if (lines.length === 1 && first.length <= MAX_ONE_LINE) return `/** ${first} */`
  let comment = '/**\n'
  for (const line of lines) comment += line ? ` * ${line}\n` : ' *\n'
  return `${comment} */`
}

/** A constant has few words, so its title and its description are both kept. */
export function constantDocs({ value, title = '', description = '', deprecated }: Constant): Docs {
  const parts = new Set([isSameName(title, String(value)) ? '' : title.trim(), description.trim()])
  return { description: [...parts].filter(Boolean).join(': '), deprecated }
}

function constantList(constants: Constant[]): string {
  const items = constants.flatMap((constant) => {
    const { description, deprecated } = constantDocs(constant)
    const text = [description, deprecated && '(deprecated)'].filter(Boolean).join(' ')
    return text ? `- \`${JSON.stringify(constant.value)}\`: ${text.split(LINE_BREAK).join('\n  ')}` : []
  })
  return [...new Set(items)].join('\n')
}

export function operationDocs(operation: Operation): Docs {
  const { kind, path, title, description, deprecated } = operation
  const route = kind === 'path' && `\`${sentMethod(operation)} ${path}\``
  const parts = new Set([title?.trim(), description?.trim(), route].filter(Boolean))
  return { description: [...parts].join('\n\n'), deprecated }
}

function isSameName(title: string, name: string): boolean {
  const letters = (text: string): string => text.replace(/[\s_.-]/g, '').toLowerCase()
  return letters(title) === letters(name)
}

function escapeLine(line: string): string {
  if (!NEEDS_ESCAPING.test(line)) return line.trimEnd()
  return line
    .replace(INVISIBLE, '')
    .replace(/[\u2028\u2029]/g, ' ')
    .replaceAll('*/', '*\\/')
    .replace(TAG, '\\@')
    .replace(/#(?=__|\s*source)/g, '#\\')
    .trimEnd()
}
