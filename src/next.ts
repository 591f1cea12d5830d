import { fileURLToPath } from 'node:url'
import { type NextWrapper, nextWrapper } from './plugin/frameworks/next.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from an API description, as virtual modules or as files in `outDir`. */
function openapi(options: PluginOptions): NextWrapper {
  return nextWrapper(options, fileURLToPath(new URL('next-loader.js', import.meta.url)))
}

// The second name is what `require` returns.
export { openapi as default, openapi as 'module.exports' }
