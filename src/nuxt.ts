import type { NuxtModule } from 'nuxt/schema'
import { setUpNuxt } from './plugin/frameworks/nuxt.ts'
import { PLUGIN_NAME } from './plugin/messages.ts'
import type { PluginOptions } from './plugin/options.ts'

/** Generates code from the API description that `openapi` names in `nuxt.config.ts`. */
const openapi: NuxtModule<PluginOptions> = (options, nuxt) => setUpNuxt(options, nuxt)
openapi.getMeta = async () => ({ name: PLUGIN_NAME, configKey: 'openapi' })

export default openapi
