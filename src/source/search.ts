import { dirname, join, resolve, sep } from 'node:path'
import { isFailure } from './failure.ts'
import { fileId } from './ids.ts'
import type { Input, Session } from './session.ts'

/**
 * Looks for another tool's settings as that tool would: in `start` and then in each folder above it. Gives the ids
 * of what exists, the nearest first, so `const [nearest] = searchUpwards(session, '.', ['tsconfig.json'])` stops
 * there. Each place looked at is an input of the run, so a file that appears is noticed by the cache and the watcher.
 */
export function* searchUpwards(session: Session, start: string, names: readonly string[]): Generator<string> {
  for (let folder = resolve(session.root, start); ; folder = dirname(folder)) {
    yield* names
      .map((name) => fileId(session.root, join(folder, name)))
      .filter((id) => {
        const file = session.file(id)
        return !isFailure(file) || file.code !== 'file-not-found'
      })
    if (folder === dirname(folder)) return
  }
}

/** How many folders are above `root`. */
export function depthOf(root: string): number {
  return root.split(sep).filter(Boolean).length - (sep === '/' ? 0 : 1)
}

/**
 * The greatest depth of the root at which these inputs are complete. If a search went all the way up, then a
 * project that moves deeper has folders above it in which nobody has looked.
 */
export function validDepthOf(inputs: readonly Input[], root: string): number {
  const top = '../'.repeat(depthOf(root))
  return inputs.some(({ id }) => id.startsWith(top)) ? depthOf(root) : Number.POSITIVE_INFINITY
}
