import { spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createGenerator, generate } from '../../src/index.ts'
import { serve } from '../source/support.ts'
import { description, project, repository, writeFiles } from '../support/project.ts'
import { cli, contents, failureOf, object, shop, stamps } from './support.ts'

const idle = { parsed: 0, rendered: 0, reused: 3, written: 0, removed: 0 }
const editedTag = { 'api/tag.json': object({ colour: { type: 'string' } }) }

function setUp(files = shop()) {
  const root = project(files)
  const cache = join(root, 'node_modules/.cache/unplugin-openapi-models')
  const options = { root, input: 'api/openapi.json', outDir: 'out', modules: ['models'] }
  return { root, cache, options, entries: () => readdirSync(cache).map((name) => join(cache, name)) }
}

test('with nothing changed, a new generator does nothing and says the same', async () => {
  const { options } = setUp({ ...shop(), 'api/tag.json': { type: 'integer', default: 'ö', title: '🐈' } })
  const first = await generate(options)
  expect(first.diagnostics).toHaveLength(1)
  expect(await generate(options)).toEqual({ ...first, stats: idle })
})

test('after one edit, a new generator parses one file and renders one unit', async () => {
  const { root, options } = setUp()
  await generate(options)
  writeFiles(root, editedTag)
  const { stats, files } = await generate(options)
  expect(stats).toEqual({ parsed: 1, rendered: 1, reused: 2, written: 1, removed: 0 })
  expect(files).toEqual((await generate({ ...options, cache: false })).files)
})

test('with nothing changed, a process loads no parser, model, target or template engine', () => {
  const { root } = setUp()
  const preload = `
    import { Session } from 'node:inspector'
    const session = new Session()
    session.connect()
    session.on('Debugger.scriptParsed', ({ params }) => params.url.startsWith('file:') && console.log(params.url))
    session.post('Debugger.enable')`
  function heavyCode() {
    const { stdout } = cli(root, 'generate api/openapi.json --out out', { preload })
    const scripts = stdout.match(/^file:.*/gm).map((url) => fileURLToPath(url))
    const parts = scripts.flatMap(
      (path) =>
        path.match(/(?<=node_modules.)(?:handlebars|js-yaml|yaml)\b/g) ??
        readFileSync(path, 'utf8').match(
          /(?<=#region src\/)(?:model|targets(?!\/(?:types|module-list)\.ts)|render|source\/parse)\b/g,
        ) ??
        [],
    )
    return [...new Set(parts)]
  }
  expect(heavyCode()).toEqual(expect.arrayContaining(['render', 'model', 'targets', 'source/parse']))
  expect(heavyCode()).toEqual([])
})

test.each([
  ['dist/index.js', (text) => `${text}\n// Patched\n`],
  ['package.json', (text) => text.replace('"version": "', '"version": "9')],
])('a change to our own %s makes the cache miss', (file, patch) => {
  const { options } = setUp()
  const copy = project()
  for (const part of ['dist', 'templates', 'package.json']) {
    cpSync(join(repository, part), join(copy, 'package', part), { recursive: true })
  }
  symlinkSync(join(repository, 'node_modules'), join(copy, 'package/node_modules'), 'junction')
  const program = `import('./package/dist/index.js').then((m) => m.generate(${JSON.stringify(options)}))
    .then(({ stats }) => process.stdout.write(String(stats.rendered)))`
  const rendered = () => spawnSync(process.execPath, ['-e', program], { cwd: copy, encoding: 'utf8' }).stdout
  expect([rendered(), rendered()]).toEqual(['3', '0'])
  writeFileSync(join(copy, 'package', file), patch(readFileSync(join(copy, 'package', file), 'utf8')))
  expect(rendered()).toBe('3')
})

test('the cache holds no absolute path, and hits after the project has moved', async () => {
  const { root, options, entries } = setUp()
  await generate({ ...options, input: join(root, options.input) })
  for (const path of entries()) expect(readFileSync(path).includes(root)).toBe(false)
  const moved = join(project(), 'moved')
  cpSync(root, moved, { recursive: true })
  expect((await generate({ ...options, root: moved })).stats).toEqual(idle)
})

test('packages of a workspace share the folder without pushing each other out', async () => {
  const root = project({ 'a/api.json': description({ A: {} }), 'b/api.json': description({ B: {} }) })
  const run = (name) => generate({ root: join(root, name), input: 'api.json' })
  await run('a')
  await run('b')
  expect((await run('a')).stats.rendered).toBe(0)
})

test.each([{ split: 'none' }, { modules: ['schemas'] }])(
  '%j does not get the cached files of others',
  async (other) => {
    const { options } = setUp()
    await generate(options)
    const { files } = await generate({ ...options, ...other })
    expect(files).toEqual((await generate({ ...options, ...other, cache: false })).files)
  },
)

test.each([
  ['emptied', () => ''],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['altered', (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('label', 'table'), 'latin1')],
])('a cache that is %s only costs time, once', async (_, damage) => {
  const { options, entries } = setUp()
  const { files } = await generate(options)
  for (const path of entries()) writeFileSync(path, damage(readFileSync(path)))
  expect(await generate(options)).toMatchObject({ files, stats: { parsed: 4, rendered: 3, written: 0 } })
  expect((await generate(options)).stats).toEqual(idle)
})

test('a cache that cannot be written only costs time', async () => {
  const { options } = setUp()
  const run = () => generate({ ...options, cache: 'package.json/cache' })
  const { files } = await run()
  expect(await run()).toMatchObject({ files, diagnostics: [], stats: { rendered: 3 } })
})

test('cache: false leaves no cache', async () => {
  const { cache, options } = setUp()
  await generate({ ...options, cache: false })
  expect(existsSync(cache)).toBe(false)
})

test('a generator saves its first run at once, and later ones after a pause or on close', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const { root, cache, options } = setUp()
  const generator = createGenerator(options)
  await generator.generate()
  expect((await generate(options)).stats).toEqual(idle)

  for (const [edit, settle] of [
    [editedTag, () => vi.runAllTimers()],
    [shop(), () => generator.close()],
  ]) {
    const before = stamps(cache)
    writeFiles(root, edit)
    await generator.generate()
    expect(stamps(cache)).toEqual(before)
    await settle()
    expect((await generate(options)).stats).toEqual(idle)
  }
})

test('a generator that is never closed lets the process end', () => {
  const { root, options } = setUp()
  const program = `
    const generator = require(${JSON.stringify(join(repository, 'dist/index.js'))}).createGenerator(${JSON.stringify(options)})
    generator.generate().then(generator.generate).then(() => console.log(process.getActiveResourcesInfo()))`
  const { stdout } = spawnSync(process.execPath, ['-e', program], { cwd: root, encoding: 'utf8' })
  expect(stdout).toMatch(/^\[/)
  expect(stdout).not.toContain('Timeout')
})

test.each(['one generator', 'new generators'])('edits in %s do not make the cache grow', async (kind) => {
  const { root, options, entries } = setUp()
  const generator = createGenerator(options)
  const sizes = []
  for (let edit = 10; edit < 40; edit++) {
    writeFiles(root, { 'api/tag.json': { 'x-padding': `${edit}`.repeat(50_000) } })
    await (kind === 'one generator' ? generator.generate().finally(generator.close) : generate(options))
    sizes.push(entries().reduce((sum, path) => sum + statSync(path).size, 0))
  }
  expect(sizes.at(-1)).toBeLessThan(sizes[9] * 1.05)
  writeFiles(root, editedTag)
  expect((await generate(options)).stats.parsed).toBe(1)
})

test('a run that stops early does not cost the parsed files that it never reached', async () => {
  const files = { ...shop(), 'api/pet.json': { 'x-padding': 'x'.repeat(700_000) } }
  const { root, options } = setUp(files)
  await generate(options)
  writeFiles(root, { [options.input]: description({ Pet: { $ref: './gone.json' } }) })
  await failureOf(generate(options))
  writeFiles(root, { ...files, ...editedTag })
  expect((await generate(options)).stats.parsed).toBe(1)
})

test('entries that are old or too many are evicted, and nothing else in the folder', async () => {
  const { cache, options } = setUp()
  const entry = (number) => `${String(number).padStart(32, '0')}.run`
  const ages = { [entry(1000)]: 40, [`${entry(1001)}.0123456789ab.tmp`]: 1, 'notes.run': 400 }
  for (let number = 0; number < 200; number++) ages[entry(number)] = 1 + number / 100
  for (const [name, days] of Object.entries(ages)) {
    writeFiles(cache, { [name]: '' })
    const time = new Date(Date.now() - days * 86_400_000)
    utimesSync(join(cache, name), time, time)
  }
  await generate(options)
  const left = Object.keys(contents(cache))
  expect(left).toHaveLength(193)
  expect(left).toEqual(expect.arrayContaining(['notes.run', entry(0)]))
  expect((await generate(options)).stats).toEqual(idle)
})

test('a URL is asked again in each run, and its cached copy serves when it fails', async () => {
  const routes = { '/api.json': description({ Pet: {} }) }
  const server = await serve(routes)
  const options = { root: project(), input: `${server.origin}/api.json` }
  await generate(options)
  expect((await generate(options)).stats.rendered).toBe(0)
  routes['/api.json'] = description({ Toy: {} })
  const { files } = await generate(options)
  expect(files.map(({ path }) => path)).toContain('models/Toy.ts')
  routes['/api.json'] = (_, response) => response.writeHead(503).end()
  expect(await generate(options)).toMatchObject({ files, diagnostics: [{ code: 'fetch-fallback' }] })
})
