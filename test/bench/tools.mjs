// How each tool is run on the description in a project's root.
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installed, repository } from './inputs.mjs'
import { timeNode } from './measure.mjs'

export const TYPES = '--modules models,api --split none'
export const ALL = '--split none'

function clear(root, ...paths) {
  for (const path of paths) rmSync(join(root, path), { recursive: true, force: true })
}

/** With whatever output and cache the last run has left. */
export function ours(root, flags, input = 'openapi.json') {
  const args = `generate ${input} --out ours ${flags}`.trim().split(' ')
  return timeNode(root, [join(repository, 'dist/cli.js'), ...args])
}

/** A user's first run: there is no output yet, and the cache is empty and gets written. */
export function oursCold(root, flags, input) {
  clear(root, 'ours', 'node_modules/.cache')
  return ours(root, flags, input)
}

export function openapiTypescript(root, input = 'openapi.json') {
  clear(root, 'types')
  return timeNode(root, [installed('openapi-typescript/bin/cli.js'), input, '--output', 'types/index.ts'])
}

export function orval(root) {
  const input = './openapi.json'
  const override = { zod: { generateReusableSchemas: true } }
  const config = {
    client: { input, output: { target: 'orval/client.ts', client: 'fetch' } },
    zod: { input, output: { target: 'orval/zod.ts', client: 'zod', override } },
  }
  clear(root, 'orval')
  writeFileSync(join(root, 'orval.config.mjs'), `export default ${JSON.stringify(config)}`)
  return timeNode(root, [installed('orval/dist/bin/orval.mjs'), '--config', 'orval.config.mjs'])
}

export function jsonParse(root) {
  return timeNode(root, ['--eval', 'JSON.parse(require("node:fs").readFileSync("openapi.json", "utf8"))'])
}

/** Errors are counted, and do not stop the measuring. */
export function tsc(root, files) {
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler'
  const args = [
    '--max-old-space-size=8192',
    installed('typescript/lib/tsc.js'),
    ...flags.split(' '),
    ...files,
  ]
  const result = timeNode(root, args, { mayFail: true })
  if (!result.megabytes) throw new Error(`tsc died on ${files.join(', ')}.`)
  return { ...result, errors: result.stdout.match(/error TS\d+/g)?.length ?? 0 }
}
