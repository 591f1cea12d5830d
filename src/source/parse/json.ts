import { isAscii } from 'node:buffer'
import { limits } from '../limits.ts'
import { duplicateKey, type Flaw } from './flaw.ts'
import { scanJson } from './json-scan.ts'
import { toStrictJson } from './jsonc.ts'
import { type Survey, survey } from './survey.ts'

/** Reads JSON, with or without comments and trailing commas. */
export function parseJson(utf8: Buffer): { value: unknown; warnings: Flaw[]; found: Survey } {
  const read = (text: string): ReturnType<typeof parseJson> => {
    const value: unknown = JSON.parse(text)
    const mostKeys = mostKeysIn(text)
    const found = survey(value)
    return { value, found, warnings: mostKeys > found.keys ? duplicateKeys(utf8) : [] }
  }
  try {
    return read(narrowText(utf8))
  } catch {
    // The slower parser either mends the text or tells exactly where it is wrong.
    return read(toStrictJson(utf8.toString()))
  }
}

const blockSize = 4096

/**
 * One character beyond Latin-1 makes V8 decode a text slowly, and into twice the memory. Where a large
 * text has few such characters, they are written as escapes, which mean the same.
 */
function narrowText(utf8: Buffer): string {
  if (utf8.length < 64 * blockSize || isAscii(utf8)) return utf8.toString()
  const parts: Buffer[] = []
  let copied = 0
  for (let block = 0; block < utf8.length; block += blockSize) {
    const blockEnd = Math.min(block + blockSize, utf8.length)
    if (isAscii(utf8.subarray(block, blockEnd))) continue
    for (let start = Math.max(block, copied); start < blockEnd; start++) {
      if ((utf8[start] as number) < 0x80) continue
      if (parts.length > utf8.length / 500 || utf8[start - 1] === 0x5c) return utf8.toString()
      let end = start
      while ((utf8[end] ?? 0) >= 0x80) end++
      const escapes = utf8.toString('utf8', start, end).replace(/./gs, escapeUnit)
      parts.push(utf8.subarray(copied, start), Buffer.from(escapes))
      copied = start = end
    }
  }
  return Buffer.concat([...parts, utf8.subarray(copied)]).toString('latin1')
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Counts the colons that follow an unescaped quote. If the value has as many keys, none was repeated. */
function mostKeysIn(text: string): number {
  let count = 0
  for (let colon = text.indexOf(':'); colon !== -1; colon = text.indexOf(':', colon + 1)) {
    let at = colon - 1
    while (text.charCodeAt(at) <= 32) at--
    if (text.charCodeAt(at) !== 34) continue
    let isEscaped = false
    while (text.charCodeAt(--at) === 92) isEscaped = !isEscaped
    if (!isEscaped) count++
  }
  return count
}

function duplicateKeys(utf8: Buffer): Flaw[] {
  const flaws: Flaw[] = []
  const path: string[] = []
  scanJson<{ depth: number; keys?: Set<string> }>(utf8, { depth: 0 }, (parent, key) => {
    path[parent.depth] = key
    parent.keys ??= new Set()
    if (parent.keys.has(key)) flaws.push(duplicateKey(path.slice(0, parent.depth + 1)))
    parent.keys.add(key)
    return parent.depth < limits.nesting ? { depth: parent.depth + 1 } : undefined
  })
  return flaws
}
