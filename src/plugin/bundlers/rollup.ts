import { basename, dirname, join } from 'node:path'
import type { Plugin, PluginContext } from 'rollup'
import type { UnpluginContextMeta, UnpluginOptions } from 'unplugin'
import { Context, type OpenContext } from '../context.ts'
import { PLUGIN_NAME } from '../messages.ts'
import { compileGenerated, resolveFromGenerated, resolveGenerated } from '../on-disk.ts'
import { hasMapping, type PluginOptions, writesFiles } from '../options.ts'
import { resolveStrayImport } from '../stray-import.ts'
import { Trigger } from '../trigger.ts'
import { Builds } from './builds.ts'

/** A module poses as a file in the root, so that its imports resolve as the project's own do. */
const STAND_IN = /[\\/]_virtual_[^\\/]+\.js$/
const standInName = (id: string): string => `_virtual_${encodeURIComponent(id.slice('virtual:'.length))}.js`
const idOf = (path: string): string =>
  `virtual:${decodeURIComponent(basename(path, '.js').slice('_virtual_'.length))}`

/** Rollup and Rolldown. */
export function rollupPlugin(
  options: PluginOptions,
  { framework }: UnpluginContextMeta,
  open: OpenContext = (root, build, once) => new Context(options, root, build, once),
): UnpluginOptions {
  const builds = new Builds(open)
  const needsHelp = framework === 'rollup' && writesFiles(options)

  const hooks: Partial<Plugin> = {
    options({ watch }) {
      const include = watch ? watch.include : undefined
      if (!this.meta.watchMode || !include || String(include).includes(Trigger.NAME)) return
      this.warn(`Add "**/${Trigger.NAME}" to watch.include, or edits of the description will start no build.`)
    },
    buildStart(input) {
      return builds.start(this, (input as { cwd?: string }).cwd ?? process.cwd(), input)
    },
    closeWatcher: () => builds.stopWatching(),
  }
  const lastTransform: Plugin['transform'] = {
    order: 'post',
    async handler(code, id) {
      const compiled = builds.context && (await compileGenerated(builds.context, id, code))
      return compiled === undefined ? undefined : { code: compiled, map: { mappings: '' } }
    },
  }

  return {
    name: PLUGIN_NAME,
    resolveId: {
      filter: {
        id: needsHelp || (framework === 'rollup' && hasMapping(options)) ? /^virtual:|^\./ : /^virtual:/,
      },
      handler(id, importer) {
        const { context } = builds
        const owner = context?.ownerOf(id)
        if (owner) return join(owner.engine.options.root, standInName(id))
        if (!context || !importer) return undefined
        if (id.startsWith('virtual:')) {
          return resolveStrayImport(
            id,
            context.entries,
            () => (this as unknown as PluginContext).resolve(id, importer) as Promise<{ id: string } | null>,
          )
        }
        return STAND_IN.test(importer) || context.generated(importer) !== undefined
          ? resolveFromGenerated(id, dirname(importer))
          : resolveGenerated(context, id, dirname(importer))
      },
    },
    load: {
      filter: { id: STAND_IN },
      async handler(path) {
        const { context } = builds
        await context?.settled()
        return context?.ownerOf(idOf(path)) ? context.load(idOf(path)) : undefined
      },
    },
    [framework]: needsHelp ? { ...hooks, transform: lastTransform } : hooks,
  }
}
