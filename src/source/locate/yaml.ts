import type { Lines } from '../../diagnostics/lines.ts'
import { indentAt } from '../parse/yaml-indent.ts'
import type { Wanted } from './wanted.ts'
import { locateByParsing } from './yaml-exact.ts'

/** A part of the text: from an offset on the line `line`, up to the line `end`. */
interface Block {
  offset: number
  line: number
  end: number
}

const [space, dash] = [32, 45]
const simpleKey = /^(?!--- )(?:"([^"\\]*)"|'([^']*)'|([^\s"'&!*?|>[{].*?))[ \t]*:(?=\s|$)/
/** What may stand between a key or a dash and its value, on their line. */
const preamble = /^[ \t]*(?:[&!]\S*[ \t]*)*(?:#.*)?/
/** A longer key is not allowed without a "?" before it. */
const longestKey = 4096

/**
 * Finds what is wanted by following the indentation. Against parsing the file again, that saves 31% of the memory
 * of a cold run on GitHub's description as YAML, and about a sixth of its time.
 * A part that is not laid out in plain blocks is parsed on its own, and the whole text only if that part has an alias.
 */
export function locateInYaml(lines: Lines, root: Wanted): void {
  const outline = new Outline(lines)
  let line = 1
  const isPrologue = (): boolean =>
    /^(?:%|(?:---|\.\.\.)\s*(?:#|$))/.test(outline.text(lines.start(line), line))
  while (line < lines.count && (outline.indent(line) < 0 || isPrologue())) line++
  root.offset = lines.start(line) + Math.max(0, outline.indent(line))
  if (!outline.search({ offset: root.offset, line, end: lines.count + 1 }, root)) {
    locateByParsing(lines.bytes, 0, root)
  }
}

class Outline {
  readonly #lines: Lines
  readonly #indents: Int32Array

  constructor(lines: Lines) {
    this.#lines = lines
    this.#indents = new Int32Array(lines.count + 1)
    for (let line = 1; line <= lines.count; line++)
      this.#indents[line] = indentAt(lines.bytes, lines.start(line))
  }

  /** -1 for a blank line or a comment. */
  indent(line: number): number {
    return this.#indents[line] ?? -1
  }

  text(offset: number, line: number): string {
    return this.#lines.bytes.toString('utf8', offset, Math.min(this.#lines.end(line), offset + longestKey))
  }

  /** Finds the wanted members of the value that `block` holds. Fails if that needs the rest of the text. */
  search(block: Block, parent: Wanted): boolean {
    const isSequence = this.#isItem(block.offset)
    const found = new Map<Wanted, [member: Block, value: number]>()
    let index = 0
    for (const member of this.#members(block, isSequence)) {
      const match = isSequence ? undefined : simpleKey.exec(this.text(member.offset, member.line))
      if (match === null || match?.[3] === '<<') return this.#parse(block, parent)
      const wanted = parent.children.get(match ? (match[1] ?? match[2] ?? match[3] ?? '') : String(index++))
      if (wanted) found.set(wanted, [member, member.offset + Buffer.byteLength(match?.[0] ?? '-')])
    }
    for (const [wanted, [member, offset]] of found) {
      const value = this.#value({ ...member, offset })
      wanted.offset = isSequence && value ? value.offset : member.offset
      if (!value || wanted.children.size === 0) continue
      // On the line of its key, a value cannot be a block.
      const isInline = !isSequence && value.line === member.line
      if (!(isInline ? this.#parse(value, wanted) : this.search(value, wanted))) return false
    }
    return true
  }

  #members({ offset, line: first, end }: Block, isSequence: boolean): Block[] {
    const column = offset - this.#lines.start(first)
    let last: Block = { offset, line: first, end }
    const members = [last]
    for (let line = first + 1; line < end; line++) {
      if (this.#indents[line] !== column) continue
      const start = this.#lines.start(line) + column
      // A sequence may be indented as far as its key.
      if (this.#isItem(start) !== isSequence) continue
      last.end = line
      if (column === 0 && /^(?:---|\.\.\.)(?:\s|$)/.test(this.text(start, line))) break
      last = { offset: start, line, end }
      members.push(last)
    }
    return members
  }

  /** Moves from the end of a key or a dash to the start of its value. */
  #value({ offset, line, end }: Block): Block | undefined {
    const start = offset + Buffer.byteLength(preamble.exec(this.text(offset, line))?.[0] ?? '')
    if (start < this.#lines.end(line)) return { offset: start, line, end }
    let next = line + 1
    while (next < end && this.indent(next) < 0) next++
    return next < end ? { offset: this.#lines.start(next) + this.indent(next), line: next, end } : undefined
  }

  #isItem(offset: number): boolean {
    const { bytes } = this.#lines
    return bytes[offset] === dash && (bytes[offset + 1] ?? 0) <= space
  }

  #parse({ offset, line, end }: Block, parent: Wanted): boolean {
    const { bytes } = this.#lines
    const lineStart = this.#lines.start(line)
    // Spaces take the place of what is before the block on its line, so that its indentation holds.
    const part = Buffer.from(bytes.subarray(lineStart, this.#lines.start(end))).fill(
      space,
      0,
      offset - lineStart,
    )
    return locateByParsing(part, lineStart, parent)
  }
}
