import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { project, writeFiles } from '../support/project.ts'
import { drivers } from './drivers.ts'
import { api, app, BROKEN, colors, MODES, runBundle, showing } from './support.ts'

const input = 'api/openapi.json'
const CLEAN = { errors: '', warnings: '' }

describe.each(Object.keys(drivers))('%s', (bundler) => {
  const { build } = drivers[bundler]

  describe.each(Object.keys(MODES))('%s', (mode) => {
    const options = { input, ...MODES[mode].options }

    test('builds an app that runs', async () => {
      const root = project(app(mode))
      expect(await build(root, options)).toEqual(CLEAN)
      expect(runBundle(root)).toEqual(showing('red'))
      expect(existsSync(join(root, 'src/openapi.d.ts'))).toBe(mode === 'virtual')
      expect(readFileSync(join(root, 'dist/main.cjs'), 'utf8')).not.toContain(root)
    })

    test('fails on a broken description, even with good output at hand', async () => {
      const root = project(app(mode))
      await build(root, options)
      writeFiles(root, { 'api/color.yaml': BROKEN })
      const { errors } = await build(root, options)
      expect(errors.match(/api\/color\.yaml:\d+:\d+/g)).toHaveLength(1)
      expect(errors).toContain('syntax-error')
    })
  })

  test('serves several entries, one of them from outside the root', async () => {
    const outside = project({ 'openapi.json': api(), 'color.yaml': colors('blue') })
    const root = project({
      ...app('virtual'),
      'src/main.js': `
        export { Color as a } from 'virtual:openapi/models'
        export { Color as b } from 'virtual:other/models'
        export { Color as c } from './api/models'`,
    })
    const other = { input: join(outside, 'openapi.json'), name: 'other' }
    expect(await build(root, [{ input }, other, { input, outDir: 'src/api' }])).toEqual(CLEAN)
    expect(runBundle(root)).toEqual({ a: { Red: 'red' }, b: { Blue: 'blue' }, c: { Red: 'red' } })
    expect(readFileSync(join(root, 'src/other.d.ts'), 'utf8')).toContain('virtual:other/models')
  })

  test('says which modules there are', async () => {
    const root = project({ ...app('virtual'), 'src/main.js': "export * from 'virtual:openapi/model'" })
    expect((await build(root, { input })).errors).toContain('Did you mean "virtual:openapi/models"?')
  })

  test('refuses an unknown option', async () => {
    const { errors } = await build(project(app('virtual')), { input, outdir: 'x' })
    expect(errors).toContain('Did you mean "outDir"?')
  })
})

test.each([
  { second: {}, option: 'name' },
  { second: { name: 'other', dts: './src/../src/openapi.d.ts' }, option: 'dts' },
])('two entries with one $option are an error', async ({ second, option }) => {
  const root = project(app('virtual'))
  const { errors } = await drivers.rollup.build(root, [{ input }, { input, ...second }])
  expect(errors).toContain(`Give each its own "${option}".`)
  expect(existsSync(join(root, 'src/openapi.d.ts'))).toBe(false)
})

test.each(['rollup', 'rolldown', 'webpack', 'rspack'])('two plugins in %s', async (bundler) => {
  const { default: openapi } = await import(`../../src/${bundler}.ts`)
  const root = project({ ...app('virtual'), 'src/main.js': "export { Color } from 'virtual:b/models'" })
  writeFiles(root, { 'b/openapi.json': api(), 'b/color.yaml': colors('blue') })
  const withNames = (first, second) => {
    const plugins = [
      openapi({ root, input, name: first }),
      openapi({ root, input: 'b/openapi.json', name: second }),
    ]
    return drivers[bundler].build(root, { input }, { plugins })
  }
  expect((await withNames('b', 'b')).errors).toContain('Two entries are named "b".')
  expect(await withNames('a', 'b')).toEqual(CLEAN)
  expect(runBundle(root)).toEqual({ Color: { Blue: 'blue' } })
})

test.each([
  { bundler: 'webpack', type: 'filesystem' },
  { bundler: 'rspack', type: 'persistent' },
])("$bundler's persistent cache follows the description and the options", async ({ bundler, type }) => {
  const root = project({ ...app('virtual'), 'b/openapi.json': api(), 'b/color.yaml': colors('blue') })
  const directory = join(root, 'cache')
  const place =
    type === 'filesystem' ? { cacheDirectory: directory } : { storage: { type: 'filesystem', directory } }
  const built = async (options) => {
    expect(await drivers[bundler].build(root, options, { cache: { type, ...place } })).toEqual(CLEAN)
    return runBundle(root)
  }
  expect(await built({ input })).toEqual(showing('red'))
  expect(existsSync(directory)).toBe(true)
  expect(await built({ input })).toEqual(showing('red'))
  writeFiles(root, { 'api/color.yaml': colors('green') })
  expect(await built({ input })).toEqual(showing('green'))
  expect(await built({ input: 'b/openapi.json' })).toEqual(showing('blue'))
})

test("webpack gives generated files to the user's loader as TypeScript", async () => {
  const root = project({
    ...app('disk'),
    'loader.cjs': `module.exports = (code) => code.includes('export type Color')
      ? 'export const Color = { Green: "green" }'
      : code`,
  })
  const module = { rules: [{ test: /\.ts$/, loader: join(root, 'loader.cjs') }] }
  expect(await drivers.webpack.build(root, { input, outDir: 'src/api' }, { module })).toEqual(CLEAN)
  expect(runBundle(root).colors).toEqual(['green'])
})

test.each(['rollup', 'webpack', 'rspack'])('%s finds an outDir behind a link', async (bundler) => {
  const root = project({ ...app('disk'), 'real/.keep': '' })
  symlinkSync(join(root, 'real'), join(root, 'src/api'), 'junction')
  expect(await drivers[bundler].build(root, { input, outDir: 'src/api' })).toEqual(CLEAN)
  expect(runBundle(root)).toEqual(showing('red'))
})
