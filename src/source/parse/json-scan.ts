export const quote = 34
export const comma = 44
export const colon = 58
export const openBracket = 91
export const closeBracket = 93
export const openBrace = 123
export const closeBrace = 125
const space = 32
const star = 42
const slash = 47
const backslash = 92

/** Is told of a member and its offset. Gives the state for the member's own members, or `undefined` to skip them. */
export type MemberVisitor<State> = (parent: State, key: string, offset: number) => State | undefined

/**
 * Walks the UTF-8 of well-formed JSON, which may have comments, without building a value. Gives the root's offset.
 * It jumps over the values whose `ends` are known. Against jsonc-parser's `visit`, finding the warnings' lines with
 * this saves 18% of a cold run on GitHub's description.
 */
export function scanJson<State>(
  bytes: Buffer,
  root: State,
  visit: MemberVisitor<State>,
  ends?: ReadonlyMap<number, number>,
): number {
  function members(open: number, state: State): number {
    const isObject = bytes[open] === openBrace
    let at = skipBlank(bytes, open + 1)
    for (let index = 0; at < bytes.length && !isClose(bytes[at]); index++) {
      const keyEnd = isObject ? skipString(bytes, at) : at
      const child = visit(state, isObject ? keyAt(bytes, at, keyEnd) : String(index), at)
      if (isObject) at = skipBlank(bytes, skipBlank(bytes, keyEnd) + 1)
      if (child !== undefined && isOpen(bytes[at])) at = members(at, child)
      else at = ends?.get(at) ?? at
      at = skipMember(bytes, at)
      if (bytes[at] === comma) at = skipBlank(bytes, at + 1)
    }
    return at + 1
  }

  const start = skipBlank(bytes, 0)
  if (isOpen(bytes[start])) members(start, root)
  return start
}

function isOpen(byte: number | undefined): boolean {
  return byte === openBrace || byte === openBracket
}

function isClose(byte: number | undefined): boolean {
  return byte === closeBrace || byte === closeBracket
}

function keyAt(bytes: Buffer, start: number, end: number): string {
  const key = bytes.toString('utf8', start + 1, end - 1)
  return key.includes('\\') ? JSON.parse(`"${key}"`) : key
}

/** To the comma or the bracket that ends the member in which `start` is. */
function skipMember(bytes: Buffer, start: number): number {
  let depth = 0
  let at = start
  while (at < bytes.length) {
    const byte = bytes[at]
    if (byte === space) at++
    else if (byte === quote) at = skipString(bytes, at)
    else if (byte === slash) at = skipComment(bytes, at)
    else {
      if (isOpen(byte)) depth++
      else if (isClose(byte) ? depth-- === 0 : byte === comma && depth === 0) break
      at++
    }
  }
  return at
}

export function skipString(bytes: Buffer, start: number): number {
  let at = start + 1
  while (at < bytes.length) {
    const byte = bytes[at++]
    if (byte === quote) break
    if (byte === backslash) at++
  }
  return at
}

function skipBlank(bytes: Buffer, start: number): number {
  let at = start
  while (at < bytes.length) {
    if (bytes[at] === slash) at = skipComment(bytes, at)
    else if ((bytes[at] as number) <= space) at++
    else break
  }
  return at
}

function skipComment(bytes: Buffer, start: number): number {
  const closer = bytes[start + 1] === star ? '*/' : '\n'
  const end = bytes.indexOf(closer, start + 2)
  return end === -1 ? bytes.length : end + closer.length
}
