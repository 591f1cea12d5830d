import { expect, test } from 'vitest'
import { plainCookie, reservedInQuery } from '../../../../src/targets/typescript/runtime/client/escapes.ts'
import { expand, expandAll } from '../../../../src/targets/typescript/runtime/client/styles.ts'

const color = { R: 1, G: 2 }

test.each([
  [undefined, {}, []],
  [null, {}, []],
  [null, { json: true }, ['a=null']],
  [[], { explode: false }, []],
  ['', {}, ['a=']],
  ['', { style: 'matrix', bare: true }, ['a']],
  [[1, null, 2], {}, ['a=1', 'a=2']],
  [[1, [2, 3]], { delimiter: '|', explode: false }, ['a=1%7C2,3']],
  [[1, 2], { delimiter: '\t', explode: false }, ['a=1%092']],
  [color, {}, ['R=1', 'G=2']],
  [color, { explode: false }, ['a=R,1,G,2']],
  [color, { style: 'simple', explode: true, bare: true }, ['R=1', 'G=2']],
  [{ b: { c: [1] } }, { style: 'deepObject' }, ['a%5Bb%5D%5Bc%5D%5B0%5D=1']],
  [{ id: 2n ** 63n }, { json: true, encode: String, bare: true }, ['{"id":9223372036854775808}']],
  ["é/(')", {}, ['a=%C3%A9%2F%28%27%29']],
  ['/%20%&#', { encode: reservedInQuery }, ['a=/%20%25%26%23']],
  ['x=; y', { encode: plainCookie }, ['a=x=%3B%20y']],
])('%o with %o', (value, style, want) => {
  expect(expand('a', value, style)).toEqual(want)
})

test("a parameter's own style beats the usual one", () => {
  const pairs = expandAll({ a: [1, 2], b: [3, 4] }, { a: { explode: false } })
  expect(pairs).toEqual(['a=1,2', 'b=3', 'b=4'])
})
