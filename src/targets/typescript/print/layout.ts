import { indent } from '../../../render/text.ts'

/** How long a list may be on one line. What stands before it usually leaves that line under 100. */
const WIDTH = 72

export function fitsOnLine(items: string[]): boolean {
  let length = 0
  for (const item of items) {
    length += item.length + 2
    if (length > WIDTH || item.includes('\n')) return false
  }
  return true
}

/** Lines between two brackets, one level deeper. */
export function block(open: string, lines: string[], close: string): string {
  return `${open}\n  ${indent(lines.join('\n'))}\n${close}`
}

export function brokenList(open: string, items: string[], close: string): string {
  return items.length ? block(open, [`${items.join(',\n')},`], close) : open + close
}

export function list(items: string[]): string {
  return fitsOnLine(items) ? `[${items.join(', ')}]` : brokenList('[', items, ']')
}

export function record(entries: string[]): string {
  return entries.length && fitsOnLine(entries) ? `{ ${entries.join(', ')} }` : brokenList('{', entries, '}')
}

/** A last argument that spans lines stays beside the brackets. */
export function call(callee: string, ...args: string[]): string {
  const isHugged = args.length === 1 || (fitsOnLine(args.slice(0, -1)) && /^[[{]\n/.test(args.at(-1) ?? ''))
  return isHugged || fitsOnLine(args) ? `${callee}(${args.join(', ')})` : brokenList(`${callee}(`, args, ')')
}
