import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isMap, isSeq, LineCounter, parseDocument, stringify } from 'yaml'
import { Place } from '../../src/diagnostics/place.ts'
import { toDiagnostics } from '../../src/source/diagnose.ts'
import { repository } from '../support/project.ts'
import { brief, read } from './support.ts'

const problem = (at, rest = {}) => ({ code: 'duplicate-key', message: 'm', hint: 'h', at, ...rest })

async function positions(text, paths) {
  const { session } = await read({ a: text }, {}, () => {})
  const problems = paths.map((path, index) => problem(Place.of('a', path), { message: String(index) }))
  const found = []
  for (const { message, line, column } of toDiagnostics(problems, session))
    found[message] = `${line}:${column}`
  return found
}

test.each([
  ['{\n "a": {"b": [1, {"c": 2}]}}', 'a/b/1/c', '2:18'],
  ['{"x": "}\\"[", /* "a": { */ "é😀": 1, "a": 1}', 'a', '1:38'],
  ['{"a": {"b": 1},\n"a": {"c": 1}}', 'a/b', '2:1'],
  ['\ufeff\r\n {"a":\r\n 1}', 'b/c', '2:2'],
  ['# c\n---\na:\n  # c\n\n  b: 1', 'a/b', '6:3'],
  ['a:\n\t\n  \t# c\n  b: 1', 'a/b', '4:3'],
  ['a: |\n  b: 1\nb:\n- x\n- - y\n  - k: 1\n    l: 2\nc: 1', 'b/1/1/l', '7:5'],
  ['a:\r\n  "b c": &x\r\n    d: 1\r\n', 'a/b c/d', '3:5'],
  ['a:\n  -\n    b: 1', 'a/0/b', '3:5'],
  ['a:\n  é: {b: [é, "x"]}', 'a/é/b/1', '2:14'],
  ['a: &a\n  b: 1\nc: *a', 'c/b', '2:3'],
  ['a: &a\n  b: 1\nc:\n  <<: *a\n  d: 1', 'c/b', '2:3'],
  ['a:\n  ? b\n  : c: 1', 'a/b/c', '3:5'],
  ['a: [\n  1,\n  2\n]\nb: 1', 'a/1', '3:3'],
  ['--- {a: 1,\n  b: 2}', 'b', '2:3'],
  ['a:\n  b: text', 'a/b/c/d', '2:3'],
])('in %j, %s is at %s', async (text, path, want) => {
  expect(await positions(text, [path.split('/')])).toEqual([want])
})

/** Compares the position of every member with what a full parser says. */
async function expectAllFound(text) {
  const lineCounter = new LineCounter()
  const [paths, want] = [[], []]
  const visit = (node, path) => {
    if (!isMap(node) && !isSeq(node)) return
    for (const [index, item] of node.items.entries()) {
      const [key, start, value] = isMap(node) ? [item.key.source, item.key, item.value] : [index, item, item]
      const { line, col } = lineCounter.linePos(start.range[0])
      paths.push([...path, key])
      want.push(`${line}:${col}`)
      visit(value, [...path, key])
    }
  }
  visit(parseDocument(text, { lineCounter }).contents, [])
  expect(await positions(text, paths)).toEqual(want)
}

test('finds every member of any value, in any layout', async () => {
  const layout = fc.constantFrom(
    (value) => JSON.stringify(value),
    (value) => JSON.stringify(value, null, '\t'),
    (value) => stringify(value, { lineWidth: 20, minContentWidth: 5, blockQuote: false }),
    (value) => stringify(value, { indentSeq: false, indent: 4, blockQuote: false }).replaceAll('\n', '\r\n'),
    (value) => `a:\n  ${JSON.stringify(value)}`,
  )
  const property = fc.asyncProperty(fc.jsonValue({ stringUnit: 'grapheme-ascii' }), layout, (é, write) =>
    expectAllFound(write({ é })),
  )
  await fc.assert(property, { seed: 1, numRuns: 200 })
})

test('finds every member of real YAML descriptions', async () => {
  const folder = join(repository, 'node_modules/@readme/oas-examples/3.1/yaml')
  const names = readdirSync(folder).filter((name) => name.endsWith('.yaml'))
  expect(names.length).toBeGreaterThan(5)
  for (const name of names) await expectAllFound(readFileSync(join(folder, name), 'utf8'))
})

test('sorts, drops repeats, and is strict on request', async () => {
  const { session } = await read({ a: 'x: 1\ny: 2' })
  const problems = [
    problem(new Place('b')),
    problem(Place.of('a', ['y'])),
    problem(Place.of('a', ['x'])),
    problem(Place.of('a', ['y'])),
  ]
  const diagnostics = toDiagnostics(problems, session)
  expect(brief(diagnostics)).toEqual(['duplicate-key a:1:1', 'duplicate-key a:2:1', 'duplicate-key b:1:1'])
  expect(diagnostics[0].severity).toBe('warning')
  expect(toDiagnostics(problems, session, { strict: true })[0].severity).toBe('error')
})

test('frames a text that is no document', () => {
  const [{ frame }] = toDiagnostics(
    [problem({ file: 'options', line: 1, column: 3, text: '{ inptu: 1 }' })],
    undefined,
  )
  expect(frame).toBe('> 1 | { inptu: 1 }\n    |   ^')
})
