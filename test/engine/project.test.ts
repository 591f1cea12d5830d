import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { description, project, writeFiles } from '../support/project.ts'

const document = description({
  Pet: { type: 'object', properties: { born: { type: 'string', format: 'date' } } },
})

function open(files, options = {}, host = {}) {
  const root = project({ 'openapi.json': document, ...files })
  const create = (more) => {
    const engine = createEngine({ root, input: 'openapi.json', split: 'none', ...options, ...more }, host)
    onTestFinished(engine.close)
    return engine
  }
  return { root, create, engine: create({}) }
}

async function importsOf(engine, module = 'schemas') {
  const { content } = (await engine.generate()).files.find(({ path }) => path === `${module}.ts`)
  return [...content.matchAll(/ from '(\..*)'/g)].map(([, path]) => path)
}

const codesOf = async (engine) => (await engine.generate()).diagnostics.map(({ code }) => code)
const tsconfig = (compilerOptions, rest = {}) => ({ compilerOptions, ...rest })
const BUNDLER = { module: 'esnext', moduleResolution: 'bundler', noEmit: true }
const STRIPPED = { module: 'nodenext', allowImportingTsExtensions: true, noEmit: true }
const ON_DISK = { outDir: 'src/api', modules: ['schemas'] }

describe('importExtension', () => {
  test.each([
    ['no tsconfig', '.js', undefined],
    ['a bundler', '', tsconfig(BUNDLER)],
    ['module preserve', '', tsconfig({ module: 'Preserve', noEmit: true })],
    ['bundler resolution, but tsc emits', '.js', tsconfig({ ...BUNDLER, noEmit: false })],
    ['Node ESM', '.js', tsconfig({ module: 'nodenext', noEmit: true })],
    ['Node CommonJS', '', tsconfig({ module: 'nodenext' }), { 'package.json': {} }],
    ['module commonjs', '', tsconfig({ module: 'CommonJS' }), { 'package.json': {} }],
    ['type stripping', '.ts', tsconfig(STRIPPED)],
    ['rewritten imports', '.ts', tsconfig({ module: 'nodenext', rewriteRelativeImportExtensions: true })],
    ['only declarations emitted', '.js', tsconfig({ ...STRIPPED, noEmit: false, emitDeclarationOnly: true })],
    [
      'comments and a byte order mark',
      '',
      `\ufeff{ // Note\n"compilerOptions": ${JSON.stringify(BUNDLER)}, }`,
    ],
    ['output outside include', '.js', tsconfig(BUNDLER, { include: ['app'] })],
    ['a nearer tsconfig', '.ts', tsconfig(BUNDLER), { 'src/tsconfig.json': tsconfig(STRIPPED) }],
    ['a nearer package', '.js', tsconfig(BUNDLER), { 'src/package.json': {} }],
    [
      'a build that emits',
      '.js',
      tsconfig(BUNDLER),
      { 'tsconfig.build.json': tsconfig({ noEmit: false }, { extends: './tsconfig' }) },
    ],
    ...[
      ['', 'scripts'],
      ['.js', 'src'],
    ].map(([want, other]) => [
      `references, of which one is for Node and includes ${other}`,
      want,
      { files: [], references: [{ path: './tsconfig.app.json' }, { path: './node' }] },
      {
        'tsconfig.app.json': tsconfig(BUNDLER, { include: ['src'] }),
        'node/tsconfig.json': tsconfig(
          { module: 'nodenext' },
          { include: [`../${other}`], references: [{ path: '..' }] },
        ),
      },
    ]),
  ])('%s gives "%s"', async (_, want, config, files = {}) => {
    const { engine } = open(
      { ...(config && { 'tsconfig.json': config }), ...files },
      { ...ON_DISK, cache: false },
    )
    expect(await importsOf(engine)).toEqual([`./models${want}`])
  })

  test('the option beats tsconfig.json, which is then no input', async () => {
    const { root, engine } = open(
      { 'tsconfig.json': tsconfig(BUNDLER) },
      { ...ON_DISK, importExtension: '.js' },
    )
    expect(await importsOf(engine)).toEqual(['./models.js'])
    expect(engine.watched().files).not.toContain(join(root, 'tsconfig.json'))
  })

  test('a running generator and the cache follow each file that tsconfig.json needs', async () => {
    const { root, engine, create } = open({}, { ...ON_DISK, split: 'model' })
    const base = 'node_modules/base/tsconfig.json'
    for (const [files, want, codes] of [
      [{}, '.js', []],
      [{ 'tsconfig.json': { extends: './shared' } }, '.js', ['tsconfig-unreadable']],
      [{ 'shared.json': { extends: 'base/tsconfig.json' } }, '.js', ['tsconfig-unreadable']],
      [{ [base]: tsconfig(BUNDLER) }, '', []],
      [{ [base]: tsconfig(STRIPPED) }, '.ts', []],
    ]) {
      writeFiles(root, files)
      for (const each of [create({}), engine]) {
        expect(await importsOf(each)).toEqual([`./schemas/Pet${want}`])
        expect(await importsOf(each, 'schemas/Pet')).toContain(`../models/Pet${want}`)
        expect(await codesOf(each)).toEqual(codes)
      }
    }
    expect(engine.watched().files).toContain(join(root, base))
    writeFiles(root, { 'other/package.json': {} })
    expect(await importsOf(create({ outDir: 'other' }))).toEqual(['./schemas/Pet.js'])
  })

  test.each([
    ['day', 'day.ts', ['day.js', 'day.ts', 'day']],
    ['day.js', 'day.tsx', ['day.js', 'day.tsx', 'day']],
    ['day.mjs', 'day.mts', ['day.mjs', 'day.mts', 'day.mjs']],
    ['day', 'day.d.ts', ['day.js', 'day.js', 'day.js']],
    ['day.js', 'day.js', ['day.js', 'day.js', 'day.js']],
  ])('the mapped module %s in %s', async (module, file, wanted) => {
    const mapping = { map: { types: [{ type: `string:date => ./src/${module}#Day` }] } }
    const { create } = open(
      { [`src/${file}`]: 'export type Day = string' },
      { ...ON_DISK, mapping, cache: false },
    )
    for (const [index, importExtension] of ['.js', '.ts', 'none'].entries()) {
      expect(await importsOf(create({ importExtension }), 'models')).toEqual([`../${wanted[index]}`])
    }
  })
})

test('a missing or old Zod is named where validators are generated, until it is installed', async () => {
  const { root, engine, create } = open({}, { ...ON_DISK, strict: false })
  rmSync(join(root, 'node_modules/zod'))
  expect(await codesOf(engine)).toEqual(['zod-missing'])
  expect(await codesOf(create({ modules: ['client'] }))).toEqual([])
  for (const [version, codes] of [
    ['3.25.76', ['zod-outdated']],
    ['4.4.3', ['zod-outdated']],
    ['4.5.0', []],
    ['4.10.0', []],
  ]) {
    writeFiles(root, { 'node_modules/zod/package.json': { version } })
    expect(await codesOf(engine), version).toEqual(codes)
  }
})

describe('the declarations', () => {
  const only = (...include) => ({ 'tsconfig.json': { include } })
  const diagnosticsOf = async (files, options = {}) =>
    (
      await open(
        files,
        { modules: ['models'], cache: false, ...options },
        { virtual: true },
      ).engine.generate()
    ).diagnostics

  test.each([
    ['there is no tsconfig.json', {}],
    ['all is included', { 'tsconfig.json': {} }],
    ['they are named', only('app', 'openapi.d.ts')],
    ['they are in src', { ...only('src'), 'src/main.ts': '' }],
    [
      'a reference includes them',
      { 'tsconfig.json': { files: [], references: [{ path: 'app.json' }] }, 'app.json': {} },
    ],
    [
      'a named file refers to them',
      { ...only('.app/app.d.ts'), '.app/app.d.ts': '/// <reference path="../openapi.d.ts" />' },
    ],
    [
      'a framework has yet to write its settings',
      { 'tsconfig.json': { extends: './.kit/tsconfig.json', include: ['app'] } },
    ],
    ['there are none', only('app'), { dts: false }],
  ])('get no warning if %s', async (_, files, options = {}) => {
    expect(await diagnosticsOf(files, options)).toEqual([])
  })

  test.each([
    [
      only('app'),
      {},
      { line: 2, column: 3, hint: expect.stringContaining('Add "openapi.d.ts" to "include"') },
    ],
    [
      { 'tsconfig.json': {} },
      { dts: '.types/api.d.ts' },
      { message: expect.stringContaining('".types/api.d.ts"') },
    ],
    [
      { 'tsconfig.json': {}, 'openapi.ts': '' },
      {},
      { message: expect.stringContaining('"openapi.ts" hides it') },
    ],
  ])('get a warning with %j', async (files, options, want) => {
    expect(await diagnosticsOf(files, options)).toMatchObject([
      { code: 'declarations-not-included', file: 'tsconfig.json', ...want },
    ])
  })
})

test('a missing input says where it was looked for', async () => {
  const { root, engine } = open({}, { input: 'api/lost.yaml' })
  await expect(engine.generate()).rejects.toThrow(`looked for at "${join(root, 'api/lost.yaml')}"`)
})
