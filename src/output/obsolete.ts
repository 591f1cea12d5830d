import { posix } from 'node:path'
import { hasHeader } from './header.ts'
import { isProven, type Listing } from './manifest.ts'
import { type Found, fold, type Tree } from './tree.ts'

/** The files that the manifest lists and that are no longer generated. */
export interface Obsolete {
  /** Recognisably ours. */
  proven: Set<string>
  /** These may since have been replaced with the user's own. */
  doubtful: string[]
}

/** `rivals` has the folded paths that other manifests list. */
export function findObsolete(
  before: Listing,
  after: Listing,
  tree: Tree,
  rivals: Map<string, string>,
): Obsolete {
  const obsolete: Obsolete = { proven: new Set(), doubtful: [] }
  for (const [path, listed] of before) {
    if (after.has(path) || rivals.has(fold(path))) continue
    const found = tree.find(path)
    if (found?.kind !== 'file' || found.blocks) continue
    const bytes = tree.read(found)
    if (bytes === undefined) continue
    if (isProven(listed, bytes)) obsolete.proven.add(found.path)
    else obsolete.doubtful.push(found.path)
  }
  return obsolete
}

/**
 * Files with the header that no manifest lists. Since `outDir` may be a whole project, this looks only at the kinds
 * of file that are generated, directly in it and below the folders that get some.
 */
export function findStrays(
  before: Listing,
  after: Listing,
  tree: Tree,
  rivals: Map<string, string>,
): string[] {
  const listed = new Set([...before.keys(), ...after.keys()].map(fold))
  const endings = new Set([...after.keys()].map((path) => posix.extname(path)))
  const folders = new Set([...after.keys()].map((path) => path.split('/')[0]))
  const filesOf = (found: Found): Found[] =>
    found.kind === 'folder' ? tree.within(found).flatMap(filesOf) : [found]
  return tree.top
    .filter(({ path, kind }) => kind === 'file' || folders.has(path))
    .flatMap(filesOf)
    .filter(
      ({ path, kind }) => kind === 'file' && endings.has(posix.extname(path)) && !path.endsWith('.d.ts'),
    )
    .filter(({ path }) => !listed.has(fold(path)) && !rivals.has(fold(path)))
    .filter((found) => hasHeader(tree.read(found) ?? Buffer.alloc(0)))
    .map(({ path }) => path)
    .sort()
}
