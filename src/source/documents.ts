import { resolve } from 'node:path'
import type { Problem, Report } from '../diagnostics/types.ts'
import { type Failure, isFailure } from './failure.ts'
import { isUrl } from './ids.ts'
import { isMiss, Library } from './resolve/library.ts'
import { Resolver, type Roots } from './resolve/resolver.ts'
import type { Session } from './session.ts'
import type { Documents } from './types.ts'

export interface Reading<T> {
  /** What `build` gave, or `undefined` if nothing of the input could be read. */
  result: T | undefined
  /** For further checks. It reports to the run's own `report`, and fetches nothing more. */
  documents: Documents | undefined
  /** How many files had to be parsed. */
  parsed: number
}

/**
 * Reads the session's input, applies the overlays, and gives it to `build`, which loads further files by references.
 * A URL cannot be loaded synchronously, so `build` is called again when those that it met have been
 * fetched. Only the problems of its last call are reported.
 */
export async function readDocuments<T>(
  session: Session,
  report: Report,
  build: (documents: Documents, report: Report) => T,
  overlays: readonly string[] = [],
): Promise<Reading<T>> {
  const library = new Library(session, report)
  if (overlays.length > 0) {
    library.revise = (await import('./overlay/overlays.ts')).readOverlays(overlays, library, report)
  }
  const roots = await readRoots(library, report)
  if (roots.nodes.length === 0) return { result: undefined, documents: undefined, parsed: library.parsed }
  for (;;) {
    const problems: Problem[] = []
    const collect: Report = (problem) => void problems.push(problem)
    const result = build(new Resolver(library, roots, collect), collect)
    if (await library.catchUp()) continue
    for (const problem of problems) report(problem)
    return { result, documents: new Resolver(library, roots, report), parsed: library.parsed }
  }
}

/** The root is the bundler's, and so often another folder than the user thinks. */
function withRoot(failure: Failure, { root, input }: Session): Failure {
  if (failure.code !== 'file-not-found' || isUrl(input)) return failure
  return { ...failure, message: `${failure.message} It was looked for at "${resolve(root, input)}".` }
}

async function readRoots(library: Library, report: Report): Promise<Roots> {
  const { session } = library
  const { input } = session
  const fail = (file: string, failure: Failure): void =>
    report({ ...failure, at: { file, line: 1, column: 1 } })
  const roots: Roots = { nodes: [], isFolder: session.inputIsFolder(), isComplete: true }
  const listing = roots.isFolder ? session.folder(input) : { files: [input] }
  if (isFailure(listing) || listing.files.length === 0) {
    fail(input, isFailure(listing) ? listing : emptyFolder(input))
    return roots
  }

  if (isUrl(input)) await session.fetch([input])
  for (const id of listing.files) {
    const document = isUrl(id) ? library.url(id) : library.file(id)
    if (isFailure(document)) fail(id, id === input ? withRoot(document, session) : document)
    if (isMiss(document)) roots.isComplete = false
    else if (document.id === id) roots.nodes.push(document.root)
    if (isFailure(document) && document.code === 'limit-exceeded') break
  }
  return roots
}

function emptyFolder(id: string): Failure {
  return {
    code: 'folder-empty',
    message: `The folder "${id}" has no .json, .yaml or .yml file.`,
    hint: 'Name the folder that holds the schemas itself: its subfolders are not searched.',
  }
}
