/** What is wrong with a line, and at which of its characters. */
export class LineError extends Error {
  readonly index: number
  readonly hint: string

  constructor(message: string, hint: string, index: number) {
    super(message)
    this.index = index
    this.hint = hint
  }
}

const deepest = 32
const spaces = /\s*/y

/** Takes tokens from a line. White space between them is skipped. */
export class Scanner {
  readonly text: string
  index = 0
  #depth = 0

  constructor(text: string, index = 0) {
    this.text = text
    this.#moveTo(index)
  }

  get rest(): string {
    return this.text.slice(this.index).trimEnd()
  }

  /** A pattern must be sticky. */
  peek(token: string | RegExp): string | undefined {
    if (typeof token === 'string') return this.text.startsWith(token, this.index) ? token : undefined
    token.lastIndex = this.index
    return token.exec(this.text)?.[0]
  }

  take(token: string | RegExp): string | undefined {
    const found = this.peek(token)
    if (found !== undefined) this.#moveTo(this.index + found.length)
    return found
  }

  expect(token: string | RegExp, what: string, hint: string): string {
    return this.take(token) ?? this.fail(what, hint)
  }

  fail(what: string, hint: string): never {
    const found = /^(?:[\p{L}\d]{1,30}|.)/su.exec(this.rest)?.[0]
    const message = `Expected ${what}, but ${found ? `found "${found}"` : 'the text ends'}.`
    throw new LineError(message, hint, this.index)
  }

  /** Reads what stands in brackets, and keeps endless ones from filling the stack. */
  nested<T>(read: () => T): T {
    if (++this.#depth > deepest) {
      throw new LineError(`Brackets are nested more than ${deepest} deep.`, 'Simplify the line.', this.index)
    }
    const result = read()
    this.#depth--
    return result
  }

  #moveTo(index: number): void {
    spaces.lastIndex = index
    this.index = index + (spaces.exec(this.text)?.[0].length ?? 0)
  }
}
