import { didYouMean } from '../diagnostics/suggest.ts'
import type { Diagnostic } from '../diagnostics/types.ts'
import { createEngine, type Shared } from '../engine/engine.ts'
import { asGenerationError } from '../engine/failures.ts'
import { type Inputs, joinInputs } from '../live/snapshot.ts'
import { type InputWatcher, type WatchOptions, watchInputs } from '../live/watcher.ts'
import { checkClashes } from './clashes.ts'
import { Entry, type Update } from './entry.ts'
import { errorsOf, plainError, textOf } from './messages.ts'
import { listOf, type PluginOptions, writesFiles } from './options.ts'

/** Hears of runs that changed something, and of the inputs that were saved before them. */
export type Listener = (updates: Update[], saved: string[]) => void

/** Gives a build its context. A framework with several builds gives all of them the same one. */
export type OpenContext = (root: string, build: object, once?: boolean) => Context

/** In milliseconds, how long the declarations wait after a save, so that the page gets its update first. */
const HEAD_START = 200

/** What all who wait for the next run ask of it. */
interface Request {
  saved: string[]
  /** Only saves have asked for it, so the declarations can wait. */
  isUrgent: boolean
  /** The watcher will look at the other files later, so the run need not. */
  isGlance: boolean
}

const noRequest = (): Request => ({ saved: [], isUrgent: true, isGlance: true })

/** All that the bundlers share: the entries of one plugin in one build, kept up to date. */
export class Context {
  readonly entries: readonly Entry[]
  /** How many runs have ended, whether they changed anything or not. */
  runs = 0
  #running: Promise<void> = Promise.resolve()
  #waiting: Promise<void> | undefined
  #request = noRequest()
  #declaring: NodeJS.Timeout | undefined
  #watcher: InputWatcher | undefined
  readonly #listeners: Listener[] = []
  #isClosed = false

  /** `build` is any object that all plugins of the configuration share. With `once`, there will be one run. */
  constructor(options: PluginOptions, root: string, build: object, once = false) {
    const shared: Shared = new Map()
    try {
      this.entries = listOf(options).map(
        (each) => new Entry(createEngine(each, { virtual: !writesFiles(each), root, shared, once })),
      )
      checkClashes(this.entries, build)
    } catch (error) {
      throw plainError(textOf(errorsOf(asGenerationError(error, '<options>'))))
    }
  }

  /** Runs after the run in progress, which may have read too early. Calls that wait together share one run. */
  refresh(): Promise<void> {
    this.#request = { ...this.#request, isUrgent: false, isGlance: false }
    return this.#enqueue()
  }

  /** Resolves when the output is whole. */
  settled(): Promise<void> {
    return this.#running
  }

  /** Follows the inputs until `close`. Call it after a first `refresh`. */
  async watch(listener: Listener, options?: WatchOptions): Promise<void> {
    if (this.#listeners.push(listener) > 1) return
    const watcher = await watchInputs((paths, isGlance = false) => {
      this.#request.isGlance &&= isGlance
      this.#request.saved.push(...paths)
      void this.#enqueue()
    }, options)
    if (this.#isClosed) return watcher.close()
    this.#watcher = watcher
    watcher.update(this.inputs())
  }

  async close(): Promise<void> {
    if (this.#isClosed) return
    this.#isClosed = true
    this.#listeners.length = 0
    await Promise.all([this.#watcher?.close(), this.#running])
    clearTimeout(this.#declaring)
    for (const entry of this.entries) await entry.declare()
    await Promise.all(this.entries.map(({ engine }) => engine.close()))
  }

  inputs(): Required<Inputs> {
    return joinInputs(this.entries.map(({ engine }) => engine.watched()))
  }

  /** Why the last run failed, if it did. */
  errors(): Diagnostic[] {
    return distinct(this.entries.flatMap(({ errors }) => errors))
  }

  /** The warnings and notes that no earlier call gave. */
  takeDiagnostics(): Diagnostic[] {
    return distinct(this.entries.flatMap(({ unreported }) => unreported.splice(0)))
  }

  /** The entry that answers for a `virtual:…` id, whether it has such a module or not. */
  ownerOf(id: string): Entry | undefined {
    return this.entries.find(({ prefix }) => prefix && `${id}/`.startsWith(prefix))
  }

  /** A virtual module's last good JavaScript. */
  load(id: string): string {
    const entry = this.ownerOf(id)
    const code = entry?.modules.get(id)
    if (code !== undefined) return code
    if (entry?.errors.length) throw plainError(textOf(entry.errors))
    const ids = [...(entry?.modules.keys() ?? [])]
    const hint = didYouMean(id, ids) ?? 'The option "modules" chooses which are generated.'
    throw plainError(`There is no module "${id}", only ${ids.map((each) => `"${each}"`).join(', ')}. ${hint}`)
  }

  /** The text of a TypeScript file that the last good run put on disk. */
  generated(path: string): string | undefined {
    if (!path.endsWith('.ts')) return undefined
    return this.entries.map(({ files }) => files.get(path)).find((text) => text !== undefined)
  }

  /** The files that the last good run put on disk. */
  generatedPaths(): string[] {
    return this.entries.flatMap(({ files }) => [...files.keys()])
  }

  #enqueue(): Promise<void> {
    this.#waiting ??= this.#running.then(() => this.#run())
    this.#running = this.#waiting.catch(() => {})
    return this.#waiting
  }

  async #run(): Promise<void> {
    const { saved, isUrgent, isGlance } = this.#request
    this.#request = noRequest()
    this.#waiting = undefined
    if (this.#isClosed) return
    const updates: Update[] = []
    for (const entry of this.entries) updates.push(await entry.run(isUrgent, isGlance ? saved : undefined))
    this.runs++
    clearTimeout(this.#declaring)
    if (this.entries.some((entry) => entry.owesDeclarations))
      this.#declaring = setTimeout(() => this.refresh(), HEAD_START)
    this.#watcher?.update(this.inputs())
    const news = updates.filter((each) => each.hasNewText || each.hasNewState || each.entry.unreported.length)
    if (news.length) for (const listener of this.#listeners) listener(news, saved)
  }
}

/** Entries that share an input find the same problems. */
function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [JSON.stringify(each), each])).values()]
}

/** Whether a bundler must be asked to build. It sees changed files by itself, and need not see changed types. */
export function needsBuild({ entry, modules, hasNewState }: Update): boolean {
  return hasNewState || entry.unreported.length > 0 || modules.length > 0
}
