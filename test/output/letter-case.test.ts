import { expect, test, vi } from 'vitest'
import { folder, ours } from './support.ts'

// A disk that keeps the case of a name but ignores it in a look-up, as those of macOS and Windows do.
vi.mock('node:fs', async (original) => {
  const fs = await original()
  const { basename, dirname, join } = await import('node:path')
  function spelled(path) {
    if (typeof path !== 'string' || fs.existsSync(path)) return path
    const [parent, name] = [spelled(dirname(path)), basename(path)]
    const names = fs.statSync(parent, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(parent) : []
    return join(parent, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name)
  }
  const wrapped = Object.keys(fs)
    .filter((name) => name.endsWith('Sync'))
    .map((name) => [name, (path, ...rest) => fs[name](spelled(path), ...rest)])
  const renameSync = (from, to) => fs.renameSync(spelled(from), spelled(to))
  return { ...fs, ...Object.fromEntries(wrapped), renameSync }
})

test.each([
  ['models/pet.ts', 'models/Pet.ts'],
  ['shop/Pet.ts', 'Shop/Pet.ts'],
])('%s is renamed to %s', async (from, to) => {
  const out = folder()
  await out.write({ [from]: ours('pet') })
  await out.write({ [to]: ours('pet') })
  expect(out.files()).toEqual({ [to]: ours('pet') })
  expect((await out.write({ [to]: ours('pet') })).changes).toEqual([])
})

test("a user's file that differs only in case is a clash", async () => {
  const out = folder({ 'Models.ts': 'mine' })
  expect((await out.write({ 'models.ts': ours('') })).problems).toEqual(['output-clash out/Models.ts'])
  expect(out.files()).toEqual({ 'Models.ts': 'mine' })
})

test("a user's folder that differs only in case is used, and cleaned", async () => {
  const out = folder({ 'Models/mine.ts': 'mine' })
  await out.write({ 'models/Pet.ts': ours('') })
  expect((await out.write({ 'models/Pet.ts': ours('') })).changes).toEqual([])
  await out.write({})
  expect(out.files()).toEqual({ 'Models/mine.ts': 'mine' })
})
