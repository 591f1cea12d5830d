import { posix } from 'node:path'
import type { Compiler } from 'webpack'
import { didYouMean, nearest } from '../diagnostics/suggest.ts'
import { fileId } from '../source/ids.ts'
import { MODULE_NAMES } from '../targets/module-list.ts'
import type { Entry } from './entry.ts'
import { PLUGIN_NAME, plainError } from './messages.ts'

/** What an entry gives to import. It is plain data, since Turbopack's loader runs in another process. */
export interface Offer {
  name: string
  /** Of its virtual modules. */
  ids: string[]
  /** From the root. */
  outDir?: string | undefined
}

/** Those with virtual modules come first. */
export function offersOf(entries: readonly Entry[]): Offer[] {
  const served = entries.filter(({ prefix }) => prefix)
  const onDisk = entries.filter(({ prefix, engine }) => !prefix && engine.options.target === 'typescript')
  return [...served, ...onDisk].map(({ modules, engine }) => {
    const { name, root, outDir } = engine.options
    return { name, ids: [...modules.keys()], outDir: outDir && fileId(root, outDir) }
  })
}

/**
 * What to say of a `virtual:…` id that no entry serves, if it looks meant for one. It may still be another plugin's,
 * so say this only when nothing has resolved it.
 */
export function explainStrayImport(id: string, offers: Offer[]): string | undefined {
  const [, name, module = ''] = /^virtual:([^/]+)(?:\/(.*))?$/.exec(id) ?? []
  if (name === undefined) return undefined
  const isModule = (MODULE_NAMES as string[]).includes(module)
  const similar = nearest(
    name,
    offers.map((each) => each.name),
  )
  const meant = offers.find((each) => each.name === similar) ?? (isModule ? offers[0] : undefined)
  if (!meant) return undefined

  const start = `There is no module "${id}".`
  if (meant.outDir !== undefined) {
    const file = posix.join(meant.outDir, `${isModule ? module : 'models'}.ts`)
    return `${start} With "outDir", the plugin writes files instead. Import "${file}", or leave "outDir" out.`
  }
  const ids = offers.flatMap((each) => each.ids)
  const guess = didYouMean(`virtual:${meant.name}/${module || 'models'}`, ids)
  return `${start} ${guess ?? `The modules start with "virtual:${meant.name}/".`} The option "name" sets the part after "virtual:".`
}

/** The same for each id that a bundler's error messages quote. */
export function explainStrayImports(errors: string[], entries: readonly Entry[]): string[] {
  const quoted = errors.flatMap(
    (text) => text.match(/(?<=(?:resolve|Reading from) ["'])virtual:[^"']+/g) ?? [],
  )
  return [...new Set(quoted)].flatMap((id) => explainStrayImport(id, offersOf(entries)) ?? [])
}

/** For webpack and Rspack: puts the explanations before the errors, of which Next.js shows only the first. */
export function explainStrayErrors(compiler: Compiler, entries: () => readonly Entry[]): void {
  compiler.hooks.afterCompile.tap(PLUGIN_NAME, ({ errors }) => {
    const texts = errors.map(({ message }) => message)
    for (const text of explainStrayImports(texts, entries())) errors.unshift(plainError(text))
  })
}

/** For bundlers with Rollup's hooks: lets the other plugins resolve such an id, and fails if none does. */
export async function resolveStrayImport<Resolved>(
  id: string,
  entries: readonly Entry[],
  resolveElsewhere: () => Promise<Resolved | null>,
): Promise<Resolved | undefined> {
  const explanation = explainStrayImport(id, offersOf(entries))
  if (explanation === undefined) return undefined
  const resolved = await resolveElsewhere()
  if (resolved) return resolved
  throw plainError(explanation)
}
