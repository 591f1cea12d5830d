import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { dump } from 'js-yaml'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { parseInParts } from '../../src/source/parse/json-parts.ts'
import { parseYaml } from '../../src/source/parse/yaml.ts'
import { parseYamlInParts } from '../../src/source/parse/yaml-parts.ts'
import { description, project, repository } from '../support/project.ts'

const numRuns = Number(process.env.RUNS ?? 300)
const key = fc.constantFrom('a', 'b', '10', '2', '1.10', '__proto__', 'é"\\', '/a: b', 'null')
const text = fc.constantFrom(
  '',
  'x',
  '}],"',
  'a: b\n# c\n\n- d\n\n',
  ' é\n',
  '1.0',
  'a long text, '.repeat(9),
)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5 },
    fc.oneof(text, fc.constantFrom(null, true, 1.5)),
    fc.array(tie('value'), { maxLength: 2 }),
    { weight: 3, arbitrary: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries) },
  ),
}))

/** A text, and up to two places at which a character is replaced with one of `scraps`. */
function damaged(texts, scraps) {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...scraps)), { maxLength: 2 })
  const apply = (whole, [place, scrap]) =>
    whole.slice(0, place % whole.length) + scrap + whole.slice((place % whole.length) + 1)
  return fc.tuple(texts, damage).map(([whole, all]) => all.reduce(apply, whole))
}

/** As JSON, so that the order of keys counts. Nothing if it throws. */
function attempt(parse) {
  try {
    return JSON.stringify(parse())
  } catch {
    return undefined
  }
}

test('JSON in parts is accepted and read as by JSON.parse', () => {
  const texts = fc
    .tuple(value, fc.constantFrom(0, 2, '\t'))
    .map(([each, gap]) => JSON.stringify(each, null, gap))
  const property = fc.property(damaged(texts, ['', ...'{}[]",:\\ \f1', ',}', '//\n']), (json) => {
    expect(attempt(() => parseInParts(Buffer.from(json)).value)).toBe(attempt(() => JSON.parse(json)))
  })
  fc.assert(property, { seed: 1, numRuns })
})

test('YAML in parts is read as it is whole, or not at all', () => {
  let divided = 0
  const layout = fc.record({
    indent: fc.constantFrom(2, 4),
    seqNoIndent: fc.boolean(),
    lineWidth: fc.constant(30),
  })
  const texts = fc.tuple(value, value, layout).map(([a, b, options]) => dump({ a, b }, options))
  const scraps = [
    '',
    ...' \t\n"\'#:[{|>-',
    '\n---\n',
    '\n...\n',
    '&x ',
    '*x',
    '\n<<: {a: 1}\n',
    '\na: 1.10\n',
    '\r\n',
    '\n# c\n',
    '\n\t\n',
    '\n\t# c\n',
  ]
  const property = fc.property(damaged(texts, scraps), fc.constantFrom(1, 60), (yaml, partBytes) => {
    const parts = parseYamlInParts(Buffer.from(yaml), partBytes)
    if (!parts) return
    divided++
    expect(JSON.stringify(parts)).toBe(attempt(() => parseYaml(yaml)))
  })
  fc.assert(property, { seed: 1, numRuns })
  expect(divided).toBeGreaterThan(numRuns / 4)
})

test('real YAML descriptions are read in parts', () => {
  const folder = join(repository, 'node_modules/@readme/oas-examples/3.0/yaml')
  const files = readdirSync(folder).filter((name) => name.startsWith('petstore'))
  expect(files.length).toBeGreaterThan(2)
  for (const bytes of files.map((name) => readFileSync(join(folder, name)))) {
    expect(parseYamlInParts(bytes, 200)).toEqual(parseYaml(bytes.toString()))
  }
})

test.each([
  ['api.json', (value) => JSON.stringify(value, null, 2).replace('"Twin"', '"Pet"')],
  ['api.json', (value) => `// A comment\n${JSON.stringify(value, null, 2).replace('"Twin"', '"Pet"')}`],
  ['api.yaml', (value) => dump(value).replace('Twin', 'Pet')],
])('a large %s gets the diagnostics of a small one', async (input, print) => {
  const placesOf = async (size) => {
    const schemas = { Twin: {}, Pet: { type: 'integer', default: 'é' } }
    const root = project({
      [input]: print({ 'x-filler': { a: { b: 'x'.repeat(size) } }, ...description(schemas) }),
    })
    const { diagnostics } = await generate({ root, input, modules: ['models'], cache: false })
    return diagnostics.map(({ code, line, column }) => [code, line, column])
  }
  const small = await placesOf(200)
  expect(small.map(([code]) => code)).toEqual(['duplicate-key', 'default-mismatch'])
  expect(await placesOf(2 ** 20)).toEqual(small)
})
