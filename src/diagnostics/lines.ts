import type { Position } from './types.ts'

/** So many bytes are searched at a time. */
const STRETCH = 2 ** 16

/**
 * The lines of a UTF-8 text. Offsets count bytes, so that a large file need not be decoded to show a few
 * of its lines. Columns count UTF-16 units, as editors do.
 */
export class Lines {
  readonly bytes: Buffer
  /** Of the lines found so far. A diagnostic near the top of a large file needs no more. */
  readonly #starts = [0]
  /** Where the search for line breaks goes on. */
  #searched = 0
  #last = { offset: 0, line: 1, column: 1 }

  constructor(bytes: Buffer) {
    this.bytes = bytes
  }

  get count(): number {
    while (this.#findNext());
    return this.#starts.length
  }

  start(line: number): number {
    return this.#find(line) ?? this.bytes.length
  }

  /** Where the line's break starts. */
  end(line: number): number {
    const next = this.#find(line + 1)
    if (next === undefined) return this.bytes.length
    return this.bytes[next - 2] === 13 ? next - 2 : next - 1
  }

  /** Counts on from the previous call if it can, so rising offsets in a minified file cost one pass. */
  position(offset: number): Position {
    const line = this.#lineAt(offset)
    const goesOn = this.#last.line === line && this.#last.offset <= offset
    const from = goesOn ? this.#last : { offset: this.start(line), column: 1 }
    const column = from.column + this.bytes.toString('utf8', from.offset, offset).length
    this.#last = { offset, line, column }
    return { line, column }
  }

  offset({ line, column }: Position): number {
    const start = this.start(line)
    const text = this.bytes.toString('utf8', start, Math.min(this.end(line), start + column * 3))
    return start + Buffer.byteLength(text.slice(0, column - 1))
  }

  #find(line: number): number | undefined {
    while (this.#starts.length < line && this.#findNext());
    return this.#starts[line - 1]
  }

  #findNext(): boolean {
    const start = this.#searched
    if (start >= this.bytes.length) return false
    this.#searched += STRETCH
    // As Latin-1, a character is a byte. Searching a string costs far less for each line than searching a buffer.
    const text = this.bytes.toString('latin1', start, this.#searched)
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1))
      this.#starts.push(start + at + 1)
    return true
  }

  get #lastStart(): number {
    return this.#starts[this.#starts.length - 1] as number
  }

  #lineAt(offset: number): number {
    while (this.#lastStart <= offset && this.#findNext());
    let [low, high] = [1, this.#starts.length]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.start(middle) <= offset) low = middle
      else high = middle - 1
    }
    return low
  }
}
