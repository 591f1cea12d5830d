import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { initProject } from '../../src/commands/init/project.ts'
import { emptyMapping } from '../../src/mapping/read/empty.ts'
import { readYaml } from '../mapping/read/support.ts'
import { description, project } from '../support/project.ts'

const api = description({})
const yaml = 'info:\n  title: A\nopenapi: "3.0.3"\n'
const schema = { $schema: 'https://json-schema.org/draft/2020-12/schema', type: 'object' }

function init(files, input) {
  const root = project(files)
  const started = initProject({ root, input })
  return { ...started, text: readFileSync(join(root, started.mapping), 'utf8') }
}

test.each([
  [{ 'docs/v1/shop.yml': yaml }, 'docs/v1/shop.yml', 'docs/v1/mapping.yaml'],
  [{ 'a.json': Buffer.from('\ufeff{"swagger":"2.0","info":{}}', 'utf16le') }, 'a.json', 'mapping.yaml'],
  [{ 'a.json': api, 'api/openapi.yaml': yaml }, 'api/openapi.yaml', 'api/mapping.yaml'],
  [{ 'test/openapi.json': api, 'x/y/z.json': api }, 'x/y/z.json', 'x/y/mapping.yaml'],
  [{ 'node_modules/a/openapi.json': api, 'dist/api.json': api, 'b.json': schema }, 'b.json', 'mapping.yaml'],
  [{ 'src/schemas/a.json': schema, 'src/schemas/b.json': schema }, 'src/schemas', 'src/mapping.yaml'],
])('finds the description: %#', (files, input, mapping) => {
  expect(init(files)).toMatchObject({ input, mapping, isCreated: true })
})

test('names the other descriptions, and takes the one that it is given', () => {
  const files = { 'a.json': api, 'b/b.json': api }
  expect(init(files).message).toContain('Also found: b/b.json.')
  expect(init(files, './b/b.json')).toMatchObject({ input: 'b/b.json', mapping: 'b/mapping.yaml' })
})

test.each([undefined, 'missing.yaml'])('without a description it writes nothing: %s', (input) => {
  const root = project({ 'package.json': { dependencies: { swagger: '2.0.0' } } })
  expect(() => initProject({ root, input })).toThrow(/file-not-found/)
  expect(existsSync(join(root, 'mapping.yaml'))).toBe(false)
})

test.each(['mapping.yaml', 'mapping.json'])('keeps %s', (name) => {
  const started = init({ 'a.json': api, [name]: '{ }' })
  expect(started).toMatchObject({ mapping: name, isCreated: false, text: '{ }' })
})

test('the starter changes nothing, and its examples are valid', () => {
  const { text } = init({ 'a.json': api })
  expect(readYaml(text)).toMatchObject({ found: [], mapping: emptyMapping() })
  const { found, mapping } = readYaml(text.replace(/^( +)# /gm, '$1'))
  expect(found).toEqual([])
  expect([mapping.global.types.length, mapping.paths.length, mapping.rules.length]).toEqual([2, 1, 3])
  expect(mapping.options).toMatchObject({ propertyNames: 'camel', uncheckedFormats: ['date-time'] })
})

test('the starter points at the installed schema', () => {
  const installed = 'node_modules/unplugin-openapi-models/mapping.schema.json'
  const root = join(project({ [installed]: '{}', 'web/api/a.json': api }), 'web')
  const text = readFileSync(join(root, initProject({ root }).mapping), 'utf8')
  expect(text.split('\n')[0]).toBe(`# yaml-language-server: $schema=../../${installed}`)
})

test.each([
  [{ 'vite.config.ts': '' }, "vite.config.ts:\n\n  import openapi from 'unplugin-openapi-models/vite'"],
  [{ 'astro.config.mjs': '' }, "vite: { plugins: [openapi({ input: 'a.json', mapping: 'mapping.yaml' })] },"],
  [
    { 'next.config.js': 'module.exports = {}' },
    "module.exports = openapi({ input: 'a.json', mapping: 'mapping.yaml' })(nextConfig)",
  ],
  [{ 'package.json': { dependencies: { next: '16', webpack: '5' } } }, "from 'unplugin-openapi-models/next'"],
  [{ 'nuxt.config.ts': '' }, "modules: ['unplugin-openapi-models/nuxt'],\n\n  openapi: { input: 'a.json',"],
  [
    { 'vite.config.js': '', 'package.json': { devDependencies: { '@sveltejs/kit': '3' } } },
    '[sveltekit(), openapi(',
  ],
  [{ 'vite.config.js': '' }, 'plugins: [openapi('],
  [{ 'webpack.config.js': 'module.exports = {}' }, "require('unplugin-openapi-models/webpack')"],
  [{ 'rollup.config.mjs': '', 'package.json': { devDependencies: { vite: '8' } } }, "models/rollup'"],
  [{ 'package.json': { devDependencies: { esbuild: '0' } } }, "models/esbuild'"],
  [{}, 'openapi-models generate a.json --mapping mapping.yaml'],
])('gives the lines for %j', (files, want) => {
  expect(init({ 'a.json': api, ...files }).message).toContain(want)
})
