import { expect, test } from 'vitest'
import { javascriptOf } from '../../src/live/compile.ts'

const compile = (content) => javascriptOf({ path: 'models.ts', content })

test('types and comments leave no trace', async () => {
  const bare = 'export const A = { B: 1 } as const;'
  const rich = `// It's a header.\n/** @license "x */\ninterface C {}\nexport const A = {\n  /** \`b */\n  B: 1,\n} as const;`
  expect(await compile(rich)).toBe(await compile(bare))
})

test('marks of purity stay', async () => {
  expect(await compile('export const a: 1 = /* @__PURE__ */ make();')).toContain('/* @__PURE__ */ make()')
})

test.each([
  [`'/** a */ // b'`, '/** a */ // b'],
  [`"\\" /** a */"`, '" /** a */'],
  ['`\n/** a */\n// b`', '\n/** a */\n// b'],
  [`[/[/**/']\\//.source, '// b'].join()`, `[/**/']\\/,// b`],
  [`String(8 / 2 / 2) + '/' + '// b'`, '2/// b'],
])('%s is no comment', async (expression, want) => {
  const code = await compile(`export const value = ${expression}; // c`)
  const { value } = await import(`data:text/javascript;base64,${btoa(code)}`)
  expect(value).toBe(want)
})
