import { closeSync, lstatSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs'
import { join, sep } from 'node:path'

export interface Found {
  /** As the disk spells it. */
  path: string
  /** `other` is a link, a socket or a device. */
  kind: 'file' | 'folder' | 'other'
  /** This is not what was asked for, but stands where one of its folders would. */
  blocks?: boolean
}

interface Listing {
  entries: Map<string, Found>
  folded?: Map<string, Found>
}

/** What a disk that ignores case takes a name for. */
export function fold(name: string): string {
  return name.normalize().toLowerCase()
}

/**
 * What is in a folder, as of the first look. A path is followed name by name through the listings of real
 * folders, so neither `..` nor a link can lead outside.
 */
export class Tree {
  readonly #root: string
  readonly #listings = new Map<string, Listing>()
  #window: Buffer | undefined

  constructor(root: string) {
    this.#root = root
  }

  /** What stands directly in the folder. */
  get top(): Found[] {
    return [...this.#list('').entries.values()]
  }

  within(folder: Found): Found[] {
    return [...this.#list(`${folder.path}/`).entries.values()]
  }

  find(path: string): Found | undefined {
    const slash = path.lastIndexOf('/')
    if (slash === -1) return this.#child('', path)
    const parent = this.find(path.slice(0, slash))
    if (parent?.kind === 'folder') return this.#child(`${parent.path}/`, path.slice(slash + 1))
    return parent && { ...parent, blocks: true }
  }

  /** Gives `undefined` if another process has just removed the file. */
  read({ path }: Found): Buffer | undefined {
    return unlessMissing(() => readFileSync(join(this.#root, path)))
  }

  /**
   * Compares a file with some bytes. It is `unsure` if they may differ only in their line breaks, or the file has
   * gone. Most of an idle run is spent here, so one buffer serves all.
   */
  compare({ path }: Found, bytes: Buffer): 'same' | 'different' | 'unsure' {
    const descriptor = unlessMissing(() => openSync(this.#root + sep + path, 'r'))
    if (descriptor === undefined) return 'unsure'
    this.#window ??= Buffer.allocUnsafe(2 ** 17)
    try {
      for (let start = 0; ; start += this.#window.length) {
        const size = readSync(descriptor, this.#window, 0, this.#window.length, start)
        const present = this.#window.subarray(0, size)
        const wanted = bytes.subarray(start, start + this.#window.length)
        if (!present.equals(wanted))
          return present.includes(13) || wanted.includes(13) ? 'unsure' : 'different'
        if (size < this.#window.length) return 'same'
      }
    } finally {
      closeSync(descriptor)
    }
  }

  #child(folder: string, name: string): Found | undefined {
    const listing = this.#list(folder)
    const exact = listing.entries.get(name)
    if (exact) return exact
    listing.folded ??= new Map([...listing.entries].map(([each, found]) => [fold(each), found]))
    const similar = listing.folded.get(fold(name))
    // Only the disk knows whether it takes the two names for one.
    return similar && lstatSync(join(this.#root, folder, name), { throwIfNoEntry: false }) && similar
  }

  #list(folder: string): Listing {
    let listing = this.#listings.get(folder)
    if (listing) return listing
    listing = { entries: new Map() }
    const entries = unlessMissing(() => readdirSync(join(this.#root, folder), { withFileTypes: true }))
    for (const entry of entries ?? []) {
      const kind = entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other'
      listing.entries.set(entry.name, { path: folder + entry.name, kind })
    }
    this.#listings.set(folder, listing)
    return listing
  }
}

export function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw error
  }
}
