import { readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serve } from '../source/support.ts'
import { project, writeFiles } from '../support/project.ts'
import { drivers } from './drivers.ts'
import { api, app, BROKEN, colors, MODES, runBundle, served, showing, until } from './support.ts'

async function watching(bundler, root, options, extra) {
  const builds = []
  const stop = await drivers[bundler].watch(root, options, (outcome) => builds.push(outcome), extra)
  onTestFinished(stop)
  return {
    builds,
    shows: (...values) =>
      until(() => {
        expect(builds.at(-1)?.errors).toBe('')
        expect(runBundle(root)).toEqual(showing(...values))
      }),
    fails: (code) => until(() => expect(builds.at(-1)?.errors).toContain(code)),
  }
}

describe.each(Object.keys(drivers))('%s', (bundler) => {
  test.each(Object.keys(MODES))('follows every kind of edit, %s', async (mode) => {
    const overlay = (target, update) => ({
      'overlay.json': {
        overlay: '1.1.0',
        info: { title: 'Fixes', version: '1' },
        actions: [{ target, update }],
      },
    })
    const outside = project({
      'openapi.json': api(),
      'color.yaml': BROKEN,
      ...overlay('$.info.title', 'Pets'),
    })
    const root = project(app(mode))
    const save = (files) => writeFiles(outside, files)
    const options = {
      input: join(outside, 'openapi.json'),
      overlay: join(outside, 'overlay.json'),
      ...MODES[mode].options,
    }
    const { shows, fails } = await watching(bundler, root, options)

    await fails('syntax-error')
    save({ 'color.yaml': colors('red') })
    await shows('red')

    save({ draft: colors('red', 'green') })
    renameSync(join(outside, 'draft'), join(outside, 'color.yaml'))
    await shows('red', 'green')

    save({ 'openapi.json': api('new/folder/color.yaml') })
    await fails('folder/color.yaml')
    save({ 'new/folder/color.yaml': colors('blue') })
    await shows('blue')

    rmSync(join(outside, 'new'), { recursive: true })
    await fails('folder/color.yaml')
    save({ 'new/folder/color.yaml': colors('green') })
    await shows('green')

    save(overlay('$.components.schemas.Color', { $ref: 'color.yaml' }))
    await shows('red', 'green')
  })

  test('follows a back end that starts late and restarts, and mentions its absence once', async () => {
    const routes = { '/a': (_, response) => response.writeHead(404).end() }
    const { origin, requests } = await serve(routes)
    const root = project(app('virtual'))
    const { builds, shows, fails } = await watching(bundler, root, { input: `${origin}/a`, poll: 0.02 })
    const start = (color) => Object.assign(routes, { '/a': served(color) })
    const mentions = () => builds.flatMap(({ warnings }) => warnings.match(/cannot be fetched/g) ?? [])

    await fails('fetch-failed')
    start('red')
    await shows('red')
    routes['/a'] = (request) => request.socket.destroy()
    await until(() => expect(mentions()).toHaveLength(1))
    routes['/a'] = (_, response) => response.writeHead(503).end()
    const count = requests.length
    await until(() => expect(requests.length).toBeGreaterThan(count + 4))
    start('blue')
    await shows('blue')
    expect(mentions()).toHaveLength(1)
  })

  test("follows a folder's contents, and warns once", async () => {
    const root = project({
      'schemas/color.yaml': `${colors('red')}default: 1\ndefault: red\n`,
      'src/main.js': "export * from 'virtual:openapi/models'",
    })
    const { builds } = await watching(bundler, root, { input: 'schemas' })
    await until(() => expect(Object.keys(runBundle(root))).toEqual(['Color']))
    writeFiles(root, { 'schemas/size.yaml': colors('small') })
    await until(() => expect(Object.keys(runBundle(root))).toEqual(['Color', 'Size']))
    await until(() => expect(builds.length).toBeGreaterThan(1))
    expect(builds.filter(({ warnings }) => warnings.includes('duplicate-key'))).toHaveLength(1)
  })
})

test.each(['vite', 'rollup', 'rolldown'])('in %s, a new comment starts no build', async (bundler) => {
  const root = project(app('virtual'))
  const { builds, shows } = await watching(bundler, root, { input: 'api/openapi.json' })
  await shows('red')
  writeFiles(root, { 'api/color.yaml': `${colors('red')}description: A coat.` })
  await until(() => expect(readFileSync(join(root, 'src/openapi.d.ts'), 'utf8')).toContain('A coat.'))
  const count = builds.length
  // A needless build would have ended by the time a longer wait has.
  await new Promise((resolve) => setTimeout(resolve, 300))
  expect([count, builds.length]).toEqual([1, 1])
})

test.each(['webpack', 'rspack'])('in %s, a warning outlives a build that is overtaken', async (bundler) => {
  const root = project({ ...app('virtual'), 'api/color.yaml': `${colors('red')}title: A\ntitle: B` })
  const { default: openapi } = await import(`../../src/${bundler}.ts`)
  let count = 0
  const overtake = (compiler) =>
    compiler.hooks.make.tap('overtake', () => void (count++ === 0 && compiler.watching.invalidate()))
  const options = { input: 'api/openapi.json' }
  const { builds, shows } = await watching(bundler, root, options, { plugins: [openapi(options), overtake] })
  await shows('red')
  expect(count).toBeGreaterThan(1)
  expect(builds[0].warnings).toContain('duplicate-key')
})

test('Rollup is told if watch.include would hide edits, and the advice works', async () => {
  const root = project(app('virtual'))
  const options = { input: 'api/openapi.json' }
  const narrow = await watching('rollup', project(app('virtual')), options, { watch: { include: 'src/**' } })
  await narrow.shows('red')
  const [, advice] = narrow.builds[0].warnings.match(/Add "(.+?)" to watch\.include/)
  const wide = await watching('rollup', root, options, { watch: { include: ['src/**', advice] } })
  await wide.shows('red')
  writeFiles(root, { 'api/color.yaml': colors('blue') })
  await wide.shows('blue')
  expect(wide.builds[0].warnings).toBe('')
})

test.each(['webpack', 'rspack'])(
  'in %s, the first output is found though its watcher misses it',
  async (bundler) => {
    const root = project({ ...app('disk'), 'api/color.yaml': BROKEN })
    const options = { input: 'api/openapi.json', ...MODES.disk.options }
    const { default: openapi } = await import(`../../src/${bundler}.ts`)
    // A watcher can be too late to see a folder appear.
    const deafen = (compiler) =>
      compiler.hooks.afterEnvironment.tap('deafen', () => {
        const real = compiler.watchFileSystem
        const watch = real.watch.bind(real)
        real.watch = (_files, _folders, _missing, ...rest) => watch(new Set(), new Set(), new Set(), ...rest)
      })
    const { shows, fails } = await watching(bundler, root, options, { plugins: [openapi(options), deafen] })
    await fails('syntax-error')
    writeFiles(root, { 'api/color.yaml': colors('red') })
    await shows('red')
  },
)
