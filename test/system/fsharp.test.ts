import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { cli, contents } from '../engine/support.ts'
import { awkwardModels } from '../support/awkward-models.ts'
import { build, projectFile, run } from '../support/dotnet.mjs'
import { hardCases } from '../support/hard-cases.ts'
import { makeProject, removeProject, repository, writeFiles } from '../support/project.ts'

const read = (path) => readFileSync(join(repository, path), 'utf8')
const awkward = awkwardModels(25)
const { Pet, Cat, Dog, Tree, Husband, Wife, Words } = hardCases.components.schemas

/** By namespace. All are built as one project, since the compiler is slow to start. */
const runs = {
  Petstore: 'petstore.json --target fsharp',
  Hard: 'hard.json --target fsharp',
  Awkward: 'awkward.json --target fsharp',
  'Mapped.type': 'petstore.json --target fsharp -c mapping.json',
  Wide: 'wide.json --target fsharp',
  Records: 'cycles.json --templates FSharp.hbs',
  Modules: 'cycles.json --templates FSharpModule.hbs',
  Both: 'cycles.json --templates FSharp.hbs FSharpModule.hbs',
  Own: 'petstore.json -t own --templates FSharp.hbs',
}
let root: string
let problems: string[]

beforeAll(() => {
  root = makeProject({
    'petstore.json': read('node_modules/@readme/oas-examples/2.0/json/petstore.json'),
    'hard.json': hardCases,
    'awkward.json': awkward.api,
    'wide.json': {
      properties: Object.fromEntries(
        Array.from({ length: 700 }, (_, n) => [`p${n}`, { type: 'string', maxLength: 3 }]),
      ),
    },
    'cycles.json': { ...hardCases, components: { schemas: { Pet, Cat, Dog, Tree, Husband, Wife, Words } } },
    'mapping.json': {
      global: { generateEnumTypes: false, typeNameSuffix: 'Dto' },
      map: { types: [{ type: 'string:date-time => DateTimeOffset' }] },
      rules: {
        'Order.id': { type: 'Guid', default: '123e4567-e89b-12d3-a456-426614174000' },
        'Order.quantity': { type: 'short', default: -2, validation: { minimum: 1, message: 'Too "few"' } },
        'User.phone': { type: 'System.Version' },
      },
    },
    'own/FSharp.hbs':
      '---\nextension: fs\n---\nnamespace {{Namespace}}\nopen System\ntype {{ClassName}} = {\n{{#each Properties}}\n    {{Name}}: {{Type}}{{#unless IsRequired}} option{{/unless}}\n{{/each}}\n}\n',
    'Probe.fs': read('test/support/Probe.fs'),
  })
  const items = Object.entries(runs).map(([namespace, args]) => {
    expect(cli(root, `${args} -n ${namespace} -o out/${namespace} --no-cache`).status).toBe(0)
    return args.includes('--templates')
      ? `<Import Project="out/${namespace}/Models.props" />`
      : `<ItemGroup><Compile Include="out/${namespace}/Models.fs" /></ItemGroup>`
  })
  // The warnings about comments and unused values are off by default.
  const settings = '<PropertyGroup><WarnOn>3390;1182</WarnOn></PropertyGroup>'
  const file = projectFile({ packages: {}, sources: ['Probe.fs'], isProgram: true })
  writeFiles(root, { 'App.fsproj': file.replace('<ItemGroup>', `${settings}${items.join('')}$&`) })
  problems = build(root)
}, 600_000)
afterAll(() => removeProject(root))

/** Each request is a type, JSON, and the function of the type's module that is to take it. */
function probe(...requests) {
  const list = requests.map(([Type, Json, name = '']) => {
    const Module = Type === 'Hard.Order' ? 'Hard.OrderFunctions' : `${Type}Module`
    return { Type, Module, Function: name, Json }
  })
  writeFiles(root, { 'requests.json': list })
  return JSON.parse(run(root, 'requests.json'))
}
const lines = (found) => found.map(({ Path, Message }) => `${Path}: ${Message}`)

test('all of it builds without a warning', () => {
  expect(problems).toEqual([])
})

describe('System.Text.Json', () => {
  const order = { id: 0, note: null, paid: false }

  test('reads and writes values as they are on the wire', () => {
    const cat = { kind: 'Cat', lives: 9, friend: { kind: 'Dog', name: 'Rex' } }
    const requests = [
      ['Petstore.Pet', { id: 1, name: 'Rex', photoUrls: [], tags: [{ name: 'a' }], status: 'sold' }],
      ['Hard.Order', order],
      ['Hard.Order', { ...order, status: 'on-hold', priority: -1, grid: [[1, null]], totals: { a: ['b'] } }],
      [
        'Hard.Order',
        { ...order, anything: [{ a: null }], either: 3, pet: cat, shape: { type: 'Circle', radius: 1.5 } },
      ],
      ['Hard.Shape', { type: 'other' }],
      ['Hard.Open', { known: 'a', more: [1] }],
      ['Hard.Tree', { children: [{ byName: { a: {} } }] }],
      ['Hard.Many', 'v599'],
      ['Hard.Stray', { words: 'a' }],
      ...['Records', 'Modules', 'Both'].map((namespace) => [`${namespace}.Pet`, cat]),
      ...Words.enum.map((word) => ['Hard.Words', word]),
    ]
    expect(probe(...requests)).toEqual(requests.map(([, json]) => json))
  })

  test('refuses what the types cannot hold', () => {
    const requests = [
      ['Hard.Order', { id: 0, paid: false }],
      ['Hard.Order', { ...order, status: 'lost' }],
      ['Hard.Order', { ...order, status: 1 }],
      ['Hard.Pet', { kind: 'Fish' }],
      ['Hard.Pet', []],
    ]
    expect(probe(...requests)).toEqual(requests.map(() => 'refused'))
  })
})

test('create gives the defaults, and a variant its tag', () => {
  expect(
    probe(
      ['Hard.Order', [1, 'a', true], 'createOrder'],
      ['Both.Cat', [], 'createCat'],
      ['Mapped.type.OrderDto', [], 'createOrderDto'],
    ),
  ).toEqual([
    {
      ...{ id: 1, note: 'a', paid: true, status: 'placed', priority: -1, placedAt: '2020-01-02T03:04:05Z' },
      ...{ price: 0.5, ratio: 1, grid: [[1, null], []], totals: { a: ['b'] }, anything: { a: [1] } },
    },
    { kind: 'Cat' },
    { id: '123e4567-e89b-12d3-a456-426614174000', quantity: -2, complete: false },
  ])
})

test('validation accepts 0 and false, and names the place of each problem', () => {
  const bad = {
    ...{ id: -1, note: 'long', paid: false, priority: 1, price: -1.55, grid: [[null, 10]] },
    ...{
      lines: [{ sku: 'A1' }, { sku: 'A1' }, { sku: 'a' }, { sku: null }, null],
      pet: { kind: 'Cat', lives: 10 },
    },
  }
  const found = probe(
    ['Hard.Order', { id: 0, note: '😀😀😀', paid: false, price: 0.3 }, 'problems'],
    ['Hard.Order', bad, 'problems'],
    ['Mapped.type.OrderDto', { quantity: 0, status: 'lost' }, 'problems'],
  )
  expect(found.map(lines)).toEqual([
    [],
    [
      'id: Must be greater than or equal to 0',
      'priority: Must be a valid OrderPriority value',
      'note: Must be no more than 3 characters long',
      'price: Must be greater than -1.5',
      'price: Must be a multiple of 0.1',
      'lines: All items must be unique',
      'lines[2].sku: Must match pattern: ^[A-Z]\\d$',
      'lines[3].sku: This field is required',
      'lines[4]: This field is required',
      'grid[0][1]: Must be less than or equal to 9',
      'pet.lives: Must be less than or equal to 9',
    ],
    ['quantity: Too "few"', 'status: Must be one of: "placed", "approved", "delivered"'],
  ])
})

test('awkward text keeps its value, and stays inside outDir', () => {
  const { texts } = awkward
  const byText = (make) => Object.fromEntries(texts.map((text) => [text, make(text)]))
  const same = byText((text) => text)
  const [created, demanded, good, bad, ...rest] = probe(
    ['Awkward.Holder', [], 'createHolder'],
    ['Awkward.Demands', texts, 'createDemands'],
    ['Awkward.Holder', same, 'problems'],
    ['Awkward.Holder', byText((text) => `x${text}`), 'problems'],
    ...texts.map((text) => ['Awkward.Choice', text]),
    ...texts.map((kind) => ['Awkward.Tagged', { kind }]),
  )
  expect([created, good, bad.length]).toEqual([same, [], texts.length])
  expect([Object.keys(demanded).sort(), Object.values(demanded)]).toEqual([texts.toSorted(), texts])
  expect(rest).toEqual([...texts, ...texts.map((kind) => ({ kind }))])

  const before = Object.keys(contents(join(root, 'out')))
  cli(root, 'awkward.json --templates FSharp.hbs -o out/Split --no-cache')
  const added = Object.keys(contents(join(root, 'out'))).filter((path) => !before.includes(path))
  expect(added.length).toBeGreaterThan(texts.length)
  expect(added.filter((path) => !/^Split\/[^/\\]+$/.test(path))).toEqual([])
})
