import { dump } from 'js-yaml'
import { describe, expect, test } from 'vitest'
import { parse } from '../../src/source/parse/parse.ts'

const schemas = Object.fromEntries(
  Array.from({ length: 60 }, (_, index) => [`S${index}`, { title: 'x'.repeat(18_000), maxLength: 1 }]),
)
const withSchemas = (changes) => ({ components: { schemas: { ...schemas, ...changes } } })
const essence = ({ parts, ...rest }) => rest

describe.each([
  ['JSON', (value) => JSON.stringify(value, null, 2)],
  ['YAML', (value) => dump(value, { lineWidth: -1 })],
])('the next version of large %s', (syntax, print) => {
  const read = (text, earlier) => parse(Buffer.from(text), syntax === 'YAML', earlier?.parts)
  const first = read(print(withSchemas({ Count: 1 })))

  test.each([
    ['a longer number', print(withSchemas({ Count: 12 }))],
    ['a key after the last of a part', print(withSchemas({ S5: { ...schemas.S5, $id: 'a' } }))],
    ['a part less', print(withSchemas({ S5: undefined }))],
    ['a repeated key', print(withSchemas({ S5: { title: 'a', twice: 'b' } })).replace('twice', 'title')],
  ])('with %s is read as if it were the first', (_, text) => {
    expect(essence(read(text, first))).toEqual(essence(read(text)))
  })

  test('shares the parts that an edit has only moved', () => {
    const { value } = read(print(withSchemas({ S5: { ...schemas.S5, minLength: 1 } })), first)
    expect(value.components.schemas.S5.minLength).toBe(1)
    expect(value.components.schemas.S30).toBe(first.value.components.schemas.S30)
  })
})
