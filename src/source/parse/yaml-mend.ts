/** A quote or a bracket that is never closed. */
export interface Unclosed {
  offset: number
  /** Of the quote that would close it, but seems to open another text. */
  next?: number
}

export interface Mended {
  /** As long as the original, so an offset in one holds in the other. */
  text: string
  /** Nothing is mended from here on. */
  unclosed: Unclosed | undefined
}

/**
 * Makes standard YAML of what js-yaml 4 and PyYAML also accept. Each value in quotes or brackets is put on one
 * line, so that its indentation does not matter, and a comment that touches it is blanked.
 * Only the structure is right: the text of a scalar has to be taken from the original.
 */
export function mendYaml(text: string): Mended {
  return new Mender(text.replace(/[^\0\t\n\r -~\x85\xa0-\ufffd]/g, '_')).mend()
}

const blank = /[ \t]*/y
const restOfLine = /[^\n]*/y
const documentMarker = /(?:---|\.\.\.)(?=\s|$)/y
const indicator = /[-?:](?=\s|$)/y
const anchorsAndTags = /(?:[&!]\S*[ \t]*)*/y
const colon = /[ \t]*:(?=\s|$)/y
const plainKey = /[^|>#\s](?:[^\n#]|(?<![ \t])#)*?:(?=\s|$)/y
const quoted = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'[^']*(?:''[^']*)*'(?!')/y
/** Inside brackets: space, a separator (also the colon of `"a":1`), an anchor, a tag, or an unquoted text, which may hold quotes. */
const flowToken =
  /\s+|,|[:?](?=[\s,[\]{}])|:(?<=["'\]}]\s*:)|[&!][^\s,[\]{}]*|(?:[^,:#[\]{}]+|:(?![\s,[\]{}])|(?<!\s)#)+/y
const afterBlockValue = /[ \t]*(?:[#\r\n]|$)/y
const afterFlowValue = /\s*[#,:\]}]/y
/** The start of `'#/components'`, which is no closing quote with a comment. */
const openingQuote = /(?<=[\s[{,])["']#\S/y

class Mender {
  readonly #text: string
  readonly #pieces: string[] = []
  /** How much of the text the pieces cover. */
  #done = 0
  #at = 0
  /** The column of the last key or dash, to which a value belongs. */
  #owner = -1
  #unclosed: Unclosed | undefined

  constructor(text: string) {
    this.#text = text
  }

  mend(): Mended {
    // A quote in a further line of an unquoted or a block text opens nothing.
    let isInText = false
    while (this.#at < this.#text.length && !this.#unclosed) {
      const lineStart = this.#at
      if (this.#skip(documentMarker)) [this.#owner, isInText] = [-1, false]
      this.#skip(blank)
      const isBlank = this.#sees(afterBlockValue) || this.#text[lineStart] === '%'
      if (!isBlank && !(isInText && this.#at - lineStart > this.#owner)) isInText = this.#readLine(lineStart)
      this.#skip(restOfLine)
      this.#at++
    }
    return { text: this.#pieces.join('') + this.#text.slice(this.#done), unclosed: this.#unclosed }
  }

  /** Tells whether the line ends in an unquoted text, or starts a block of text. */
  #readLine(lineStart: number): boolean {
    for (; ; this.#skip(blank)) {
      const column = this.#at - lineStart
      this.#skip(anchorsAndTags)
      if (this.#sees(afterBlockValue)) return false
      if (/["'[{]/.test(this.#text.charAt(this.#at))) {
        this.#readEnclosed()
        if (this.#unclosed || !this.#skip(colon)) return false
      } else if (!this.#skip(indicator) && !this.#skip(plainKey)) return true
      this.#owner = column
    }
  }

  /** Reads a value in quotes or brackets, and puts it on one line. */
  #readEnclosed(): void {
    const start = this.#at
    const open: number[] = []
    let line = ''
    do {
      const from = this.#at
      const first = this.#text.charAt(from)
      if (first === '"' || first === "'") this.#readQuoted(open.length > 0 ? afterFlowValue : afterBlockValue)
      else if (first === '[' || first === '{') open.push(this.#at++)
      else if (first === ']' || first === '}') {
        const offset = open.pop() as number
        if (this.#text[offset] !== (first === ']' ? '[' : '{')) this.#unclosed = { offset }
        this.#at++
      } else if (first === '') this.#unclosed = { offset: open.at(-1) as number }
      else this.#skip(first === '#' ? restOfLine : flowToken)
      if (this.#unclosed) return
      line += first === '#' ? ' '.repeat(this.#at - from) : this.#text.slice(from, this.#at)
    } while (open.length > 0)

    if (/\n(?:---|\.\.\.)\s/.test(line)) {
      this.#unclosed = { offset: start }
      return
    }
    if (this.#text[this.#at] === '#') this.#skip(restOfLine)
    this.#pieces.push(
      this.#text.slice(this.#done, start),
      line.replace(/[\t\n\r]/g, ' ').padEnd(this.#at - start),
    )
    this.#done = this.#at
  }

  #readQuoted(follower: RegExp): void {
    const offset = this.#at
    if (!this.#skip(quoted)) {
      this.#unclosed = { offset }
      return
    }
    const next = this.#at - 1
    const spansLines = this.#text.slice(offset, next).includes('\n')
    if (this.#sees(openingQuote, next) || (spansLines && !this.#sees(follower)))
      this.#unclosed = { offset, next }
  }

  #sees(pattern: RegExp, at = this.#at): boolean {
    pattern.lastIndex = at
    return pattern.test(this.#text)
  }

  #skip(pattern: RegExp): boolean {
    const isSeen = this.#sees(pattern)
    if (isSeen) this.#at = pattern.lastIndex
    return isSeen
  }
}
