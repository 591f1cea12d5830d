import fc from 'fast-check'
import { dump } from 'js-yaml'
import { expect, test } from 'vitest'
import { Place } from '../../src/diagnostics/place.ts'
import { toDiagnostics } from '../../src/source/diagnose.ts'
import { parseYaml } from '../../src/source/parse/yaml.ts'
import { parseYamlInParts } from '../../src/source/parse/yaml-parts.ts'
import { brief, read } from './support.ts'

const forms = [
  ['a:\n  b: "x\n  y: z"\n  c: 1', { a: { b: 'x y: z', c: 1 } }],
  ["a:\n  b: 'it''s\n\n# no comment\n- y'\n  c: 1", { a: { b: "it's\n# no comment - y", c: 1 } }],
  ['a:\r\n  b: "x\\\r\n  y\r\n  z"\r\n', { a: { b: 'xy z' } }],
  ['a:\n  b: {\n  "c": [1, # ]\n2],\n\t"d":"}"\n  }\n  e: 1', { a: { b: { c: [1, 2], d: '}' }, e: 1 } }],
  [
    "- &x !!seq [it's,\nx\ny]\n- *x",
    [
      ["it's", 'x y'],
      ["it's", 'x y'],
    ],
  ],
  ["a: 'x'# c\nb: \"y\"#c\nc: [1]# 'c\nd: ['z'#c\n]", { a: 'x', b: 'y', c: [1], d: ['z'] }],
  ["a: |\n  'x\n  [y\nb: x\n  'y\nc: 'z\nz'", { a: "'x\n[y\n", b: "x 'y", c: 'z z' }],
  ['%YAML 1.1\n---\n"a": "x\ny"', { a: 'x y' }],
  ['/*:\n  a: 1\n/b/*/c: 2', { '/*': { a: 1 }, '/b/*/c': 2 }],
  ['//a: 1', { '//a': 1 }],
]

test.each(forms)('reads %j', async (text, want) => {
  const { value, found } = await read({ a: text })
  expect({ value, found }).toEqual({ value: want, found: [] })
  for (const size of [1, 20]) expect(parseYamlInParts(Buffer.from(text), size)?.value ?? want).toEqual(want)
})

test.each([
  ["a:\n  'b:\n    c: 1", '2:3', 'quote'],
  ["a: 'x\nb: 1\nc: 'y'", '1:4', 'quote'],
  ["a: 'x\n  y\nb: { $ref: '#/c' }", '1:4', 'quote'],
  ['a: "x\n$ref: "#/c"', '1:4', 'quote'],
  ["a: { b: 'x }\nc: { d: 'y' }", '1:9', 'quote'],
  ['a: \'x\ny\'\nb: "z\n---\nc: "\n', '3:4', 'quote'],
  ['a: [1, 2\nb: { c: 1 }', '1:4', 'bracket'],
  ['a: { b: [1 }', '1:9', 'bracket'],
  ["a:\n    b: 1\n  c: 2\nd: 'x", '3:3', 'indentation'],
])('%j is refused at %s', async (text, place, word) => {
  const { found, diagnostics } = await read({ a: text })
  expect(found).toEqual([`syntax-error a:${place}`])
  expect(diagnostics[0].message).toContain(word)
})

test('a line of a quoted text is not taken for a key', async () => {
  const { session } = await read({ a: 'a:\n  b: 1\n  c: "é\n  b: 2\nd: 3"\n  e: {\n  "f": 1\n  }' })
  const problems = ['a/b', 'a/e/f'].map((path) => ({
    code: 'unknown-tag',
    message: '',
    hint: '',
    at: Place.of('a', path.split('/')),
  }))
  expect(brief(toDiagnostics(problems, session))).toEqual(['unknown-tag a:2:3', 'unknown-tag a:7:3'])
})

test('mending one value leaves the meaning of all others', () => {
  const scrap = fc.constantFrom(...'\'"[]{}#:,-|>&!?\\\t\n', ' ', ' ', 'word', '\n\n', ': ', ' #')
  const text = fc.array(scrap, { maxLength: 12 }).map((scraps) => scraps.join(''))
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    ),
  }))
  const layout = fc.record({
    flowLevel: fc.constantFrom(-1, 1, 2),
    seqNoIndent: fc.boolean(),
    lineWidth: fc.constantFrom(10, 80),
  })
  const property = fc.property(value, layout, (a, options) => {
    const standard = dump({ a }, options)
    expect(parseYaml(`z: 'x\ny'\n${standard}`).value).toEqual({ ...parseYaml(standard).value, z: 'x y' })
  })
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) })
})
