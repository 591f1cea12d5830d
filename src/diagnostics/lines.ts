import type { Position } from './types.ts'

/**
 * The lines of a UTF-8 text. Offsets count bytes, so that a large file need not be decoded to show a few
 * of its lines. Columns count UTF-16 units, as editors do.
 */
export class Lines {
  readonly bytes: Buffer
  /** Of the lines up to `#scanned`. A diagnostic near the top of a large file needs no more. */
  #starts = new Uint32Array(1)
  #found = 1
  #scanned = 0
  #last = { offset: 0, line: 1, column: 1 }

  constructor(bytes: Buffer) {
    this.bytes = bytes
  }

  get count(): number {
    while (this.#scanMore());
    return this.#found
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
    while (this.#found < line && this.#scanMore());
    return line <= this.#found ? this.#starts[line - 1] : undefined
  }

  /** Searching a string is several times quicker than searching a buffer. */
  #scanMore(): boolean {
    const from = this.#scanned
    if (from >= this.bytes.length) return false
    const text = this.bytes.toString('latin1', from, from + 2 ** 16)
    if (this.#found + text.length > this.#starts.length) {
      const earlier = this.#starts.subarray(0, this.#found)
      this.#starts = new Uint32Array(2 * this.#found + text.length)
      this.#starts.set(earlier)
    }
    const starts = this.#starts
    let found = this.#found
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1))
      starts[found++] = from + at + 1
    this.#found = found
    this.#scanned += text.length
    return true
  }

  #lineAt(offset: number): number {
    while (this.#scanned <= offset && this.#scanMore());
    let [low, high] = [1, this.#found]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.start(middle) <= offset) low = middle
      else high = middle - 1
    }
    return low
  }
}
