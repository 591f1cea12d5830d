import { severities } from '../diagnostics/codes.ts'
import { apply } from './apply.ts'
import { findDifference, readManifests } from './difference.ts'
import { listsTheSame } from './manifest.ts'
import { invalidPaths, unwritable } from './problems.ts'
import { isStage, withStage } from './stage.ts'
import { Tree } from './tree.ts'
import type { Destination, EncodedFile, Outcome } from './types.ts'

/** What `writeOutput` would do, apart from tidying a manifest that lists the right files. */
export function checkOutput(destination: Destination, files: readonly EncodedFile[]): Outcome {
  const problems = invalidPaths(destination, files)
  if (problems.length > 0) return { changes: [], problems }
  try {
    const found = findDifference(destination, files, new Tree(destination.outDir))
    const isSound = !found.problems.some(({ code }) => code === 'manifest-repaired')
    const isRight = isSound && listsTheSame(found.before, found.after)
    const changes = found.changes.filter(
      ({ isManifest, kind }) => !(isManifest && kind === 'changed' && isRight),
    )
    return { changes, problems: found.problems }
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
    if (first.changes.length === 0 && !hasErrors(first) && !hasStages) return first

    return await withStage(outDir, (stage, hasWaited) => {
      // The first look took no lock, so it may have seen another process at work.
      const now = new Tree(outDir)
      const isDoubtful = hasStages || hasWaited || !areEqual(first.manifests, readManifests(now))
      const found = isDoubtful ? findDifference(destination, files, now) : first
      if (!hasErrors(found)) apply(destination, found, stage)
      return found
    })
  } catch (error) {
    return failure(destination, error)
  }
}

function hasErrors({ problems }: Outcome): boolean {
  return problems.some(({ code }) => severities[code] === 'error')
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
