import { describe, expect, test } from 'vitest'
import { answering, integer, object, ref, ruled, string } from './support.ts'

const family = {
  Pet: object({ name: { ...string, maxLength: 3 }, home: object({ city: { ...string, maxLength: 3 } }) }, [
    'name',
  ]),
  Dog: { allOf: [ref('Pet'), object({ bark: string })] },
  Puppy: { allOf: [ref('Dog')] },
  Cat: { allOf: [ref('Pet'), { properties: { name: { maxLength: 2 } }, required: ['name'] }] },
}
const acceptedBy = (result, value) => Object.keys(family).filter((name) => result.accepts(name, value))

test.each([
  [{ 'Dog.name': { maxLength: 5 } }, { name: 'abcde' }, ['Dog', 'Puppy'], ['Dog']],
  [{ 'Puppy.name': { maxLength: 5 } }, { name: 'abcde' }, ['Puppy'], ['Puppy']],
  [{ 'Dog.name': { maxLength: 1 } }, { name: 'ab' }, ['Pet', 'Cat'], ['Dog']],
  [{ 'Dog.name': { required: false } }, {}, ['Dog', 'Puppy'], ['Dog']],
  [{ 'Dog.home': { required: true } }, { name: '' }, ['Pet', 'Cat'], ['Dog']],
  [{ 'Dog.home.city': { maxLength: 5 } }, { name: '', home: { city: 'abcde' } }, ['Dog', 'Puppy'], ['Dog']],
  [{ 'Dog.name': { include: false } }, {}, ['Dog', 'Puppy'], ['Dog']],
  [{ Dog: { maxLength: 5 } }, { name: 'abcde' }, ['Dog', 'Puppy'], ['Dog']],
  [{ 'Pet.name': { maxLength: 5 } }, { name: 'abcde' }, ['Pet', 'Dog', 'Puppy', 'Cat'], ['Pet', 'Cat']],
  [{ 'Pet.name': { required: false } }, {}, ['Pet', 'Dog', 'Puppy', 'Cat'], ['Pet', 'Cat']],
  [{ 'Pet.name': { include: false } }, {}, ['Pet', 'Dog', 'Puppy', 'Cat'], ['Pet', 'Cat']],
  [{ '*.name': { maxLength: 5 } }, { name: 'abcde' }, ['Pet', 'Dog', 'Puppy', 'Cat'], ['Pet', 'Cat']],
  [{ Pet: { maxLength: 1 } }, { name: '', bark: 'woof' }, ['Pet', 'Dog', 'Puppy', 'Cat'], ['Pet', 'Cat']],
  [
    { 'Dog.name': { maxLength: 5 }, 'Pet.name': { maxLength: 1 } },
    { name: 'abc' },
    ['Dog', 'Puppy'],
    ['Pet', 'Dog', 'Cat'],
  ],
  [{ 'Pet.name': { maxLength: 1 }, 'Dog.*': { maxLength: 5 } }, { name: 'abc' }, [], ['Pet', 'Dog', 'Cat']],
  [
    { '*.name': { include: false }, 'Dog.name': { include: true } },
    {},
    ['Pet', 'Cat'],
    ['Pet', 'Dog', 'Cat'],
  ],
])('under %j, %j suits %j', async (rules, value, want, changed) => {
  const result = await ruled(family, rules)
  expect(acceptedBy(result, value)).toEqual(want)
  expect(result.changed).toEqual(changed)
  expect(result.codes).toEqual([])
})

test.each([
  [{ maxLength: 1, description: 'Short', default: 'a', message: 'Bad' }, true],
  [{ maxLength: 5 }, false],
  [{ name: 'title' }, false],
])('an heir under %j keeps its base: %s', async (rule, isKept) => {
  const { schema } = await ruled(family, { 'Dog.name': rule })
  expect(schema('Dog').allOf.some((member) => member.ref)).toBe(isKept)
})

test("a base's rule reaches an operation's schema that is built on it", async () => {
  const rest = answering({ allOf: [ref('Pet')], required: ['name', 'home'] })
  const { api } = await ruled(family, { 'Pet.name': { include: false } }, { rest })
  expect(api.operations[0].responses[0].contents[0].schema.required).toEqual(['home'])
})

test('a rename that clashes in an heir is ignored', async () => {
  const { codes, changed } = await ruled(family, { 'Pet.name': { name: 'bark' } })
  expect([codes, changed]).toEqual([['rule-name-clash'], []])
})

test('a base that is reached twice is copied once', async () => {
  const schemas = { D0: family.Pet }
  for (let n = 1; n <= 20; n++) {
    schemas[`L${n}`] = schemas[`R${n}`] = { allOf: [ref(`D${n - 1}`)] }
    schemas[`D${n}`] = { allOf: [ref(`L${n}`), ref(`R${n}`)] }
  }
  const result = await ruled(schemas, { 'D20.name': { maxLength: 5 } })
  expect(JSON.stringify(result.schema('D20')).match(/"city"/g)).toHaveLength(1)
  expect(['D20', 'D19'].map((name) => result.accepts(name, { name: 'abcde' }))).toEqual([true, false])
})

test('a model that extends itself in a property stays a cycle', async () => {
  const Node = object({
    id: { ...string, maxLength: 1 },
    next: { allOf: [ref('Node'), object({ hop: integer })] },
  })
  const result = await ruled({ Node }, { 'Node.next.id': { maxLength: 3 }, Node: { minLength: 1 } })
  expect(result.accepts('Node', { id: 'a', next: { id: 'abc', next: { next: { id: 'a' } } } })).toBe(true)
  expect(result.accepts('Node', { id: 'abc' })).toBe(false)
  expect(result.accepts('Node', { next: { next: { next: { id: '' } } } })).toBe(false)
})

test('a model that extends itself in a property may require that property there', async () => {
  const Node = object({ next: { allOf: [ref('Node'), object({ hop: integer })] } })
  const result = await ruled({ Node }, { 'Node.next.next': { required: true } })
  expect([{}, { next: {} }, { next: { next: {} } }].map((value) => result.accepts('Node', value))).toEqual([
    true,
    false,
    true,
  ])
})

describe('unions', () => {
  const discriminator = { propertyName: 'kind', mapping: { dog: 'Dog', cat: 'Cat' } }
  const Base = object({ kind: string, name: { ...string, maxLength: 3 } }, ['kind', 'name'])
  const heirs = {
    Dog: { allOf: [ref('Pet'), object({ bark: string })] },
    Cat: { allOf: [ref('Pet'), object({ purr: string })] },
  }
  const choice = { oneOf: [ref('Dog'), ref('Cat')] }
  const styles = {
    'a parent with a discriminator': { Pet: { ...Base, discriminator }, ...heirs, Any: choice },
    'a parent that is their union': { Pet: { ...Base, ...choice, discriminator }, ...heirs, Any: ref('Pet') },
  }

  test.each(Object.keys(styles))('an heir of %s keeps its tag', async (style) => {
    const result = await ruled(styles[style], { 'Dog.name': { required: false } })
    const isUnionToo = style.includes('union')
    expect(result.accepts('Dog', { kind: 'dog' })).toBe(true)
    expect(result.accepts('Cat', { kind: 'cat' })).toBe(false)
    expect(result.accepts('Any', { kind: 'dog', name: 'a' })).toBe(true)
    expect(result.accepts('Any', { kind: 'fox', name: 'a' })).toBe(false)
    expect(result.accepts('Any', { kind: 'dog' })).toBe(!isUnionToo)
    if (!isUnionToo) expect(result.accepts('Dog', { kind: 'cat' })).toBe(false)
    const program = `import type { Any } from './models.js'\nexport const bark = (pet: Any) => (pet.kind === 'dog' ? pet.bark : pet.purr)`
    expect(result.check(program)).toEqual([])
  })

  test.each(Object.keys(styles))('a rule on %s holds for all, unless an heir has its own', async (style) => {
    const result = await ruled(styles[style], { 'Cat.name': { maxLength: 4 }, 'Pet.name': { maxLength: 5 } })
    expect(['dog', 'cat'].map((kind) => result.accepts('Any', { kind, name: 'abcde' }))).toEqual([
      true,
      false,
    ])
    expect(result.codes).toEqual([])
  })

  test.each(Object.keys(styles))('without its tag, the union under %s is a plain one', async (style) => {
    const result = await ruled(styles[style], { '*.kind': { include: false } })
    expect([{ name: 'a' }, {}].map((value) => result.accepts('Any', value))).toEqual([true, false])
  })

  test('members that come to overlap do not refuse what was valid', async () => {
    const schemas = {
      Dog: object({ bark: string }, ['bark']),
      Cat: object({ purr: string }, ['purr']),
      Any: choice,
    }
    const result = await ruled(schemas, { 'Dog.bark': { required: false } })
    expect(result.accepts('Any', { purr: '' })).toBe(true)
  })

  test('members that stay apart keep their oneOf', async () => {
    const tagged = (kind) => object({ kind: { const: kind }, name: string }, ['kind', 'name'])
    const schemas = {
      Dog: tagged('dog'),
      Cat: tagged('cat'),
      Any: choice,
      Maybe: { oneOf: [ref('Dog'), string] },
    }
    expect((await ruled(schemas, { 'Dog.name': { required: false } })).changed).toEqual(['Dog'])
  })
})
