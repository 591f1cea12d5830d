import { join } from 'node:path'
import { didYouMean, nearest } from '../diagnostics/suggest.ts'
import { fileId } from '../source/ids.ts'
import { MODULE_NAMES } from '../targets/module-list.ts'
import type { Entry } from './entry.ts'
import { plainError } from './messages.ts'

/**
 * What to say of a `virtual:…` id that no entry serves, if it looks meant for one. It may still be another plugin's,
 * so say this only when nothing has resolved it.
 */
export function explainStrayImport(id: string, entries: readonly Entry[]): string | undefined {
  const [, name, module = ''] = /^virtual:([^/]+)(?:\/(.*))?$/.exec(id) ?? []
  if (name === undefined) return undefined
  const served = entries.filter(({ prefix }) => prefix)
  const onDisk = entries.filter(({ prefix, engine }) => !prefix && engine.options.target === 'typescript')
  const candidates = [...served, ...onDisk].map(({ engine }) => engine.options)
  const isModule = (MODULE_NAMES as string[]).includes(module)
  const similar = nearest(
    name,
    candidates.map((each) => each.name),
  )
  const meant = candidates.find((each) => each.name === similar) ?? (isModule ? candidates[0] : undefined)
  if (!meant) return undefined

  const start = `There is no module "${id}".`
  if (meant.outDir) {
    const file = fileId(meant.root, join(meant.outDir, `${isModule ? module : 'models'}.ts`))
    return `${start} With "outDir", the plugin writes files instead. Import "${file}", or leave "outDir" out.`
  }
  const ids = served.flatMap(({ modules }) => [...modules.keys()])
  const guess = didYouMean(`virtual:${meant.name}/${module || 'models'}`, ids)
  return `${start} ${guess ?? `The modules start with "virtual:${meant.name}/".`} The option "name" sets the part after "virtual:".`
}

/** The same for each id that a bundler's error messages quote. */
export function explainStrayImports(errors: string[], entries: readonly Entry[]): string[] {
  const quoted = errors.flatMap(
    (text) => text.match(/(?<=(?:resolve|Reading from) ["'])virtual:[^"']+/g) ?? [],
  )
  return [...new Set(quoted)].flatMap((id) => explainStrayImport(id, entries) ?? [])
}

/** For bundlers with Rollup's hooks: lets the other plugins resolve such an id, and fails if none does. */
export async function resolveStrayImport<Resolved>(
  id: string,
  entries: readonly Entry[],
  resolveElsewhere: () => Promise<Resolved | null>,
): Promise<Resolved | undefined> {
  const explanation = explainStrayImport(id, entries)
  if (explanation === undefined) return undefined
  const resolved = await resolveElsewhere()
  if (resolved) return resolved
  throw plainError(explanation)
}
