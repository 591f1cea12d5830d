import { hasHeader, isSameText } from './content.ts'
import {
  isManifestName,
  isProtoLock,
  isProven,
  type Listing,
  listingOf,
  manifestName,
  manifestVersion,
  parseManifest,
  printManifest,
} from './manifest.ts'
import { clash, damagedManifest, lostLock, newerManifest, rivalry } from './problems.ts'
import { type Found, fold, type Tree } from './tree.ts'
import type { Destination, EncodedFile, Outcome } from './types.ts'

/** How a folder differs from the output, and what would bring it up to date. */
export interface Difference extends Outcome {
  /** The text of every manifest in the folder, by name, as it was found. */
  manifests: Map<string, string>
  /** What our manifest lists now, and what it will list. */
  before: Listing
  after: Listing
  writes: EncodedFile[]
  /** Obsolete files that have to go before the writes: each stands where a new file or folder belongs. */
  displaced: Set<string>
  obsolete: Set<string>
}

export function readManifests(tree: Tree): Map<string, string> {
  const found = tree.top.filter(({ path, kind }) => kind === 'file' && isManifestName(path))
  return new Map(found.map((each) => [each.path, tree.read(each)?.toString() ?? '']))
}

/** Compares the folder with the output, and changes nothing. */
export function findDifference(
  destination: Destination,
  files: readonly EncodedFile[],
  tree: Tree,
): Difference {
  const manifests = readManifests(tree)
  const after = listingOf(files)
  const result: Difference = {
    changes: [],
    problems: [],
    manifests,
    before: after,
    after,
    writes: [],
    displaced: new Set(),
    obsolete: new Set(),
  }
  const name = manifestName(destination)
  const own = tree.find(name)
  const text = own && manifests.get(own.path)
  if (own && text === undefined) result.problems.push(clash(destination, own))

  let isListed = true
  if (text === undefined || !isSameText(text, printManifest(after))) {
    const { listing, version = 0, damagedAt } = parseManifest(text ?? '')
    if (text !== undefined && version > manifestVersion) {
      return { ...result, problems: [newerManifest(destination, name, text)] }
    }
    if (text !== undefined && damagedAt)
      result.problems.push(damagedManifest(destination, name, text, damagedAt))
    result.changes.push({ path: name, kind: own ? 'changed' : 'missing', isManifest: true })
    result.before = listing
    isListed = !damagedAt
  }

  const rivals = new Map<string, string>()
  for (const [other, otherText] of manifests) {
    if (other === own?.path) continue
    for (const path of parseManifest(otherText).listing.keys()) rivals.set(fold(path), other)
  }
  findObsolete(result, tree, rivals)

  function replace(file: EncodedFile, found: Found): void {
    const likeness = tree.compare(found, file.bytes)
    if (likeness === 'same') return
    if (likeness === 'different' && result.before.get(file.path)?.isPending === false) {
      write(result, file, 'changed')
      return
    }
    const present = tree.read(found)
    if (present === undefined) write(result, file, 'missing')
    else if (isSameText(present, file.bytes)) return
    else if (isOurs(result.before, file.path, present, isListed)) write(result, file, 'changed')
    else result.problems.push(clash(destination, found, present))
  }

  const blockers = new Set<string>()
  for (const file of files) {
    const rival = rivals.size > 0 && rivals.get(fold(file.path))
    const found = tree.find(file.path)
    if (rival) result.problems.push(rivalry(destination, file.path, rival))
    else if (!found || result.obsolete.has(found.path)) {
      if (found) result.displaced.add(found.path)
      write(result, file, 'missing')
    } else if (found.blocks || found.kind !== 'file') {
      if (!blockers.has(found.path)) result.problems.push(clash(destination, found))
      blockers.add(found.path)
    } else replace(file, found)
  }
  const lost = result.changes.find(({ path, kind }) => kind === 'missing' && isProtoLock(path))
  if (lost && result.changes.some(({ path, kind }) => kind === 'changed' && path.endsWith('.proto'))) {
    result.problems.push(lostLock(destination, lost.path))
  }
  if (destination.keepsObsolete) keepObsolete(result, tree, text)
  return result
}

function keepObsolete(result: Difference, tree: Tree, manifest: string | undefined): void {
  const { before, after, obsolete, displaced } = result
  for (const [path, listed] of before) {
    const found = tree.find(path)
    if (found && !displaced.has(found.path) && obsolete.delete(found.path))
      after.set(path, { ...listed, isPending: false })
  }
  const isListed = manifest !== undefined && isSameText(manifest, printManifest(after))
  result.changes = result.changes.filter(({ path, kind, isManifest }) =>
    isManifest ? !isListed : kind !== 'obsolete' || obsolete.has(path),
  )
}

function write(result: Difference, file: EncodedFile, kind: 'missing' | 'changed'): void {
  result.writes.push(file)
  result.changes.push({ path: file.path, kind })
}

/** Without a sound list to go by, the header has to do. */
function isOurs(listing: Listing, path: string, bytes: Buffer, isListed: boolean): boolean {
  if (isProtoLock(path)) return true
  const listed = listing.get(path)
  return listed ? !listed.isPending || isProven(listed, bytes) : !isListed && hasHeader(bytes)
}

/** A file that is no longer generated may since have been replaced with the user's own, so it needs proof. */
function findObsolete(result: Difference, tree: Tree, rivals: Map<string, string>): void {
  for (const [path, listed] of result.before) {
    if (result.after.has(path) || rivals.has(fold(path))) continue
    const found = tree.find(path)
    if (found?.kind !== 'file' || found.blocks || result.obsolete.has(found.path)) continue
    const bytes = tree.read(found)
    if (bytes === undefined || !isProven(listed, bytes)) continue
    result.obsolete.add(found.path)
    result.changes.push({ path: found.path, kind: 'obsolete' })
  }
}
