import { accessSync, constants, mkdirSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { patiently } from '../source/patiently.ts'
import type { Difference } from './difference.ts'
import { interimListing, type Listing, manifestName, printManifest } from './manifest.ts'
import { Tree, unlessMissing } from './tree.ts'
import type { Destination } from './types.ts'

/**
 * Makes the changes that `findDifference` has listed. All that is likely to fail comes before the first visible
 * change, and at every moment the manifest names each file that may be ours: the next run mends what a kill
 * interrupts.
 */
export function apply(destination: Destination, difference: Difference, stage: string): void {
  const { outDir } = destination
  const { before, after, writes, displaced, obsolete } = difference
  const remove = (path: string): void => unlessMissing(() => patiently(() => unlinkSync(join(outDir, path))))
  const move = (staged: string, path: string): void =>
    patiently(() => renameSync(join(stage, staged), join(outDir, path)))
  function record(listing: Listing): void {
    writeFileSync(join(stage, 'manifest'), printManifest(listing, destination.description))
    move('manifest', manifestName(destination))
  }

  const folders = foldersOf(writes.map(({ path }) => path))
  const tree = new Tree(outDir)
  for (const folder of new Set([...folders, ...foldersOf(obsolete)])) {
    if (tree.find(folder)?.kind === 'folder') accessSync(join(outDir, folder), constants.W_OK)
  }
  // A watcher or a compiler that comes by takes no interest in a file without an extension.
  for (const [index, { bytes }] of writes.entries()) writeFileSync(join(stage, `${index}`), bytes)

  const changesManifest = difference.changes.some(({ isManifest }) => isManifest)
  if (changesManifest) record(interimListing(before, after))
  displaced.forEach(remove)
  removeEmptyFolders(outDir, displaced)
  for (const folder of folders) mkdirSync(join(outDir, folder), { recursive: true })
  // Backwards, since a module's entry comes before the files that it imports.
  for (const [index, { path }] of [...writes.entries()].reverse()) move(`${index}`, path)
  for (const path of obsolete) if (!displaced.has(path)) remove(path)
  removeEmptyFolders(
    outDir,
    [...before.keys()].filter((path) => !after.has(path)),
  )
  if (changesManifest) record(after)
}

/** Each folder on the way to these files, a child before its parent. */
function foldersOf(paths: Iterable<string>): string[] {
  const folders = new Set<string>()
  for (const path of paths) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) {
      folders.add(folder)
    }
  }
  folders.delete('.')
  return [...folders].sort((a, b) => b.length - a.length)
}

function removeEmptyFolders(outDir: string, formerFiles: Iterable<string>): void {
  const tree = new Tree(outDir)
  for (const folder of foldersOf(formerFiles)) {
    const found = tree.find(folder)
    try {
      if (found?.kind === 'folder') rmdirSync(join(outDir, found.path))
    } catch {
      // It is not empty.
    }
  }
}
