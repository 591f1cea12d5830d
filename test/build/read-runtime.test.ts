import { expect, test } from 'vitest'
import { catalogOf } from '../../build/read-runtime.ts'
import { carryHelpers } from '../../src/targets/typescript/helpers/carry.ts'

function carried(sources, used, order = {}) {
  const usual = { module: 'client', used, isSplit: false, clashes: [], described: {} }
  return carryHelpers(catalogOf(sources), { ...usual, ...order })
}

test.each([
  ['function f() { return b() }', true],
  ['function f() { return { b } }', true],
  ['function f(x = b) { return x }', true],
  ['function f(x: (b: 1) => 1) { return b }', true],
  ['function f(x) { { const b = 1 } return x[b] }', true],
  ['function f({ b: x }) { return b }', true],
  ['type f = typeof b', true],
  ['function f(x) { return { b: x.b } as const }', false],
  ['function f({ x: [...b] }) { return b }', false],
  ['function f(x) { for (const b of x) b(); try {} catch (b) { b() } }', false],
  ['function f() { return b(); function b() {} }', false],
  ["function f() { /* b */ return 'b' }", false],
  ['type f<T> = T extends [infer b] ? b : { [b in 1]: [b: b] }', false],
  ['interface f { b(): 1; [b: string]: unknown }', false],
  ['class f<b> { b: b }', false],
])('whether %s needs b: %s', (code, isNeeded) => {
  const { declarations } = carried({ 'client/a.ts': `${code}\nfunction b() {}` }, ['f'])
  expect(declarations).toEqual([`${code}\n`, ...(isNeeded ? ['function b() {}\n'] : [])])
})

const sources = {
  'client/a.ts': `import * as z from 'zod'
import { EMAIL } from '../constants.ts'
import { b as step } from '../shared/b.ts'

// About the file, é.

/** About a. */
export function a(): Request { return { step, undefined } }

export function withZod() { return z.string().regex(EMAIL) }`,
  'client/described.ts': "export const url: string = ''",
  'shared/b.ts': 'export function b() {}\n\nexport type Unused = 1',
}

test('a helper keeps its comment, and is exported only for other files', () => {
  expect(carried(sources, ['a'], { isSplit: true })).toMatchObject({
    imports: [],
    declarations: [
      '/** About a. */\nexport function a(): Request { return { step, undefined } }\n',
      'function step() {}\n',
    ],
  })
})

test('helpers and globals give way to the names of the description', () => {
  const { declarations, used } = carried(sources, ['a'], { clashes: ['a', 'step', 'Request'] })
  expect(declarations).toEqual([
    '/** About a. */\nfunction _a(): globalThis.Request { return { step: _step, undefined } }\n',
    'function _step() {}\n',
  ])
  expect(used.get('a')).toEqual({ specifier: '_a', isType: false })
})

test('a package is imported, a constant is written out, and a stand-in is filled in', () => {
  const { imports, declarations } = carried(sources, ['withZod', 'url'], { described: { url: "'/a';" } })
  expect(imports).toEqual(["import * as z from 'zod';"])
  expect(declarations).toEqual([expect.stringContaining('.regex(/^(?:'), "const url: string = '/a';\n"])
})

test("what a folder's index exports is always carried", () => {
  const index = { 'client/index.ts': "export type { Unused } from '../shared/b.ts'" }
  expect(carried({ ...sources, ...index }, [])).toMatchObject({
    declarations: ['export type Unused = 1\n'],
    exported: [{ specifier: 'Unused', isType: true }],
  })
})

test.each([
  [{ 'client/a.ts': 'run()' }, 'must declare one name'],
  [{ 'client/a.ts': 'type A = 1', 'client/b.ts': 'type A = 2' }, 'declared twice'],
  [{ 'client/a.ts': "import { quote } from '../../print/literal.ts'" }, "the runtime's own files"],
  [{ 'client/a.ts': 'type B = 1' }, 'Neither runtime/client nor runtime/shared declares "A"'],
  [{ 'client/described.ts': 'const A = 1' }, 'gives no value'],
  [
    {
      'client/a.ts': "import { b } from '../shared/b.ts'\nconst A = b",
      'shared/b.ts': 'const b = A\nconst A = 1',
    },
    'two helpers named "A"',
  ],
])('%o is refused', (wrong, message) => {
  expect(() => carried(wrong, ['A'])).toThrow(message)
})
