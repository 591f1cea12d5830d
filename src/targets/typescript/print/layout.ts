import { indent } from '../../../render/text.ts'

/** How long a list may be on one line. What stands before it usually leaves that line under 100. */
const WIDTH = 72
/** A signature that would pass this column gets a line for each parameter. */
const MAX_SIGNATURE = 120
const INDENT = 2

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

/** `export function getPet(id: string): Pet`, which the template follows with ` {`. */
export function functionHead(
  name: string,
  parameters: string[],
  result: string,
  isExported: boolean,
): string {
  return signature(`${isExported ? 'export ' : ''}function ${name}`, parameters, `: ${result}`, ' {'.length)
}

/** `getPet(id: string): Pet;`, one level deep in an interface. */
export function methodSignature(name: string, parameters: string[], result: string): string {
  // Without quotes, `new(…)` would declare a constructor.
  return signature(name === 'new' ? "'new'" : name, parameters, `: ${result};`, INDENT)
}

/** `getPet: (request) => body,`, two levels deep. If that is too long, the body gets a line of its own. */
export function arrowEntry(key: string, parameter: string, body: string): string {
  const head = `${key}: (${parameter}) =>`
  return isTooLong(`${head} ${body},`, 2 * INDENT) ? `${head}\n  ${body},` : `${head} ${body},`
}

function signature(start: string, parameters: string[], end: string, margin: number): string {
  const text = call(start, ...parameters) + end
  return isTooLong(text, margin) ? brokenList(`${start}(`, parameters, ')') + end : text
}

/** Whether the first line passes the limit, with `margin` columns that others write beside it. */
function isTooLong(text: string, margin: number): boolean {
  const lineEnd = text.indexOf('\n')
  return margin + (lineEnd < 0 ? text.length : lineEnd) > MAX_SIGNATURE
}
