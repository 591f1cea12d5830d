import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { watchInputs } from '../../src/live/watcher.ts'
import { project, writeFiles } from '../support/project.ts'

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 })

/** Leaves the patrol's long timer out, so that only events can wake the watcher. */
function withoutPatrol() {
  const real = globalThis.setTimeout
  const spy = vi
    .spyOn(globalThis, 'setTimeout')
    .mockImplementation((action, delay, ...rest) => real(delay === 1000 ? () => {} : action, delay, ...rest))
  onTestFinished(() => spy.mockRestore())
}

async function watching(root, files, folders = []) {
  const absolute = (paths) => paths.map((path) => join(root, path))
  const inputs = { files: absolute(files), folders: absolute(folders) }
  const calls = []
  const watcher = await watchInputs((paths) => {
    calls.push(paths.map((path) => relative(root, path)))
    watcher.update(inputs)
  })
  onTestFinished(() => watcher.close())
  watcher.update(inputs)
  await until(() => expect(calls).toEqual([[]]))
  return {
    /** The paths that are reported for an action. */
    async after(action) {
      calls.length = 0
      action()
      await until(() => expect(calls).not.toEqual([]))
      return calls.flat()
    },
  }
}

test('follows a file through saves, atomic saves, deletion and return', async () => {
  withoutPatrol()
  const root = project({ 'api/a.yaml': '1' })
  const { after } = await watching(root, ['api/a.yaml'])
  const save = (text) => () => writeFiles(root, { 'api/a.yaml': text })
  const saveAtomically = () => {
    writeFiles(root, { 'api/a.tmp': '3' })
    renameSync(join(root, 'api/a.tmp'), join(root, 'api/a.yaml'))
  }
  const remove = (path) => () => rmSync(join(root, path), { recursive: true })
  const swapFolder = () => [remove('api')(), save('6')()]
  const steps = [save('2'), saveAtomically, saveAtomically, remove('api/a.yaml'), save('4')]
  for (const step of [...steps, remove('api'), save('5'), swapFolder, save('7'), save('8')]) {
    expect(await after(step)).toEqual(['api/a.yaml'])
  }
})

test('sees a file arrive below folders that come one by one', async () => {
  withoutPatrol()
  const root = project({ 'other.yaml': '1' })
  const { after } = await watching(root, ['a/b/c.yaml', 'other.yaml'])
  await after(() => [mkdirSync(join(root, 'a')), writeFiles(root, { 'other.yaml': '2' })])
  mkdirSync(join(root, 'a/b'))
  await new Promise((resolve) => setTimeout(resolve, 100))
  expect(await after(() => writeFiles(root, { 'a/b/c.yaml': '1' }))).toEqual(['a/b/c.yaml'])
})

test('follows a link to its target', async () => {
  withoutPatrol()
  const root = project({ 'real/a.yaml': '1' })
  symlinkSync(join(root, 'real/a.yaml'), join(root, 'a.yaml'))
  const { after } = await watching(root, ['a.yaml'])
  expect(await after(() => writeFiles(root, { 'real/a.yaml': '2' }))).toEqual(['a.yaml'])
})

test("reports a folder's schemas coming and going, but not other files", async () => {
  withoutPatrol()
  const root = project({ 'schemas/a.json': '1' })
  const { after } = await watching(root, ['schemas/a.json'], ['schemas'])
  expect(await after(() => writeFiles(root, { 'schemas/b.json': '1' }))).toEqual(['schemas'])
  expect(await after(() => rmSync(join(root, 'schemas/b.json')))).toEqual(['schemas'])
  const files = { 'schemas/models.ts': '', 'schemas/.manifest.json': '', 'schemas/a.json': '2' }
  expect(await after(() => writeFiles(root, files))).toEqual(['schemas/a.json'])
})

test('notices that a folder further up was swapped, which raises no event', async () => {
  const root = project({ 'api/v1/a.yaml': '1', 'next/v1/a.yaml': '2' })
  const { after } = await watching(root, ['api/v1/a.yaml'])
  await new Promise((resolve) => setTimeout(resolve, 100))
  const swap = () => {
    renameSync(join(root, 'api'), join(root, 'old'))
    renameSync(join(root, 'next'), join(root, 'api'))
  }
  expect(await after(swap)).toEqual(['api/v1/a.yaml'])
})

test('keeps an edit that is made just before an update, and forgets dropped paths', async () => {
  const root = project({ 'a.yaml': '1', 'b.yaml': '1' })
  const [a, b] = [join(root, 'a.yaml'), join(root, 'b.yaml')]
  const calls = []
  const watcher = await watchInputs((paths) => calls.push(paths))
  onTestFinished(() => watcher.close())
  watcher.update({ files: [a, b], folders: [] })
  await until(() => expect(calls).toEqual([[]]))
  writeFiles(root, { 'a.yaml': '22', 'b.yaml': '22' })
  watcher.update({ files: [a], folders: [] })
  await until(() => expect(calls).toEqual([[], [a]]))
})
