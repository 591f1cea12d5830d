import { resolve } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import { createRollupPlugin, createVitePlugin } from 'unplugin'
import { rollupPlugin } from '../bundlers/rollup.ts'
import { vitePlugin } from '../bundlers/vite.ts'
import { Context } from '../context.ts'
import { textOf } from '../messages.ts'
import { listOf, type PluginOptions, writesFiles } from '../options.ts'

/** Serves the browser's build, the server's and Nitro's, so that none of them may close it. */
class SharedContext extends Context {
  override async close(): Promise<void> {}

  closeForAll(): Promise<void> {
    return super.close()
  }
}

/** `inline` is from `modules: [[name, options]]`. */
export function setUpNuxt(inline: PluginOptions, nuxt: Nuxt): void {
  const { rootDir, dir, vite, _prepare, openapi } = nuxt.options as Nuxt['options'] & {
    openapi?: PluginOptions
  }
  const given = Array.isArray(openapi) ? openapi : ({ ...openapi, ...inline } as PluginOptions)
  // The only folder that the `tsconfig.json` of both the app and the server includes.
  const shared = resolve(rootDir, dir.shared ?? 'shared')
  const options = listOf(given).map((each) =>
    writesFiles(each) ? each : { dts: resolve(shared, `${each?.name ?? 'openapi'}.d.ts`), ...each },
  )
  const context = new SharedContext(options, rootDir, nuxt)

  const forApp = createVitePlugin(() => vitePlugin(options, () => context))
  vite.plugins = [...(vite.plugins ?? []), forApp()]
  nuxt.hook('nitro:config', (config) => {
    const forServer = createRollupPlugin((_, meta) => rollupPlugin(options, meta, () => context))
    const plugins = [forServer(), config.rollupConfig?.plugins ?? []].flat()
    config.rollupConfig = { ...config.rollupConfig, plugins }
  })
  nuxt.hook('prepare:types', async () => {
    await context.refresh()
    // `nuxt prepare` runs after every install, which must not fail because a back end is down. A build reports by itself.
    if (_prepare && context.errors().length) console.error(textOf(context.errors()))
  })
  nuxt.hook('close', () => context.closeForAll())
}
