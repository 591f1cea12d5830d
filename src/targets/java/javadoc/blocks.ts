import { HTML_TAG } from './html.ts'
import { type References, readDefinition } from './links.ts'

export type Block =
  | { kind: 'paragraph' | 'html'; text: string }
  | { kind: 'heading'; level: number; text: string }
  | { kind: 'code'; language: string; text: string }
  | { kind: 'rule' }
  | { kind: 'quote'; blocks: Block[] }
  | { kind: 'list'; start: number | undefined; isTight: boolean; items: Block[][] }

/** Deeper quotes and lists stay text. */
const MAX_DEPTH = 16

const BLOCK_TAGS =
  `address article aside blockquote body caption center col colgroup dd details dialog dir div dl dt
  fieldset figcaption figure footer form h[1-6] head header hr html iframe legend li link main menu nav ol p
  section summary table tbody td tfoot th thead title tr ul`.replace(/\s+/g, '|')

const BLANK = /^ *$/
const FENCE = /^( {0,3})(`{3,}(?=[^`]*$)|~{3,}) *(\S*)/
const HEADING = /^ {0,3}(#{1,6})(?: |$)/
const UNDERLINE = /^ {0,3}(?:(=+)|-+) *$/
const RULE = /^ {0,3}([-*_])(?: *\1){2,} *$/
const QUOTE = /^ {0,3}> ?/
const ITEM = /^ {0,3}(?:[-+*]|(\d{1,9})[.)])(?= |$)/
/** How each kind of HTML block starts and ends. The last cannot interrupt a paragraph. */
const HTML_BLOCKS: [RegExp, RegExp][] = [
  [/^ {0,3}<(?:pre|script|style|textarea)(?:[ >]|$)/i, /<\/(?:pre|script|style|textarea)>/i],
  [/^ {0,3}<!--/, /-->/],
  [new RegExp(`^ {0,3}</?(?:${BLOCK_TAGS})(?: |/?>|$)`, 'i'), BLANK],
  [new RegExp(`^ {0,3}${HTML_TAG} *$`), BLANK],
]

const indentOf = (line: string): number => line.search(/[^ ]|$/)

/** Reads CommonMark's blocks from lines that are not indented with tabs. */
export class BlockReader {
  /** A blank line stands between two of its blocks. */
  hasGap = false
  readonly #lines: string[]
  readonly #references: References
  readonly #depth: number
  #index = 0

  constructor(lines: string[], references: References, depth = 0) {
    this.#lines = lines
    this.#references = references
    this.#depth = depth
  }

  read(): Block[] {
    const blocks: Block[] = []
    for (let line = this.#line; line !== undefined; line = this.#line) {
      if (BLANK.test(line)) this.#index++
      else {
        this.hasGap ||= blocks.length > 0 && BLANK.test(this.#lines[this.#index - 1] as string)
        const block = this.#block(line)
        if (block) blocks.push(block)
      }
    }
    return blocks
  }

  get #line(): string | undefined {
    return this.#lines[this.#index]
  }

  #takeWhile(fits: (line: string) => boolean): string[] {
    const start = this.#index
    while (this.#line !== undefined && fits(this.#line)) this.#index++
    return this.#lines.slice(start, this.#index)
  }

  #block(line: string): Block | undefined {
    if (indentOf(line) >= 4) {
      const lines = this.#takeWhile((each) => indentOf(each) >= 4 || BLANK.test(each))
      return {
        kind: 'code',
        language: '',
        text: `${lines
          .map((each) => each.slice(4))
          .join('\n')
          .trimEnd()}\n`,
      }
    }
    const fence = FENCE.exec(line)
    if (fence) return this.#fenced(fence)
    const [, marks] = HEADING.exec(line) ?? []
    if (marks || RULE.test(line)) {
      this.#index++
      const text = line.trim().slice(marks?.length).replace(/ #+$/, '').trim()
      return marks ? { kind: 'heading', level: marks.length, text } : { kind: 'rule' }
    }
    if (this.#depth < MAX_DEPTH && QUOTE.test(line)) {
      const lines = this.#contained([], (each) => (QUOTE.test(each) ? each.replace(QUOTE, '') : undefined))
      return { kind: 'quote', blocks: this.#inner(lines).read() }
    }
    if (this.#depth < MAX_DEPTH && ITEM.test(line)) return this.#list()
    const [, end] = HTML_BLOCKS.find(([start]) => start.test(line)) ?? []
    if (!end) return this.#paragraph()
    const lines = this.#takeWhile((each) => !end.test(each))
    if (end !== BLANK && this.#line !== undefined) lines.push(this.#lines[this.#index++] as string)
    return { kind: 'html', text: lines.join('\n') }
  }

  #fenced([, indent = '', marks = '', language = '']: string[]): Block {
    const closing = new RegExp(`^ {0,3}${marks[0]}{${marks.length},} *$`)
    this.#index++
    const lines = this.#takeWhile((line) => !closing.test(line))
    this.#index++
    const text = lines.map((line) => `${line.slice(Math.min(indent.length, indentOf(line)))}\n`).join('')
    return { kind: 'code', language, text }
  }

  #paragraph(): Block | undefined {
    const first = this.#lines[this.#index++] as string
    const lines = [first, ...this.#takeWhile((line) => !interrupts(line) && !UNDERLINE.test(line))]
    let text = lines.map((line) => line.trimStart()).join('\n')
    for (let length = 1; length; text = text.slice(length)) length = readDefinition(text, this.#references)
    if (!text) return undefined
    const underline = UNDERLINE.exec(this.#line ?? '')
    if (!underline) return { kind: 'paragraph', text: text.trimEnd() }
    this.#index++
    return { kind: 'heading', level: underline[1] ? 1 : 2, text: text.trimEnd() }
  }

  #list(): Block {
    const [first = '', start] = ITEM.exec(this.#line as string) ?? []
    const items: Block[][] = []
    let isTight = true
    for (let line = this.#line; line !== undefined && !RULE.test(line); line = this.#line) {
      const [marker] = ITEM.exec(line) ?? []
      if (!marker || marker.at(-1) !== first.at(-1)) break
      if (items.length && BLANK.test(this.#lines[this.#index - 1] as string)) isTight = false
      const rest = line.slice(marker.length)
      const width = marker.length + (BLANK.test(rest) || indentOf(rest) > 4 ? 1 : indentOf(rest))
      this.#index++
      const isInside = (each: string): boolean => indentOf(each) >= width || BLANK.test(each)
      const reader = this.#inner(
        this.#contained([line.slice(width)], (each) => (isInside(each) ? each.slice(width) : undefined)),
      )
      items.push(reader.read())
      if (reader.hasGap) isTight = false
    }
    return { kind: 'list', start: start === undefined ? undefined : Number(start), isTight, items }
  }

  /** The lines of a quote or an item. A paragraph may go on in a line that `strip` finds no prefix in. */
  #contained(lines: string[], strip: (line: string) => string | undefined): string[] {
    for (let line = this.#line; line !== undefined; line = this.#lines[++this.#index]) {
      const last = lines.at(-1) ?? ''
      const isOpen = !BLANK.test(last) && !FENCE.test(last) && !HEADING.test(last)
      const inner = strip(line) ?? (isOpen && !interrupts(line) && !ITEM.test(line) ? line : undefined)
      if (inner === undefined) break
      lines.push(inner)
    }
    return lines
  }

  #inner(lines: string[]): BlockReader {
    return new BlockReader(lines, this.#references, this.#depth + 1)
  }
}

/** Whether a line ends the paragraph before it. */
function interrupts(line: string): boolean {
  return (
    [BLANK, FENCE, HEADING, RULE, QUOTE, /^ {0,3}(?:[-+*]|1[.)]) +\S/].some((start) => start.test(line)) ||
    HTML_BLOCKS.slice(0, -1).some(([start]) => start.test(line))
  )
}
