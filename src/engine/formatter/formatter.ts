import { createRequire } from 'node:module'
import { isAbsolute, join } from 'node:path'
import type { Diagnostic, Problem } from '../../diagnostics/types.ts'
import type { Mapping } from '../../mapping/types.ts'
import { toDiagnostics } from '../../source/diagnose.ts'
import { fileId } from '../../source/ids.ts'
import type { Session } from '../../source/reader.ts'
import { searchUpwards } from '../../source/search.ts'
import type { OutputFile } from '../../targets/types.ts'
import { throwOnErrors } from '../failures.ts'
import type { ResolvedOptions } from '../options/resolve.ts'
import { FormatterSettings, type Settings } from './settings.ts'

interface Prettier {
  version: string
  format(text: string, options: object): Promise<string>
  resolveConfig(file: string, options: object): Promise<{ plugins?: unknown[] } | null>
}

/** What the two formatters that a mapping can name are nearest to. The project's settings beat these. */
const JAVA_LAYOUTS = { google: { tabWidth: 2, printWidth: 100 }, eclipse: { tabWidth: 4, printWidth: 120 } }

/** `format-code`: the project's own Prettier, with its settings. */
export class Formatter {
  readonly #options: ResolvedOptions
  readonly #settings = new FormatterSettings()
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
    const needed = this.#options.target === 'java' ? ['prettier', 'prettier-plugin-java'] : ['prettier']
    const require = createRequire(join(this.#options.root, 'package.json'))
    const [entry, ...plugins] = needed.map((name) => findPackage(name, require, session))
    if (!entry || plugins.includes(undefined)) {
      return warn({
        code: 'formatter-missing',
        message: `The project has no ${entry ? needed[1] : 'Prettier'}, so the code is not formatted.`,
        hint: `Install it with "npm install --save-dev ${needed.join(' ')}", or turn "format-code" off.`,
      })
    }
    const base = plugins.length ? { ...JAVA_LAYOUTS[options.formatCode || 'google'], plugins } : {}
    let prettier: Prettier | undefined
    try {
      // webpack's cache reads this file with its configuration, and warns of an `import()` whose path is computed.
      prettier = require(entry) as Prettier
      return await this.#formatAll(entry, prettier, base, files, session)
    } catch (error) {
      const message = `Prettier failed, so the code is not formatted: ${(error as Error).message.split('\n')[0]}`
      return warn({ code: 'formatter-failed', message, hint: hintFor(prettier?.version) })
    }
  }

  async #formatAll(
    entry: string,
    prettier: Prettier,
    { plugins, ...layout }: { plugins?: unknown[] },
    files: OutputFile[],
    session: Session,
  ): Promise<OutputFile[]> {
    const { root, outDir = root } = this.#options
    const paths = files.map(({ path }) => join(outDir, path))
    const allSettings = await this.#settings.resolve(entry, paths, session)
    for (const name of new Set(allSettings.flatMap((each) => each.plugins ?? []))) {
      if (name !== null) dependOnPackage(name, session)
    }

    const formatted = new Map<string, { before: string; settings: string; after: string }>()
    for (const [index, { path, content: before }] of files.entries()) {
      const filepath = join(outDir, path)
      const config: Settings = { ...layout, ...allSettings[index] }
      const settings = JSON.stringify(config)
      const known = this.#formatted.get(path)
      const isKnown = known?.before === before && known.settings === settings
      const format = async (): Promise<string> => {
        if (plugins && !path.endsWith('.java')) return before
        // A plugin that is an object cannot come from another thread.
        const own = config.plugins?.includes(null) ? await prettier.resolveConfig(filepath, {}) : config
        return prettier.format(before, { ...config, plugins: plugins ?? own?.plugins ?? [], filepath })
      }
      formatted.set(path, isKnown ? known : { before, settings, after: await format() })
    }
    this.#formatted = formatted
    return [...formatted].map(([path, { after }]) => ({ path, content: after }))
  }
}

/** An old Prettier is tried all the same, since it knows enough syntax for much of the output. */
function hintFor(version = ''): string {
  if (!/^[0-2]\./.test(version)) return "Check Prettier's settings."
  return `Prettier ${version} may be too old for this code. Run "npm install --save-dev prettier@3".`
}

/** The path of a package's main file, if it is installed. */
function findPackage(name: string, require: NodeJS.Require, session: Session): string | undefined {
  dependOnPackage(name, session)
  try {
    return require.resolve(name)
  } catch {
    return undefined
  }
}

/** Makes the installed version of a package an input, or else the places where one could be installed. */
function dependOnPackage(name: string, session: Session): void {
  if (isAbsolute(name)) session.file(fileId(session.root, name))
  else searchUpwards(session, '.', [`node_modules/${name}/package.json`]).next()
}
