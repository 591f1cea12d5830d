import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { divide } from '../../src/live/divide.ts'
import { hash } from '../../src/source/hash.ts'
import { project, writeFiles } from '../support/project.ts'

const filler = (name, count) =>
  Array.from(
    { length: count },
    (_, index) => `export const ${name}${index} = "${'x'.repeat(2000 + ((index * 37) % 101))}";\n`,
  ).join('')

/** Has Node evaluate the parts, as files. As in a browser, code that has not changed keeps its address and is not loaded again. */
async function evaluate(code, root = project()) {
  const parts = divide('module', [{ code }])
  const fileOf = (id) => `${hash(parts.get(id))}.mjs`
  const whole = parts
    .get('module')
    .replace(/module\/part-\d+/g, (id) => `./${fileOf(id)}`)
    .replace('virtual:api/other', './other.mjs')
  const entry = `${hash(whole)}.mjs`
  writeFiles(root, {
    ...Object.fromEntries([...parts].map(([id, text]) => [fileOf(id), text])),
    [entry]: whole,
  })
  return { parts, exports: await import(pathToFileURL(join(root, entry)).href) }
}

test('hoisted functions, cycles, variables and private names work across parts', async () => {
  const { parts, exports } = await evaluate(`import { sep } from "node:path";
export const größe = define(() => ({ get next() {
	return last;
} }));
export function read() {
	return count;
}
${filler('a', 80)}export const last = { first: größe, sep };
export { hidden as default };
function hidden() {
	count++;
}
${filler('b', 80)}let count = 0;
function define(build) {
	return build();
}
`)
  expect(parts.size).toBeGreaterThan(4)
  expect(exports.größe.next.first).toBe(exports.größe)
  exports.default()
  expect(exports.read()).toBe(1)
  expect(
    Object.keys(exports)
      .filter((name) => !/^[ab]\d/.test(name))
      .sort(),
  ).toEqual(['default', 'größe', 'last', 'read'])
})

test('after an edit, what needs the changed part is made anew, and other parts keep their values', async () => {
  const root = project()
  const version = (color) => `export const base = {};
${filler('a', 80)}export const color = { name: "${color}" };
${filler('b', 80)}export const pet = { base, color };
${filler('c', 80)}export const order = { base };
`
  const before = (await evaluate(version('red'), root)).exports
  const after = (await evaluate(version('tan'), root)).exports
  expect([before.pet.color.name, after.pet.color.name]).toEqual(['red', 'tan'])
  expect(after.pet.base).toBe(before.base)
  expect(after.order).toBe(before.order)
})

test('there are few parts however large a module is, and an edit changes one', () => {
  const code = filler('a', 1500)
  const [before, after] = [code, code.replace('a700 = "', '$&more')].map((each) =>
    divide('m', [{ code: each }]),
  )
  expect(before.size).toBeLessThanOrEqual(14)
  expect([...after].filter(([id, text]) => before.get(id) !== text)).toHaveLength(1)
})

test('no part imports another generated module, whose edits would have it sent again', async () => {
  const root = project({ 'other.mjs': 'export const first = {}, second = {}' })
  const code = `import { first, second as renamed } from "virtual:api/other";
export const one = { first };
${filler('a', 160)}export const two = { renamed };
`
  const { parts, exports } = await evaluate(code, root)
  const other = await import(pathToFileURL(join(root, 'other.mjs')).href)
  expect([...parts.keys()].filter((id) => parts.get(id).includes('virtual:'))).toEqual(['module'])
  expect(exports.one.first).toBe(other.first)
  expect(exports.two.renamed).toBe(other.second)
})

test.each([
  ['is small', filler('a', 5)],
  ['has a statement with an effect', `${filler('a', 100)}register(a1);\n`],
])('a module that %s stays whole', (_, code) => {
  expect(divide('m', [{ code }])).toBeUndefined()
})
