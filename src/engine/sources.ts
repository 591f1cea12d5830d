import { fileId, isUrl, pathOfFileUrl, urlId } from '../source/ids.ts'
import { createReader, type Reader } from '../source/reader.ts'
import { Entry } from './cache/entry.ts'
import { SourceStore } from './cache/source-store.ts'
import type { ResolvedOptions } from './options/resolve.ts'

export interface Source {
  reader: Reader
  store: SourceStore | undefined
}

/** Give engines the same empty map, and those with the same input read and parse it once. */
export type Shared = Map<string, Source>

export function openSource(options: ResolvedOptions, shared: Shared = new Map()): Source {
  const { root, input, allowRemote, headers, cache } = options
  const id = isUrl(input) ? urlId(input) : fileId(root, pathOfFileUrl(input) ?? input)
  // A URL's id lacks its credentials, and what a server shows may depend on them.
  const key = JSON.stringify([root, isUrl(input) ? input : id, allowRemote, headers, cache])
  let source = shared.get(key)
  if (!source) {
    const store = cache ? new SourceStore(new Entry(cache, 'sources', id)) : undefined
    source = { reader: createReader({ root, input, allowRemote, headers, store }), store }
    shared.set(key, source)
  }
  return source
}
