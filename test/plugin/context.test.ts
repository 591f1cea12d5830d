import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createGenerator } from '../../src/index.ts'
import { Context } from '../../src/plugin/context.ts'
import { description, project, writeFiles } from '../support/project.ts'
import { api, app, colors, MODES, until } from './support.ts'

const input = 'api/openapi.json'

function open(root, options) {
  const context = new Context(options, root, {})
  onTestFinished(() => context.close())
  return context
}

/** Makes an edit after the next run has read its inputs, and before it ends. */
function editDuringRun({ entries: [{ engine }] }, edit) {
  const { generate } = engine
  engine.generate = () => {
    engine.generate = generate
    return generate().finally(edit)
  }
}

test('an edit in the middle of the first run is not lost', async () => {
  const root = project(app('virtual'))
  const context = open(root, { input })
  editDuringRun(context, () => writeFiles(root, { 'api/color.yaml': colors('blue') }))
  await context.refresh()
  await context.watch(() => {})
  await until(() => expect(context.load('virtual:openapi/models')).toContain('blue'))
})

test('nor is an edit of a file that a run reads for the first time', async () => {
  const root = project({ ...app('virtual'), 'api/next.yaml': colors('green') })
  const context = open(root, { input })
  await context.refresh()
  await context.watch(() => {})
  writeFiles(root, { [input]: api('next.yaml') })
  editDuringRun(context, () => writeFiles(root, { 'api/next.yaml': colors('blue') }))
  await until(() => expect(context.load('virtual:openapi/models')).toContain('blue'))
})

test('a save that no event names is not lost beside one that an event does', async () => {
  const root = project({
    [input]: description({ A: { $ref: 'a.yaml' }, B: { $ref: 'b.yaml' } }),
    'api/a.yaml': colors('red'),
    'elsewhere/b.yaml': colors('red'),
  })
  symlinkSync(join(root, 'elsewhere/b.yaml'), join(root, 'api/b.yaml'))
  // A file that was saved moments ago is always read again.
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000)
  onTestFinished(() => clock.mockRestore())
  const context = open(root, { input, dts: false })
  const served = []
  await context.refresh()
  await context.watch(() =>
    served.push(new Set(context.load('virtual:openapi/schemas').match(/blue|green/g))),
  )
  await until(() => expect(context.runs).toBe(2))
  await new Promise((resolve) => setTimeout(resolve, 100))
  writeFiles(root, { 'api/a.yaml': colors('blue'), 'elsewhere/b.yaml': colors('green') })
  await until(() => expect(served.at(-1)).toEqual(new Set(['blue', 'green'])))
})

test('a run checks only the files that a watcher names, but `createGenerator` takes no such list', async () => {
  const root = project(app('virtual'))
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000)
  onTestFinished(() => clock.mockRestore())
  const { engine } = open(root, { input }).entries[0]
  const generator = createGenerator({ root, input, cache: false })
  const isBlue = async (run) => (await run).files.some(({ content }) => content.includes('blue'))
  await Promise.all([engine.generate(), generator.generate()])
  writeFiles(root, { 'api/color.yaml': colors('blue') })
  expect(await isBlue(engine.generate([join(root, input)]))).toBe(false)
  expect(await isBlue(engine.generate([join(root, 'api/color.yaml')]))).toBe(true)
  expect(await isBlue(generator.generate([]))).toBe(true)

  rmSync(join(root, 'api/color.yaml'))
  for (const saved of ['api/color.yaml', input])
    await expect(engine.generate([join(root, saved)])).rejects.toThrow('file-not-found')
})

test.each(Object.keys(MODES))('a branch switch is one update, and writing causes none: %s', async (mode) => {
  const root = project(app(mode))
  const context = open(root, { input, ...MODES[mode].options })
  const heard = []
  await context.refresh()
  await context.watch((updates) => heard.push(...updates))
  for (const color of ['green', 'blue']) {
    rmSync(join(root, 'api'), { recursive: true })
    writeFiles(root, { [input]: api(`${color}/color.yaml`), [`api/${color}/color.yaml`]: colors(color) })
    await until(() => expect([...context.entries[0].sources.values()].join()).toContain(color))
  }
  await context.refresh()
  expect(heard).toHaveLength(2)
})

test('entries that share an input parse it once', async () => {
  const context = open(project(app('virtual')), [{ input }, { input, outDir: 'out' }])
  const parsed = []
  for (const entry of context.entries) parsed.push((await entry.run()).stats.parsed)
  expect(parsed).toEqual([2, 0])
})

test('deleted declarations come back, and a file in their way is an error until it goes', async () => {
  const root = project({ ...app('virtual'), 'src/openapi.d.ts': 'export {}' })
  const context = open(root, { input })
  await context.refresh()
  expect(context.errors()).toMatchObject([{ code: 'declarations-clash', file: 'src/openapi.d.ts' }])
  for (const _ of ['the stranger', 'ours']) {
    rmSync(join(root, 'src/openapi.d.ts'))
    await context.refresh()
    expect(context.errors()).toEqual([])
    expect(readFileSync(join(root, 'src/openapi.d.ts'), 'utf8')).toContain('interface Pet')
  }
})

test('two entries with one name may not share an outDir', () => {
  const options = { input, outDir: 'out' }
  expect(() => open(project(), [options, options])).toThrow('entries-clash')
})

test('listeners hear of a save before the declarations are written, and closing writes them', async () => {
  const root = project(app('virtual'))
  const context = open(root, { input })
  const declarations = () => readFileSync(join(root, 'src/openapi.d.ts'), 'utf8')
  await context.refresh()
  const heard = new Promise((resolve) => context.watch(() => resolve(declarations())))
  writeFiles(root, { 'api/color.yaml': colors('blue') })
  expect(await heard).not.toContain('blue')
  await context.close()
  expect(declarations()).toContain('blue')
})
