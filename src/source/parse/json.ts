import { limits } from '../limits.ts'
import { duplicateKey, type Flaw } from './flaw.ts'
import { type Parts, parseInParts } from './json-parts.ts'
import { scanJson } from './json-scan.ts'
import { toStrictJson } from './jsonc.ts'
import { type Survey, survey } from './survey.ts'

/** In bytes. A larger text is parsed in parts. */
export const largeText = 2 ** 20

type Read = Omit<Parts, 'ends'> & Partial<Parts>

/** Reads JSON, with or without comments and trailing commas. */
export function parseJson(utf8: Buffer): Omit<Read, 'keys'> & { warnings: Flaw[]; found: Survey } {
  const surveyed = ({ value, keys, ends }: Read): ReturnType<typeof parseJson> => {
    const found = survey(value)
    return { value, ends, found, warnings: keys > found.keys ? duplicateKeys(utf8) : [] }
  }
  try {
    return surveyed(utf8.length > largeText ? parseInParts(utf8) : parseWhole(utf8.toString()))
  } catch {
    // The slower parser either mends the text or tells exactly where it is wrong.
    return surveyed(parseWhole(toStrictJson(utf8.toString())))
  }
}

function parseWhole(text: string): Read {
  return { value: JSON.parse(text), keys: mostKeysIn(text) }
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
