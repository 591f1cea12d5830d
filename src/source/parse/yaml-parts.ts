import { Lines } from '../../diagnostics/lines.ts'
import { isObject, setMember } from '../values.ts'
import { Refusal } from './flaw.ts'
import { Parts } from './parts.ts'
import { type ParsedYaml, parseYaml } from './yaml.ts'
import { indentAt } from './yaml-indent.ts'

/** The lines that are neither blank nor comments. One more start marks the end of the text. */
interface Outline {
  starts: Uint32Array
  indents: Uint32Array
}

/** What may start a key here. Not so a marker of documents, an anchor, a tag or a bracket. */
const keyStart = /^[\w"'/$]/
const keyAlone = /^ *([\w$][\w.-]*): *\r?\n/
const item = /^-\s/
const deepest = 4

/**
 * Parses a large mapping a few members at a time, since the events of a whole text take many times its size.
 * That saves 42% of the memory of a cold run on GitHub's description as YAML, and about a tenth of its time.
 * Gives nothing if the parts may not tell the whole truth: where there is an alias, a flaw or an unusual layout.
 * A cut through a value in quotes or brackets leaves it unclosed, which is a flaw.
 */
export function parseYamlInParts(
  bytes: Buffer,
  partBytes = 2 ** 15,
  earlier?: Parts,
): (ParsedYaml & { parts: Parts }) | undefined {
  const parts = new Parts(bytes)
  const { starts, indents } = outlineOf(bytes)
  const spellings: ParsedYaml['spellings'] = {}
  let isMended = false
  const startOf = (line: number): number => starts[line] as number
  const headOf = (line: number): string => {
    const start = startOf(line) + (indents[line] as number)
    return bytes.toString('latin1', start, start + 2)
  }

  /** The first line of each member, and then `end`. Nothing unless these lines are a plain block mapping. */
  function membersOf(first: number, end: number): number[] | undefined {
    const members: number[] = []
    const indent = indents[first] as number
    for (let line = first; line < end; line++) {
      if ((indents[line] as number) > indent) continue
      if (indents[line] !== indent) return undefined
      if (keyStart.test(headOf(line))) members.push(line)
      // A sequence may be indented as far as its key.
      else if (line === first || !item.test(headOf(line))) return undefined
    }
    return first < end ? [...members, end] : undefined
  }

  function readPart(first: number, end: number, path: string[]): Record<string, unknown> | undefined {
    const [from, to] = [startOf(first), startOf(end)]
    const name = JSON.stringify([path, bytes.toString('latin1', from, startOf(first + 1))])
    const known = earlier?.findIn<ParsedYaml>(bytes, from, name)
    const part = known?.end === to ? known.result : parseYaml(bytes.toString('utf8', from, to), path)
    parts.add(name, from, to, part)
    Object.assign(spellings, part.spellings)
    isMended ||= part.isMended
    return isObject(part.value) && part.warnings.length === 0 && !part.hasAliases ? part.value : undefined
  }

  function readMember(first: number, end: number, path: string[]): Record<string, unknown> | undefined {
    const key = keyAlone.exec(bytes.toString('latin1', startOf(first), startOf(first + 1)))?.[1]
    const isNested = key !== undefined && (indents[first + 1] as number) > (indents[first] as number)
    const members = isNested && path.length < deepest && membersOf(first + 1, end)
    if (!members) return readPart(first, end, path)
    const value = readMapping(members, [...path, key])
    return value && { [key]: value }
  }

  function readMapping(members: number[], path: string[]): Record<string, unknown> | undefined {
    const mapping: Record<string, unknown> = {}
    for (let index = 0, next = 1; next < members.length; index = next++) {
      const first = members[index] as number
      const fits = (member: number): boolean =>
        startOf(members[member] as number) - startOf(first) <= partBytes
      while (next + 1 < members.length && fits(next + 1)) next++
      const part = (fits(next) ? readPart : readMember)(first, members[next] as number, path)
      if (!part) return undefined
      for (const key in part) {
        if (Object.hasOwn(mapping, key)) return undefined
        setMember(mapping, key, part[key])
      }
    }
    return mapping
  }

  const hasMarker = /^--- *\r?\n/.test(bytes.toString('latin1', startOf(0), startOf(0) + 80))
  const members = membersOf(hasMarker ? 1 : 0, indents.length)
  try {
    const value = members && readMapping(members, [])
    return value && { value, warnings: [], spellings, hasAliases: false, isMended, parts }
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

function outlineOf(bytes: Buffer): Outline {
  const lines = new Lines(bytes)
  const { count } = lines
  const starts = new Uint32Array(count + 1)
  const indents = new Uint32Array(count)
  let kept = 0
  for (let line = 1; line <= count; line++) {
    const start = lines.start(line)
    const indent = indentAt(bytes, start)
    if (indent < 0) continue
    starts[kept] = start
    indents[kept++] = indent
  }
  starts[kept] = bytes.length
  return { starts, indents: indents.subarray(0, kept) }
}
