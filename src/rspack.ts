import type { RspackPluginInstance } from '@rspack/core'
import { createRspackPlugin } from 'unplugin'
import { webpackPlugins } from './plugin/bundlers/webpack.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from an API description, as virtual modules or as files in `outDir`. */
const openapi: (options: PluginOptions) => RspackPluginInstance = createRspackPlugin<PluginOptions, true>(
  webpackPlugins,
)

// The second name is what `require` returns.
export { openapi as default, openapi as 'module.exports' }
