import { expect, test } from 'vitest'
import { createGenerator } from '../../../src/index.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { description, project, writeFiles } from '../../support/project.ts'
import { agreementProgram, generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'

const expectToCompile = sharedCompilation()

test('an open enum keeps its known values, and takes others', async () => {
  const { root, text } = await generated(
    description({
      Known: { enum: ['a', 'b'] },
      Text: string,
      Inline: { anyOf: [{ enum: ['a', 'b'] }, string] },
      Named: { anyOf: [ref('Text'), ref('Known'), { type: 'null' }] },
      Holder: object({ level: { anyOf: [{ const: 1 }, integer] } }, ['level']),
    }),
  )
  writeFiles(root, { 'agreement.ts': agreementProgram(text('schemas')) })
  expectToCompile(
    root,
    `import type { Holder, Inline, Named } from './out/models.js'
    export const known: [Extract<Inline, 'a'>, Extract<Named, 'b'>, Extract<Holder['level'], 1>] = ['a', 'b', 1]
    export const others: [Inline, Named, Named, Holder['level']] = ['c', 'c', null, 2]`,
  )
})

test('the titles and descriptions of constants are comments', async () => {
  const oneOf = [
    { const: 1, title: 'Low', description: 'Can */ wait.' },
    { const: 2, title: 'High', deprecated: true },
    { const: 3 },
  ]
  const { root, text } = await generated(
    description({
      Level: { oneOf },
      Size: { enum: ['s'], 'x-enum-descriptions': ['Small.'] },
      Open: { anyOf: [{ const: 'a', description: 'First.' }, string] },
      Task: object({ levels: { type: 'array', description: 'In order.', items: { oneOf } } }),
    }),
  )
  const models = text('models')
    .replace(/\n *(?:\*(?!\/))? */g, ' ')
    .replace(/ +/g, ' ')
  expect(models).toContain(
    '/** Low: Can *\\/ wait. */ Value1: 1, /** High @deprecated */ Value2: 2, Value3: 3,',
  )
  expect(models).toContain("/** Small. */ S: 's',")
  expect(models).toContain('/** - `"a"`: First. */ export type Open')
  expect(models).toContain('/** In order. - `1`: Low: Can *\\/ wait. - `2`: High (deprecated) */ levels?')
  expectToCompile(root)
})

test.each([
  { pattern: '^[a-z]+$', rest: {}, codes: ['pattern-values-widened'] },
  { pattern: '^id$', rest: {}, codes: ['pattern-values-widened'] },
  { pattern: '(?i)^id', rest: { additionalProperties: true }, codes: ['pattern-values-widened'] },
  { pattern: '^[a-z]+$', rest: { additionalProperties: false }, codes: [] },
  { pattern: '^id', rest: {}, codes: [] },
])('the values of $pattern with $rest have their type, or a warning', async ({ pattern, rest, codes }) => {
  const Counts = { type: 'object', patternProperties: { [pattern]: integer }, ...rest }
  const output = await generated(description({ Counts }), { modules: ['models'] })
  expect(output.codes).toEqual(codes)
  const type = codes.length ? 'unknown' : 'number | undefined'
  expectToCompile(
    output.root,
    `import type { Counts } from './out/models.js'\nexport const read = (counts: Counts): ${type} => counts['id']`,
  )
})

const days = description({ Day: { ...string, format: 'date' } })
const mappingTo = (target) => `map:\n  types:\n    - type: string:date => ${target}\n`

test.each([
  { target: '../src/day#Day', message: undefined },
  { target: '../src/day.js#Day', message: undefined },
  { target: '../src/declared#Day', message: undefined },
  { target: '../src/all#Day', message: undefined },
  { target: 'some-package#Day', message: undefined },
  { target: '../src/dya#Day', message: 'The module "./src/dya" does not exist.' },
  { target: './src/day#Day', message: 'The module "./api/src/day" does not exist.' },
  { target: '../src/day#Da', message: 'The module "./src/day" does not export "Da".' },
  { target: '../src/day#Day<../src/no#Zone>', message: 'The module "./src/no" does not exist.' },
])('the own type $target is looked for', async ({ target, message }) => {
  const files = {
    'api/mapping.yaml': mappingTo(target),
    'src/day.ts': 'export type Day = string',
    'src/declared.d.ts': 'export type Day = string',
    'src/all/index.ts': "export type * from '../day.js'",
  }
  const { diagnostics } = await generated(days, { files, mapping: 'api/mapping.yaml', modules: ['models'] })
  const found = { code: 'mapped-type-not-found', message, file: 'api/mapping.yaml', line: 3 }
  expect(diagnostics).toMatchObject(message ? [found] : [])
})

test('the warning of a missing module goes when the file comes', async () => {
  const root = project({ 'openapi.json': days, 'mapping.yaml': mappingTo('./day#Day') })
  const generator = createGenerator({ root, input: 'openapi.json', mapping: 'mapping.yaml', cache: false })
  expect((await generator.generate()).diagnostics).toHaveLength(1)
  writeFiles(root, { 'day.ts': 'export type Day = string' })
  expect((await generator.generate()).diagnostics).toEqual([])
  await generator.close()
})
