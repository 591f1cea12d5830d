import { renameSync, rmSync, statSync, truncateSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Place } from '../../src/diagnostics/place.ts'
import { readFile } from '../../src/source/disk.ts'
import { limits } from '../../src/source/limits.ts'
import { createReader } from '../../src/source/reader.ts'
import { project, writeFiles } from '../support/project.ts'
import { memoryStore, read, run } from './support.ts'

const files = {
  'a.yaml': 'b: {$ref: b.json}\nc: {$ref: c.yaml}',
  'b.json': { b: 1 },
  'c.yaml': 'c: 1.10\nd: 1\nd: 2',
}

function setUp(options = {}, content = files) {
  const root = project(content)
  return { root, reader: createReader({ root, input: 'a.yaml', ...options }) }
}

test('a missing input is reported and recorded', async () => {
  const { found, session } = await read({}, { input: 'api/a.yaml' })
  expect(found).toEqual(['file-not-found api/a.yaml:1:1'])
  expect(session.inputs).toEqual([{ id: 'api/a.yaml', kind: 'file', hash: null }])
})

test('a file over the limit is refused', async () => {
  const { root, reader } = setUp()
  truncateSync(join(root, 'a.yaml'), limits.fileBytes + 1)
  expect((await run(reader)).found).toEqual(['limit-exceeded a.yaml:1:1'])
})

test('more files than the limit are refused', async () => {
  const probe = (documents) => Array.from({ length: 5 }, (_, n) => documents.resolve(`x${n}`, new Place('a')))
  const usual = limits.files
  onTestFinished(() => void Object.assign(limits, { files: usual }))
  Object.assign(limits, { files: 3 })
  const { result, found } = await read({ a: {}, x0: {}, x1: {}, x2: {}, x3: {}, x4: {} }, {}, probe)
  expect([result.filter(Boolean).length, found]).toEqual([2, ['limit-exceeded a:1:1']])
})

test.each([
  ['nothing', () => {}, true],
  ['a save of the same text', (root) => writeFiles(root, { 'b.json': files['b.json'] }), true],
  ['an unrelated file', (root) => writeFiles(root, { 'd.yaml': 'd' }), true],
  ['an edit', (root) => writeFiles(root, { 'b.json': { b: 2 } }), false],
  ['a removal', (root) => rmSync(join(root, 'c.yaml')), false],
  ['the arrival of a missing file', (root) => writeFiles(root, { 'later.yaml': 'a' }), false],
])('after %s, inputs are unchanged or not', async (_, change, want) => {
  const { root, reader } = setUp({}, { ...files, 'a.yaml': `${files['a.yaml']}\nd: {$ref: later.yaml}` })
  const { inputs } = (await run(reader)).session
  change(root)
  for (const session of [reader.begin(), createReader({ root, input: 'a.yaml' }).begin()]) {
    expect(await session.unchanged(inputs)).toBe(want)
    expect(session.inputs).toEqual(want ? inputs : [])
  }
})

test("a folder's listing is an input", async () => {
  const { root, reader } = setUp({ input: 's' }, { 's/a.json': {} })
  const { inputs } = (await run(reader)).session
  writeFiles(root, { 's/notes.md': 'x' })
  expect(await reader.begin().unchanged(inputs)).toBe(true)
  writeFiles(root, { 's/b.json': {} })
  expect(await reader.begin().unchanged(inputs)).toBe(false)
})

test('a run sees one version of a file', () => {
  const { root, reader } = setUp()
  const session = reader.begin()
  const { content } = session.file('a.yaml')
  writeFiles(root, { 'a.yaml': 'other' })
  expect(session.file('a.yaml').content).toBe(content)
})

test.each([0, 60_000])('an edit that keeps size and time is seen, %i ms after the last', async (age) => {
  const { root, reader } = setUp({}, { 'a.yaml': 'a: 1' })
  const path = join(root, 'a.yaml')
  utimesSync(path, 1, 1)
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + age)
  onTestFinished(() => clock.mockRestore())
  await run(reader)
  const { ctimeMs } = statSync(path)
  do {
    writeFiles(root, { 'a.yaml': 'a: 2' })
    utimesSync(path, 1, 1)
    // The clock above is ahead, but that of the disk must move too.
  } while (age > 0 && statSync(path).ctimeMs === ctimeMs)
  expect((await run(reader)).value).toEqual({ a: 2 })
})

test('the status of a file is trusted only once its last change is old', () => {
  const path = join(project({ a: 'a' }), 'a')
  const clock = vi.spyOn(Date, 'now').mockReturnValue(statSync(path).ctimeMs + 100)
  onTestFinished(() => clock.mockRestore())
  const fresh = readFile(path, 'a')
  expect(readFile(path, 'a', fresh)).not.toBe(fresh)
  clock.mockReturnValue(statSync(path).ctimeMs + 60_000)
  const settled = readFile(path, 'a', fresh)
  expect(readFile(path, 'a', settled)).toBe(settled)
})

test('only an edited file is parsed again, and warnings are repeated', async () => {
  const { root, reader } = setUp()
  const first = await run(reader)
  writeFiles(root, { 'b.json': { b: 2 } })
  const second = await run(reader)
  expect([first.parsed, second.parsed]).toEqual([3, 1])
  expect(second.value).toBe(first.value)
  expect(second.found).toEqual(['duplicate-key c.yaml:3:1'])
})

test('a file that is no longer reached leaves the inputs, and in time the memory', async () => {
  const { root, reader } = setUp()
  await run(reader)
  writeFiles(root, { 'a.yaml': 'a: 1' })
  for (let count = 0; count < 40; count++) {
    expect((await run(reader)).session.inputs.map(({ id }) => id)).toEqual(['a.yaml'])
  }
  writeFiles(root, files)
  expect((await run(reader)).parsed).toBe(3)
})

test('the store serves a new reader, also of a moved project', async () => {
  const store = memoryStore()
  const { root, reader } = setUp(
    { store, input: 'p/a.yaml' },
    Object.fromEntries(Object.entries(files).map(([name, file]) => [`p/${name}`, file])),
  )
  await run(reader)
  renameSync(join(root, 'p'), join(root, 'q'))
  writeFiles(root, { 'q/b.json': { b: 2 } })
  const { parsed, found, documents } = await run(
    createReader({ root: join(root, 'q'), input: 'a.yaml', store }),
  )
  expect([parsed, found]).toEqual([1, ['duplicate-key c.yaml:3:1']])
  expect(documents.spelling(Place.of('c.yaml', ['c']))).toBe('1.10')
})

test.each([
  ['.inf', Number.POSITIVE_INFINITY],
  ['.nan', Number.NaN],
  ['-0.0', -0],
])('%s is the same with a store', async (text, want) => {
  const store = memoryStore()
  await read({ a: `a: ${text}` }, { store })
  expect((await read({ a: `a: ${text}` }, { store })).value.a).toBe(want)
})
