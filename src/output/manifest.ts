import { hasHeader, hashOfText } from './content.ts'
import type { Destination, EncodedFile } from './types.ts'

/** A line of the manifest: a file that this tool wrote, and so may replace or remove. */
export interface ListedFile {
  /** A file without the header is known by its hash. A merge or a killed run may leave several. */
  hashes: string[]
  /** The file may never have been written, so what stands there now has to prove that it is ours. */
  isPending: boolean
}

/** The files that a manifest lists, by path. */
export type Listing = Map<string, ListedFile>

export interface Manifest {
  listing: Listing
  version: number | undefined
  /** The first line that makes no sense. */
  damagedAt: number | undefined
}

export const manifestVersion = 1
const prefix = '.openapi-models.'
const comment = '# The files that unplugin-openapi-models wrote here. Commit this list with them.'

/** It has an ending of its own, since a compiler would take one in `.java` or `.proto` for a source. */
export function manifestName({ name, target }: Destination): string {
  return `${prefix}${name}.${target}.list`
}

/** Not so the `.orig` of a merge tool or the backup of an editor. */
export function isManifestName(name: string): boolean {
  return name.startsWith(prefix) && /\.(?:typescript|java|csharp|fsharp|proto)\.list$/.test(name)
}

/** A lock of proto numbers is an input too. It is never listed, so that it is never removed. */
export function isProtoLock(path: string): boolean {
  return path.endsWith('.proto.lock')
}

/** Most files get no hash, so that the manifest changes only when a file comes or goes. */
export function listingOf(files: readonly EncodedFile[]): Listing {
  const listing: Listing = new Map()
  for (const { path, bytes } of files) {
    if (isProtoLock(path)) continue
    listing.set(path, { hashes: hasHeader(bytes) ? [] : [hashOfText(bytes)], isPending: false })
  }
  return listing
}

/** What the manifest lists while files are written: the old ones, and the new ones as pending. */
export function interimListing(before: Listing, after: Listing): Listing {
  const listing = new Map(before)
  for (const [path, { hashes }] of after) add(listing, path, hashes, before.get(path)?.isPending ?? true)
  return listing
}

/** Whether a file is recognisably what this tool wrote. */
export function isProven(listed: ListedFile, bytes: Buffer): boolean {
  return hasHeader(bytes) || listed.hashes.includes(hashOfText(bytes))
}

export function printManifest(listing: Listing): string {
  const lines = [...listing.keys()].sort().map((path) => {
    const { hashes, isPending } = listing.get(path) as ListedFile
    return `./${path}${hashes.map((hash) => `\t${hash}`).join('')}${isPending ? '\tpending' : ''}\n`
  })
  return `${comment}\nversion ${manifestVersion}\n\n${lines.join('')}`
}

/** Takes what it can from any text, such as both sides of a merge conflict. */
export function parseManifest(text: string): Manifest {
  const manifest: Manifest = { listing: new Map(), version: undefined, damagedAt: undefined }
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/)
  lines.forEach((line, index) => {
    if (line.startsWith('./')) {
      const [path = '', ...notes] = line.slice(2).split('\t')
      const hashes = notes.filter((note) => note !== 'pending')
      add(manifest.listing, path, hashes, hashes.length < notes.length)
    } else if (/^version \d+$/.test(line)) {
      manifest.version = Math.max(manifest.version ?? 0, Number(line.slice('version '.length)))
    } else if (line.trim() && !line.startsWith('#')) manifest.damagedAt ??= index + 1
  })
  if (manifest.version === undefined) manifest.damagedAt ??= 1
  if (manifest.damagedAt) for (const listed of manifest.listing.values()) listed.isPending = true
  return manifest
}

function add(listing: Listing, path: string, hashes: string[], isPending: boolean): void {
  const known = listing.get(path)
  listing.set(path, { hashes: known ? [...new Set([...known.hashes, ...hashes])] : hashes, isPending })
}
