import { resolve } from 'node:path'
import { fileId, isUrl, pathOfFileUrl, urlId } from './ids.ts'
import { Recent } from './recent.ts'
import { Remote, type RemoteOptions } from './remote/remote.ts'
import { type Origin, Session } from './session.ts'

export type { Input, Session, SourceFile } from './session.ts'
export type { Store } from './store.ts'

export interface ReaderOptions extends RemoteOptions {
  root: string
  /** A path, absolute or relative to `root`, or an http(s) URL. */
  input: string
}

/** Remembers files and their parsed documents between runs. Generators with one input can share one. */
export interface Reader {
  /** The input's id. */
  readonly input: string
  /** Starts a run. Sessions may overlap. `untouched` has the absolute paths of files that are known to be as they were last read. */
  begin(untouched?: ReadonlySet<string>): Session
}

export function createReader(options: ReaderOptions): Reader {
  const root = resolve(options.root)
  const address = pathOfFileUrl(options.input) ?? options.input
  const origin: Origin = {
    root,
    address,
    input: isUrl(address) ? urlId(address) : fileId(root, address),
    store: options.store,
    remote: new Remote({ ...options, input: address }),
    files: new Recent(),
    copies: new Recent(),
  }
  return {
    input: origin.input,
    begin(untouched) {
      origin.files.age()
      origin.copies.age()
      return new Session(origin, untouched)
    },
  }
}
