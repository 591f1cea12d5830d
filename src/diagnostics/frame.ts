import { harmless } from './harmless.ts'
import type { Lines } from './lines.ts'

const width = 100
/** Bytes decoded on each side of the marker: enough to see the whole of a URL whose secret is masked. */
const reach = 2000
const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g

/** The lines around `offset`, which is on `line`, with a marker under it. */
export function codeFrame(lines: Lines, line: number, offset: number): string {
  const { bytes } = lines
  const excerpt = (number: number, from: number): string =>
    harmless(bytes.toString('utf8', from, Math.min(lines.end(number), from + 2 * reach)))

  const from = Math.max(lines.start(line), offset - reach)
  const column = bytes.toString('utf8', from, offset).length
  const cut = column < width - 20 ? 0 : column - width / 2
  const hasNext = lines.start(line + 1) < bytes.length
  // The neighbours of a line that is cut at its start would not line up with it.
  const [first, last] = cut ? [line, line] : [Math.max(1, line - 2), hasNext ? line + 1 : line]
  const digits = String(last).length

  const rows: string[] = []
  for (let number = first; number <= last; number++) {
    const text = clip(excerpt(number, number === line ? from : lines.start(number)), cut)
    rows.push(`${number === line ? '>' : ' '} ${String(number).padStart(digits)} | ${text}`.trimEnd())
    if (number === line) rows.push(`  ${' '.repeat(digits)} | ${blank(text.slice(0, column - cut))}^`)
  }
  return rows.join('\n')
}

function clip(text: string, cut: number): string {
  const start = cut ? `…${text.slice(cut + 1, cut + width)}` : text.slice(0, width)
  return (text.length > cut + width ? `${start}…` : start).replace(/\p{Cs}/gu, '…')
}

/** White space that is as wide in a terminal as `text`. */
function blank(text: string): string {
  return text
    .replace(/\p{Mn}/gu, '')
    .replace(wide, '  ')
    .replace(/[^\t]/g, ' ')
}
