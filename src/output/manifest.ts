import { hashOfText } from './content.ts'
import { hasHeader } from './header.ts'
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
  /** What the files were generated from. An early manifest names nothing, and a merged one may name two. */
  descriptions: string[]
  /** The first line that makes no sense. */
  damagedAt: number | undefined
}

export const manifestVersion = 1
const prefix = '.openapi-models.'
const comment = '# The files that unplugin-openapi-models wrote here. Commit this list with them.'
/** A comment, so that releases which do not know this line pass over it. */
const descriptionLabel = '# Description: '
const conflictMarker = /^(?:<{7}|={7}|\|{7}|>{7})(?: |$)/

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

/** Whether `before` serves as well as `after`. A hash that is no longer needed does no harm. */
export function listsTheSame(before: Listing, after: Listing): boolean {
  return (
    before.size === after.size &&
    [...after].every(([path, { hashes }]) => {
      const listed = before.get(path)
      return listed?.isPending === false && hashes.every((hash) => listed.hashes.includes(hash))
    })
  )
}

/** Whether a file is recognisably what this tool wrote. */
export function isProven(listed: ListedFile, bytes: Buffer): boolean {
  return hasHeader(bytes) || listed.hashes.includes(hashOfText(bytes))
}

export function printManifest(listing: Listing, description: string | undefined): string {
  const lines = [...listing.keys()].sort().map((path) => {
    const { hashes, isPending } = listing.get(path) as ListedFile
    return `./${path}${hashes.map((hash) => `\t${hash}`).join('')}${isPending ? '\tpending' : ''}\n`
  })
  const origin = description === undefined ? '' : `${descriptionLabel}${description}\n`
  return `${comment}\n${origin}version ${manifestVersion}\n\n${lines.join('')}`
}

/** PowerShell saves text as UTF-16, and an editor may add a byte-order mark or change the line breaks. */
export function manifestText(bytes: Buffer): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe
  return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytes).replace(/\r\n?/g, '\n')
}

/** Takes what it can from any text, such as both sides of a merge conflict. */
export function parseManifest(text: string): Manifest {
  const manifest: Manifest = {
    listing: new Map(),
    version: undefined,
    descriptions: [],
    damagedAt: undefined,
  }
  const { listing } = manifest
  let isGarbled = false
  /** The first sign of the last conflict marker: `<` on our side, `=` on theirs, and `>` outside. */
  let side = '>'
  const sidesOf = new Map<string, string>()
  for (const [index, line] of text
    .split('\n')
    .map((each) => each.trim())
    .entries()) {
    if (line.startsWith('./')) {
      const [path = '', ...notes] = line.slice(2).split('\t')
      const hashes = notes.filter((note) => note !== 'pending')
      add(listing, path, hashes, hashes.length < notes.length)
      sidesOf.set(path, (sidesOf.get(path) ?? '') + side)
    } else if (/^version \d+$/.test(line)) {
      manifest.version = Math.max(manifest.version ?? 0, Number(line.slice('version '.length)))
    } else if (line.startsWith(descriptionLabel)) {
      manifest.descriptions.push(line.slice(descriptionLabel.length))
    } else if (line && !line.startsWith('#')) {
      manifest.damagedAt ??= index + 1
      if (conflictMarker.test(line)) side = line.charAt(0)
      else isGarbled = true
    }
  }
  if (manifest.version === undefined) manifest.damagedAt ??= 1
  if (!manifest.damagedAt) return manifest
  for (const [path, listed] of listing) {
    // What both branches list is ours, whatever the merge has made of its text.
    const isAgreed = /<.*=|>/.test(sidesOf.get(path) ?? '')
    listed.isPending ||= isGarbled || manifest.version === undefined || !isAgreed
  }
  return manifest
}

function add(listing: Listing, path: string, hashes: string[], isPending: boolean): void {
  const known = listing.get(path)
  listing.set(path, { hashes: known ? [...new Set([...known.hashes, ...hashes])] : hashes, isPending })
}
