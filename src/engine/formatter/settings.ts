import { once } from 'node:events'
import { dirname, sep } from 'node:path'
import { Worker } from 'node:worker_threads'
import { isFailure } from '../../source/failure.ts'
import { fileId } from '../../source/ids.ts'
import type { Session } from '../../source/reader.ts'
import { searchUpwards } from '../../source/search.ts'

/** Prettier's options for one file. A plugin that the settings give as an object, not by name, is `null`. */
export interface Settings {
  plugins?: (string | null)[]
}

interface Answer {
  /** For each file that was asked about. */
  settings: Settings[]
  /** The paths of the code that was loaded for them, such as a shared configuration. */
  modules: string[]
  error?: string
}

const scripts = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts']
const PRETTIER_FILES = [
  'package.json',
  'package.yaml',
  '.prettierrc',
  ...['json', 'json5', 'yaml', 'yml', 'toml', ...scripts].map((ending) => `.prettierrc.${ending}`),
  ...scripts.map((ending) => `prettier.config.${ending}`),
]

/** Each search ends at what is sure to end Prettier's: a package may lack settings, and old versions skip TypeScript. */
const SEARCHES = [
  { names: PRETTIER_FILES, last: /(?<!package\.json|package\.yaml|ts)$/ },
  { names: ['.editorconfig', '.git', '.hg'], last: /\.(?:git|hg)$/ },
]

/**
 * Settings may be code, which a thread imports once and then never again. So a new thread is asked each time,
 * and its inspector tells which files that code is in.
 */
const QUESTION = `(async () => {
  const { parentPort, workerData: { entry, paths } } = await import('node:worker_threads')
  const { fileURLToPath, pathToFileURL } = await import('node:url')
  const { cache } = (await import('node:module')).createRequire(entry)
  const prettier = (await import(pathToFileURL(entry).href)).default
  const modules = []
  const note = ({ params: { url } }) => url.startsWith('file:') && modules.push(fileURLToPath(url))
  let inspector
  try {
    inspector = new (await import('node:inspector')).Session()
    inspector.connect()
    inspector.on('Debugger.scriptParsed', note).on('Debugger.scriptFailedToParse', note).post('Debugger.enable')
  } catch {
    inspector = undefined // Not every runtime has one. The CommonJS cache still tells of its files.
  }
  const preloaded = new Set([...modules, ...Object.keys(cache)])
  const answer = { settings: [] }
  try {
    for (const path of paths) {
      const { plugins, ...rest } = (await prettier.resolveConfig(path, { editorconfig: true })) ?? {}
      const names = plugins?.map((each) => (typeof each === 'string' ? each : (each.href ?? null)))
      answer.settings.push({ ...rest, plugins: names })
    }
  } catch (error) {
    answer.error = String(error?.message ?? error)
  }
  answer.modules = [...new Set([...modules, ...Object.keys(cache)])].filter((path) => !preloaded.has(path))
  inspector?.disconnect()
  parentPort.postMessage(JSON.stringify(answer))
})()`

/** Finds Prettier's settings, and makes every file that they do or could come from an input of the run. */
export class FormatterSettings {
  #last: { question: string; moduleHashes: string; answer: Answer } | undefined

  /** `entry` is Prettier's main file, and `paths` are absolute. Rejects if Prettier cannot read the settings. */
  async resolve(entry: string, paths: string[], session: Session): Promise<Settings[]> {
    const hashesOf = (files: string[]): string =>
      JSON.stringify(
        files.map((path) => {
          const file = session.file(fileId(session.root, path))
          return [path, isFailure(file) ? null : file.content.hash]
        }),
      )
    const question = JSON.stringify([entry, paths, hashesOf(findFiles(paths, session))])
    const last = this.#last
    if (last?.question === question && last.moduleHashes === hashesOf(last.answer.modules)) {
      return last.answer.settings
    }
    const answer = await ask(entry, paths)
    const moduleHashes = hashesOf(answer.modules)
    if (answer.error !== undefined) throw new Error(answer.error)
    this.#last = { question, moduleHashes, answer }
    return answer.settings
  }
}

function findFiles(paths: string[], session: Session): string[] {
  const found = new Set<string>()
  for (const folder of new Set(paths.map((path) => dirname(path)))) {
    for (const { names, last } of SEARCHES) {
      for (const id of searchUpwards(session, folder, names)) {
        found.add(id)
        if (last.test(id)) break
      }
    }
  }
  return [...found]
}

async function ask(entry: string, paths: string[]): Promise<Answer> {
  const worker = new Worker(QUESTION, { eval: true, workerData: { entry, paths } })
  worker.once('exit', () =>
    worker.emit('message', '{ "modules": [], "error": "Its settings never loaded." }'),
  )
  try {
    const answer: Answer = JSON.parse((await once(worker, 'message'))[0])
    return { ...answer, modules: answer.modules.filter((path) => !path.startsWith(dirname(entry) + sep)) }
  } finally {
    void worker.terminate()
  }
}
