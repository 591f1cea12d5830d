import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import openapi from '../../src/vite.ts'
import { RESOLUTIONS, typeCheck } from '../support/compiler.ts'
import { project, repository } from '../support/project.ts'

const PACKAGES = [
  ...['openapi-fetch', 'openapi-react-query', 'openapi-msw'],
  ...['msw', '@tanstack/react-query', 'react', 'react-dom', '@types/react'],
]
const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures/paths', name), 'utf8')

test.each([
  { where: 'on disk', outDir: 'src/api', from: './api/paths.js' },
  { where: 'as a virtual module', outDir: undefined, from: 'virtual:openapi/paths' },
])('openapi-fetch, openapi-react-query and openapi-msw work with paths $where', async ({ outDir, from }) => {
  const importing = (code) => code.replace('virtual:openapi/paths', from)
  const root = project({
    'openapi.yaml': fixture('openapi.yaml'),
    'src/main.ts': importing(fixture('main.ts')),

    'src/react-dom.d.ts':
      "declare module 'react-dom/server' { export function renderToString(node: unknown): string }",
  })
  for (const name of PACKAGES) {
    const path = join(root, 'node_modules', name)
    mkdirSync(dirname(path), { recursive: true })
    symlinkSync(join(repository, 'test/bench/node_modules', name), path, 'junction')
  }
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [openapi({ input: 'openapi.yaml', modules: ['paths'], outDir })],
    build: { ssr: 'src/main.ts' },
    ssr: { external: true },
  })
  for (const compiler of ['typescript-native', 'typescript'])
    expect(typeCheck(root, { ...RESOLUTIONS.bundler, compiler })).toEqual([])

  const printed = execFileSync(process.execPath, [join(root, 'dist/main.js')], { encoding: 'utf8' })
  expect(JSON.parse(printed)).toEqual({
    added: { id: 1, name: 'Rex', kind: 'dog', tricks: 2, status: 'available' },
    tricks: 2,
    missing: 'No pet 7.',
    html: '<p>Rex is available</p>',
  })
})
