import { limits } from '../limits.ts'
import { duplicateKey, type Flaw } from './flaw.ts'
import { countKeys, type ParsedInParts, parseInParts } from './json-parts.ts'
import { scanJson } from './json-scan.ts'
import { toStrictJson } from './jsonc.ts'
import type { Parts } from './parts.ts'
import { type Survey, survey } from './survey.ts'

/** In bytes. A larger text is parsed in parts. */
export const largeText = 2 ** 20

type Read = Pick<ParsedInParts, 'value' | 'keys'> & Partial<ParsedInParts>

/** Reads JSON, with or without comments and trailing commas. */
export function parseJson(
  utf8: Buffer,
  earlier?: Parts,
): Omit<Read, 'keys'> & { warnings: Flaw[]; found: Survey } {
  const surveyed = ({ value, keys, ends, parts }: Read): ReturnType<typeof parseJson> => {
    const found = survey(value, !!parts)
    // Only if the text has more keys than the value is it searched for the repeated ones.
    return { value, ends, parts, found, warnings: keys > found.keys ? duplicateKeys(utf8) : [] }
  }
  try {
    return surveyed(utf8.length > largeText ? parseInParts(utf8, earlier) : parseWhole(utf8))
  } catch {
    // The slower parser either mends the text or tells exactly where it is wrong.
    return surveyed(parseWhole(Buffer.from(toStrictJson(utf8.toString()))))
  }
}

function parseWhole(strict: Buffer): Read {
  return { value: JSON.parse(strict.toString()), keys: countKeys(strict) }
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
