import { Lines } from '../../diagnostics/lines.ts'
import type { Place } from '../../diagnostics/place.ts'
import type { FilePosition } from '../../diagnostics/types.ts'
import { locateInJson } from '../../source/locate/json.ts'
import { Wanted } from '../../source/locate/wanted.ts'
import { locateInYaml } from '../../source/locate/yaml.ts'
import type { MappingDocument } from './document.ts'

const key = /^(?:(?:"[^"]*"|'[^']*')\s*:|.*?:(?=\s))/
/** White space, comments, anchors, tags and the head of a block scalar. */
const beforeValue = /^(?:\s|#.*|\/\/.*|\/\*[\s\S]*?\*\/|[&!]\S*|[|>][-+\d]*(?=\s))*/
const longestPreamble = 4096
/** How each kind of scalar writes one character. */
const characters: Record<string, RegExp> = {
  '"': /\\(?:x..|u.{4}|U.{8}|.)|./gs,
  "'": /''|./gs,
}

/** Where the character at `index` of the text `value` stands in the file. If that is not known, `at`. */
export function positionWithin(
  document: MappingDocument,
  at: Place,
  value: string,
  index: number,
): Place | FilePosition {
  const lines = new Lines(document.utf8)
  const wanted = new Wanted()
  wanted.add(at.path)
  if (document.syntax === 'json') locateInJson(document.utf8, wanted)
  else locateInYaml(lines, wanted)
  const start = wanted.nearest(at.path)
  const rest = document.utf8.toString('utf8', start, start + longestPreamble + 10 * value.length)

  const isItem = /^\d+$/.test(at.path.at(-1) ?? '')
  const keyLength = isItem ? 0 : (key.exec(rest)?.[0].length ?? 0)
  const from = keyLength + (beforeValue.exec(rest.slice(keyLength))?.[0].length ?? 0)
  const offset = offsetOf(rest.slice(from), value, index)
  if (offset === undefined) return at
  return { file: document.id, ...lines.position(start + Buffer.byteLength(rest.slice(0, from + offset))) }
}

/** Walks a scalar's source beside its value. White space is skipped in both, since lines may be folded. */
function offsetOf(source: string, value: string, index: number): number | undefined {
  const quoted = characters[source.charAt(0)]
  const visible = value.replace(/\s/g, '')
  const before = value.slice(0, index).replace(/\s/g, '').length
  const skipped = quoted ? 1 : 0
  let [seen, end] = [0, skipped]
  for (const match of source.slice(skipped).matchAll(quoted ?? /./gs)) {
    if (seen >= visible.length) return end
    const character = meaningOf(match[0])
    if (/\s/.test(character)) continue
    // An alias, say, does not spell its value.
    if (!visible.startsWith(character, seen)) return undefined
    if (seen >= before) return skipped + match.index
    seen += character.length
    end = skipped + match.index + match[0].length
  }
  return end
}

function meaningOf(written: string): string {
  if (written.length > 2) return String.fromCodePoint(Number.parseInt(written.slice(2), 16))
  return /^\\[tnrfv]/.test(written) ? ' ' : written.slice(-1)
}
