const ATTRIBUTE = String.raw`\s+[a-zA-Z_:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>\x60]+|'[^']*'|"[^"]*"))?`

/** The source of a pattern for an opening or a closing tag. */
export const HTML_TAG: string = String.raw`(?:<[a-zA-Z][a-zA-Z\d-]*(?:${ATTRIBUTE})*\s*/?>|</[a-zA-Z][a-zA-Z\d-]*\s*>)`

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (found) => ENTITIES[found] as string)
}

/** For text in which CommonMark reads backslashes and entities. */
export function escapeProse(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|(&#?\w{1,32};)|[&<>"]/g,
    (found, mark, entity) => entity ?? escapeHtml(mark ?? found),
  )
}
