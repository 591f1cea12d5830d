import { hash } from '../source/hash.ts'

/** Git may check a file out with other line breaks. */
function withPlainBreaks(text: string | Buffer): string {
  return text.toString().replaceAll('\r\n', '\n')
}

export function isSameText(a: string | Buffer, b: string | Buffer): boolean {
  // Two large files that differ are told apart without being decoded.
  if (typeof a !== 'string' && typeof b !== 'string' && !a.includes(13) && !b.includes(13)) return a.equals(b)
  return withPlainBreaks(a) === withPlainBreaks(b)
}

export function hashOfText(bytes: Buffer): string {
  return hash(withPlainBreaks(bytes))
}
