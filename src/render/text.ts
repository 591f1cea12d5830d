/** Moves every line but the first one level to the right. Empty lines stay empty. */
export function indent(text: string): string {
  return text.includes('\n') ? text.replace(/\n(?!\n|$)/g, '\n  ') : text
}

/** Text that follows a colon or an equals sign: after a space, or indented if it starts on a new line. */
export function hang(text: string): string {
  return text.startsWith('\n') ? indent(text) : ` ${text}`
}

/** Prose that can leave neither a line comment nor a block comment. Java reads `\u` even in a comment. */
export function oneLine(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/\\+(?=u)/g, (slashes) => (slashes.length % 2 ? `${slashes}\\` : slashes))
}
