import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { contents, stamps } from '../engine/support.ts'
import { writeFiles } from '../support/project.ts'
import { folder, manifest, ours } from './support.ts'

const two = { 'a.ts': ours('a'), 'deep/er/b.ts': ours('b') }
const one = { 'a.ts': ours('a') }
const nothing = { changes: [], problems: [] }

describe('our files', () => {
  test('are written only when they differ', async () => {
    const out = folder()
    await out.write(two)
    const before = stamps(out.outDir)
    expect(await out.write(two)).toEqual(nothing)
    expect((await out.write({ ...two, 'a.ts': ours('A') })).changes).toEqual(['changed a.ts'])
    expect(stamps(out.outDir)).toEqual({ ...before, 'a.ts': expect.not.stringContaining(before['a.ts']) })
  })

  test('are restored when deleted or altered', async () => {
    const out = folder()
    await out.write(two)
    out.put({ 'a.ts': 'tampered' })
    rmSync(join(out.outDir, 'deep'), { recursive: true })
    expect((await out.write(two)).changes).toEqual(['changed a.ts', 'missing deep/er/b.ts'])
    expect(out.files()).toEqual(two)
  })

  test.each([0, 2 ** 17 - 1, 2 ** 17, 2 ** 18 + 5])('are compared to the end at %i bytes', async (size) => {
    const [out, text] = [folder(), 'x'.repeat(size)]
    await out.write({ 'a.ts': text })
    expect(await out.check({ 'a.ts': text })).toEqual(nothing)
    for (const other of [`${text}x`, `${text.slice(1)}y`, text.slice(1) || 'z']) {
      out.put({ 'a.ts': other })
      expect((await out.check({ 'a.ts': text })).changes).toEqual(['changed a.ts'])
    }
  })

  test.each([
    ['with', two],
    ['without', { ...one, 'deep/er/b.ts': 'b\n' }],
  ])('are removed with their folders in a clone that has CRLF, %s a header', async (_, output) => {
    const origin = folder()
    await origin.write(output)
    const converted = Object.entries(contents(origin.outDir)).map(([path, text]) => [
      path,
      text.replaceAll('\n', '\r\n'),
    ])
    const clone = folder(Object.fromEntries(converted))
    const before = stamps(clone.outDir)
    expect(await clone.write(output)).toEqual(nothing)
    expect(stamps(clone.outDir)).toEqual(before)
    expect((await clone.write(one)).changes).toEqual(['obsolete deep/er/b.ts'])
    expect(Object.keys(clone.files())).toEqual(['a.ts'])
  })

  test('make way for a folder of the same name', async () => {
    const out = folder()
    await out.write({ deep: ours('file') })
    await out.write(two)
    expect(out.files()).toEqual(two)
  })

  test('are only listed by a check', async () => {
    const out = folder()
    expect((await out.check(one)).changes).toEqual(['missing a.ts'])
    expect(existsSync(out.outDir)).toBe(false)
    await out.write(two)
    expect((await out.check({ 'a.ts': ours('A') })).changes).toEqual([
      'obsolete deep/er/b.ts',
      'changed a.ts',
    ])
    expect(out.files()).toEqual(two)
  })

  test('stay as they were when a write fails', async () => {
    const out = folder()
    await out.write(one)
    const { problems } = await out.write({ 'a.ts': ours('A'), [`${'x'.repeat(300)}.ts`]: ours('x') })
    expect(problems).toEqual([expect.stringMatching(/^output-/)])
    expect(out.files()).toEqual(one)
  })
})

describe("the user's files", () => {
  test('stay, also a copy of one of ours, and keep their folder', async () => {
    const theirs = { 'deep/mine.ts': 'mine', 'copy.ts': ours('b') }
    const out = folder(theirs)
    await out.write(two)
    await out.write(one)
    expect(out.files()).toEqual({ ...one, ...theirs })
  })

  test.each([ours('b'), 'b'])(
    'stay when they have replaced one that is no longer generated',
    async (text) => {
      const out = folder()
      await out.write({ ...one, 'b.ts': text })
      out.put({ 'b.ts': 'mine' })
      expect((await out.write(one)).problems).toEqual(['obsolete-file-kept out/b.ts'])
      expect(out.files()).toEqual({ ...one, 'b.ts': 'mine' })
      expect((await out.write({ ...one, 'b.ts': text })).problems).toEqual(['output-clash out/b.ts'])
    },
  )

  test('clash all at once, before anything is touched', async () => {
    const out = folder({ 'b.ts': 'mine', 'c.ts/inner': 'mine', d: 'mine', 'e.ts': ours('copied') })
    await out.write(one)
    const before = stamps(out.outDir)
    const wanted = ['new.ts', 'b.ts', 'c.ts', 'd/1.ts', 'd/2.ts', 'e.ts'].map((path) => [path, ours('new')])
    const { problems } = await out.write(Object.fromEntries(wanted))
    expect(problems).toEqual(['b.ts', 'c.ts', 'd', 'e.ts'].map((path) => `output-clash out/${path}`))
    expect(stamps(out.outDir)).toEqual(before)
  })

  test('are adopted when identical to ours', async () => {
    const out = folder({ 'a.ts': 'same' })
    expect(await out.write({ 'a.ts': 'same' })).toEqual(nothing)
    await out.write({ 'a.ts': 'next' })
    expect(out.files()).toEqual({ 'a.ts': 'next' })
  })

  test('are safe at a path that a killed run only meant to write', async () => {
    const out = folder({ [manifest]: 'version 1\n./a.ts\tpending\n', 'a.ts': 'mine' })
    expect((await out.write(one)).problems).toEqual(['output-clash out/a.ts'])
  })

  test('in the place of outDir are reported', async () => {
    const out = folder()
    writeFiles(out.root, { out: 'mine' })
    expect((await out.write(one)).problems).toEqual(['output-unwritable out'])
  })
})

describe('no path leads out of outDir', () => {
  test.each(['../x.ts', '/x.ts', 'a/../../x.ts', 'a\\x.ts', 'C:x.ts', 'a\nb.ts', '', 'A.ts', manifest])(
    'as the generated path %j',
    async (path) => {
      const out = folder()
      expect((await out.write({ ...one, [path]: ours('x') })).problems).toEqual(['output-path-invalid out'])
      expect(existsSync(out.outDir)).toBe(false)
    },
  )

  test('from the manifest', async () => {
    const out = folder(one)
    const outside = join(out.root, 'outside')
    writeFiles(outside, { 'x.ts': ours('x') })
    mkdirSync(join(outside, 'empty'))
    symlinkSync(outside, join(out.outDir, 'link'), 'junction')
    const paths = [
      '../outside/x.ts',
      '..\\outside\\x.ts',
      join(outside, 'x.ts'),
      'link/x.ts',
      'link/empty/y.ts',
    ]
    out.put({ [manifest]: `version 1\n${paths.map((path) => `./${path}\n`).join('')}` })
    expect(await out.write(one)).toEqual(nothing)
    expect(contents(outside)).toEqual({ 'x.ts': ours('x'), empty: null })
  })

  test.each(['a.ts', 'deep', manifest])('through a link that has replaced %s', async (path) => {
    const out = folder()
    await out.write(two)
    writeFiles(out.root, { 'outside/keep': '' })
    renameSync(join(out.outDir, path), join(out.root, 'outside', path))
    symlinkSync(join(out.root, 'outside', path), join(out.outDir, path))
    const before = contents(join(out.root, 'outside'))
    const { problems } = await out.write({ 'a.ts': ours('A'), 'deep/er/b.ts': ours('B') })
    expect(problems).toEqual([`output-clash out/${path}`])
    expect(contents(join(out.root, 'outside'))).toEqual(before)
  })
})

describe('the manifest', () => {
  test('is sorted, and has a hash only for a file without a header', async () => {
    const out = folder()
    await out.write({ 'z.ts': ours('z'), 'plain.txt': 'text', ...one })
    expect(out.manifest()).toMatch(/^#.*\nversion 1\n\n\.\/a\.ts\n\.\/plain\.txt\t[\da-f]{32}\n\.\/z\.ts\n$/)
  })

  test('with a merge conflict counts both sides', async () => {
    const text = 'version 1\n./a.ts\n<<<<<<< HEAD\n./b.ts\n=======\n./c.ts\n./d.ts\n>>>>>>> other\n'
    const out = folder({
      [manifest]: text,
      'a.ts': ours('old'),
      'b.ts': ours('b'),
      'c.ts': ours('c'),
      'd.ts': 'mine',
    })
    expect((await out.write(one)).problems).toEqual([
      `manifest-repaired out/${manifest}`,
      'obsolete-file-kept out/d.ts',
    ])
    expect(out.files()).toEqual({ ...one, 'd.ts': 'mine' })
    expect(await out.write(one)).toEqual(nothing)
  })

  test.each([{}, { [manifest]: '' }, { [manifest]: '\0\0\0' }])(
    '%j falls back on the header',
    async (files) => {
      const out = folder({ ...files, 'a.ts': ours('old'), 'b.ts': 'mine' })
      expect((await out.write({ ...one, 'b.ts': ours('b') })).problems).toContain('output-clash out/b.ts')
      await out.write(one)
      expect(out.files()).toEqual({ ...one, 'b.ts': 'mine' })
    },
  )

  test('with a merge conflict vouches for a file without a header that both sides list', async () => {
    const sides = '<<<<<<< HEAD\n./a.ts\t1\n./c.ts\t4\n=======\n./a.ts\t2\n>>>>>>> other\n'
    const merged = { 'a.ts': 'merged', 'b.ts': 'merged', 'c.ts': 'mine' }
    const out = folder({ [manifest]: `version 1\n${sides}./b.ts\t3\n`, ...merged })
    expect(await out.check({ 'a.ts': 'a', 'b.ts': 'b', 'c.ts': 'c' })).toEqual({
      changes: ['changed a.ts', 'changed b.ts'],
      problems: [`manifest-repaired out/${manifest}`, 'output-clash out/c.ts'],
    })
  })

  test.each([
    ['in UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['with CR', (text) => text.replaceAll('\n', '\r')],
    ['with trailing spaces', (text) => text.replaceAll('\n', '  \n')],
  ])('is read when saved %s', async (_, save) => {
    const out = folder()
    await out.write(two)
    out.put({ [manifest]: save(out.manifest()) })
    expect(await out.write(one)).toEqual({ changes: ['obsolete deep/er/b.ts'], problems: [] })
  })

  test('that is missing leaves obsolete files, and they are named', async () => {
    const left = { 'old.ts': ours('old'), 'deep/old/c.ts': ours('c') }
    const out = folder({ ...left, 'mine.ts': 'mine', 'openapi.d.ts': ours('d'), 'other/a.ts': ours('a') })
    expect((await out.write(two)).problems).toEqual([
      'obsolete-file-kept out/deep/old/c.ts',
      'obsolete-file-kept out/old.ts',
    ])
    expect(out.files()).toMatchObject(left)
  })

  test('of a newer version is left alone', async () => {
    const out = folder({ [manifest]: 'version 2\n' })
    expect((await out.write(one)).problems).toEqual([`manifest-unsupported out/${manifest}`])
    expect(contents(out.outDir)).toEqual({ [manifest]: 'version 2\n' })
  })

  test('lets entries share a folder, but not a file', async () => {
    const out = folder()
    await out.write({ 'b.ts': ours('b') }, 'other')
    await out.write(one)
    expect((await out.write({ 'b.ts': ours('b') })).problems).toEqual(['output-clash out/b.ts'])
    await out.write({})
    expect(Object.keys(out.files())).toEqual(['.openapi-models.other.typescript.list', 'b.ts'])
  })

  test("is not confused with a merge tool's backup", async () => {
    const out = folder({ [`${manifest}.orig`]: 'version 1\n./a.ts\n' })
    expect((await out.write(one)).problems).toEqual([])
  })
})

test('a writer on another machine is waited for, until it has been silent too long', async () => {
  const stage = '.openapi-models-00000000-1-00000000.tmp'
  const out = folder({ [`${stage}/0`]: 'half' })
  const writing = out.write(one)
  await new Promise((resolve) => setTimeout(resolve, 100))
  expect(out.files()).toEqual({ [`${stage}/0`]: 'half' })
  utimesSync(join(out.outDir, stage), new Date(0), new Date(0))
  await writing
  expect(out.files()).toEqual(one)
})
