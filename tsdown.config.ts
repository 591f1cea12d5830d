import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig, type Rolldown } from 'tsdown'
import { readRuntime } from './build/read-runtime.ts'
import { translate } from './src/render/translate.ts'

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  if (!file) throw new Error(`${name} is bundled, but has no licence file.`)
  return `## ${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
}

/** Scalar is bundled, because its own package would warn users of Node 20. Its notices must go with it. */
const licences: Rolldown.Plugin = {
  name: 'licences',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter(
      (file) => file.type === 'chunk' && file.fileName.endsWith('.js'),
    )
    const modules = chunks.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []))
    const folders = modules.flatMap(
      (id) => id.replaceAll('\\', '/').match(/^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
    )
    const notices = [...new Set([...new Set(folders)].map(notice))].sort()
    const source = ['# Licences of the bundled packages\n', ...notices].join('\n')
    if (notices.length > 0) this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.md', source })
  },
}

/** Turns the built-in templates into code now, so that a run does not load Handlebars. */
const templates: Rolldown.Plugin = {
  name: 'templates',
  load(id) {
    if (!id.replaceAll('\\', '/').endsWith('/src/render/precompiled.ts')) return undefined
    const files = readdirSync('templates', { recursive: true, encoding: 'utf8' })
    const entries = files
      .filter((file) => file.endsWith('.hbs'))
      .sort()
      .map((file) => {
        const name = JSON.stringify(file.replaceAll('\\', '/').replace(/\.hbs$/, ''))
        const source = readFileSync(join('templates', file), 'utf8')
        return `${name}: ${translate(source) ?? JSON.stringify(source)}`
      })
    return `export const precompiled = {${entries.join(',\n')}}`
  },
}

/** Cuts the code that generated modules carry into helpers now, so that a run loads no parser. */
const runtime: Rolldown.Plugin = {
  name: 'runtime',
  load(id) {
    if (!id.replaceAll('\\', '/').endsWith('/src/targets/typescript/helpers/catalog.ts')) return undefined
    // JSON is quicker to load than an object literal.
    const json = JSON.stringify(readRuntime('src/targets/typescript/runtime'))
    return `export const catalog = JSON.parse(${JSON.stringify(json)})`
  },
}

/** Each file costs a run about a millisecond, so what is loaded together is one chunk, with all that it imports. */
const groups = [
  // Vite's plugin needs `graph.ts` from the start, and would otherwise load the whole pipeline for it.
  { name: 'graph', test: /src.model.traverse.graph\.ts$/, priority: 3 },
  { name: 'engine', test: /src.engine.engine\.ts$/, priority: 2 },
  {
    name: 'pipeline',
    test: /src.(?:engine.pipeline|mapping.rules.apply|mapping.lookup.\w+|targets.naming)\.ts$/,
    priority: 1,
  },
  {
    name: 'typescript',
    test: /src.targets.typescript.(?:load|modules.(?:models|schemas|api|client).index)\.ts$/,
  },
]

export default defineConfig({
  entry: ['src/*.ts'],
  platform: 'node',
  target: 'node20',
  fixedExtension: false,
  dts: true,
  deps: {
    neverBundle: ['next', 'nuxt/schema'],
    onlyBundle: [
      /^@scalar\//,
      /^ajv/,
      'fast-deep-equal',
      'fast-uri',
      'json-schema-traverse',
      'get-tsconfig',
      'resolve-pkg-maps',
    ],
  },
  outputOptions: { codeSplitting: { groups } },
  plugins: [templates, runtime, licences],
})
