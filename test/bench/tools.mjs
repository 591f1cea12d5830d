// How each tool is run on the description in a project's root.
import { globSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { asOneFile, installed, repository, textOf, withProject } from './inputs.mjs'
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

function openapiTypescript(root, input = 'openapi.json') {
  clear(root, 'types')
  return timeNode(root, [installed('openapi-typescript/bin/cli.js'), input, '--output', 'types/index.ts'])
}

function orval(root) {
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

function heyApi(root, plugins, input = 'openapi.json') {
  const config = { input: `./${input}`, output: 'hey', plugins, logs: { file: false } }
  clear(root, 'hey')
  writeFileSync(join(root, 'hey.config.mjs'), `export default ${JSON.stringify(config)}`)
  // Its bin only starts this file in a second process, whose memory would not be seen.
  return timeNode(root, [installed('@hey-api/openapi-ts/dist/run.mjs'), '--file', 'hey.config.mjs'])
}

/** The peers that write types alone, and those that write types, Zod and a client. */
export const peers = {
  types: {
    'openapi-typescript': openapiTypescript,
    'hey-api': (root, input) => heyApi(root, ['@hey-api/typescript'], input),
  },
  all: {
    'hey-api': (root) =>
      heyApi(root, ['@hey-api/typescript', '@hey-api/client-fetch', '@hey-api/sdk', 'zod']),
    orval,
  },
}

const written = new Map()

/** What a peer writes for GitHub's description, by path. It runs once for all the tables that need its output. */
export function outputOf(peer) {
  const generate = peers.all[peer] ?? peers.types[peer]
  const read = (root) => {
    generate(root)
    const paths = globSync('{types,hey,orval}/**/*.ts', { cwd: root })
    return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]))
  }
  if (!written.has(peer)) written.set(peer, withProject(asOneFile(textOf('github')), read))
  return written.get(peer)
}

/** Builds an app with this one source file. With `plugin`, there are no declarations yet, and the cache is empty. */
export function viteBuild(root, source, { plugin = false } = {}) {
  // By its path, Vite would bundle the whole plugin into the configuration.
  const entry = "'unplugin-openapi-models/vite'"
  const config = plugin
    ? `import openapi from ${entry}\nexport default { plugins: [openapi({ input: 'openapi.json', dts: 'openapi.d.ts' })] }`
    : 'export default {}'
  clear(root, 'dist', 'openapi.d.ts', 'node_modules/.cache')
  writeFileSync(join(root, 'vite.config.mjs'), config)
  writeFileSync(join(root, 'index.html'), '<script type="module" src="/main.ts"></script>')
  writeFileSync(join(root, 'main.ts'), source)
  return timeNode(root, [join(repository, 'node_modules/vite/bin/vite.js'), 'build'])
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
