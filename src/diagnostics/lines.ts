import type { Position } from './types.ts'

/**
 * The lines of a UTF-8 text. Offsets count bytes, so that a large file need not be decoded to show a few
 * of its lines. Columns count UTF-16 units, as editors do.
 */
export class Lines {
  readonly bytes: Buffer
  readonly #starts: number[] = [0]
  #last = { offset: 0, line: 1, column: 1 }

  constructor(bytes: Buffer) {
    this.bytes = bytes
    for (let at = bytes.indexOf(10); at !== -1; at = bytes.indexOf(10, at + 1)) this.#starts.push(at + 1)
  }

  get count(): number {
    return this.#starts.length
  }

  start(line: number): number {
    return this.#starts[line - 1] ?? this.bytes.length
  }

  /** Where the line's break starts. */
  end(line: number): number {
    const next = this.#starts[line]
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

  #lineAt(offset: number): number {
    let [low, high] = [1, this.count]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.start(middle) <= offset) low = middle
      else high = middle - 1
    }
    return low
  }
}
