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
    { places }: Mapping,
    diagnostics: Diagnostic[],
  ): Promise<OutputFile[]> {
    const warn = (problem: Omit<Problem, 'at'>): OutputFile[] => {
      const at = places.formatCode ?? { file: '<mapping>', line: 1, column: 1 }
      diagnostics.push(...toDiagnostics([{ ...problem, at }], session, this.#options))
      throwOnErrors(diagnostics)
      return files
    }
    const prettier = await this.#load(session)
    if (!prettier) {
      const hint = 'Install it with "npm install --save-dev prettier", or turn "format-code" off.'
      return warn({
        code: 'formatter-missing',
        message: 'The project has no Prettier, so the code is not formatted.',
        hint,
      })
    }
    try {
      return await this.#formatAll(prettier, files, session)
    } catch (error) {
      const message = `Prettier failed, so the code is not formatted: ${(error as Error).message.split('\n')[0]}`
      return warn({ code: 'formatter-failed', message, hint: "Check Prettier's settings." })
    }
  }

  async #load(session: Session): Promise<Prettier | undefined> {
    const { root } = this.#options
    for (const name of SETTINGS) session.file(name)
    const { resolve } = createRequire(join(root, 'package.json'))
    try {
      session.file(fileId(root, resolve('prettier/package.json')))
      return (await import(pathToFileURL(resolve('prettier')).href)).default
    } catch {
      return undefined
    }
  }

  async #formatAll(prettier: Prettier, files: OutputFile[], session: Session): Promise<OutputFile[]> {
    const { root, outDir = root } = this.#options
    await prettier.clearConfigCache()
    const configFile = await prettier.resolveConfigFile(join(outDir, 'models.ts'))
    if (configFile) session.file(fileId(root, configFile))

    const formatted = new Map<string, { before: string; settings: string; after: string }>()
    for (const { path, content: before } of files) {
      const filepath = join(outDir, path)
      const config = await prettier.resolveConfig(filepath, { editorconfig: true })
      const settings = JSON.stringify(config)
      const known = this.#formatted.get(path)
      const isKnown = known?.before === before && known.settings === settings
      formatted.set(
        path,
        isKnown ? known : { before, settings, after: await prettier.format(before, { ...config, filepath }) },
      )
    }
    this.#formatted = formatted
    return [...formatted].map(([path, { after }]) => ({ path, content: after }))
  }
}
