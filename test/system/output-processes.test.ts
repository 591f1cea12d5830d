import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { cli, contents, object, startCli } from '../engine/support.ts'
import { description, project } from '../support/project.ts'

const models = (names, type) =>
  description(Object.fromEntries(names.map((name) => [name, object({ id: { type } })])))

/** Kills its process at the nth change to the disk. A write gets halfway. */
const killer = (step) => `
  import fs from 'node:fs'
  import { syncBuiltinESMExports } from 'node:module'
  let left = ${step}
  for (const name of ['writeFileSync', 'renameSync', 'unlinkSync', 'rmSync', 'mkdirSync']) {
    const real = fs[name]
    fs[name] = (...args) => {
      if (left-- > 0) return real(...args)
      if (name === 'writeFileSync') real(args[0], args[1].slice(0, args[1].length / 2))
      process.kill(process.pid, 'SIGKILL')
    }
  }
  syncBuiltinESMExports()`

async function outputOf(root, input, outDir) {
  await generate({ root, input, outDir, modules: ['models'], cache: false })
  return contents(join(root, outDir))
}

test('a kill at any step leaves whole files, and the next run mends the rest', async () => {
  const root = project({
    'old.json': models(['Kept', 'Gone'], 'string'),
    'new.json': models(['Kept', 'Added'], 'integer'),
    'next.json': models(['Kept', 'Other'], 'boolean'),
  })
  const wanted = {}
  for (const name of ['old', 'new', 'next']) wanted[name] = await outputOf(root, `${name}.json`, name)
  const reset = (from, to) => {
    rmSync(join(root, to), { recursive: true, force: true })
    cpSync(join(root, from), join(root, to), { recursive: true })
  }

  let step = 0
  for (; ; step++) {
    reset('old', 'out')
    const { status } = cli(root, 'generate new.json --out out --modules models', { preload: killer(step) })
    if (status === 0) break
    expect(step).toBeLessThan(50)
    for (const [path, text] of Object.entries(contents(join(root, 'out')))) {
      if (path.endsWith('.ts')) expect([wanted.old[path], wanted.new[path]]).toContain(text)
    }
    for (const name of ['old', 'new', 'next']) {
      reset('out', 'mended')
      expect(await outputOf(root, `${name}.json`, 'mended')).toEqual(wanted[name])
    }
  }
  expect(step).toBeGreaterThan(10)
  expect(contents(join(root, 'out'))).toEqual(wanted.new)
}, 180_000)

test('processes that share outDir and the cache all succeed, and leave no orphan', async () => {
  const many = (prefix) => Array.from({ length: 400 }, (_, index) => `${prefix}${index}`)
  const root = project({ 'a.json': models(many('A'), 'string'), 'b.json': models(many('B'), 'string') })
  const wanted = await outputOf(root, 'a.json', 'wanted')
  const start = (name) => startCli(root, `generate ${name}.json --out out --modules models`)
  for (let round = 0; round < 2; round++) {
    const runs = ['a', 'b', 'a', 'b'].map(start)
    for (const run of runs) expect(await run.exited, run.output).toBe(0)
    expect(await start('a').exited).toBe(0)
    expect(contents(join(root, 'out'))).toEqual(wanted)
  }
})
