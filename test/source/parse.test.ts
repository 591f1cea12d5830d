import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { stringify } from 'yaml'
import { Place } from '../../src/diagnostics/place.ts'
import { parse } from '../../src/source/parse/parse.ts'
import { read } from './support.ts'

const value = { title: 'Café “€”', text: 'a\nb\n', list: [1, true, null] }
const json = JSON.stringify(value, null, 2)
const yaml = 'title: Café “€”\ntext: |\n  a\n  b\nlist: [1, true, null]\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')

describe.each([
  ['JSON', json],
  ['YAML', yaml],
])('%s as people save it', (_, text) => {
  test.each([
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16LE', utf16(`\ufeff${text}`)],
    ['in UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['in UTF-16LE without a mark', utf16(text)],
    ['in UTF-16BE without a mark', utf16(text).swap16()],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['after blank lines', `\n\n${text}`],
  ])('%s', async (_, saved) => {
    expect(await read({ 'a.txt': saved })).toMatchObject({ value, found: [] })
  })

  test.each(['a.json', 'a.YAML', 'a', 'mes schémas/a b.yml'])('named %s', async (name) => {
    expect(await read({ [name]: text })).toMatchObject({ value, found: [] })
  })

  test('in Windows-1252', async () => {
    const saved = Buffer.from(text.replace('“€”', '\x93\x80\x94'), 'latin1')
    const { value: got, diagnostics } = await read({ a: saved })
    expect(got).toEqual(value)
    expect(diagnostics).toMatchObject([{ code: 'encoding-guessed', message: expect.stringContaining('"é"') }])
  })
})

test('a stray byte in UTF-8 leaves the other characters alone', async () => {
  const saved = Buffer.concat([Buffer.from('a: ééé'), Buffer.of(0x92), Buffer.from('s')])
  expect(await read({ a: saved })).toMatchObject({ value: { a: 'ééé’s' }, found: ['encoding-guessed a:1:7'] })
})

test.each([
  ['// top\n{ "a": /* , */ [1, 2, /* x */ ], "b": "//", } // end', { a: [1, 2], b: '//' }],
  ['{a: 1, "b": [x]}', { a: 1, b: ['x'] }],
  ['{"a": 1} # comment', { a: 1 }],
  ['a: 2024-01-02\nb: 12:30:00\nc: yes\nd: 1.0.0', { a: '2024-01-02', b: '12:30:00', c: 'yes', d: '1.0.0' }],
  [
    '200: a\n1.10: b\n1.1: c\n007: d\nnull: e\n~: f',
    { 200: 'a', '1.10': 'b', 1.1: 'c', '007': 'd', null: 'e', '~': 'f' },
  ],
  ['%YAML 1.1\n---\ny: yes\nd: 2024-01-02', { y: true, d: '2024-01-02' }],
  ['a: !!str 1\nb: !!int "2"\nc: !!binary aGk=', { a: '1', b: 2, c: 'aGk=' }],
  [
    'a: &a {x: 1, y: 1}\nb: {y: 2, <<: *a}\nc: {<<: *a, y: 2}',
    { a: { x: 1, y: 1 }, b: { x: 1, y: 2 }, c: { x: 1, y: 2 } },
  ],
  ['- &a {x: 1}\n- &b {x: 2, y: 2}\n- <<: [*a, *b]', [{ x: 1 }, { x: 2, y: 2 }, { x: 1, y: 2 }]],
  ['- &a 1\n- *a\n- &a 2\n- *a\n- "<<": 3', [1, 1, 2, 2, { '<<': 3 }]],
  ['---\na: 1\n---\n# nothing\n', { a: 1 }],
  ['a:\n  b: &b [\n    1, "2",\n  ]\n  c: *b\n  d:\n', { a: { b: [1, '2'], c: [1, '2'], d: null } }],
  ['a: x\u0080y', { a: 'x\u0080y' }],
])('reads %j', async (text, want) => {
  const { value, found } = await read({ 'a.yaml': text })
  expect({ value, found }).toEqual({ value: want, found: [] })
})

test.each(['{"__proto__": {"a": 1}}', '{"__proto__": {"a": 1},}', '__proto__: {a: 1}'])(
  '__proto__ is a key in %j',
  async (text) => {
    expect(Object.entries((await read({ a: text })).value)).toEqual([['__proto__', { a: 1 }]])
  },
)

test.each([
  ['{"a": 1,\n "a": 2}', { a: 2 }, 'duplicate-key a:2:2'],
  ['{"b": [{"a": ":", /**/ "\\u0061" : 2}]}', { b: [{ a: 2 }] }, 'duplicate-key a:1:24'],
  ['200: x\n"200": y', { 200: 'y' }, 'duplicate-key a:2:1'],
  ['x: 1\na: !include b.yaml', { x: 1, a: 'b.yaml' }, 'unknown-tag a:2:1'],
])('warns of %j and goes on', async (text, value, warning) => {
  expect(await read({ a: text })).toMatchObject({ value, found: [warning] })
})

const laughs = (first, count) =>
  Array.from(
    { length: count },
    (_, n) => `a${n}: &a${n} ${n ? `[${`*a${n - 1},`.repeat(10)}]` : first}`,
  ).join('\n')
const chain = (count, link) =>
  Array.from({ length: count }, (_, n) => `- &a${n} ${n ? link(`*a${n - 1}`) : '{}'}`).join('\n')

test.each([
  ['nothing', '', 'file-empty a:1:1'],
  ['only a comment', '# soon\n', 'file-empty a:1:1'],
  ['a missing comma', '{\n  "a": 1\n  "b": 2\n}', 'syntax-error a:3:3'],
  ['a typo that YAML would accept', '{"a": tru}', 'syntax-error a:1:7'],
  ['cut-off JSON', '{"a": [1', 'syntax-error a:1:9'],
  ['bad indentation', 'a:\n    b: 1\n  c: 2', 'syntax-error a:3:3'],
  ['a tab', 'a:\n\tb: 1', 'syntax-error a:2:1'],
  ['an unknown alias', 'a: *b', 'syntax-error a:1:4'],
  ['a placeholder', 'a: {{b}}', 'syntax-error a:1:5'],
  ['a merged number', 'a:\n  <<: 1', 'syntax-error a:2:3'],
  ['two documents', 'a: 1\n---\nb: 2', 'several-documents a:3:1'],
  ['a conflict in YAML', 'a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> x\n', 'merge-conflict a:2:1'],
  ['a conflict in JSON', '{\r\n<<<<<<< HEAD\r\n"b": 1\r\n=======\r\n>>>>>>> x\r\n}', 'merge-conflict a:2:1'],
  ['a web page', '\n<!DOCTYPE html><html>', 'markup-page a:1:1'],
  ['an archive', Buffer.of(0x1f, 0x8b, 8, 0, 0, 0), 'encoding-unsupported a:1:1'],
  ['an alias inside its anchor', 'a: &a\n  b: *a', 'alias-cycle a:2:6'],
  ['aliases that multiply values', laughs('1', 30), 'limit-exceeded a:8:'],
  ['aliases that multiply text', laughs('x'.repeat(100_000), 6), 'limit-exceeded a:5:'],
  ['aliases that nest', chain(600, (alias) => `[${alias}]`), 'limit-exceeded a:'],
  ['merges that nest', chain(600, (alias) => `{<<: ${alias}}`), 'limit-exceeded a:'],
  ['deep JSON', `${'['.repeat(1e5)}${']'.repeat(1e5)}`, 'limit-exceeded a:1:501'],
  ['deep, unclosed JSON', '['.repeat(1e5), 'limit-exceeded a:1:501'],
  ['deep YAML', `a: ${'['.repeat(1e5)}`, 'limit-exceeded a:1:'],
  [
    'deep YAML that needs leniency',
    `b: [\n]\na: ${'['.repeat(5000)}${']'.repeat(5000)}`,
    'limit-exceeded a:3:',
  ],
])('refuses %s', async (_, text, error) => {
  expect(await read({ a: text })).toMatchObject({
    result: undefined,
    found: [expect.stringContaining(error)],
  })
})

test.each([`${'['.repeat(500)}1${']'.repeat(500)}`, `${'- '.repeat(500)}1`])(
  'reads the deepest value allowed (%#)',
  async (text) => {
    expect((await read({ a: text })).value.flat(500)).toEqual([1])
  },
)

test.each([
  ['```yaml\na: 1\n```', 1, 'Markdown'],
  ['a:\u00a01\nb: 2', 1, 'no-break space'],
  ['a:\n\u00a0\u00a0b: 2', 2, 'no-break space'],
  ['{\n\u00a0"a": 1}', 2, 'no-break space'],
  ['a: b\u00a0c\n  d: 1', 2, 'indentation'],
])('names the cause in pasted text: %j', async (text, line, cause) => {
  expect((await read({ a: text })).diagnostics).toMatchObject([
    { line, message: expect.stringContaining(cause) },
  ])
})

test('tells how a YAML number or boolean is written', async () => {
  const text = 'a: &a [1.10, 12345678901234567890, 2, True, "3"]\nb: *a'
  const spell = (documents) => [0, 1, 2, 3, 4].map((index) => documents.spelling(Place.of('a', ['b', index])))
  expect((await read({ a: text }, {}, spell)).result).toEqual([
    '1.10',
    '12345678901234567890',
    '2',
    'True',
    undefined,
  ])
  expect((await read({ a: '{"b": [1.10]}' }, {}, spell)).result[0]).toBeUndefined()
})

test('any value comes back from JSON and from YAML', () => {
  const property = fc.property(fc.jsonValue(), (member) => {
    const want = JSON.parse(JSON.stringify({ member }))
    for (const text of [JSON.stringify(want), `/**/${JSON.stringify(want)}`, stringify(want)]) {
      const { value, flaws } = parse(Buffer.from(text), false)
      expect({ json: JSON.stringify(value), flaws }).toEqual({ json: JSON.stringify(want), flaws: [] })
    }
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('damaged text gives a value or a flaw, and never throws', () => {
  const sample = fc.constantFrom(
    json,
    yaml,
    'a: &a\n  - b: [\n    1\n  ]\nc:\n  <<: {d: *a}\n  e: !!str "x"\n',
  )
  const edits = fc.array(
    fc.tuple(fc.nat(80), fc.nat(2), fc.constantFrom(...'{}[]:,-?&*!|>"\'#%\\/\n\t \0é', '---\n')),
  )
  const property = fc.property(sample, edits, fc.boolean(), (text, changes, isNamedYaml) => {
    const damaged = changes.reduce(
      (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
      text,
    )
    const { syntax, flaws } = parse(Buffer.from(damaged), isNamedYaml)
    expect(syntax ?? flaws[0]).toBeDefined()
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})
