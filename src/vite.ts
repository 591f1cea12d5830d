import { createVitePlugin } from 'unplugin'
import type { Plugin } from 'vite'
import { vitePlugin } from './plugin/bundlers/vite.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from an API description, as virtual modules or as files in `outDir`. */
const openapi = createVitePlugin((options: PluginOptions) => vitePlugin(options)) as (
  options: PluginOptions,
) => Plugin

// The second name is what `require` returns.
export { openapi as default, openapi as 'module.exports' }
