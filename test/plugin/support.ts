import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { vi } from 'vitest'
import { description } from '../support/project.ts'

export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 })

export const MODES = {
  virtual: { options: {}, from: (module) => `virtual:openapi/${module}` },
  disk: { options: { outDir: 'src/api' }, from: (module) => `./api/${module}.js` },
}

export const colors = (...values) => `type: string\nenum: [${values}]\n`
export const BROKEN = 'type: string\nenum: [red\nfoo: ]]\n'

/** A description whose `Color` stands in a file of its own. */
export function api(ref = 'color.yaml', pet = {}) {
  const properties = { color: { $ref: '#/components/schemas/Color' } }
  return description({ Color: { $ref: ref }, Pet: { type: 'object', properties, ...pet } })
}

/** The same as one document, as a back end serves it. */
export function served(...values) {
  return description({ ...api().components.schemas, Color: { type: 'string', enum: values } })
}

/** A JavaScript app that exports what its models and validators say. */
export function app(mode) {
  const { from } = MODES[mode]
  return {
    'api/openapi.json': api(),
    'api/color.yaml': colors('red'),
    'src/main.js': `
      import { Color } from '${from('models')}'
      import { PetSchema } from '${from('schemas')}'
      export const colors = Object.values(Color)
      export const accepted = ['red', 'green', 'blue'].filter((color) => PetSchema.safeParse({ color }).success)`,
  }
}

/** What `app` exports when the description has these colours. */
export const showing = (...values) => ({ colors: values, accepted: values })

/** Runs the CommonJS bundle that a bundler wrote. */
export function runBundle(root) {
  const path = join(root, 'dist/main.cjs')
  const module = { exports: {} }
  const run = new Function('module', 'exports', 'require', readFileSync(path, 'utf8'))
  run(module, module.exports, createRequire(path))
  return Object.fromEntries(Object.entries(module.exports))
}
