interface Part {
  start: number
  end: number
  result: unknown
}

/**
 * What the parts of one large text have been parsed to, such as each schema of a description. The next version of
 * that file parses only the parts whose bytes differ. For the others it gets the very same objects, which later
 * stages then need not compare.
 */
export class Parts {
  readonly #bytes: Buffer
  readonly #byName = new Map<string, Part>()

  constructor(bytes: Buffer) {
    this.#bytes = bytes
  }

  /** `name` tells the part from all others, wherever an edit moves it. Its path serves. */
  add(name: string, start: number, end: number, result: unknown): void {
    this.#byName.set(name, { start, end, result })
  }

  /** The part of this name, if the same bytes stand at `start` in another text. */
  findIn<T>(bytes: Buffer, start: number, name: string): { end: number; result: T } | undefined {
    const part = this.#byName.get(name)
    if (!part) return undefined
    const end = start + part.end - part.start
    const isSame = end <= bytes.length && bytes.compare(this.#bytes, part.start, part.end, start, end) === 0
    return isSame ? { end, result: part.result as T } : undefined
  }
}
