import { describe, expect, test } from 'vitest'
import { answering, array, integer, object, ref, ruled, string, typeNamed } from './support.ts'

const short = { type: 'string', minLength: 2, maxLength: 3 }
const shared = {
  Short: short,
  Alias: ref('Short'),
  Positive: { type: 'number', exclusiveMinimum: 0, maximum: 9 },
  Pair: array(string, { maxItems: 2 }),
  Either: { oneOf: [ref('Short'), integer] },
  Child: object({ text: string }),
}

describe('a rule beats the schema, and inherits the rest', () => {
  test.each([
    [short, { maxLength: 5 }, ['abcde'], ['a', 'abcdef']],
    [short, { maxLength: 2 }, ['ab'], ['abc']],
    [ref('Short'), { maxLength: 5 }, ['abcde'], ['a', 'abcdef', 1]],
    [ref('Short'), { maxLength: 2 }, ['ab'], ['a', 'abc']],
    [ref('Alias'), { minLength: 0 }, [''], ['abcd']],
    [{ allOf: [ref('Short'), ref('Alias'), { maxLength: 4 }] }, { maxLength: 5 }, ['abcde'], ['a', 'abcdef']],
    [{ anyOf: [ref('Short'), { type: 'null' }] }, { maxLength: 5 }, ['abcde', null], ['a', 'abcdef']],
    [ref('Either'), { maxLength: 5, maximum: 7 }, ['abcde', 7], ['abcdef', 8]],
    [{ oneOf: [short, { ...string, minLength: 9 }] }, { minLength: 1 }, ['a', 'abcd'], ['']],
    [ref('Positive'), { minimum: 0 }, [0, 9], [-1, 10]],
    [{ type: 'number', exclusiveMaximum: 5 }, { maximum: 5 }, [5], [5.5]],
    [{ ...string, pattern: '^a' }, { pattern: '^[\\w-.]+@b$' }, ['x.y@b'], ['a']],
    [ref('Pair'), { minLength: 1, maxLength: 3 }, [['long text', '', '']], [[], ['', '', '', '']]],
    [array(string), { pattern: '^a' }, [['a']], [['b']]],
    [{}, { maxLength: 1 }, ['a', 5], ['ab', [1, 2]]],
  ])('%j under %j', async (schema, rule, valid, invalid) => {
    const result = await ruled({ ...shared, S: object({ p: schema }) }, { 'S.p': rule })
    for (const p of valid) expect(result.accepts('S', { p }), JSON.stringify(p)).toBe(true)
    for (const p of invalid) expect(result.accepts('S', { p }), JSON.stringify(p)).toBe(false)
    expect(result.changed).toEqual(['S'])
    expect(result.codes).toEqual([])
  })

  test('a reference stays if the rule only narrows it', async () => {
    const { schema } = await ruled({ ...shared, S: object({ p: ref('Short') }) }, { 'S.p': { maxLength: 2 } })
    expect(schema('S').properties[0].schema).toEqual({ ref: expect.stringContaining('Short'), maxLength: 2 })
  })

  test('a copy has the rules on its model', async () => {
    const rules = { 'S.p': { maxLength: 5 }, Short: { pattern: '^a' } }
    const result = await ruled({ S: object({ p: ref('Short') }), Short: short }, rules)
    expect(['aaaaa', 'bbbbb'].map((p) => result.accepts('S', { p }))).toEqual([true, false])
  })

  test('required goes both ways', async () => {
    const S = object({ a: string, b: string, c: string }, ['a'], { dependentRequired: { b: ['a', 'c'] } })
    const result = await ruled({ S }, { 'S.a': { required: false }, 'S.b': { required: true } })
    expect([{ b: '', c: '' }, { a: '' }, { b: '' }].map((value) => result.accepts('S', value))).toEqual([
      true,
      false,
      false,
    ])
  })

  test('unions of unions stay small', async () => {
    const schemas = { U0: short, S: object({ p: ref('U40') }) }
    for (let n = 1; n <= 40; n++) schemas[`U${n}`] = { anyOf: [ref(`U${n - 1}`), ref(`U${n - 1}`)] }
    const { schema, codes } = await ruled(schemas, { 'S.p': { maxLength: 5 } })
    expect(JSON.stringify(schema('S')).length).toBeLessThan(200_000)
    expect(codes).toEqual(['rule-reach-limited'])
  })
})

describe('precedence', () => {
  const Shop = object({ name: string, owner: object({ phone: string }) })
  test.each([
    [{ 'Shop.owner.phone': { maxLength: 1 }, '*.phone': { maxLength: 2 }, Shop: { maxLength: 3 } }, 1],
    [{ '*.phone': { maxLength: 2 }, 'Shop.owner': { maxLength: 3 } }, 2],
    [{ 'Shop.owner': { maxLength: 3 }, Shop: { maxLength: 4 } }, 3],
    [{ Shop: { maxLength: 4 }, '*': { maxLength: 5 } }, 4],
    [{ '*.phone': { maxLength: 2 }, '*.*': { maxLength: 6 } }, 2],
    [{ 'Shop.owner.phone': { maxLength: 1 }, 'ShopOwner.Phone': { maxLength: 7 } }, 7],
    [{ 'Shop.owner.phone': { minLength: 1 }, Shop: { maxLength: 8 } }, 8],
  ])('%j gives %i', async (rules, maxLength) => {
    const { schema } = await ruled({ Shop }, rules)
    expect(schema('Shop').properties[1].schema.properties[0].schema.maxLength).toBe(maxLength)
  })
})

describe('cascade', () => {
  const S = object({
    text: string,
    count: integer,
    tags: array(string),
    when: { ...string, format: 'date' },
    state: { enum: ['active'] },
    inner: object({ text: string }),
    code: ref('Short'),
    child: ref('Child'),
  })
  const valid = {
    text: 'abcd',
    count: 99999,
    tags: ['a', 'b', 'c', 'd', 'e'],
    when: '2030-01-01',
    state: 'active',
  }

  test('a length reaches free text, and stops at other models', async () => {
    const result = await ruled({ ...shared, S }, { S: { maxLength: 4 } })
    expect(result.accepts('S', { ...valid, code: 'abcd', child: { text: 'abcde' } })).toBe(true)
    for (const value of [
      { text: 'abcde' },
      { tags: ['abcde'] },
      { inner: { text: 'abcde' } },
      { code: 'abcde' },
    ]) {
      expect(result.accepts('S', value)).toBe(false)
    }
    expect([result.changed, result.codes]).toEqual([['S'], []])
  })

  test("a rule on a reference reaches that model's children, and says so", async () => {
    const result = await ruled({ ...shared, S }, { 'S.child': { maxLength: 1, required: true } })
    expect([{}, { text: 'a' }, { text: 'ab' }].map((child) => result.accepts('S', { child }))).toEqual([
      true,
      true,
      false,
    ])
    expect(result.accepts('S', {})).toBe(false)
    expect(result.codes).toEqual(['rule-edits-shared-model'])
  })

  test('required on a type is for its own properties, and on a property for that alone', async () => {
    const schemas = { S: object({ inner: object({ text: string }) }) }
    for (const path of ['S', 'S.inner']) {
      const result = await ruled(schemas, { [path]: { required: true } })
      expect([{}, { inner: {} }].map((value) => result.accepts('S', value))).toEqual([false, true])
    }
  })

  test.each([
    [{ S: { maxLength: 4, message: 'Bad' } }, ['Bad', undefined]],
    [{ '*.*': { maximum: 4, message: 'Bad' } }, [undefined, 'Bad']],
    [{ S: { message: 'Bad' } }, ['Bad', 'Bad']],
  ])('a message goes where its checks go: %j', async (rules, want) => {
    const { schema } = await ruled({ S: object({ text: string, count: integer }) }, rules)
    expect(schema('S').properties.map((property) => property.schema.message)).toEqual(want)
  })

  test('type, default, description and name stay where they are', async () => {
    const rule = { type: typeNamed('Box'), default: {}, description: 'A box', name: 'Crate' }
    const { model, before } = await ruled({ S: object({ text: string }) }, { S: rule })
    expect(model('S')).toMatchObject({
      rename: 'Crate',
      schema: { mappedType: rule.type, default: {}, description: 'A box' },
    })
    expect(model('S').schema.properties).toBe(before.models.get(model('S').id).schema.properties)
  })
})

describe('defaults', () => {
  const withDefault = { ...string, default: 'abc' }
  test.each([
    [withDefault, { default: 'x' }, 'x', []],
    [withDefault, { default: 1 }, 'abc', ['rule-default-mismatch']],
    [string, { default: 'long', maxLength: 2 }, undefined, ['rule-default-mismatch']],
    [ref('Short'), { default: 'abcde', maxLength: 5 }, 'abcde', []],
    [withDefault, { maxLength: 2 }, undefined, ['rule-drops-default']],
    [withDefault, { maxLength: 2, default: 'ab' }, 'ab', []],
    [ref('Named'), { maxLength: 2 }, undefined, ['rule-drops-default']],
    [{ type: 'number' }, { default: '3.5' }, 3.5, []],
    [{ type: 'boolean' }, { default: 'false' }, false, []],
    [{ type: ['string', 'number'] }, { default: '3.5' }, '3.5', []],
    [{ type: 'integer' }, { default: '3.5' }, undefined, ['rule-default-mismatch']],
    [{ type: 'integer', default: 9 }, { default: '3', maximum: 5 }, 3, []],
    [{ type: ['string', 'null'] }, { default: null }, null, []],
  ])('%j under %j', async (p, rule, want, codes) => {
    const result = await ruled({ ...shared, Named: withDefault, S: object({ p }) }, { 'S.p': rule })
    expect(result.parse('S', {}).data.p).toBe(want)
    expect(result.codes).toEqual(codes)
    expect(result.model('Named').schema.default).toBe('abc')
  })

  test('with a type of its own, a default need not fit', async () => {
    const rule = { default: 1, type: typeNamed('int'), minLength: 1 }
    const { schema, codes } = await ruled({ S: object({ p: string }) }, { 'S.p': rule })
    expect([schema('S').properties[0].schema.default, codes]).toEqual([1, []])
  })

  test('a default beside a reference is dropped when its model refuses it', async () => {
    const rest = answering({ ...ref('Short'), default: 'abc' })
    const { api, codes } = await ruled(shared, { Short: { maxLength: 2 } }, { rest })
    expect(api.operations[0].responses[0].contents[0].schema).not.toHaveProperty('default')
    expect(codes).toEqual(['rule-drops-default'])
  })
})

describe('what cannot apply', () => {
  const schemas = {
    ...shared,
    S: object({ count: integer, text: short, inner: object({ flag: { type: 'boolean' } }) }),
  }
  test.each([
    ['S.count', { maxLength: 1 }, 'rule-not-applicable validation/maxLength'],
    ['S.text', { minimum: 1 }, 'rule-not-applicable validation/minimum'],
    ['S.inner', { pattern: 'a' }, 'rule-not-applicable validation/pattern'],
    ['Short', { required: true }, 'rule-not-applicable validation/required'],
    ['SInner', { name: 'Other' }, 'rule-not-applicable SInner/name'],
    ['S.text', { minLength: 4 }, 'rule-bounds-conflict validation/minLength'],
    ['Positive', { maximum: 0 }, 'rule-bounds-conflict validation/maximum'],
    ['*.count', { maxLength: 1 }, undefined],
    ['S.text', { format: 'yyyy' }, undefined],
  ])('%s: %j', async (path, rule, want) => {
    const { problems, changed } = await ruled(schemas, { [path]: rule })
    expect(problems.map(({ code, at }) => `${code} ${at.path.slice(-2).join('/')}`)).toEqual(
      want ? [want] : [],
    )
    if (!want?.includes('bounds')) expect(changed).toEqual([])
  })
})

describe('names', () => {
  test.each([
    [{ 'S.a': { name: 'x' } }, ['x', undefined, undefined], 0],
    [{ 'S.a': { name: 'b' }, 'S.b': { name: 'a' } }, ['b', 'a', undefined], 0],
    [{ 'S.a': { name: 'b' } }, [undefined, undefined, undefined], 1],
    [{ 'S.b': { name: 'x' }, 'S.a': { name: 'x' } }, [undefined, 'x', undefined], 1],
    [{ 'S.a': { name: 'b' }, 'S.b': { name: 'c' } }, [undefined, undefined, undefined], 2],
    [{ 'S.a': { name: 'c' }, 'S.c': { include: false } }, ['c', undefined], 0],
  ])('of properties: %j', async (rules, want, clashes) => {
    const { schema, codes } = await ruled({ S: object({ a: string, b: string, c: string }) }, rules)
    expect(schema('S').properties.map(({ rename }) => rename)).toEqual(want)
    expect(codes).toEqual(Array(clashes).fill('rule-name-clash'))
  })

  test("that the description has given another model are refused, unless that one's is changed too", async () => {
    const taken = await ruled({ A: string, B: string }, { B: { name: 'A' } })
    expect([taken.model('B').rename, taken.codes]).toEqual([undefined, ['rule-name-clash']])
    const swapped = await ruled({ A: string, B: string }, { B: { name: 'A' }, A: { name: 'B' } })
    expect([swapped.model('B').rename, swapped.codes]).toEqual(['A', []])
  })

  test('of models', async () => {
    const { model, problems } = await ruled({ A: string, B: string }, { B: { name: 'X' }, A: { name: 'X' } })
    expect([model('A').rename, model('B').rename]).toEqual([undefined, 'X'])
    expect(problems).toMatchObject([{ code: 'rule-name-clash', message: expect.stringMatching(/^A cannot/) }])
  })
})
