import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { Context } from '../../src/plugin/context.ts'
import { project, writeFiles } from '../support/project.ts'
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
