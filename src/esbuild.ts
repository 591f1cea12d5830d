import type { Plugin } from 'esbuild'
import { createEsbuildPlugin } from 'unplugin'
import { esbuildPlugin } from './plugin/bundlers/esbuild.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from an API description, as virtual modules or as files in `outDir`. */
const openapi: (options: PluginOptions) => Plugin = createEsbuildPlugin<PluginOptions, false>(esbuildPlugin)

// The second name is what `require` returns.
export { openapi as default, openapi as 'module.exports' }
