import { isAscii } from 'node:buffer'
import { setMember } from '../values.ts'
import {
  closeBrace,
  closeBracket,
  colon,
  comma,
  openBrace,
  openBracket,
  quote,
  skipString,
} from './json-scan.ts'
import { Parts } from './parts.ts'

/** At this depth stand the schemas and the operations of a description. */
const partDepth = 3

export interface ParsedInParts {
  value: unknown
  /** As they are written, repeats included. */
  keys: number
  /** Where each value outside the parts, and each part, ends, by where it starts. */
  ends: Map<number, number>
  parts: Parts
}

type Part = Pick<ParsedInParts, 'value' | 'keys'>

/**
 * Parses large, strict JSON a part at a time, and throws on anything else. The whole text as one string is slow to
 * decode if it has even one character beyond Latin-1, and the `ends` let a search for a warning's line skip parts.
 * Together that saves 7% of a cold run of `models` and `api` on GitHub's description.
 */
export function parseInParts(bytes: Buffer, earlier?: Parts): ParsedInParts {
  const parts = new Parts(bytes)
  const ends = new Map<number, number>()
  const cursor = new Cursor(bytes)

  function parse(start: number): unknown {
    const part = bytes.subarray(start, cursor.at)
    // Latin-1 is decoded by copying.
    return JSON.parse(part.toString(isAscii(part) ? 'latin1' : 'utf8'))
  }

  function readPart(path: string): unknown {
    const { at: start, keys } = cursor
    // Only a closing brace shows that a value ends where it did: `1` may have become `12`.
    const known = bytes[start] === openBrace ? earlier?.findIn<Part>(bytes, start, path) : undefined
    if (known) {
      cursor.at = known.end
      cursor.keys += known.result.keys
      cursor.next()
    } else cursor.skipValue()
    const part = known?.result ?? { value: parse(start), keys: cursor.keys - keys }
    parts.add(path, start, cursor.at, part)
    return part.value
  }

  function readValue(depth: number, path: string): unknown {
    const isDivided = cursor.next() === openBrace && depth < partDepth
    const start = cursor.at
    const value = isDivided ? readObject(depth, path) : readPart(path)
    ends.set(start, cursor.at)
    return value
  }

  function readObject(depth: number, path: string): unknown {
    const object: Record<string, unknown> = {}
    cursor.expect(openBrace)
    if (cursor.take(closeBrace)) return object
    do {
      cursor.expect(quote)
      const start = cursor.at - 1
      cursor.at = skipString(bytes, start)
      const key = parse(start) as string
      cursor.expect(colon)
      cursor.keys++
      setMember(object, key, readValue(depth + 1, `${path}${key.length}:${key}`))
    } while (cursor.take(comma))
    cursor.expect(closeBrace)
    return object
  }

  const value = readValue(0, '')
  if (cursor.next() !== undefined) throw new SyntaxError('There is text after the value.')
  return { value, keys: cursor.keys, ends, parts }
}

/** How many keys are written in valid, strict JSON, repeats included. */
export function countKeys(bytes: Buffer): number {
  const cursor = new Cursor(bytes)
  cursor.skipValue()
  return cursor.keys
}

class Cursor {
  at = 0
  keys = 0
  readonly #bytes: Buffer

  constructor(bytes: Buffer) {
    this.#bytes = bytes
  }

  /** Moves to the next byte that is not white space, and gives it. */
  next(): number | undefined {
    for (; ; this.at++) {
      const byte = this.#bytes[this.at]
      if (byte !== 32 && byte !== 10 && byte !== 13 && byte !== 9) return byte
    }
  }

  take(byte: number): boolean {
    if (this.next() !== byte) return false
    this.at++
    return true
  }

  expect(byte: number): void {
    if (!this.take(byte)) throw new SyntaxError(`Expected ${String.fromCharCode(byte)}.`)
  }

  /** To the comma or the bracket after a value. Whether what it passes is JSON is left to the parser. */
  skipValue(): void {
    const bytes = this.#bytes
    const { length } = bytes
    let { at, keys } = this
    for (let depth = 0; at < length; at++) {
      const byte = bytes[at] as number
      if (byte < quote) continue
      if (byte === quote) at = skipString(bytes, at) - 1
      else if (byte === colon) keys++
      else if (byte === openBrace || byte === openBracket) depth++
      else if (byte === closeBrace || byte === closeBracket ? depth-- === 0 : byte === comma && depth === 0)
        break
    }
    this.at = at
    this.keys = keys
  }
}
