import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import * as api from '../../src/index.ts'
import { description, project, writeFiles } from '../support/project.ts'
import { contents, failureOf, object, shop, stamps } from './support.ts'

const { createGenerator, generate } = api
const base = { input: 'api/openapi.json', cache: false, modules: ['models'] }
const textOf = ({ files }) => files.map(({ content }) => content).join('')
const flawed = description({ Pet: { type: 'integer', default: 'one' } })

test('the package exports only its public functions', () => {
  expect(Object.keys(api).sort()).toEqual([
    'createGenerator',
    'generate',
    'loadMapping',
    'parseMapping',
    'saveMapping',
    'stringifyMapping',
  ])
})

test('without outDir, text is returned and nothing is written', async () => {
  const root = project(shop())
  const before = contents(root)
  const result = await generate({ ...base, root })
  expect(textOf(result)).toContain('export interface Pet')
  expect(result.stats).toEqual({ parsed: 4, rendered: 3, reused: 0, written: 0, removed: 0 })
  expect(contents(root)).toEqual(before)
})

test('with outDir, the files that are returned are those on disk', async () => {
  const root = project({ ...shop(), 'api/tag.json': { description: 'Grüße 🐈 \ud83d', ...object({}) } })
  const { files, stats } = await generate({ ...base, root, outDir: 'out' })
  expect(contents(join(root, 'out'))).toMatchObject(Object.fromEntries(files.map((f) => [f.path, f.content])))
  expect(stats.written).toBe(files.length)
})

test('a failed run lists each error with its place, and leaves the output alone', async () => {
  const root = project(shop())
  const options = { ...base, root, outDir: 'out' }
  await generate(options)
  const before = stamps(join(root, 'out'))
  writeFiles(root, {
    'api/order.yaml': 'properties:\n  pet: { $ref: ./pat.json }\n',
    'api/tag.json': '{ "a": ',
  })
  const error = await failureOf(generate(options))
  expect(error.diagnostics.map(({ file }) => file)).toEqual(['api/order.yaml', 'api/tag.json'])
  for (const { file, line, column } of error.diagnostics)
    expect(error.message).toContain(`${file}:${line}:${column}`)
  expect(stamps(join(root, 'out'))).toEqual(before)
})

test.each([
  ['a warning', flawed, 'default-mismatch'],
  ['a breach of the OpenAPI schema', description({}, { sever: [] }), 'openapi-schema'],
])('%s fails only a strict run, even after a cached success', async (_, document, code) => {
  const options = { root: project({ 'api.json': document }), input: 'api.json' }
  await generate(options)
  const { diagnostics } = await failureOf(generate({ ...options, strict: true }))
  expect(diagnostics).toMatchObject([{ code, severity: 'error' }])
})

test('an idle run gives the same result, whatever the caller did to the last one', async () => {
  const generator = createGenerator({ ...base, root: project({ [base.input]: flawed }) })
  const first = await generator.generate()
  const { files, diagnostics } = structuredClone(first)
  first.files[0].content = ''
  first.diagnostics[0].message = ''
  const stats = { parsed: 0, rendered: 0, reused: 1, written: 0, removed: 0 }
  expect(await generator.generate()).toEqual({ files, diagnostics, stats })
})

test('overlapping runs take turns, and the later sees an edit made during the earlier', async () => {
  const root = project(shop())
  let second = null
  const engine = createEngine(
    { ...base, root, outDir: 'out' },
    {
      onProgress({ step }) {
        if (step !== 'rendering' || second) return
        writeFiles(root, { 'api/pet.json': object({ nickname: { type: 'string' } }) })
        second = engine.generate()
      },
    },
  )
  expect(textOf(await engine.generate())).not.toContain('nickname')
  await engine.close()
  expect(contents(join(root, 'out'))['models/Pet.ts']).toContain('nickname')
  expect((await second).stats).toMatchObject({ parsed: 1, written: 1 })
})

test('the watched files follow references, also to a file that is missing', async () => {
  const root = project(shop())
  const engine = createEngine({ ...base, root })
  const watched = () => engine.watched().files.toSorted()
  const paths = (...names) => names.map((name) => join(root, 'api', name))
  expect(watched()).toEqual(paths('openapi.json'))
  await engine.generate()
  await engine.generate()
  expect(watched()).toEqual(paths('openapi.json', 'order.yaml', 'pet.json', 'tag.json'))

  writeFiles(root, { [base.input]: description({ Toy: { $ref: './toy.json' } }) })
  await failureOf(engine.generate())
  expect(watched()).toEqual(paths('openapi.json', 'toy.json'))
  writeFiles(root, { 'api/toy.json': object({}) })
  expect(textOf(await engine.generate())).toContain('Toy')
})

test('an input folder is watched, and a file that comes or goes is noticed', async () => {
  const root = project({ 'schemas/a.json': object({}) })
  const engine = createEngine({ ...base, root, input: 'schemas', outDir: 'out' })
  await engine.generate()
  expect(engine.watched().folders).toEqual([join(root, 'schemas')])
  writeFiles(root, { 'schemas/b.json': object({}) })
  rmSync(join(root, 'schemas/a.json'))
  expect((await engine.generate()).stats.removed).toBe(1)
  expect(readdirSync(join(root, 'out/models'))).toEqual(['B.ts'])
})

test('engines that share an input parse it once', async () => {
  const [root, shared] = [project(shop()), new Map()]
  const engines = [
    createEngine({ ...base, root }, { shared }),
    createEngine({ ...base, root, input: join(root, base.input) }, { shared, virtual: true }),
  ]
  const [a, b] = await Promise.all(engines.map((engine) => engine.generate()))
  expect(a.stats.parsed + b.stats.parsed).toBe(4)
  expect(b.files.map(({ path }) => path)).toEqual(['models.ts'])
})

test('an exception becomes a diagnostic, and the next run works', async () => {
  const faults = [new TypeError('Boom')]
  const onProgress = ({ step }) => {
    if (step === 'rendering' && faults.length > 0) throw faults.pop()
  }
  const engine = createEngine({ ...base, root: project(shop()) }, { onProgress })
  const error = await failureOf(engine.generate())
  expect(error).toMatchObject({ diagnostics: [{ code: 'internal-error' }], cause: { message: 'Boom' } })
  expect(textOf(await engine.generate())).toContain('Pet')
})
