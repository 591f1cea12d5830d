import { createWebpackPlugin } from 'unplugin'
import type { WebpackPluginInstance } from 'webpack'
import { webpackPlugins } from './plugin/bundlers/webpack.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from an API description, as virtual modules or as files in `outDir`. */
const openapi: (options: PluginOptions) => WebpackPluginInstance = createWebpackPlugin<PluginOptions, true>(
  webpackPlugins,
)

// The second name is what `require` returns.
export { openapi as default, openapi as 'module.exports' }
