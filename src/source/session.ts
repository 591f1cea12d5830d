import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Place } from '../diagnostics/place.ts'
import { type Content, contentOf } from './content.ts'
import { type DiskFile, type Folder, isFolder, readFile, readFolder } from './disk.ts'
import { type Failure, isFailure } from './failure.ts'
import { hash } from './hash.ts'
import { isUrl, urlId } from './ids.ts'
import type { Recent } from './recent.ts'
import type { Copy, Remote } from './remote/remote.ts'
import type { Store } from './store.ts'

/** Something that a run's result depends on. */
export interface Input {
  id: string
  kind: 'file' | 'folder' | 'url'
  /** `null` if it is missing. */
  hash: string | null
}

export interface SourceFile {
  /** Of the several paths that may lead to a file, the first that the run used. */
  id: string
  content: Content
  /** What its references are relative to: its id, unless a redirect led elsewhere. */
  location: string
  warning?: Failure | undefined
}

/** What the sessions of one reader share. */
export interface Origin {
  root: string
  /** The input as it was given, with its credentials. */
  address: string
  input: string
  store: Store | undefined
  remote: Remote
  files: Recent<DiskFile>
  copies: Recent<Copy>
}

const parallelFetches = 8
/** In place of the hash of a URL that cannot be fetched again by its id alone. */
const needsCredentials = 'needs-credentials'

/** One run's view of the outside: everything is read at most once, and recorded. */
export class Session {
  readonly root: string
  /** The input's id. */
  readonly input: string
  readonly store: Store | undefined
  readonly #origin: Origin
  readonly #untouched: ReadonlySet<string> | undefined
  readonly #inputs = new Map<string, Input>()
  readonly #files = new Map<string, DiskFile | Failure>()
  readonly #folders = new Map<string, Folder | Failure>()
  readonly #copies = new Map<string, Copy | Failure>()
  /** For each origin that is down, the one document whose warning says so. */
  readonly #mentioned = new Map<string, string>()
  readonly #idsByInode = new Map<number, string[]>()
  readonly #contents = new Map<string, Content>()
  #originOf: ((path: string[]) => Place) | undefined

  constructor(origin: Origin, untouched?: ReadonlySet<string>) {
    this.root = origin.root
    this.input = origin.input
    this.store = origin.store
    this.#origin = origin
    this.#untouched = untouched
  }

  /** All that has been asked for so far, found or not. */
  get inputs(): Input[] {
    return [...this.#inputs.values()]
  }

  /** Whether an earlier run's inputs are as they were. If so, they become this run's. */
  async unchanged(inputs: readonly Input[]): Promise<boolean> {
    const isSame = (input: Input): boolean => this.#hashOf(input.id, input.kind) === input.hash
    const urls = inputs.filter(({ kind }) => kind === 'url')
    if (urls.some((url) => url.hash === needsCredentials)) return false
    if (!inputs.every((input) => input.kind === 'url' || isSame(input))) return false
    await this.fetch(urls.map(({ id }) => id))
    if (!urls.every(isSame)) return false
    for (const input of inputs) this.#inputs.set(input.id, input)
    return true
  }

  inputIsFolder(): boolean {
    return !isUrl(this.input) && isFolder(resolve(this.root, this.input))
  }

  file(id: string): SourceFile | Failure {
    this.#inputs.set(id, { id, kind: 'file', hash: this.#hashOf(id, 'file') })
    const file = this.#file(id)
    if (isFailure(file)) return file
    this.#contents.set(id, file.content)
    const first = this.#firstSpelling(id, file.inode)
    return { id: first, location: first, content: this.#contents.get(first) ?? file.content }
  }

  folder(id: string): Folder | Failure {
    this.#inputs.set(id, { id, kind: 'folder', hash: this.#hashOf(id, 'folder') })
    return this.#folder(id)
  }

  /** A URL's document, or `undefined` if it has yet to be given to `fetch`. */
  url(address: string): SourceFile | Failure | undefined {
    const refusal = this.#origin.remote.refusal(address)
    if (refusal) return refusal
    const copy = this.#copies.get(this.#withCredentials(address))
    if (!copy) return undefined
    const id = urlId(address)
    this.#inputs.set(id, {
      id,
      kind: 'url',
      hash: id === address ? this.#hashOf(id, 'url') : needsCredentials,
    })
    if (isFailure(copy)) return copy
    if ((this.#contents.get(id) ?? copy.content).hash !== copy.content.hash) return twins(id)
    this.#contents.set(id, copy.content)
    const { origin } = new URL(id)
    if (copy.warning && !this.#mentioned.has(origin)) this.#mentioned.set(origin, id)
    return { id, ...copy, warning: this.#mentioned.get(origin) === id ? copy.warning : undefined }
  }

  async fetch(addresses: Iterable<string>): Promise<void> {
    const { remote, copies } = this.#origin
    const queue = new Set([...addresses].map((address) => this.#withCredentials(address))).values()
    const work = async (): Promise<void> => {
      for (const address of queue) {
        if (this.#copies.has(address)) continue
        const copy = await remote.fetch(address, copies.get(address))
        if (!isFailure(copy)) copies.set(address, copy)
        this.#copies.set(address, copy)
      }
    }
    await Promise.all(Array.from({ length: parallelFetches }, work))
  }

  /** Asks the input's origin again for what this run fetched there, and says whether any answer differs. */
  async isOutdated(signal: AbortSignal): Promise<boolean> {
    const { remote, copies } = this.#origin
    for (const [address, seen] of this.#copies) {
      if (!remote.isAtInputOrigin(address)) continue
      const copy = await remote.fetch(address, copies.get(address), signal)
      if (!isFailure(copy)) copies.set(address, copy)
      if (hashOf(copy) !== hashOf(seen)) return true
    }
    return false
  }

  /** Lets a text that is in no file stand as one, so that places in it have lines. It is not an input. */
  inline(id: string, text: string): SourceFile {
    const content = contentOf(Buffer.from(text))
    this.#contents.set(id, content)
    return { id, location: id, content }
  }

  /** What this run saw of a file or a URL, if it asked for it. */
  seen(id: string): Content | undefined {
    return this.#contents.get(id)
  }

  /** Notes that overlays have changed the input, and where each part of the result comes from. */
  noteRevision(originOf: (path: string[]) => Place): void {
    this.#originOf = originOf
  }

  /** Where a node is written. That is its own place, unless an overlay has added or moved it. */
  writtenAt(at: Place): Place {
    return this.#originOf && at.file === this.input ? this.#originOf(at.path) : at
  }

  #withCredentials(address: string): string {
    return address === this.input ? this.#origin.address : address
  }

  #file(id: string): DiskFile | Failure {
    let file = this.#files.get(id)
    if (!file) {
      const previous = this.#origin.files.get(id)
      const isKnown = previous?.signature !== undefined && this.#untouched?.has(previous.path)
      file = isKnown ? previous : readFile(previous?.path ?? resolve(this.root, id), id, previous)
      if (!isFailure(file)) this.#origin.files.set(id, file)
      // It stays untouched while it is gone, and must not pass for present.
      else if (previous) this.#origin.files.set(id, { ...previous, signature: undefined })
      this.#files.set(id, file)
    }
    return file
  }

  #folder(id: string): Folder | Failure {
    const folder = this.#folders.get(id) ?? readFolder(resolve(this.root, id), id)
    this.#folders.set(id, folder)
    return folder
  }

  #hashOf(id: string, kind: Input['kind']): string | null {
    const outcome =
      kind === 'url'
        ? this.#copies.get(this.#withCredentials(id))
        : kind === 'file'
          ? this.#file(id)
          : this.#folder(id)
    return outcome ? hashOf(outcome) : null
  }

  /** Symbolic links and case-insensitive disks give a file several paths. Hard links are separate files. */
  #firstSpelling(id: string, inode: number): string {
    const ids = this.#idsByInode.get(inode) ?? []
    const first = ids.find((other) => other === id || this.#realPath(other) === this.#realPath(id))
    if (first === undefined) this.#idsByInode.set(inode, [...ids, id])
    return first ?? id
  }

  #realPath(id: string): string {
    try {
      return realpathSync.native(resolve(this.root, id))
    } catch {
      return id
    }
  }
}

function hashOf(outcome: DiskFile | Folder | Copy | Failure): string | null {
  if (isFailure(outcome)) return outcome.code === 'file-not-found' ? null : hash(outcome.message)
  if ('files' in outcome) return outcome.hash
  if ('inode' in outcome) return outcome.content.hash
  // A redirect changes what references mean, and an outage what is reported.
  return hash(`${outcome.content.hash} ${outcome.location} ${outcome.warning?.message}`)
}

function twins(id: string): Failure {
  return {
    code: 'ref-ambiguous',
    message: `Two different documents are fetched from "${id}", by URLs that differ only in their credentials.`,
    hint: 'Use the same credentials for both, or download one and refer to its path.',
  }
}
