// The parts of Next.js and Nuxt that this package uses, so that building it needs neither.
// Users get the frameworks' own types, which test/system/frameworks.test.ts checks against.

declare module 'next' {
  import type webpack from 'webpack'

  export interface NextConfig {
    turbopack?: { resolveAlias?: Record<string, unknown>; rules?: Record<string, unknown> }
    webpack?: (config: webpack.Configuration, context: { webpack: typeof webpack }) => webpack.Configuration
  }
}

declare module 'nuxt/schema' {
  export interface Nuxt {
    options: { rootDir: string; _prepare: boolean; dir: { shared?: string }; vite: { plugins?: unknown[] } }
    hook(name: 'nitro:config', handler: (config: { rollupConfig?: { plugins?: unknown } }) => void): void
    hook(name: 'prepare:types' | 'close', handler: () => Promise<void>): void
  }

  export interface NuxtModule<Options> {
    (options: Options, nuxt: Nuxt): void
    getMeta?: () => Promise<{ name: string; configKey: string }>
  }
}
