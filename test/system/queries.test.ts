import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { RESOLUTIONS, typeCheck } from '../support/compiler.ts'
import { codeBlocks, onDisk } from '../support/manual.ts'
import { project, repository, writeFiles } from '../support/project.ts'
import { runScript } from '../support/tools.ts'

const fixture = (name) => readFileSync(join(repository, 'test/system/fixtures/queries', name), 'utf8')
const options = { input: 'openapi.yaml', mapping: 'mapping.yaml', modules: ['queries'], cache: false }

/** A project with the packages of `npm ci --prefix test/system/queries`. */
function app(files) {
  const inputs = { 'openapi.yaml': fixture('openapi.yaml'), 'mapping.yaml': fixture('mapping.yaml') }
  const root = project({ ...inputs, ...files })
  for (const name of ['@tanstack', '@types', 'react', 'react-dom']) {
    symlinkSync(
      join(repository, 'test/system/queries/node_modules', name),
      join(root, 'node_modules', name),
      'junction',
    )
  }
  return root
}

const ADAPTERS = {
  'react-query': { verb: 'use', give: '', read: '' },
  'vue-query': { verb: 'use', give: '() => ', read: '.value' },
  'svelte-query': { verb: 'create', give: '() => ', read: '' },
  'solid-query': { verb: 'use', give: '() => ', read: '' },
  'angular-query-experimental': { verb: 'inject', give: '() => ', read: '()' },
}

function programs() {
  const adapters = Object.entries(ADAPTERS).map(([name, { verb, give, read }]) => [
    `${name}.ts`,
    fixture('adapter.ts')
      .replace('ADAPTER', `@tanstack/${name}`)
      .replace(/\buse(?=[A-Z])/g, verb)
      .replaceAll('GIVE ', give)
      .replaceAll(' READ', read),
  ])
  const manual = [
    'Queries and mutations',
    'Errors',
    'Waiting for a parameter',
    'Infinite queries',
    'A POST as a search',
    'Keys',
  ]
    .flatMap((heading) => codeBlocks('queries.md', heading))
    .map((code, index) => [`manual-${index}.ts`, code])
  return [...adapters, ...manual, ...['expect.ts', 'react.ts'].map((name) => [name, fixture(name)])]
}

test('all five adapters take the files on disk, with exact types', async () => {
  const root = app({})
  await generate({ ...options, root, outDir: 'out' })
  writeFiles(root, Object.fromEntries(programs().map(([name, code]) => [name, onDisk(code)])))
  expect(typeCheck(root, { ...RESOLUTIONS.bundler, exactOptionalPropertyTypes: true })).toEqual([])
})

test('all five adapters take the virtual module, in TypeScript 5', () => {
  const root = app(Object.fromEntries(programs()))
  const flags = ['--mapping', 'mapping.yaml', '--modules', 'queries', '--dts', 'openapi.d.ts']
  expect(
    runScript(root, [join(repository, 'dist/cli.js'), 'generate', 'openapi.yaml', ...flags]).status,
  ).toBe(0)
  expect(typeCheck(root, { ...RESOLUTIONS.bundler, compiler: 'typescript', declaration: true })).toEqual([])
})
