export interface Link {
  url: string
  title?: string
}

/** By label. */
export type References = Map<string, Link>

const URL_PART = String.raw`(?:\\.|[^\s()\\])`
const DESTINATION = String.raw`<((?:\\.|[^<>\n\\])*)>|(?!<)((?:${URL_PART}|\((?:${URL_PART}|\(${URL_PART}*\))*\))+)`
const TITLE = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\((?:\\.|[^()\\])*\)`
const LABEL = String.raw`\[((?:\\.|[^\[\]\\]){0,999})\]`

const DEFINITION = new RegExp(String.raw`^${LABEL}:\s*(?:${DESTINATION})(?:\s+(${TITLE}))? *(?:\n|$)`, 's')
const INLINE = new RegExp(String.raw`\(\s*(?:(?:${DESTINATION})(?:\s+(${TITLE}))?\s*)?\)`, 'ys')
const REFERENCE = new RegExp(LABEL, 'ys')

/** Reads `[label]: url "title"` at the start of a text, and gives its length. */
export function readDefinition(text: string, references: References): number {
  const [all = '', label = '', bracketed, bare = '', title] = DEFINITION.exec(text) ?? []
  if (!label.trim()) return 0
  if (!references.has(keyOf(label)))
    references.set(keyOf(label), { url: bracketed ?? bare, title: title?.slice(1, -1) })
  return all.length
}

/** Reads what follows `[label]`, which ends before `index`. */
export function readTarget(
  text: string,
  index: number,
  label: string,
  references: References,
): (Link & { end: number }) | undefined {
  INLINE.lastIndex = REFERENCE.lastIndex = index
  const inline = INLINE.exec(text)
  if (inline)
    return { url: inline[1] ?? inline[2] ?? '', title: inline[3]?.slice(1, -1), end: INLINE.lastIndex }
  if (!references.size) return undefined
  const [written = '', name] = REFERENCE.exec(text) ?? []
  const link = references.get(keyOf(name || label))
  return link && { ...link, end: index + written.length }
}

function keyOf(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase().toUpperCase()
}
