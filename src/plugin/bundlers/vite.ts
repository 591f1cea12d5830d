import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { UnpluginOptions } from 'unplugin'
import type { Environment, Plugin, ResolvedConfig, UserConfig } from 'vite'
import { MODULE_NAMES, needsZod } from '../../targets/module-list.ts'
import { Context, type OpenContext } from '../context.ts'
import { PLUGIN_NAME, plainError } from '../messages.ts'
import { hasMapping, listOf, type PluginOptions, writesFiles } from '../options.ts'
import { resolveStrayImport } from '../stray-import.ts'
import { Builds } from './builds.ts'
import { DevSession, type Vitest } from './vite-dev.ts'

export function vitePlugin(
  options: PluginOptions,
  open: OpenContext = (root, build, once) => new Context(options, root, build, once),
): UnpluginOptions {
  // One plugin may serve several configurations at once, as it does while a server restarts.
  const states = new WeakMap<ResolvedConfig, Builds | DevSession>()
  const stateOf = (environment: Environment): Builds | DevSession | undefined =>
    states.get(environment.getTopLevelConfig())
  const sessionOf = (environment: Environment): DevSession | undefined => {
    const state = stateOf(environment)
    return state instanceof DevSession ? state : undefined
  }
  const contextOf = (environment: Environment, ...ids: string[]): Context | undefined =>
    ids.map((id) => sessionOf(environment)?.mocks.contextOf(id)).find(Boolean) ??
    stateOf(environment)?.context
  const watchers = new Set<Builds>()

  const hooks: Partial<Plugin> & { configureVitest(context: Vitest): Promise<void> | undefined } = {
    config(config) {
      // The mapping is not read yet, so either flavor may be the one that is imported.
      const include = ['zod', 'zod/mini'].filter((entry) => importsZod(entry, options, config))
      return include.length ? { optimizeDeps: { include } } : undefined
    },
    configResolved({ environments }) {
      // Vite tells a plugin its version only since 7.
      if (environments) return
      throw plainError(
        `${PLUGIN_NAME} needs Vite 6 or later, which Vitest has since 3. Run "npm install --save-dev vite@latest", or write the files with the command line.`,
      )
    },
    // Vitest calls `configureVitest` from its own hook of this name.
    configureServer: {
      order: 'pre',
      async handler(server) {
        const session = new DevSession(open(server.config.root, server.config), server)
        states.set(server.config, session)
        await session.start()
        return () => session.explainFailedRequests()
      },
    },
    configureVitest: ({ vitest, project }) => sessionOf(project.vite.environments.client)?.serve(vitest),
    async buildStart(input) {
      if (this.environment.mode !== 'build') return
      const config = this.environment.getTopLevelConfig()
      const builds = (states.get(config) ?? new Builds(open)) as Builds
      states.set(config, builds)
      if (this.meta.watchMode) watchers.add(builds)
      await builds.start(this, config.root, input)
    },
    resolveId: {
      // Vite itself would look for a virtual module's relative imports in the working folder.
      order: 'pre',
      filter: { id: hasMapping(options) ? /^virtual:|^\./ : /^virtual:/ },
      handler(id, importer) {
        const context = contextOf(this.environment, id, importer?.slice(1) ?? '')
        if (context?.ownerOf(id)) return `\0${id}`
        if (context && id.startsWith('virtual:')) {
          return resolveStrayImport(id, context.entries, () => this.resolve(id, importer))
        }
        const root = importer && context?.ownerOf(importer.slice(1))?.engine.options.root
        return root ? this.resolve(id, resolve(root, 'index.ts')) : undefined
      },
    },
    load: {
      filter: { id: /^\0virtual:/ },
      async handler(resolved) {
        const id = resolved.slice(1)
        const context = contextOf(this.environment, id)
        if (!context?.ownerOf(id)) return undefined
        await context.settled()
        const session = sessionOf(this.environment)
        const code = (session?.context === context ? session.modules : context).load(id)
        // Without a map, Vite makes one up and inlines it, at several times the module's size.
        return { code, map: { mappings: '' } }
      },
    },
    // A dev server calls this when it closes.
    async buildEnd() {
      const session = sessionOf(this.environment)
      await Promise.all([session?.context.close(), session?.mocks.close()])
    },
    async closeWatcher() {
      await Promise.all([...watchers].map((builds) => builds.stopWatching()))
      watchers.clear()
    },
  }
  const diskHooks: Partial<Plugin> = {
    transform: {
      order: 'pre',
      filter: { id: /\.ts$/ },
      handler(code, id) {
        sessionOf(this.environment)?.noteServed(this.environment.name, resolve(id), code)
      },
    },
    async hotUpdate({ type, file }) {
      if (type !== 'update') return undefined
      const isSame = await sessionOf(this.environment)?.runsAsServed(this.environment.name, resolve(file))
      return isSame ? [] : undefined
    },
  }
  return { name: PLUGIN_NAME, vite: writesFiles(options) ? { ...hooks, ...diskHooks } : hooks }
}

/** Vite's scan for dependencies skips virtual modules, and a dependency that it finds late reloads the page. */
function importsZod(
  entry: string,
  options: PluginOptions,
  { root = '.', optimizeDeps }: UserConfig,
): boolean {
  // The options are not checked yet, so `modules` may be anything.
  const known = (asked: unknown) => MODULE_NAMES.filter((name) => [asked].flat().includes(name))
  const isImported = listOf(options).some(
    (each) => !writesFiles(each) && needsZod(each?.modules ? known(each.modules) : undefined),
  )
  if (!isImported || optimizeDeps?.exclude?.some((name) => name === 'zod' || name === entry)) return false
  try {
    return Boolean(createRequire(resolve(root, 'index.js')).resolve(entry))
  } catch {
    return false
  }
}
