import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { Connect, ViteDevServer } from 'vite'
import { formatDiagnostic } from '../../diagnostics/format.ts'
import type { Options } from '../../engine/types.ts'
import { Context } from '../context.ts'
import type { Entry } from '../entry.ts'
import { type Handler, respond } from '../node-handler.ts'

type CreateHandler = (handlers: object, options: { basePath: string }) => Handler

/** Answers below each entry's `mock` path in one dev server. */
export class MockServer {
  readonly #mocks: Mock[]
  readonly #server: ViteDevServer

  constructor(app: Context, server: ViteDevServer) {
    this.#server = server
    this.#mocks = app.entries
      .flatMap((entry, index) => (entry.engine.options.mock ? new Mock(app, entry, index, server) : []))
      .sort((a, b) => b.path.length - a.path.length)
    if (this.#mocks.length) server.middlewares.use(this.#answer)
  }

  /** The context that has this virtual module, if it is one that only a mock imports. */
  contextOf(id: string): Context | undefined {
    return this.#mocks.find(({ context }) => context.ownerOf(id))?.context
  }

  async close(): Promise<void> {
    await Promise.all(this.#mocks.map(({ context }) => context.close()))
  }

  readonly #answer: Connect.NextHandleFunction = (request, response, next) => {
    const [path = ''] = (request.url ?? '').split('?')
    const mock = this.#mocks.find((each) => `${path}/`.startsWith(`${each.path}/`))
    // The folder `api` may hold a module that the page imports.
    if (!mock || isFile(this.#server.config.root, path)) return next()
    mock
      .handler()
      .catch(failingWith)
      .then((handler) => respond(handler, request, response))
      .catch(next)
  }
}

/**
 * The module `mocks` of one entry. It is generated apart from the app's modules, and only when a request comes. So it
 * reaches neither `outDir` nor the declarations, and delays no start and no hot update.
 */
class Mock {
  readonly path: string
  readonly context: Context
  readonly #app: Context
  readonly #entry: Entry
  readonly #server: ViteDevServer
  readonly #handlers = new WeakMap<CreateHandler, Handler>()
  #appRuns = 0
  #updated: Promise<void> = Promise.resolve()

  constructor(app: Context, entry: Entry, index: number, server: ViteDevServer) {
    const { root, input, overlay, mapping, allowRemote, headers, cache, mock } = entry.engine.options
    const options: Options = {
      input,
      overlay,
      mapping,
      allowRemote,
      headers,
      cache: cache ? cache.folder : false,
      name: `openapi-mock-${index}`,
      modules: ['mocks'],
      dts: false,
    }
    this.path = mock as string
    this.context = new Context(options, root, this)
    this.#app = app
    this.#entry = entry
    this.#server = server
  }

  async handler(): Promise<Handler> {
    await this.#app.settled()
    if (this.#appRuns !== this.#app.runs) {
      this.#appRuns = this.#app.runs
      this.#updated = this.#updated.then(() => this.#update())
    }
    await this.#updated
    // Vite loads it, so a mapping's imports of the user's modules resolve, and follow their edits.
    const module = await this.#server.ssrLoadModule(`${this.context.entries[0]?.prefix}mocks`)
    const create: CreateHandler = module.createMockHandler
    const handler = this.#handlers.get(create) ?? create({}, { basePath: this.path })
    this.#handlers.set(create, handler)
    return handler
  }

  async #update(): Promise<void> {
    const { environments, config } = this.#server
    for (const id of (await (this.context.entries[0] as Entry).run()).modules) {
      environments.ssr.moduleGraph.onFileChange(`\0${id}`)
    }
    // The app's own problems have been logged.
    const errors = this.#entry.errors.length ? [] : this.context.errors()
    for (const each of [...this.context.takeDiagnostics(), ...errors]) {
      if (each.severity !== 'note' && !this.#entry.hasReported(each))
        config.logger.warn(formatDiagnostic(each), { timestamp: true })
    }
  }
}

/** Vite would answer with a page, which tells a client nothing. */
function failingWith({ message }: Error): Handler {
  const problem = {
    type: 'about:blank',
    title: 'Internal Server Error',
    status: 500,
    detail: `There are no mocks: ${message}`,
  }
  return async () =>
    Response.json(problem, { status: 500, headers: { 'Content-Type': 'application/problem+json' } })
}

function isFile(root: string, path: string): boolean {
  try {
    // Resolved by itself first, so that `..` stays within the root.
    return statSync(join(root, join('/', decodeURIComponent(path)))).isFile()
  } catch {
    return false
  }
}
