import { expect, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { generate } from '../../src/index.ts'
import { toDiagnostics } from '../../src/source/diagnose.ts'
import { readDocuments } from '../../src/source/documents.ts'
import { createReader } from '../../src/source/reader.ts'
import { cli } from '../engine/support.ts'
import { project } from '../support/project.ts'
import { brief } from './support.ts'

/** Its actions start on line 4, one to a line. */
const overlay = (actions, version = '1.1.0') =>
  `overlay: ${version}\ninfo: { title: Fixes, version: '1' }\nactions:\n${actions.map((action) => `  - ${action}\n`).join('')}`

async function apply(document, text) {
  const reader = createReader({ root: project({ a: JSON.stringify(document), o: text }), input: 'a' })
  const run = async (overlays) => {
    const session = reader.begin()
    const problems = []
    const report = (problem) => problems.push(problem)
    const { result } = await readDocuments(session, report, ({ roots }) => roots[0].value, overlays)
    return { value: result, diagnostics: toDiagnostics(problems, session) }
  }
  const outcome = await run(['o'])
  // The parsed document is shared between runs.
  expect((await run([])).value).toEqual(document)
  return outcome
}

test.each([
  [
    '1.1.0',
    { a: { b: 1, l: [1] } },
    ['{ target: $.a, update: { b: 2, c: null, l: [2] } }'],
    { a: { b: 2, l: [1, 2], c: null } },
  ],
  [
    '1.1.7',
    { l: [1] },
    ['{ target: $.l, update: [2, 3] }', '{ target: $.l, update: { a: 4 } }'],
    { l: [1, 2, 3, { a: 4 }] },
  ],
  ['1.0.0', { l: [1] }, ['{ target: $.l, update: [2, 3] }'], { l: [1, [2, 3]] }],
  ['1.0.0', { a: { type: 'x' } }, ['{ target: $.a, update: { type: [x, y] } }'], { a: { type: ['x', 'y'] } }],
  [
    '1.1.0',
    { a: 1, b: null },
    ['{ target: $.a, update: 2 }', '{ target: $, update: { b: { c: 1 } } }'],
    { a: 2, b: { c: 1 } },
  ],
  [
    '1.1.0',
    { l: [0, 1, 2, 3] },
    ['{ target: "$.l[0,2,0]", remove: true }', '{ target: "$.l[1]", update: 4 }'],
    { l: [1, 4] },
  ],
  ['1.1.0', { l: [] }, [`{ target: "$['l','l']", update: 1 }`], { l: [1] }],
  ['1.0.0', { a: 1, b: 2 }, ['{ target: $.a, update: 3, remove: true }'], { b: 2 }],
  ['1.1.0', { x: { x: { x: 1 } }, l: [{ x: [{ x: 1 }] }] }, ['{ target: $..x, remove: true }'], { l: [{}] }],
  [
    '1.1.0',
    { old: { a: [1] } },
    [
      '{ target: $, update: { new: {} } }',
      '{ target: $.new, copy: $.old }',
      '{ target: $.old, remove: true }',
    ],
    { new: { a: [1] } },
  ],
  ['1.1.0', { a: [1], b: [2] }, ['{ target: $.*, copy: $.a }'], { a: [1, 1], b: [2, 1] }],
  [
    '1.1.0',
    { a: {}, b: {} },
    ['{ target: $.*, update: { c: {} } }', '{ target: $.a.c, update: { d: 1 } }'],
    { a: { c: { d: 1 } }, b: { c: {} } },
  ],
  ['1.1.0', { a: { 'x-b': true }, c: {} }, ['{ target: "$[?@.x-b]", remove: true }'], { c: {} }],
  [
    '1.1.0',
    {},
    ['{ target: $, update: { __proto__: { a: 1 }, constructor: 2 } }'],
    JSON.parse('{"__proto__":{"a":1},"constructor":2}'),
  ],
])('%s changes %j by %j', async (version, document, actions, want) => {
  const { value, diagnostics } = await apply(document, overlay(actions, version))
  expect(diagnostics).toEqual([])
  expect(JSON.stringify(value)).toBe(JSON.stringify(want))
})

const sample = { pets: { name: 'x', tags: [] }, link: { $ref: 'b.yaml' } }

test.each([
  ['{ target: $.pest.name, remove: true }', 'overlay-unmatched o:4:7', 'Did you mean "pets"?'],
  ['{ target: $.link.type, remove: true }', 'overlay-unmatched o:4:7', 'does not follow'],
  ['{ target: "$.pets.tags[0]", remove: true }', 'overlay-unmatched o:4:7', 'as far as $.pets.tags.'],
  ['{ target: $.paths./pets }', 'overlay-invalid o:4:7', 'brackets'],
  ['{ target: pets }', 'overlay-invalid o:4:7', 'Start with "$"'],
  ['{ target: $, updaet: {} }', 'overlay-invalid o:4:18', 'Did you mean "update"?'],
  ['{ target: $, remove: yes }', 'overlay-invalid o:4:18', 'true or false'],
  ['{ update: {} }', 'overlay-invalid o:4:5', 'needs "target"'],
  ['{ target: $, copy: $, update: {} }', 'overlay-invalid o:4:18', 'both'],
  ['{ target: $, copy: $.* }', 'overlay-conflict o:4:18', 'matches 2'],
  ['{ target: $, remove: true }', 'overlay-conflict o:4:7', 'whole document'],
  ['{ target: $.pets.*, update: 1 }', 'overlay-conflict o:4:7', 'different kinds'],
  [
    '{ target: $, update: { pets: { name: [] } } }',
    'overlay-conflict o:4:36',
    '"pets.name" is a single value',
  ],
  ['{ target: $, update: { pets: null } }', 'overlay-conflict o:4:28', 'remove: true'],
])('%s is reported', async (action, want, words) => {
  const { value, diagnostics } = await apply(sample, overlay([action]))
  expect(brief(diagnostics)).toEqual([want])
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toContain(words)
  expect(value).toEqual(want.includes('unmatched') ? sample : undefined)
})

test.each([
  [overlay(['{ target: $ }'], '2.0.0'), 'overlay-invalid o:1:1'],
  [overlay(['{ target: $, copy: $ }'], '1.0.0'), 'overlay-invalid o:4:18'],
  [overlay(['{ target: $.pets.name, update: y }'], '1.0.0'), 'overlay-version o:4:7'],
  ['openapi: 3.1.0', 'overlay-invalid o:1:1'],
  ['a: [', 'syntax-error o:1:4'],
])('the overlay %j gets %s', async (text, want) => {
  expect(brief((await apply(sample, text)).diagnostics)).toEqual([want])
})

test('an overlay cannot nest values without bound', async () => {
  const deep = `${'{ a: '.repeat(300)}{}${' }'.repeat(300)}`
  const actions = [`{ target: $, update: ${deep} }`, `{ target: $${'.a'.repeat(300)}, copy: $ }`]
  expect(brief((await apply({}, overlay(actions))).diagnostics)).toEqual(['limit-exceeded o:5:7'])
})

const api = `openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Pet:
      allOf:
        - { type: object }
        - { type: object, type: object }
        - properties:
            age: { type: integer, default: old }
`
const adding = (schemas) => overlay([`{ target: $.components.schemas, update: ${schemas} }`])
const modelsOf = async (files, overlay) => {
  const options = { input: 'api/a.yaml', overlay, modules: ['models'], split: 'none', cache: false }
  return generate({ root: project({ 'api/a.yaml': api, ...files }), ...options })
}

test('a problem is reported where its value is written', async () => {
  const text = overlay([
    '{ target: "$..allOf[0]", remove: true }',
    '{ target: $..properties, update: { size: { type: integer, default: big } } }',
  ])
  expect(brief((await modelsOf({ 'o.yaml': text }, 'o.yaml')).diagnostics)).toEqual([
    'duplicate-key api/a.yaml:8:27',
    'default-mismatch api/a.yaml:10:35',
    'default-mismatch o.yaml:5:63',
  ])
})

test('overlays apply in order; what they add keeps its spelling, and refers from the input', async () => {
  const files = {
    'api/tag.yaml': 'type: boolean',
    '1.yaml': adding('{ Tag: { $ref: ./tag.yaml }, Version: { type: string, enum: [1.10] } }'),
    '2.yaml': overlay(['{ target: $..Version.enum, update: [2.0] }']),
  }
  const [{ content }] = (await modelsOf(files, ['1.yaml', '2.yaml'])).files
  expect(content).toContain('type Tag = boolean')
  expect(content).toMatch(/["']1\.10["'].*["']2\.0["']/s)
})

test('an overlay is watched even while it is missing, and a folder takes none', async () => {
  const root = project({ 'api/a.json': { type: 'string' }, 'o.yaml': overlay(['{ target: $ }']) })
  const codesOf = (engine) => engine.generate().catch(({ diagnostics }) => brief(diagnostics))
  const engine = createEngine({ root, input: 'api/a.json', overlay: 'new.yaml', cache: false })
  expect(await codesOf(engine)).toEqual(['file-not-found new.yaml:1:1'])
  expect(engine.watched().files).toContainEqual(expect.stringMatching(/new\.yaml$/))
  const folder = createEngine({ root, input: 'api', overlay: 'o.yaml', cache: false })
  expect(await codesOf(folder)).toEqual(['overlay-conflict o.yaml:1:1'])
})

test('the list of overlays is part of the key of the cache', async () => {
  const root = project({ 'a.yaml': api, 'o.yaml': adding('{ Tag: { type: string } }') })
  const hasTag = async (overlay) =>
    (await generate({ root, input: 'a.yaml', overlay })).files.some(({ path }) => path.includes('Tag'))
  expect([await hasTag([]), await hasTag('o.yaml'), await hasTag([])]).toEqual([false, true, false])
})

test('explain takes --overlay, and points into it', () => {
  const rules = 'rules:\n  Tag.id: { name: key }\n'
  const root = project({
    'a.yaml': api,
    'm.yaml': rules,
    'o.yaml': adding('{ Tag: { properties: { id: { type: string } } } }'),
  })
  expect(cli(root, 'explain Tag.id a.yaml --overlay o.yaml -c m.yaml --no-cache').stdout).toContain(
    '(o.yaml:4:',
  )
})
