import { resolve } from 'node:path'
import type { Patience } from './http.ts'
import { fileId, isUrl, pathOfFileUrl, urlId } from './ids.ts'
import { Recent } from './recent.ts'
import { Remote } from './remote.ts'
import { type Origin, Session } from './session.ts'
import type { Store } from './store.ts'

export type { Input, Session, SourceFile } from './session.ts'
export type { Store } from './store.ts'

export interface ReaderOptions {
  root: string
  /** A path, absolute or relative to `root`, or an http(s) URL. */
  input: string
  allowRemote?: readonly string[] | undefined
  store?: Store | undefined
  patience?: Patience
}

/** Remembers files and their parsed documents between runs. Generators with one input can share one. */
export interface Reader {
  /** The input's id. */
  readonly input: string
  /** Starts a run. Sessions may overlap. */
  begin(): Session
}

export function createReader({ allowRemote = [], store, patience, ...options }: ReaderOptions): Reader {
  const root = resolve(options.root)
  const address = pathOfFileUrl(options.input) ?? options.input
  const origin: Origin = {
    root,
    address,
    input: isUrl(address) ? urlId(address) : fileId(root, address),
    store,
    remote: new Remote([...allowRemote, address], store, patience),
    files: new Recent(),
    copies: new Recent(),
  }
  return {
    input: origin.input,
    begin() {
      origin.files.age()
      origin.copies.age()
      return new Session(origin)
    },
  }
}
