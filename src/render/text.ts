/** Moves every line but the first one level to the right. Empty lines stay empty. */
export function indent(text: string): string {
  return text.includes('\n') ? text.replace(/\n(?!\n|$)/g, '\n  ') : text
}

/** Text that follows a colon or an equals sign: after a space, or indented if it starts on a new line. */
export function hang(text: string): string {
  return text.startsWith('\n') ? indent(text) : ` ${text}`
}
