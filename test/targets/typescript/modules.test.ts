import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { MODULE_NAMES, withImports } from '../../../src/targets/module-list.ts'
import { functionHead } from '../../../src/targets/typescript/print/layout.ts'
import { object, ref } from './cases.ts'
import { returning, served } from './endpoints.ts'

const target = fileURLToPath(new URL('../../../src/targets/typescript', import.meta.url))
const flow = ['helpers', 'mapped', 'survey', 'shape', 'print', 'modules']

/** Each import from one of the target's folders into another, as the parts of both paths. */
function imports() {
  const parts = (path) => relative(target, path).split(sep)
  return readdirSync(target, { recursive: true })
    .map((file) => join(target, file))
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/ from '(\.[^']+)'/g)].map(([, path]) => ({
        from: parts(file),
        to: parts(join(dirname(file), path)),
      })),
    )
    .filter(({ from, to }) => flow.includes(from[0]) && flow.includes(to[0]))
}

test('a folder imports only those before it', () => {
  expect(imports().length).toBeGreaterThan(0)
  expect(imports().filter(({ from, to }) => flow.indexOf(to[0]) > flow.indexOf(from[0]))).toEqual([])
})

test("a module's folder imports only those of the modules that it is generated with", () => {
  const isModule = ([folder, name]) => folder === 'modules' && MODULE_NAMES.includes(name)
  const between = imports().filter(({ from, to }) => isModule(from) && isModule(to))
  expect(between.filter(({ from, to }) => !withImports([from[1]]).includes(to[1]))).toEqual([])
})

test.each([
  { asked: ['schemas'], want: ['models', 'schemas'] },
  { asked: ['client'], want: ['models', 'api', 'client'] },
  { asked: ['api', 'schemas'], want: ['models', 'schemas', 'api'] },
])('$asked comes with what it imports', ({ asked, want }) => {
  expect(withImports(asked)).toEqual(want)
})

test('signatures are wrapped when they pass 120 columns, and still compile', async () => {
  const ids = Array.from({ length: 45 }, (_, length) => `get${'x'.repeat(length)}`)
  const model = `Event${'x'.repeat(60)}`
  const paths = Object.fromEntries(
    ids.map((id) => [
      `/${id}`,
      { get: { operationId: id, tags: [`t${'x'.repeat(40)}`], ...returning(ref(model)) } },
    ]),
  )
  const output = await served(paths, {
    schemas: { [model]: object({ at: { type: 'string', format: 'date-time' } }) },
    mapping: { map: { types: [{ type: 'string:date-time => Date' }] } },
    split: 'model',
  })
  const signatures = output.files
    .filter(({ path }) => /^(?:api|client)\/[^_]/.test(path))
    .flatMap(({ content }) => content.split('\n'))
    .filter((line) => /function |\(request/.test(line))
  expect(Math.max(...signatures.map(({ length }) => length))).toBeLessThanOrEqual(120)
  expect(output.check()).toEqual([])
})

test.each([
  { columns: 120, want: 1 },
  { columns: 121, want: 3 },
])('a signature of $columns columns takes $want lines', ({ columns, want }) => {
  const name = 'f'.repeat(columns - 'export function (id: string): Pet {'.length)
  expect(functionHead(name, ['id: string'], 'Pet', true).split('\n')).toHaveLength(want)
})
