import { symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { Place } from '../../src/diagnostics/place.ts'
import { createReader } from '../../src/source/reader.ts'
import { project, writeFiles } from '../support/project.ts'
import { read, run } from './support.ts'

const to = ($ref) => ({ $ref })
const draft4 = 'http://json-schema.org/draft-04/schema#'
const draft7 = 'http://json-schema.org/draft-07/schema#'

describe('a pointer', () => {
  const targets = {
    'a/b': {},
    'm~n': {},
    '{é x}': {},
    '50%': {},
    'a%20b': {},
    '': {},
    no: false,
    list: [{}, { x: {} }],
    via: to('#/list'),
  }

  test.each([
    ['#', ''],
    ['', ''],
    ['#/', '/'],
    ['#/a~1b', '/a~1b'],
    ['#/a%2Fb', '/a~1b'],
    ['#/list%2F0', '/list/0'],
    ['#/m~0n', '/m~0n'],
    ['#/%7B%C3%A9%20x%7D', '/{é x}'],
    ['#/{é x}', '/{é x}'],
    ['#/50%', '/50%'],
    ['#/50%25', '/50%'],
    ['#/a%20b', '/a%20b'],
    ['#/no', '/no'],
    ['#/via', '/via'],
    ['#/via/1/x', '/list/1/x'],
  ])('%j leads to %j', async (ref, pointer) => {
    const { result, found } = await read({ a: { use: to(ref), ...targets } })
    expect([result['a#/use'], found]).toEqual([`a#${pointer}`, []])
  })

  test.each([
    ['#/lsit', 'Did you mean "list"?'],
    ['#/a/b', '"a~1b"'],
    ['#list', '"#/list"'],
    ['#/list/1/other', 'It has: x.'],
    ['#/list/01', 'correct'],
    ['#/list/length', 'correct'],
    ['#/constructor', 'correct'],
    ['#/__proto__', 'correct'],
    ['#/use/x', 'where the value is written'],
  ])('%j is reported', async (ref, hint) => {
    const { diagnostics } = await read({ a: { use: to(ref), ...targets } })
    expect(diagnostics).toMatchObject([
      { code: 'ref-not-found', line: 3, column: 5, hint: expect.stringContaining(hint) },
    ])
  })

  test('that goes round references ends', async () => {
    const { found } = await read({ a: { use: to('#/b/x'), b: to('#/c'), c: to('#/b') } })
    expect(found).toEqual(['ref-not-found a:3:5'])
  })

  test('through thousands of others does not overflow the stack', async () => {
    const links = Array.from({ length: 5000 }, (_, n) => to(`#/${n + 1}/x`))
    expect((await read({ a: links })).found).toHaveLength(5000)
  })
})

describe('a file', () => {
  test('is relative to the file that refers to it', async () => {
    const { result } = await read({
      'api/a.yaml': { x: to('x/i.yaml'), y: to('./y/i.yaml') },
      'api/x/i.yaml': to('./b.yaml'),
      'api/y/i.yaml': to('./b.yaml'),
      'api/x/b.yaml': to('../a.yaml#/y'),
      'api/y/b.yaml': {},
    })
    expect(result).toMatchObject({
      'api/x/i.yaml#': 'api/x/b.yaml#',
      'api/y/i.yaml#': 'api/y/b.yaml#',
      'api/x/b.yaml#': 'api/a.yaml#/y',
    })
  })

  test.each([
    ['d/my%20caf%C3%A9.json', 'd/my café.json'],
    ['d/my café.json', 'd/my café.json'],
    ['d/100%25.json', 'd/100%.json'],
    ['d/a%20b.json', 'd/a%20b.json'],
    ['.\\d\\b.json', 'd/b.json'],
  ])('%j is %j', async (ref, name) => {
    expect((await read({ a: to(ref), [name]: {} })).result).toEqual({ 'a#': `${name}#` })
  })

  test('is found if its accents are stored separately', async () => {
    const { result } = await read({ a: to('caf\u00e9'), 'cafe\u0301': {} })
    expect(result['a#'].normalize()).toBe('café#')
  })

  test('is one document by any spelling', async () => {
    const root = project({ 'd/b.json': { x: {} } })
    symlinkSync(join(root, 'd'), join(root, 'link'), 'junction')
    const absolute = join(root, 'd/b.json')
    const paths = [
      'd/b.json',
      './d/../d//b.json',
      `../${basename(root)}/d/b.json`,
      absolute,
      pathToFileURL(absolute),
      'link/b.json',
    ]
    writeFiles(root, { a: {} })
    const { result, parsed } = await run(createReader({ root, input: 'a' }), (documents) =>
      paths.map((path) => documents.resolve(`${path}#/x`, new Place('a'))),
    )
    expect([...new Set(result)].map((node) => node.at.id)).toEqual(['d/b.json#/x'])
    expect(parsed).toBe(2)
  })

  test('that is missing is reported at each use, and one that is broken once', async () => {
    const { found, diagnostics } = await read({
      a: '- $ref: pets.yaml\n- $ref: pets.yaml\n- $ref: bad.json\n- $ref: bad.json#/x\n- $ref: d',
      'pet.yaml': {},
      'bad.json': '{',
      'd/x': {},
    })
    expect(found).toEqual([
      'file-not-found a:1:3',
      'file-not-found a:2:3',
      'file-unreadable a:5:3',
      'syntax-error bad.json:1:2',
    ])
    expect(diagnostics[0].hint).toBe('Did you mean "pet.yaml"?')
  })
})

describe('identifiers', () => {
  const $id = 'https://schemas.invalid/v1/a.json'

  test.each([
    ['an $anchor', { use: to('#x'), $defs: { t: { $anchor: 'x' } } }, 'a#/$defs/t'],
    ['a $dynamicAnchor', { use: to('#x'), $defs: { t: { $dynamicAnchor: 'x' } } }, 'a#/$defs/t'],
    ['a fragment $id', { use: to('#x'), $defs: { t: { $id: '#x' } } }, 'a#/$defs/t'],
    ['a draft 4 id', { $schema: draft4, use: to('#x'), $defs: { t: { id: '#x' } } }, 'a#/$defs/t'],
    ['no id in draft 7', { $schema: draft7, use: to('#x'), $defs: { t: { id: '#x' } } }, undefined],
    ['no id in OpenAPI', { openapi: '3.0.0', id: 'a', use: to('#x'), t: { id: '#x' } }, undefined],
    ['no $anchor in an example', { use: to('#x'), example: { $anchor: 'x' } }, undefined],
    [
      'a property named default',
      { use: to('#x'), properties: { default: { $anchor: 'x' } } },
      'a#/properties/default',
    ],
    ['its own $id', { $id, use: to(`${$id}#/t`), t: {} }, 'a#/t'],
    ['an embedded schema', { $id, use: to('t#/x'), $defs: { t: { $id: 't', x: {} } } }, 'a#/$defs/t/x'],
    ['a URN', { use: to('urn:x:t'), $defs: { t: { $id: 'urn:x:t' } } }, 'a#/$defs/t'],
    ['a pointer inside an $id', { use: { $id, $ref: '#/t', t: {} }, t: {} }, 'a#/use/t'],
    ['a pointer out of an $id', { use: { $id, $ref: '#/t' }, t: {} }, 'a#/t'],
    ['no $id beside $ref in draft 7', { $schema: draft7, use: { $id, $ref: '#/t', t: {} }, t: {} }, 'a#/t'],
    ['a neighbour', { $id, use: to('b.json') }, 'b.json#'],
    ['a neighbour by its URL', { $id, use: to('https://schemas.invalid/v1/b.json') }, 'b.json#'],
    ['a neighbour without its extension', { $id, use: to('/v1/b') }, 'b.json#'],
    ['a neighbour of a URN', { $id: 'urn:x:a', use: to('b.json') }, 'b.json#'],
    [
      'a file that is reached later',
      { use: to('https://schemas.invalid/v1/b'), later: to('b.json') },
      'b.json#',
    ],
  ])('%s', async (_, a, want) => {
    const { result, found } = await read({ a, 'b.json': { $id: 'https://schemas.invalid/v1/b' } })
    expect([result['a#/use'], found.length]).toEqual([want, want ? 0 : 1])
  })

  test('a missing neighbour is a missing file, not a request', async () => {
    const { diagnostics } = await read({ a: { $id, use: to('c.json') } })
    expect(diagnostics).toMatchObject([{ code: 'file-not-found', message: '"c.json" does not exist.' }])
  })
})

describe('a folder', () => {
  const folder = (files) =>
    read(Object.fromEntries(Object.entries(files).map(([name, file]) => [`s/${name}`, file])), {
      input: 's/',
    })

  test('is its visible JSON and YAML files, in code-point order', async () => {
    const { documents } = await folder({
      'b.yml': {},
      'a.JSON': {},
      'Z.yaml': {},
      '.x.json': {},
      'c.md': 'c',
      'd.json/e.json': {},
    })
    expect(documents.roots.map(({ at }) => at.file)).toEqual(['s/Z.yaml', 's/a.JSON', 's/b.yml'])
    expect(documents.isFolder).toBe(true)
  })

  test('without schemas is an error', async () => {
    expect((await folder({ 'c.md': 'c' })).found).toEqual(['folder-empty s:1:1'])
  })

  test.each([
    ['urn:x:c', 's/c.json#'],
    ['#/definitions/Own', 's/a.json#/definitions/Own'],
    ['#/definitions/Same/required', 's/b.json#/definitions/Same/required'],
    ['#/definitions/Titled', 's/c.json#'],
    ['#/definitions/b', 's/b.json#'],
    ['#/definitions/Differs', 'ref-ambiguous'],
    ['#/definitions/None', 'ref-not-found'],
  ])('%s gives %s', async (ref, want) => {
    const { result, diagnostics } = await folder({
      'a.json': { use: to(ref), definitions: { Own: {} } },
      'b.json': {
        definitions: {
          Own: {},
          Same: { required: ['x', 'y'], description: 'b' },
          Differs: { type: 'string' },
        },
      },
      'c.json': {
        $id: 'urn:x:c',
        title: 'Titled',
        definitions: { Same: { required: ['y', 'x'] }, Differs: {} },
      },
    })
    expect(result['s/a.json#/use'] ?? diagnostics[0].code).toBe(want)
  })

  test('with a broken file reports it and the faults of the others', async () => {
    const { found } = await folder({ 'a.json': [to('#/definitions/B'), to('#/x')], 'b.json': '{' })
    expect(found).toEqual(['ref-not-found s/a.json:6:5', 'syntax-error s/b.json:1:2'])
  })
})

test('$self is the address of a description, and the base of its references', async () => {
  const self = (name) => ({ openapi: '3.2.0', $self: `https://shop.test/apis/${name}` })
  const { result, found } = await read({
    'main.json': {
      ...self('shop'),
      price: {},
      absolute: { $ref: 'https://shop.test/apis/shop#/price' },
      relative: { $ref: '../apis/shop#/price' },
      neighbour: { $ref: 'common#/id' },
      file: { $ref: './pet.json' },
      inner: { $id: 'schemas/tag' },
      identified: { $ref: 'https://shop.test/apis/schemas/tag' },
    },
    'common.json': { ...self('common'), id: { $ref: 'shop#/price' } },
    'pet.json': {},
  })
  expect(found).toEqual([])
  expect(result).toEqual({
    'main.json#/absolute': 'main.json#/price',
    'main.json#/relative': 'main.json#/price',
    'main.json#/neighbour': 'common.json#/id',
    'main.json#/file': 'pet.json#',
    'main.json#/identified': 'main.json#/inner',
    'common.json#/id': 'main.json#/price',
  })
})
