import { join } from 'node:path'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/engine/options/resolve.ts'
import { createGenerator, generate } from '../../src/index.ts'
import { project } from '../support/project.ts'
import { failureOf } from './support.ts'

test.each([
  [{ outdir: 'x' }, 'option-unknown', 'Did you mean "outDir"?'],
  [{ output: 'x' }, 'option-unknown', 'Did you mean "outDir"?'],
  [{ constructor: 1 }, 'option-unknown', 'The options are input'],
  [{ input: undefined }, 'option-missing', 'Name the description'],
  [{ input: '' }, 'option-invalid', 'Name the description'],
  [{ input: 'a\0b' }, 'option-invalid', 'Name the description'],
  [{ target: 'typscript' }, 'option-invalid', 'Did you mean "typescript"?'],
  [{ modules: ['models', 'schema'] }, 'option-invalid', 'Did you mean "schemas"?'],
  [{ modules: 'models' }, 'option-invalid', '["models"]'],
  [{ modules: [] }, 'option-invalid', '["models"]'],
  [{ split: true }, 'option-invalid', 'Use "model" or "none".'],
  [{ name: '../up' }, 'option-invalid', 'petstore'],
  [{ strict: 'false' }, 'option-invalid', 'Leave it out'],
  [{ outDir: null }, 'option-invalid', 'leave it out'],
  [{ cache: true }, 'option-invalid', 'Leave it out'],
  [{ allowRemote: ['example.com'] }, 'option-invalid', 'scheme'],
])('%j is refused', async (options, code, hint) => {
  const { diagnostics } = await failureOf(generate({ input: 'api.yaml', ...options }))
  expect(diagnostics).toMatchObject([{ code, file: '<options>', hint: expect.stringContaining(hint) }])
})

test.each([[undefined], [null], ['api.yaml'], [[{ input: 'api.yaml' }]]])(
  '%j is no options object',
  (options) => {
    expect(() => createGenerator(options)).toThrow('<options>:1:1 error option-invalid')
  },
)

test('every bad option is reported at once, each with a marker', async () => {
  const error = await failureOf(generate({ input: 'api.yaml', split: 'non', stict: true }))
  expect(error.message).toMatch(/<options>:3:10 .*\n<options>:4:3 /)
  expect(error.diagnostics[0].frame).toContain('> 3 |   split: "non",\n    |          ^')
})

test('the listing of the options hides credentials', async () => {
  const error = await failureOf(generate({ input: 'http://me:hunter2@127.0.0.1/api', split: 1 }))
  expect(JSON.stringify(error.diagnostics)).not.toContain('hunter2')
})

test('defaults follow the project', () => {
  const root = project({ 'src/main.ts': '', 'packages/web/package.json': {} })
  const folder = join(root, 'node_modules/.cache/unplugin-openapi-models')
  expect(resolveOptions({ input: 'a', outDir: 'out', strict: undefined }, { root })).toMatchObject({
    outDir: join(root, 'out'),
    dts: join(root, 'src/openapi.d.ts'),
    layout: { split: 'model', virtualName: undefined },
    cache: { folder },
  })
  expect(
    resolveOptions({ input: 'a', root: 'packages/web', name: 'shop' }, { root, virtual: true }),
  ).toMatchObject({
    dts: join(root, 'packages/web/shop.d.ts'),
    layout: { split: 'none', virtualName: 'shop' },
    cache: { folder },
  })
})
