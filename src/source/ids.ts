import { relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { secretParameter } from '../diagnostics/harmless.ts'

export function isUrl(id: string): boolean {
  return /^https?:\/\//i.test(id)
}

/** A path relative to the root, with forward slashes. */
export function fileId(root: string, path: string): string {
  return relative(root, resolve(root, path)).replaceAll(sep, '/') || '.'
}

/** The path that a `file:` URL stands for. Any other text, or such a URL with a host, has none. */
export function pathOfFileUrl(url: string): string | undefined {
  try {
    return url.startsWith('file:') ? fileURLToPath(url) : undefined
  } catch {
    return undefined
  }
}

/** A URL without its fragment and its credentials, since ids reach messages, caches and generated code. */
export function urlId(address: string): string {
  if (!URL.canParse(address)) return address.replace(/(?<=\/\/).*@/, '').replace(/\?.*/, '')
  const { origin, pathname, search } = new URL(address)
  const pairs = search.slice(1).split('&')
  const query = pairs.filter((pair) => !secretParameter.test(pair.replace(/=.*/, ''))).join('&')
  return `${origin}${pathname}${query && `?${query}`}`
}
