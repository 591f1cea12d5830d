import type { Place } from '../diagnostics/place.ts'

/** The last key of a place, or for a whole file its name without the extension. */
export function ownName(at: Place): string {
  return at.path.at(-1) ?? fileWords(at)[0] ?? ''
}

/** The file's name without its extension, then its folders from the inside out. */
export function fileWords({ file }: Place): string[] {
  const path = /^https?:/.test(file) ? decodePath(new URL(file).pathname) : file
  const segments = path.replace(/(?<=[^/])\.[^./]*$/, '').split('/')
  return segments.filter((segment) => segment !== '' && segment !== '..').reverse()
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
