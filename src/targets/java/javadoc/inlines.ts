import { escapeHtml, escapeProse, HTML_TAG } from './html.ts'
import { type Link, type References, readTarget } from './links.ts'

/** A run of `*` or `_`, with the tags that it has become so far. */
interface Run {
  mark: string
  length: number
  left: number
  canOpen: boolean
  canClose: boolean
  closed: string
  opened: string
}

type Piece = string | Run

const TOKEN = new RegExp(
  [
    String.raw`(?<hardBreak>(?<! ) {2,}\n|\\\n)`,
    String.raw`\\[!-/:-@[-\x60{-~]`,
    String.raw`(?<ticks>\x60+)`,
    String.raw`(?<run>\*+|_+)`,
    String.raw`(?<open>!?\[)`,
    String.raw`(?<close>\])`,
    String.raw`<(?<url>[a-zA-Z][a-zA-Z\d+.-]{1,31}:[^\s<>]*)>`,
    String.raw`<(?<email>[\w.!#$%&'*+/=?^{|}~-]+@[a-zA-Z\d.-]+)>`,
    `(?<html>${HTML_TAG}|<!--[^]{0,999}?-->)`,
  ].join('|'),
  'g',
)
const PUNCTUATION = /[\p{P}\p{S}]/u

/** CommonMark's inline content as HTML. */
export function renderInlines(text: string, references: References): string {
  const pieces: Piece[] = []
  let brackets: { piece: number; start: number; isImage: boolean }[] = []
  let index = 0
  for (;;) {
    TOKEN.lastIndex = index
    const match = TOKEN.exec(text)
    pieces.push(escapeProse(text.slice(index, match?.index)))
    if (!match) return emphasized(pieces)
    const { hardBreak, ticks, run, open, close, url, email, html } = match.groups ?? {}
    index = TOKEN.lastIndex

    if (ticks) {
      const closing = new RegExp(`(?<!\`)${ticks}(?!\`)`, 'g')
      closing.lastIndex = index
      const end = closing.exec(text)?.index
      pieces.push(end === undefined ? ticks : codeSpan(text.slice(index, end)))
      if (end !== undefined) index = closing.lastIndex
    } else if (run) pieces.push(runOf(run, text[match.index - 1], text[index]))
    else if (open) brackets.push({ piece: pieces.push(open) - 1, start: index, isImage: open === '![' })
    else if (close) {
      const opener = brackets.pop()
      const link = opener && readTarget(text, index, text.slice(opener.start, match.index), references)
      pieces.push(
        link ? linkOf(link, emphasized(pieces.splice(opener.piece).slice(1)), opener.isImage) : close,
      )
      if (link) index = link.end
      // Links do not nest.
      if (link && !opener.isImage) brackets = brackets.filter(({ isImage }) => isImage)
    } else if (url ?? email) {
      pieces.push(
        `<a href="${email ? 'mailto:' : ''}${escapeHtml(url ?? email ?? '')}">${escapeHtml(url ?? email ?? '')}</a>`,
      )
    } else pieces.push(hardBreak ? '<br />\n' : (html ?? escapeProse(match[0])))
  }
}

function codeSpan(text: string): string {
  const line = text.replaceAll('\n', ' ')
  const isPadded = line.startsWith(' ') && line.endsWith(' ') && line.trim() !== ''
  return `<code>${escapeHtml(isPadded ? line.slice(1, -1) : line)}</code>`
}

function linkOf({ url, title }: Link, content: string, isImage: boolean): string {
  const titled = title ? ` title="${escapeProse(title)}"` : ''
  if (!isImage) return `<a href="${escapeProse(url)}"${titled}>${content}</a>`
  return `<img src="${escapeProse(url)}" alt="${content.replace(/<[^<>]*>/g, '')}"${titled} />`
}

function runOf(run: string, before = ' ', after = ' '): Run {
  const flanks = (inner: string, outer: string): boolean =>
    /\S/.test(inner) && (!PUNCTUATION.test(inner) || /\s/.test(outer) || PUNCTUATION.test(outer))
  const [isLeft, isRight] = [flanks(after, before), flanks(before, after)]
  const mark = run[0] as string
  return {
    mark,
    length: run.length,
    left: run.length,
    canOpen: isLeft && (mark === '*' || !isRight || PUNCTUATION.test(before)),
    canClose: isRight && (mark === '*' || !isLeft || PUNCTUATION.test(after)),
    closed: '',
    opened: '',
  }
}

/** An opener is sought no further back than this, so that the time stays linear. */
const MAX_OPEN_RUNS = 64

function emphasized(pieces: Piece[]): string {
  let openers: Run[] = []
  for (const run of pieces) {
    if (typeof run === 'string') continue
    while (run.canClose && run.left) {
      const at = openers.findLastIndex((each) => pairs(each, run))
      const opener = openers[at]
      if (!opener) break
      const [used, tag] = opener.left > 1 && run.left > 1 ? [2, 'strong'] : [1, 'em']
      opener.left -= used
      run.left -= used
      opener.opened = `<${tag}>${opener.opened}`
      run.closed += `</${tag}>`
      openers.length = opener.left ? at + 1 : at
    }
    if (run.canOpen && run.left) openers = [...openers.slice(-MAX_OPEN_RUNS), run]
  }
  return pieces
    .map((piece) =>
      typeof piece === 'string' ? piece : piece.closed + piece.mark.repeat(piece.left) + piece.opened,
    )
    .join('')
}

/** With CommonMark's "rule of three". */
function pairs(opener: Run, closer: Run): boolean {
  const isAmbiguous = opener.canClose || closer.canOpen
  const isOdd = isAmbiguous && (opener.length + closer.length) % 3 === 0 && closer.length % 3 !== 0
  return opener.mark === closer.mark && !isOdd
}
