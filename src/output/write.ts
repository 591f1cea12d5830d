import { severities } from '../diagnostics/codes.ts'
import { apply } from './apply.ts'
import { findDifference, readManifests } from './difference.ts'
import { invalidPaths, unwritable } from './problems.ts'
import { isStage, withStage } from './stage.ts'
import { Tree } from './tree.ts'
import type { Destination, EncodedFile, Outcome } from './types.ts'

/** What `writeOutput` would do. */
export function checkOutput(destination: Destination, files: readonly EncodedFile[]): Outcome {
  const problems = invalidPaths(destination, files)
  if (problems.length > 0) return { changes: [], problems }
  try {
    return findDifference(destination, files, new Tree(destination.outDir))
  } catch (error) {
    return failure(destination, error)
  }
}

/** Brings `outDir` up to date. If a path is bad or taken, it changes nothing. */
export async function writeOutput(destination: Destination, files: readonly EncodedFile[]): Promise<Outcome> {
  const { outDir } = destination
  const problems = invalidPaths(destination, files)
  if (problems.length > 0) return { changes: [], problems }
  try {
    const tree = new Tree(outDir)
    const first = findDifference(destination, files, tree)
    const hasStages = tree.top.some(({ path }) => isStage(path))
    if (first.changes.length + first.problems.length === 0 && !hasStages) return first

    return await withStage(outDir, (stage, hasWaited) => {
      // The first look took no lock, so it may have seen another process at work.
      const now = new Tree(outDir)
      const isDoubtful = hasStages || hasWaited || !areEqual(first.manifests, readManifests(now))
      const found = isDoubtful ? findDifference(destination, files, now) : first
      if (!found.problems.some(({ code }) => severities[code] === 'error')) apply(destination, found, stage)
      return found
    })
  } catch (error) {
    return failure(destination, error)
  }
}

function areEqual(a: Map<string, string>, b: Map<string, string>): boolean {
  return a.size === b.size && [...a].every(([name, text]) => b.get(name) === text)
}

function failure({ root, outDir }: Destination, error: unknown): Outcome {
  const { path, dest } = error as { path?: string; dest?: string }
  const culprit = dest ?? path ?? outDir
  const isStaged = culprit.split(/[\\/]/).some(isStage)
  return { changes: [], problems: [unwritable(root, isStaged ? outDir : culprit, error)] }
}
