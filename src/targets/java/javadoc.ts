import { createRequire } from 'node:module'
import type { MarkdownIt } from 'markdown-it'

const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/
/** Most descriptions are one sentence without any markup. */
const PLAIN = /^\p{L}[\p{L}\d ,.;:'()/?-]*$/u

export interface Tag {
  /** Such as `@param id`. */
  head: string
  description: string | undefined
}

/** The lines of a doc comment, or none if there is nothing to say. A summary is plain text. */
export function javadoc(
  summary: string | undefined,
  description: string | undefined,
  tags: Tag[] = [],
): string[] {
  const tagged = tags.flatMap(({ head, description }) => {
    const html = toHtml(description)
    return html ? `${head} ${inert(html)}` : []
  })
  const parts = [inert(summary?.trim() ?? ''), inert(toHtml(description)), tagged.join('\n')].filter(Boolean)
  if (!parts.length) return []
  const lines = parts.join('\n\n').split('\n')
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */']
}

let converter: MarkdownIt | undefined

/** CommonMark as HTML, without `<p>` around the outermost paragraphs. */
export function toHtml(markdown = ''): string {
  if (markdown === '' || PLAIN.test(markdown)) return markdown
  converter ??= createRequire(import.meta.url)('markdown-it')('commonmark') as MarkdownIt
  const tokens = converter.parse(markdown.split(LINE_BREAK).join('\n'), {})
  const blocks: string[] = []
  let start = 0
  for (const [index, { type, level, nesting }] of tokens.entries()) {
    if (level > 0 || nesting > 0) continue
    const block = tokens.slice(start, index + 1)
    const shown = type === 'paragraph_close' ? block.slice(1, -1) : block
    blocks.push(converter.renderer.render(shown, converter.options, {}).trim())
    start = index + 1
  }
  return blocks.filter(Boolean).join('\n\n')
}

/** Text that cannot end its comment, not even through a Unicode escape, and cannot start a tag. */
function inert(text: string): string {
  return text
    .split(LINE_BREAK)
    .join('\n')
    .replace(
      /(?<=\*)\/|\\(?=u)|@(?<=^[ \t*]*@)|(?![\n\t])\p{Cc}|\p{Cs}|\p{Bidi_Control}/gmu,
      (found) => `&#${found.charCodeAt(0)};`,
    )
}
