import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { rewriteImports } from '../../src/live/compile.ts'
import openapi from '../../src/next.ts'
import load from '../../src/next-loader.ts'
import { project } from '../support/project.ts'
import { app } from './support.ts'

const input = 'api/openapi.json'
const BUILD = 'phase-production-build'

function enter(files) {
  const root = project(files)
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root)
  onTestFinished(() => cwd.mockRestore())
  const read = (config, id) =>
    load.call({}, readFileSync(join(root, config.turbopack.resolveAlias[id]), 'utf8'))
  const readStray = (config, rest) => {
    const [path, query] = config.turbopack.resolveAlias['virtual:*'].replace('*', rest).split('?')
    return load.call({ resourceQuery: `?${query}` }, readFileSync(join(root, path), 'utf8'))
  }
  return { root, read, readStray }
}

test("keeps the user's configuration, and names a module that is not generated", async () => {
  const { read } = enter(app('virtual'))
  const turbopack = { resolveAlias: { a: 'b' }, rules: { '*.svg': ['svg'] } }
  const own = async (phase) => ({
    env: { phase },
    turbopack,
    webpack: (config) => ({ ...config, name: 'own' }),
  })
  const config = await openapi({ input, modules: ['models'] })(own)(BUILD, {})
  expect(config).toMatchObject({ env: { phase: BUILD }, turbopack })
  expect(config.webpack({}, { webpack: { NormalModuleReplacementPlugin: class {} } }).name).toBe('own')
  expect(read(config, 'virtual:openapi/models')).toContain('red')
  expect(() => read(config, 'virtual:openapi/client')).toThrow('There is no module "virtual:openapi/client"')
})

test('a build fails without the description, and `next start` does not look for it', async () => {
  const { root } = enter({})
  const configure = openapi({ input })({ basePath: '/a' })
  expect(await configure('phase-production-server', {})).toEqual({ basePath: '/a' })
  expect(existsSync(join(root, '.openapi-models'))).toBe(false)
  await expect(configure(BUILD, {})).rejects.toThrow('file-not-found')
})

test('an error that webpack still has a copy of gives way to the repair on disk', () => {
  const root = project({ repaired: '{"code":"export {}"}', broken: '{"error":"new"}' })
  const stale = (name) => load.call({ webpack: true, resourcePath: join(root, name) }, '{"error":"old"}')
  expect(stale('repaired')).toBe('export {}')
  expect(() => stale('broken')).toThrow('new')
  expect(() => stale('deleted')).toThrow('old')
})

test('files on disk import each other without an extension', async () => {
  const { root } = enter(app('disk'))
  expect(await openapi({ input, outDir: 'src/api' })({ basePath: '/a' })(BUILD, {})).toMatchObject({
    basePath: '/a',
  })
  expect(readFileSync(join(root, 'src/api/models.ts'), 'utf8')).toContain("from './models/Pet'")
})

test.each([
  { rest: 'opnapi/models', hint: 'Did you mean "virtual:openapi/models"?' },
  { rest: 'openapi/models', outDir: 'src/api', hint: 'Import "src/api/models.ts"' },
  { rest: 'pwa-register', hint: /^There is no module "virtual:pwa-register"\.$/ },
])('an import of virtual:$rest is explained', async ({ rest, outDir, hint }) => {
  const { readStray } = enter(app('virtual'))
  const config = await openapi({ input, outDir, modules: ['models'] })()(BUILD, {})
  expect(() => readStray(config, rest)).toThrow(hint)
})

test('only imports are rewritten', () => {
  const code = (from) =>
    `import { A } from "${from}";\nconst a = 'from "./a"', b = /from "b"/, c = "far from ";`
  expect(rewriteImports(code('./a'), (specifier) => `.${specifier}`)).toBe(code('../a'))
})
