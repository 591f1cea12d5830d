import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { loadMapping, parseMapping, saveMapping, stringifyMapping } from '../../../src/mapping/read/api.ts'
import { project } from '../../support/project.ts'

const failure = (code, rest = {}) =>
  expect.objectContaining({
    name: 'GenerationError',
    diagnostics: [expect.objectContaining({ code, ...rest })],
  })

const sample = {
  rules: { '*.id': { include: false, default: 0, description: '' }, A: { default: 'true' } },
  global: { defaultInclude: false, namespace: null },
  map: { paths: { '/a': { null: 'a.Maybe', types: [{ type: 'A => ./a#B', schema: '@a/b#C' }] } } },
  unknown: { '<<': [{}] },
}

test.each(['m.yaml', 'new/m.YML', 'm.json'])('%s is saved and loaded without loss', async (name) => {
  const path = join(project(), name)
  await saveMapping(sample, path)
  expect(JSON.stringify(await loadMapping(path))).toBe(JSON.stringify(sample))
})

test('YAML has the null key without quotes', () => {
  expect(stringifyMapping({ map: { null: 'a.B', result: undefined } }, 'yaml')).toBe('map:\n  null: a.B\n')
})

test('any data survives both formats, and being written over other data', () => {
  const data = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.parse(JSON.stringify(value)))
  const property = fc.property(data, data, fc.constantFrom('yaml', 'json'), (first, second, format) => {
    const loaded = parseMapping(stringifyMapping({ 'x-data': first }, format), { format })
    expect(JSON.stringify(loaded)).toBe(JSON.stringify({ 'x-data': first }))
    loaded['x-data'] = second
    const again = parseMapping(stringifyMapping(loaded, format))
    expect(JSON.stringify(again)).toBe(JSON.stringify({ 'x-data': second }))
  })
  fc.assert(property, { seed: 5, numRuns: 200 })
})

const commented = `# Top

options:
  javadoc: true # Docs
  model-name-suffix: 1.10
map:
  types:
    - type: A => B # First
    - type: 'C => D' # Second
rules:
`

test('a loaded YAML file keeps its text, and after changes its comments', () => {
  const mapping = parseMapping(commented)
  expect(stringifyMapping(mapping, 'yaml')).toBe(commented)
  mapping.options.javadoc = false
  mapping.map.types.shift()
  mapping.map.null = 'E'
  expect(stringifyMapping(mapping, 'yaml')).toBe(
    commented
      .replace('true', 'false')
      .replace(/.*First\n/, '')
      .replace('rules:', '  null: E\nrules:'),
  )
})

test('a long integer keeps its digits when something else is changed', () => {
  const text = 'rules:\n  A.b: { default: 9007199254740993 }\n'
  expect(stringifyMapping(Object.assign(parseMapping(text), { options: {} }), 'yaml')).toContain(text)
})

test('a file of comments keeps them when it gets its first key', () => {
  const text = stringifyMapping(Object.assign(parseMapping('# Top\n'), { rules: {} }), 'yaml')
  expect([text.includes('# Top'), parseMapping(text)]).toEqual([true, { rules: {} }])
})

test.each([(rules) => Object.assign(rules.A, { include: true }), (rules) => delete rules.A])(
  'a change to an anchored value stays where it is made: %#',
  (change) => {
    const mapping = parseMapping('rules:\n  A: &off { include: false }\n  B: *off\n')
    change(mapping.rules)
    expect(mapping.rules.B).toEqual({ include: false })
    expect(parseMapping(stringifyMapping(mapping, 'yaml'))).toEqual(mapping)
  },
)

test('saving follows a link, and leaves nothing else behind', async () => {
  const root = project({ 'api/real.json': '{}', 'api/folder.json/a': '' })
  symlinkSync('real.json', join(root, 'api/link.json'))
  await saveMapping({ rules: {} }, join(root, 'api/link.json'))
  await expect(saveMapping({}, join(root, 'api/folder.json'))).rejects.toEqual(failure('mapping-unwritable'))
  expect(lstatSync(join(root, 'api/link.json')).isSymbolicLink()).toBe(true)
  expect(readFileSync(join(root, 'api/real.json'), 'utf8')).toBe('{\n  "rules": {}\n}\n')
  expect(readdirSync(join(root, 'api')).sort()).toEqual(['folder.json', 'link.json', 'real.json'])
})

const cycle = {}
cycle.map = cycle

test.each([
  [() => loadMapping('missing.yaml'), 'file-not-found'],
  [() => loadMapping('mapping.toml'), 'mapping-format-unsupported'],
  [() => saveMapping({}, join(project(), 'mapping.txt')), 'mapping-format-unsupported'],
  [() => parseMapping('{}', { format: 'xml' }), 'mapping-format-unsupported'],
  [() => parseMapping('a: b', { format: 'json' }), 'syntax-error'],
  [() => parseMapping('rules:\n  A:\n    type: B<'), 'mapping-line-invalid', { line: 3, column: 13 }],
  [() => stringifyMapping(cycle, 'yaml'), 'mapping-unwritable'],
  [() => stringifyMapping({ rules: { A: { default: 1 / 0 } } }, 'json'), 'mapping-unwritable'],
  [() => stringifyMapping({ rules: { A: { validation: { pattern: /a/ } } } }, 'yaml'), 'mapping-unwritable'],
])('%s fails with %s', async (call, code, rest = {}) => {
  await expect((async () => call())()).rejects.toEqual(failure(code, rest))
})
