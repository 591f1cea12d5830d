import { createRequire } from 'node:module'

// A reference is followed synchronously, so the parser that its file needs is required, not imported.
const require = createRequire(import.meta.url)

export const jsYaml = (): typeof import('js-yaml') => require('js-yaml')
export const yaml = (): typeof import('yaml') => require('yaml')
export const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser')
