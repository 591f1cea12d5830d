import { isSameText } from './content.ts'
import { hasHeader, isSameCode } from './header.ts'
import {
  isManifestName,
  isProtoLock,
  isProven,
  type ListedFile,
  type Listing,
  listingOf,
  manifestName,
  manifestText,
  manifestVersion,
  parseManifest,
  printManifest,
} from './manifest.ts'
import { findObsolete, findStrays } from './obsolete.ts'
import { clash, damagedManifest, keptFile, lostLock, newerManifest, rivalry, takeover } from './problems.ts'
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
  return new Map(found.map((each) => [each.path, manifestText(tree.read(each) ?? Buffer.alloc(0))]))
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
  let formerDescriptions: string[] = []
  if (text === undefined || !isSameText(text, printManifest(after, destination.description))) {
    const { listing, version = 0, descriptions, damagedAt } = parseManifest(text ?? '')
    if (text !== undefined && version > manifestVersion) {
      return { ...result, problems: [newerManifest(destination, name, text)] }
    }
    if (text !== undefined && damagedAt)
      result.problems.push(damagedManifest(destination, name, text, damagedAt))
    result.changes.push({ path: name, kind: own ? 'changed' : 'missing', isManifest: true })
    result.before = listing
    isListed = !damagedAt
    formerDescriptions = descriptions
  }

  const rivals = new Map<string, string>()
  for (const [other, otherText] of manifests) {
    if (other === own?.path) continue
    for (const path of parseManifest(otherText).listing.keys()) rivals.set(fold(path), other)
  }
  const { proven, doubtful } = findObsolete(result.before, after, tree, rivals)
  result.obsolete = proven
  for (const path of proven) result.changes.push({ path, kind: 'obsolete' })
  const strays = isListed ? [] : findStrays(result.before, after, tree, rivals)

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
    else if (isOurs(result, file, present, isListed)) write(result, file, 'changed')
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
  if (destination.keepsObsolete) keepObsolete(destination, result, tree, text)
  const [former] = formerDescriptions
  if (text && former && !formerDescriptions.includes(destination.description ?? former)) {
    result.problems.push(...takeover(destination, text, former, result.changes))
  }
  for (const path of doubtful) result.problems.push(keptFile(destination, path, 'doubtful'))
  for (const path of strays) result.problems.push(keptFile(destination, path, 'unlisted'))
  return result
}

function keepObsolete(
  destination: Destination,
  result: Difference,
  tree: Tree,
  manifest: string | undefined,
): void {
  const { before, after, obsolete, displaced } = result
  for (const [path, listed] of before) {
    const found = tree.find(path)
    if (!found || displaced.has(found.path) || !obsolete.delete(found.path)) continue
    after.set(path, { ...listed, isPending: false })
    result.problems.push(keptFile(destination, found.path, 'wanted'))
  }
  const isListed =
    manifest !== undefined && isSameText(manifest, printManifest(after, destination.description))
  result.changes = result.changes.filter(({ path, kind, isManifest }) =>
    isManifest ? !isListed : kind !== 'obsolete' || obsolete.has(path),
  )
}

function write(result: Difference, file: EncodedFile, kind: 'missing' | 'changed'): void {
  result.writes.push(file)
  result.changes.push({ path: file.path, kind })
}

/** Without a sound list to go by, the header has to do. */
function isOurs(
  { before, after }: Difference,
  file: EncodedFile,
  present: Buffer,
  isListed: boolean,
): boolean {
  if (isProtoLock(file.path)) return true
  const listed = before.get(file.path)
  if (listed && (!listed.isPending || isProven(listed, present))) return true
  if (!listed && isListed) return false
  return hasHeader(present) || (isSupportClass(file.path, after) && isSameCode(present, file.bytes))
}

/** Among annotated Java files, only the fixed support classes have no annotation. Their code has to tell. */
function isSupportClass(path: string, listing: Listing): boolean {
  const isMarked = ({ hashes }: ListedFile): boolean => hashes.length === 0
  return (
    path.endsWith('.java') &&
    !isMarked(listing.get(path) as ListedFile) &&
    [...listing.values()].some(isMarked)
  )
}
