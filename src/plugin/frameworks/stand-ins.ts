import { dirname, join } from 'node:path'
import { rewriteImports } from '../../live/compile.ts'
import { readIfThere, replaceFile } from '../../live/files.ts'
import { fileId } from '../../source/ids.ts'
import { MODULE_NAMES } from '../../targets/module-list.ts'
import type { Context } from '../context.ts'
import { textOf } from '../messages.ts'
import { resolveFromGenerated } from '../on-disk.ts'
import { offersOf } from '../stray-import.ts'

/** Outside `node_modules`, where bundlers neither expect edits nor apply the `paths` of `tsconfig.json`. */
const FOLDER = '.openapi-models'
/** Linters and the compiler pass over an extension that they do not know. */
export const EXTENSION = '.openapi-module'

/**
 * Turbopack has no plugins, so a file in the project stands in for each virtual module. These are their paths, by id.
 * A module that is not generated has one too, which says so.
 */
export function standInsOf({ entries }: Context, project: string): Map<string, string> {
  const ids = entries.flatMap(({ prefix }) => (prefix ? MODULE_NAMES.map((name) => prefix + name) : []))
  return new Map(ids.map((id) => [id, join(project, FOLDER, id.slice('virtual:'.length) + EXTENSION)]))
}

/** Stands in for every other `virtual:…` id, which follows its path as a query. */
export const STRAY = `./${FOLDER}/stray${EXTENSION}`

/** Writes those that have changed. `next-loader.ts` reads them. */
export function writeStandIns(context: Context, project: string): void {
  const offers = offersOf(context.entries)
  if (offers.length === 0) return
  update(join(project, FOLDER, '.gitignore'), '*\n')
  update(join(project, STRAY), JSON.stringify({ offers }))
  for (const [id, path] of standInsOf(context, project)) {
    update(path, JSON.stringify(contentOf(context, id, dirname(path))))
  }
}

function update(path: string, text: string): void {
  if (readIfThere(path) !== text) replaceFile(path, text)
}

function contentOf(context: Context, id: string, folder: string): { code: string } | { error: string } {
  const entry = context.ownerOf(id)
  if (!entry || entry.errors.length) return { error: textOf(context.errors()) }
  const { root } = entry.engine.options
  // A mapping's own modules are imported as from the root, and Turbopack does not take `./own.js` for `own.ts`.
  const fromFolder = (specifier: string): string =>
    specifier.startsWith('.')
      ? fileId(folder, resolveFromGenerated(specifier, root) ?? join(root, specifier))
      : specifier
  try {
    return { code: rewriteImports(context.load(id), fromFolder) }
  } catch (error) {
    return { error: (error as Error).message }
  }
}
