import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { generate } from '../../src/index.ts'
import { cli, contents, object } from '../engine/support.ts'
import { description, linkPackages, project, TARGETS, writeFiles } from '../support/project.ts'

const models = (names, property = 'id') =>
  description(Object.fromEntries(names.map((name) => [name, object({ [property]: { type: 'string' } })])))
const warnings = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 'note')

test.each(TARGETS)(
  '%s is recognised without the manifest, under a licence and indented anew',
  async (target) => {
    const root = project({ 'api.json': models(['Pet']) })
    const mapping = { options: { 'package-name': 'shop', 'generated-date': false } }
    const options = { root, input: 'api.json', target, mapping, outDir: 'out', cache: false }
    const out = join(root, 'out')
    const name = `.openapi-models.openapi.${target}.list`
    const { files } = await generate(options)
    const manifest = contents(out)[name]
    rmSync(join(out, name))
    for (const { path, content } of files.filter(({ path }) => !path.endsWith('.lock'))) {
      writeFiles(out, { [path]: `/*\n * Licence\n */\n${content.replace(/^ +/gm, '\t')}` })
    }
    writeFiles(root, { 'api.json': models(['Pet'], 'label') })

    expect(warnings(await generate(options))).toEqual([])
    expect(Object.values(contents(out)).join('')).not.toContain('Licence')
    // An edit of a model leaves the manifest as it is, so that branches merge.
    expect(contents(out)[name]).toBe(manifest)
  },
)

test("removing another description's files warns, and removing one's own does not", async () => {
  const root = project({ 'a/api.json': models(['Pet', 'Toy']), 'b/api.json': models(['Order', 'Item']) })
  const run = (input, more) =>
    generate({ root, input, outDir: 'out', modules: ['models'], cache: false, ...more })
  await run('a/api.json')
  expect(warnings(await run('b/api.json'))).toMatchObject([
    {
      code: 'output-taken-over',
      message:
        'Generating from "b/api.json" removes what "a/api.json" generated here: "out/models/Pet.ts" and 1 more.',
      line: 2,
    },
  ])
  writeFiles(root, { 'b/api.json': models(['Order']) })
  const fromElsewhere = await run('api.json', { root: join(root, 'b'), outDir: '../out' })
  expect(fromElsewhere).toMatchObject({ diagnostics: [], stats: { removed: 1 } })
})

test("overwriting another description's files warns, and moving a description does not", async () => {
  const root = project({
    'a.json': models(['Pet']),
    'b.json': models(['Order']),
    'c.json': models(['Order']),
  })
  const run = (input) =>
    generate({ root, input, outDir: 'out', modules: ['models'], split: 'none', cache: false })
  await run('a.json')
  expect(warnings(await run('b.json')).map(({ message }) => message)).toEqual([
    'Generating from "b.json" overwrites what "a.json" generated here: "out/models.ts".',
  ])
  expect(warnings(await run('c.json'))).toEqual([])
})

test.each([
  { version: '2.0.5', hint: 'Prettier 2.0.5 may be too old' },
  { version: '3.0.0', hint: "Check Prettier's settings." },
])('a failure of Prettier $version gets a hint that fits', async ({ version, hint }) => {
  const root = project({
    'api.json': models(['Pet']),
    'node_modules/prettier/package.json': { version },
    'node_modules/prettier/index.js': `module.exports = {
      version: '${version}',
      resolveConfig: async () => null,
      format() { throw new SyntaxError("']' expected.") },
    }`,
  })
  const mapping = { options: { 'format-code': true } }
  const result = await generate({ root, input: 'api.json', modules: ['models'], mapping, cache: false })
  expect(warnings(result)).toMatchObject([{ code: 'formatter-failed', hint: expect.stringContaining(hint) }])
})

test('a check passes with a manifest that names no description, or another, or has spare hashes', async () => {
  const root = project({ 'api.json': models(['Pet']) })
  const options = { root, input: 'api.json', outDir: 'out', modules: ['models'], cache: false }
  await generate(options)
  for (const line of ['', '# Description: old.json\n']) {
    writeFiles(root, {
      'out/.openapi-models.openapi.typescript.list': `${line}version 1\n./models.ts\tabc\n./models/Pet.ts\n`,
    })
    expect((await createEngine(options).check()).changes).toEqual([])
  }
})

test('a file that "clear-target-dir" keeps is named', async () => {
  const root = project({ 'api.json': models(['Pet', 'Toy']) })
  const mapping = { options: { 'clear-target-dir': false } }
  const options = { root, input: 'api.json', outDir: 'out', modules: ['models'], mapping, cache: false }
  await generate(options)
  writeFiles(root, { 'api.json': models(['Pet']) })
  expect((await generate(options)).diagnostics).toMatchObject([
    { code: 'obsolete-file-listed', file: 'out/models/Toy.ts' },
  ])
})

test('settings that could appear are watched, and are found above a project that has moved deeper', async () => {
  const root = project({ 'api.json': models(['Pet']) })
  linkPackages(root, ['prettier'])
  const mapping = { options: { 'format-code': true } }
  const options = { input: 'api.json', modules: ['models'], split: 'none', mapping }
  const engine = createEngine({ ...options, root })
  await engine.generate()
  expect(engine.watched().files).toEqual(
    expect.arrayContaining([join(root, '.prettierrc.json5'), join(root, '../.editorconfig')]),
  )

  const top = project({ '.prettierrc': { tabWidth: 7 } })
  const moved = join(top, root.replace(':', ''), 'app')
  cpSync(root, moved, { recursive: true })
  expect((await generate({ ...options, root: moved })).files[0].content).toMatch(/^ {7}id/m)
})

test('each rename that is refused for a moment is tried again', () => {
  const root = project({ 'api.json': models(['Pet']) })
  const preload = `
    import fs from 'node:fs'
    import { syncBuiltinESMExports } from 'node:module'
    const { renameSync } = fs
    let calls = 0
    fs.renameSync = (...paths) => {
      if (calls++ % 2) return renameSync(...paths)
      throw Object.assign(new Error('Busy'), { code: 'EPERM', syscall: 'rename' })
    }
    syncBuiltinESMExports()`
  const command = 'generate api.json --modules models --out out --dts api.d.ts --cache cache'
  expect(cli(root, command, { preload }).status).toBe(0)
  expect(Object.keys(contents(root))).toEqual(
    expect.arrayContaining(['api.d.ts', 'out/models/Pet.ts', expect.stringMatching(/^cache.*\.run$/)]),
  )
})
