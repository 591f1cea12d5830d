import { relative, resolve } from 'node:path'
import type { Connect, ErrorPayload, ViteDevServer } from 'vite'
import { formatDiagnostic } from '../../diagnostics/format.ts'
import { javascriptOf } from '../../live/compile.ts'
import type { Context } from '../context.ts'
import type { Update } from '../entry.ts'
import { PLUGIN_NAME, plainError, textOf } from '../messages.ts'
import { MockServer } from './vite-mock.ts'
import { ServedModules } from './vite-modules.ts'

/** The part of Vitest's plugin context that is used. */
export interface Vitest {
  vitest: { config: { watch: boolean }; vite: ViteDevServer }
  project: { vite: ViteDevServer }
}

/** Nuxt has two dev servers for one context, and one log. */
const logged = new WeakSet<Update[]>()

/** Carries a context's changes to one dev server: its modules, its overlay and its log. */
export class DevSession {
  readonly context: Context
  readonly mocks: MockServer
  readonly modules: ServedModules
  readonly #server: ViteDevServer
  /** The text of each generated file as an environment last got it. */
  readonly #served = new Map<string, string>()
  #vitest: Vitest['vitest'] | undefined
  #isWatching = false

  constructor(context: Context, server: ViteDevServer) {
    this.context = context
    this.mocks = new MockServer(context, server)
    this.modules = new ServedModules(context)
    this.#server = server
  }

  async start(): Promise<void> {
    await this.context.refresh()
    this.#logProblems()
    this.#server.ws.on('connection', (socket) => {
      const error = this.#overlay()
      if (error) socket.send(JSON.stringify(error))
    })
    if (this.#server.config.server.watch !== null) await this.#watch()
  }

  /** Until there is output, imports of it fail too. Vite's overlay for that would replace the one with the cause. */
  explainFailedRequests(): void {
    const explain: Connect.ErrorHandleFunction = (error, _request, _response, next) => {
      const cause = this.context.entries.some(({ hasOutput }) => !hasOutput) && this.#overlay()?.err
      next(cause ? Object.assign(new Error(), cause, { id: cause.loc?.file }) : error)
    }
    this.#server.middlewares.use(explain)
  }

  /** Tests must not pass on the last good output of a broken description. */
  serve(vitest: Vitest['vitest']): Promise<void> | undefined {
    this.#vitest = vitest
    if (vitest.config.watch) return this.#watch()
    const errors = this.context.errors()
    if (errors.length) throw plainError(textOf(errors))
    return undefined
  }

  noteServed(environment: string, path: string, code: string): void {
    if (this.context.generated(path) !== undefined) this.#served.set(`${environment} ${path}`, code)
  }

  /** Whether a generated file differs from what an environment runs only in types and comments. */
  async runsAsServed(environment: string, path: string): Promise<boolean> {
    await this.context.settled()
    const [before, now] = [this.#served.get(`${environment} ${path}`), this.context.generated(path)]
    if (before === undefined || now === undefined || before === now) return false
    const compile = (content: string): Promise<string> => javascriptOf({ path, content })
    return (await compile(before).catch(() => undefined)) === (await compile(now))
  }

  async #watch(): Promise<void> {
    if (this.#isWatching) return
    this.#isWatching = true
    await this.context.watch((updates, saved) => {
      if (!logged.has(updates)) {
        logged.add(updates)
        for (const update of updates) this.#logUpdate(update, saved)
        this.#logProblems(updates.some(({ hasNewState }) => hasNewState))
      }
      const ids = updates.flatMap((update) => this.modules.update(update)).map((id) => `\0${id}`)
      for (const id of ids) this.#reload(id)
      if (ids.some((id) => this.#isServerOnly(id))) this.#server.ws.send({ type: 'full-reload' })
      this.#updateOverlay(updates)
    })
  }

  /** Goes the way of a saved file, so that every plugin's `hotUpdate` hears of it. */
  #reload(id: string): void {
    // Vite does this too, but later than the next request may come.
    for (const { moduleGraph } of Object.values(this.#server.environments)) moduleGraph.onFileChange(id)
    for (const server of new Set([this.#server, this.#vitest?.vite])) server?.watcher.emit('change', id)
  }

  /** No hot update of such a module reaches the page that the server rendered with it, and SvelteKit sends none. */
  #isServerOnly(id: string): boolean {
    const { environments, config } = this.#server
    const users = Object.values(environments).filter(({ moduleGraph }) => moduleGraph.getModuleById(id))
    return config.server.hmr !== false && users.length > 0 && !users.includes(environments.client)
  }

  #updateOverlay(updates: Update[]): void {
    const { ws } = this.#server
    const error = this.#overlay()
    // Nothing of the page could load before.
    if (updates.some(({ isFirstOutput }) => isFirstOutput)) ws.send({ type: 'full-reload' })
    // Vite would keep an error for the next client, however late that comes.
    else if (ws.clients.size && (error || updates.some(({ hasNewState }) => hasNewState))) {
      // An empty update clears the overlay. One must also come before it: if a page's first update
      // finds an overlay, the page reloads and loses its state.
      ws.send({ type: 'update', updates: [] })
      if (error) ws.send(error)
    }
  }

  #overlay(): ErrorPayload | undefined {
    const entry = this.context.entries.find(({ errors }) => errors.length)
    const [first, ...others] = this.context.errors()
    if (!entry || !first) return undefined
    const { file, line, column } = first
    return {
      type: 'error',
      err: {
        plugin: PLUGIN_NAME,
        message: `${first.code}: ${first.message}\n${first.hint}`,
        loc: { file: file.includes('://') ? file : resolve(entry.engine.options.root, file), line, column },
        // The overlay trims a frame, which would shift its first line.
        frame: first.frame.replace(/^ /, '\u200b '),
        stack: textOf(others),
      },
    }
  }

  #logUpdate({ entry, modules, hasNewText, stats, milliseconds }: Update, saved: string[]): void {
    if (!stats) return
    const { root, name } = entry.engine.options
    const [first, ...others] = new Set(saved)
    const more = others.length ? ` and ${others.length} more` : ''
    const cause = first ? `${relative(root, first)}${more}: ` : ''
    const outcome = entry.prefix
      ? `updated ${modules.map((id) => id.slice(entry.prefix?.length)).join(', ') || 'types only'}`
      : `wrote ${stats.written}, removed ${stats.removed}`
    const work = `rendered ${stats.rendered} of ${stats.rendered + stats.reused}`
    const line = `[${name}] ${cause}${work}, ${hasNewText ? outcome : 'no change'} (${Math.round(milliseconds)} ms)`
    this.#server.config.logger.info(line, { timestamp: true })
  }

  #logProblems(withErrors = true): void {
    const { logger } = this.#server.config
    for (const each of this.context.takeDiagnostics()) {
      logger[each.severity === 'note' ? 'info' : 'warn'](formatDiagnostic(each), { timestamp: true })
    }
    const errors = this.context.errors()
    if (withErrors && errors.length) logger.error(textOf(errors), { timestamp: true })
  }
}
