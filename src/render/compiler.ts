import { createRequire } from 'node:module'
import type Handlebars from 'handlebars'

/** All of Handlebars. It is slow to load, so only a template that is not precompiled asks for it. */
export function loadCompiler(): typeof Handlebars {
  return createRequire(import.meta.url)('handlebars')
}
