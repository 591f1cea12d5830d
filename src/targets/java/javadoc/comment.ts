import { type Block, BlockReader } from './blocks.ts'
import { escapeHtml, escapeProse } from './html.ts'
import { renderInlines } from './inlines.ts'
import type { References } from './links.ts'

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

/** CommonMark as HTML, without `<p>` around the outermost paragraphs. */
export function toHtml(markdown = ''): string {
  if (PLAIN.test(markdown)) return markdown
  const lines = markdown
    .split(LINE_BREAK)
    .map((line) => line.replace(/^[ \t]+/, (indent) => indent.replace(/ {0,3}\t| {4}/g, '    ')))
  const references: References = new Map()
  const blocks = new BlockReader(lines, references).read()
  return blocks
    .map((block) => render(block, true, references))
    .join('\n\n')
    .trim()
}

function render(block: Block, isBare: boolean, references: References): string {
  const all = (blocks: Block[], isTight: boolean): string =>
    blocks.map((inner) => render(inner, isTight, references)).join('\n')
  switch (block.kind) {
    case 'paragraph':
      return isBare
        ? renderInlines(block.text, references)
        : `<p>${renderInlines(block.text, references)}</p>`
    case 'heading':
      return `<h${block.level}>${renderInlines(block.text, references)}</h${block.level}>`
    case 'code': {
      const language = block.language && ` class="language-${escapeProse(block.language)}"`
      return `<pre><code${language}>${escapeHtml(block.text)}</code></pre>`
    }
    case 'quote':
      return `<blockquote>\n${all(block.blocks, false)}\n</blockquote>`
    case 'list': {
      const { start, items, isTight } = block
      const tag = start === undefined ? 'ul' : 'ol'
      const rows = items.map((item) => `<li>${all(item, isTight)}</li>\n`)
      return `<${tag}${(start ?? 1) === 1 ? '' : ` start="${start}"`}>\n${rows.join('')}</${tag}>`
    }
    case 'rule':
      return '<hr />'
    case 'html':
      return block.text
  }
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
