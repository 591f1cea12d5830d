import type { Plugin } from 'rolldown'
import { createRolldownPlugin } from 'unplugin'
import { rollupPlugin } from './plugin/bundlers/rollup.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from an API description, as virtual modules or as files in `outDir`. */
const openapi = createRolldownPlugin(rollupPlugin) as (options: PluginOptions) => Plugin

// The second name is what `require` returns.
export { openapi as default, openapi as 'module.exports' }
