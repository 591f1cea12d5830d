import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { AmbientDeriver, ambientOf } from '../../src/live/ambient.ts'
import { Compiler, javascriptOf } from '../../src/live/compile.ts'
import { PieceMemory } from '../../src/live/pieces.ts'
import { statementsOf } from '../../src/live/statements.ts'
import { MODULE_NAMES } from '../../src/targets/module-list.ts'
import { project } from '../support/project.ts'

const petstore = join(import.meta.dirname, '../../node_modules/@readme/oas-examples/3.0/json/petstore.json')
const codeOf = (pieces) => pieces.map(({ code }) => code).join('')

/** Pads each declaration with spaces until it ends a piece. */
const cutEverywhere = (text) =>
  text
    .split(/\n\n(?=export [a-z]|\/\*\*)/)
    .map((each) => each.padEnd(Math.ceil((each.length + 2) / 8) * 8 - 2))
    .join('\n\n')

test('wherever a module is cut, its pieces give what the whole does', async () => {
  const root = project({ 'api.json': readFileSync(petstore, 'utf8'), 'own.ts': 'export type Id = number' })
  const mapping = {
    map: { types: [{ type: 'string:date-time => Date' }, { type: 'integer:int64 => bigint' }] },
  }
  const options = { root, input: 'api.json', modules: MODULE_NAMES, mapping, cache: false }
  const { files } = await createEngine(options, { virtual: true }).generate()
  expect(files).toHaveLength(MODULE_NAMES.length)
  for (const { path, content } of files) {
    const file = { path, content: cutEverywhere(content) }
    const compiled = await new Compiler().compile(file)
    expect(compiled.length, path).toBeGreaterThan(2)
    expect(codeOf(compiled) || 'export {};\n').toBe(await javascriptOf(file))
    expect(compiled.map(statementsOf)).not.toContain(undefined)
    expect(await new AmbientDeriver().derive(file)).toBe(await ambientOf(file))
  }
})

const constants = (change = (index) => index) =>
  Array.from(
    { length: 300 },
    (_, index) => `export const a${index}: number = ${'1'.repeat(1 + (index % 11))} + ${change(index)};`,
  ).join('\n\n')

test('an edit is compiled in the pieces around it, and gives what a new compiler does', async () => {
  const [before, after] = [constants(), constants((index) => (index === 150 ? 123456 : index))].map(
    (content) => ({ path: 'a.ts', content }),
  )
  const compiler = new Compiler()
  const first = await compiler.compile(before)
  const second = await compiler.compile(after)
  expect(second.length).toBeGreaterThan(10)
  expect(second.filter((piece) => !first.includes(piece)).length).toBeLessThanOrEqual(2)
  expect(codeOf(second)).toBe(await javascriptOf(after))
})

test('where a module is cut does not depend on its earlier versions', () => {
  const line = fc.constantFrom(
    'export const a = 1',
    'export type B = 12',
    '/** c */',
    'const d = 1',
    '',
    '\n',
  )
  const version = fc.array(line, { maxLength: 40, size: 'max' }).map((lines) => lines.join('\n\n'))
  const cut = (memory, text) => memory.map(text, (piece) => piece.length)
  const property = fc.property(version, version, version, (start, middle, end) => {
    const memory = new PieceMemory()
    for (const text of [start + end, start + middle + end, start, end + start, middle + end])
      expect(cut(memory, text)).toEqual(cut(new PieceMemory(), text))
  })
  fc.assert(property, { seed: 1 })
})

test('declarations gain and lose the private names that an edit needs', async () => {
  const deriver = new AmbientDeriver()
  for (const type of ['number', 'Outer', 'Own', '{ Own: 1; parse(): 2 }']) {
    const content = cutEverywhere(
      `import { type Own, parse } from 'own';\n\nexport const a: ${type} = parse();\n\n/** I */\ntype Inner = 1;\n\n/** O */\ntype Outer = Inner[];\n`,
    )
    expect(await deriver.derive({ path: 'a.ts', content })).toBe(await ambientOf({ path: 'a.ts', content }))
  }
})

test('a cut inside a text does no harm, and an error has its line in the module', async () => {
  const content = cutEverywhere('export const a: string = `\n\nexport const b = 1`;\n')
  expect(codeOf(await new Compiler().compile({ path: 'a.ts', content }))).toContain('\n\nexport const b = 1`')
  await expect(
    new Compiler().compile({ path: 'a.ts', content: `${constants()}\nconst = 1` }),
  ).rejects.toMatchObject({
    diagnostics: [{ code: 'module-invalid', line: 600 }],
  })
})
