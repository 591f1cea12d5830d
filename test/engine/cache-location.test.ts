import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { defaultCache } from '../../src/engine/options/cache-location.ts'
import { generate } from '../../src/index.ts'
import { description, project } from '../support/project.ts'

test("a project without package.json has its cache among the user's, and gets no node_modules", async () => {
  const [root, caches] = [project({ 'api.json': description({ A: { enum: ['a'] } }) }), project()]
  for (const name of ['package.json', 'node_modules']) rmSync(join(root, name), { recursive: true })
  vi.stubEnv('XDG_CACHE_HOME', caches)
  onTestFinished(() => vi.unstubAllEnvs())
  const options = { root, input: 'api.json', target: 'java', outDir: 'out' }

  await generate(options)

  expect(readdirSync(root).sort()).toEqual(['api.json', 'out'])
  expect(readdirSync(join(caches, 'unplugin-openapi-models'))).toHaveLength(1)
  expect((await generate(options)).stats).toMatchObject({ parsed: 0, rendered: 0 })
})

test('a package that is not installed yet has its cache beside its package.json', () => {
  const root = project()
  rmSync(join(root, 'node_modules'), { recursive: true })
  expect(defaultCache(join(root, 'server'))).toEqual({
    folder: join(root, 'node_modules/.cache/unplugin-openapi-models'),
    scope: 'server',
  })
})
