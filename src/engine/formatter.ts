import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Diagnostic, Problem } from '../diagnostics/types.ts'
import type { Mapping } from '../mapping/types.ts'
import { toDiagnostics } from '../source/diagnose.ts'
import { fileId } from '../source/ids.ts'
import type { Session } from '../source/reader.ts'
import type { OutputFile } from '../targets/types.ts'
import { throwOnErrors } from './failures.ts'
import type { ResolvedOptions } from './options.ts'

interface Prettier {
  format(text: string, options: object): Promise<string>
  resolveConfig(file: string, options: object): Promise<object | null>
  resolveConfigFile(file: string): Promise<string | null>
  clearConfigCache(): Promise<void>
}

/** Files of the root whose coming or changing can change Prettier's result. */
const SETTINGS = [
  'package.json',
  '.editorconfig',
  '.prettierrc',
  '.prettierrc.json',
  '.prettierrc.yaml',
  'prettier.config.js',
]

/** What the two formatters that a mapping can name are nearest to. The project's settings beat these. */
const JAVA_LAYOUTS = { google: { tabWidth: 2, printWidth: 100 }, eclipse: { tabWidth: 4, printWidth: 120 } }

/** `format-code`: the project's own Prettier, with its settings. */
export class Formatter {
  readonly #options: ResolvedOptions
  /** By path, what went in and what came out. */
  #formatted = new Map<string, { before: string; settings: string; after: string }>()

  constructor(options: ResolvedOptions) {
    this.#options = options
  }

  /** Gives the files as they are if they cannot be formatted, and adds the reason to `diagnostics`. */
  async format(
    files: OutputFile[],
    session: Session,
    { options, places }: Mapping,
    diagnostics: Diagnostic[],
  ): Promise<OutputFile[]> {
    const warn = (problem: Omit<Problem, 'at'>): OutputFile[] => {
      const at = places.formatCode ?? { file: '<mapping>', line: 1, column: 1 }
      diagnostics.push(...toDiagnostics([{ ...problem, at }], session, this.#options))
      throwOnErrors(diagnostics)
      return files
    }
    for (const name of SETTINGS) session.file(name)
    const needed = this.#options.target === 'java' ? ['prettier', 'prettier-plugin-java'] : ['prettier']
    const [prettier, ...plugins] = await Promise.all(needed.map((name) => this.#load(name, session)))
    if (!prettier || plugins.includes(undefined)) {
      return warn({
        code: 'formatter-missing',
        message: `The project has no ${prettier ? needed[1] : 'Prettier'}, so the code is not formatted.`,
        hint: `Install it with "npm install --save-dev ${needed.join(' ')}", or turn "format-code" off.`,
      })
    }
    const base = plugins.length ? { ...JAVA_LAYOUTS[options.formatCode || 'google'], plugins } : {}
    try {
      return await this.#formatAll(prettier as Prettier, base, files, session)
    } catch (error) {
      const message = `Prettier failed, so the code is not formatted: ${(error as Error).message.split('\n')[0]}`
      return warn({ code: 'formatter-failed', message, hint: "Check Prettier's settings." })
    }
  }

  async #load(name: string, session: Session): Promise<object | undefined> {
    const { root } = this.#options
    const { resolve } = createRequire(join(root, 'package.json'))
    try {
      // A package need not export its package.json.
      const manifest = resolve
        .paths(name)
        ?.map((folder) => join(folder, name, 'package.json'))
        .find(existsSync)
      if (manifest) session.file(fileId(root, manifest))
      return (await import(pathToFileURL(resolve(name)).href)).default
    } catch {
      return undefined
    }
  }

  async #formatAll(
    prettier: Prettier,
    base: { plugins?: unknown[] },
    files: OutputFile[],
    session: Session,
  ): Promise<OutputFile[]> {
    const { root, outDir = root } = this.#options
    await prettier.clearConfigCache()
    const configFile = await prettier.resolveConfigFile(join(outDir, 'models.ts'))
    if (configFile) session.file(fileId(root, configFile))

    const formatted = new Map<string, { before: string; settings: string; after: string }>()
    for (const { path, content: before } of files) {
      const filepath = join(outDir, path)
      const { plugins, ...layout } = base
      const config = { ...layout, ...(await prettier.resolveConfig(filepath, { editorconfig: true })) }
      const settings = JSON.stringify(config)
      const known = this.#formatted.get(path)
      const isKnown = known?.before === before && known.settings === settings
      const format = async (): Promise<string> =>
        plugins && !path.endsWith('.java')
          ? before
          : prettier.format(before, { ...config, ...(plugins && { plugins }), filepath })
      formatted.set(path, isKnown ? known : { before, settings, after: await format() })
    }
    this.#formatted = formatted
    return [...formatted].map(([path, { after }]) => ({ path, content: after }))
  }
}
