import Ajv from 'ajv/dist/2020.js'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const list = (items, rest = {}) => ({ type: 'array', items, ...rest })
const map = (values) => ({ type: 'object', additionalProperties: values })
const withMapping = (mapping) => ({ files: { 'mapping.json': mapping }, mapping: 'mapping.json' })
const load = async (schemas, mapping) =>
  (await generated(description(schemas), mapping && withMapping(mapping))).load('schemas')
const kind = (name, more = {}) => object({ kind: { const: name }, ...more }, ['kind'])

describe("Zod's compiler", () => {
  const schemas = {
    Cat: kind('cat', { lives: integer }),
    Dog: kind('dog'),
    Ordinary: object({
      id: integer,
      home: { type: ['string', 'null'], format: 'uri' },
      counts: map(integer),
      tags: list(string, { uniqueItems: true }),
      pet: { oneOf: [ref('Cat'), ref('Dog')] },
      either: { anyOf: [string, object({ at: { ...string, format: 'date-time' } })] },
    }),
    Person: object({ nick_name: string, age: integer }, [], { minProperties: 1 }),
  }

  test('compiles all of an ordinary model', async () => {
    const { OrdinarySchema } = await load(schemas)
    const value = {
      id: 2 ** 60,
      home: 'urn:a',
      counts: { a: 1 },
      tags: ['a'],
      pet: { kind: 'cat' },
      either: {},
    }
    const compiled = z.compile(OrdinarySchema, { strict: true })
    for (const field of Object.values(OrdinarySchema.shape)) z.compile(field, { strict: true })
    expect(compiled.parse(value)).toEqual(value)
    const counts = JSON.parse('{"__proto__":1}')
    expect(Object.keys(compiled.parse({ counts }).counts)).toEqual(['__proto__'])
    const wrong = [
      { id: 0.5 },
      { home: ' a:b' },
      { tags: ['a', 'a'] },
      { counts: JSON.parse('{"__proto__":""}') },
    ]
    expect(wrong.filter((each) => compiled.validate(each))).toEqual([])
  })

  test('leaves a renamed or constrained object, and what is made of it, to the parser', async () => {
    const { PersonSchema } = await load(schemas, { rules: { 'Person.nick_name': { name: 'nickName' } } })
    const made = [
      PersonSchema.partial(),
      PersonSchema.extend({ more: z.null().optional() }),
      PersonSchema.describe(''),
    ]
    for (const schema of [PersonSchema, ...made]) {
      const compiled = z.compile(z.array(schema))
      expect(compiled.parse([{ nick_name: 'Al' }])).toEqual([{ nickName: 'Al' }])
      expect(compiled.safeParse([{}]).success).toBe(false)
    }
    expect(z.compile(PersonSchema.pick({ nickName: true })).parse({ nick_name: 'Al' })).toEqual({
      nickName: 'Al',
    })
  })

  test("z.input keeps a model's maps, lists and unions", async () => {
    const input = z.input((await load(schemas)).OrdinarySchema)
    const wrong = [{ counts: { a: '' } }, { tags: [1] }, { pet: { kind: 'cat', lives: '' } }]
    expect(wrong.filter((each) => input.safeParse(each).success)).toEqual([])
  })
})

describe('z.toJSONSchema', () => {
  test.each([
    { ...integer, minimum: 1, multipleOf: 2 },
    { ...string, format: 'time', pattern: '^1' },
    { ...string, format: 'email' },
    list(string, { minItems: 1, uniqueItems: true }),
    { ...map(integer), minProperties: 1, propertyNames: { ...string, maxLength: 2 } },
    object({ inner: { ...map(integer), maxProperties: 1 } }, ['inner']),
    { oneOf: ['a', 'b'].map((name) => object({ kind: { ...string, const: name } }, ['kind'])) },
  ])('gives back %j', async (schema) => {
    const { SubjectSchema } = await load({ Subject: schema })
    for (const io of ['input', 'output']) {
      expect(z.toJSONSchema(SubjectSchema, { io })).toMatchObject(schema)
      expect(SubjectSchema['~standard'].jsonSchema[io]({ target: 'draft-07' })).toMatchObject(schema)
    }
  })

  test('describes listed objects', async () => {
    const { ListedSchema } = await load({ Listed: { enum: [{ a: 1 }, [2]] } })
    const takes = new Ajv({ strict: false }).compile(z.toJSONSchema(ListedSchema))
    expect([{ a: 1 }, [2], { a: 2 }].map((value) => takes(value))).toEqual([true, true, false])
  })

  test('describes a file', async () => {
    const { UploadSchema } = await load({ Upload: object({ file: { ...string, format: 'binary' } }) })
    expect(z.toJSONSchema(UploadSchema).properties.file).toMatchObject({ type: 'string', format: 'binary' })
  })

  test('describes the wire as the input, and the model as the output', async () => {
    const Cat = object({ pet_kind: string, long_id: integer, nick_name: string }, ['pet_kind'], {
      dependentRequired: { long_id: ['nick_name'] },
    })
    const Pet = { oneOf: [ref('Cat')], discriminator: { propertyName: 'pet_kind' } }
    const rules = {
      'Cat.pet_kind': { name: 'kind' },
      'Cat.nick_name': { name: 'nick' },
      'Cat.long_id': { type: 'bigint' },
    }
    const { PetSchema } = await load({ Cat, Pet }, { rules })
    const [takes, gives] = ['input', 'output'].map((io) =>
      new Ajv({ strict: false }).compile(z.toJSONSchema(PetSchema, { io, unrepresentable: 'any' })),
    )
    const wire = { pet_kind: 'Cat', long_id: 1, nick_name: 'Al' }
    expect([takes(wire), gives(PetSchema.parse(wire))]).toEqual([true, true])
    expect([takes(PetSchema.parse(wire)), gives(wire)]).toEqual([false, false])
    const wrong = [{ pet_kind: 'Dog' }, { long_id: 0.5 }, { nick_name: undefined }]
    expect(wrong.filter((change) => takes({ ...wire, ...change }))).toEqual([])
  })
})

describe.each(['classic', 'mini'])('with zod: %s, a deep tree', (zod) => {
  const node = (name, more = {}) => object({ size: integer, child_nodes: list(ref(name)), ...more })
  const three = (make) => ['a', 'b', 'c'].map(make)
  const schemas = {
    Constants: {
      oneOf: three((name) => ({ ...node('Constants', { kind: { const: name } }), required: ['kind'] })),
    },
    Any: { anyOf: three((name) => node('Any', { [name]: string })) },
    One: { oneOf: three((name) => ({ ...node('One'), required: [name] })) },
    Expanded: object({ size: integer, child_nodes: list({ anyOf: [string, ref('Expanded')] }) }),
    All: { allOf: three(() => ({ ...node('All'), patternProperties: { '^x': string } })) },
    If: { ...node('If'), if: node('If'), then: node('If'), else: node('If') },
  }

  test.each([{}, { '*.child_nodes': { name: 'childNodes' } }])(
    'costs what its size does, with the rules %j',
    async (rules) => {
      const validators = await load(schemas, { typescript: { zod }, rules })
      const DEPTH = 30
      for (const name of Object.keys(schemas)) {
        let reads = 0
        const tree = (depth, last) => ({
          kind: 'c',
          c: '',
          child_nodes: depth ? [tree(depth - 1, last)] : [],
          get size() {
            if (++reads > 40 * DEPTH) throw new Error(`${name} reads the tree too often`)
            return depth ? 1 : last
          },
        })
        const schema = validators[`${name}Schema`]
        expect(schema.safeParse(tree(DEPTH, 1)).error, name).toBeUndefined()
        const { error } = schema.safeParse(tree(DEPTH, 'wrong'))
        expect(error.message.length, name).toBeLessThan(200 * DEPTH)
        expect(error.issues[0].path.length, name).toBeGreaterThanOrEqual(2 * DEPTH)
        expect(error.message, name).toContain('"size"')
      }
    },
  )
})

test('constants pick the member of a union, unless one of them may be absent or is shared', async () => {
  const cat = kind('cat', { lives: integer })
  const { PickedSchema, OptionalSchema, SharedSchema } = await load({
    Picked: { oneOf: [cat, kind('dog')] },
    Optional: { oneOf: [cat, { ...kind('dog'), required: [] }] },
    Shared: { oneOf: [cat, object({ kind: { enum: ['cat', 'dog'] } }, ['kind'])] },
  })
  expect(PickedSchema.safeParse({ kind: 'cat', lives: '' }).error.issues).toMatchObject([{ path: ['lives'] }])
  expect(OptionalSchema.safeParse({}).success).toBe(true)
  expect([{ kind: 'cat' }, { kind: 'cat', lives: '' }].map((each) => SharedSchema.validate(each))).toEqual([
    false,
    true,
  ])
})

test("with zod: mini, the client validates, and converts with the user's own codec", async () => {
  const files = {
    'cents.ts': `import * as z from 'zod/mini'
      export type Cents = number
      export const cents = z.codec(z.string(), z.number(), { decode: (text) => Number(text) * 100, encode: (n) => String(n / 100) })`,
    'mapping.json': {
      typescript: { zod: 'mini' },
      map: {
        types: [
          { type: 'Price => ./cents#Cents', schema: './cents#cents' },
          { type: 'string:date-time => Date' },
        ],
      },
      rules: { 'Order.made_at': { name: 'madeAt' } },
    },
  }
  const schemas = {
    Price: string,
    Order: object({
      price: { anyOf: [ref('Price'), object({ note: string })] },
      made_at: { ...string, format: 'date-time' },
      count: { ...integer, minimum: 1, default: 1 },
    }),
  }
  const post = { operationId: 'order', requestBody: content(ref('Order')), ...returning(ref('Order')) }
  const { module, client, server, load, root, text } = await served(
    { '/': { post } },
    { schemas, files, mapping: 'mapping.json' },
  )
  const { operationSchemas } = load('schemas')
  const checking = { ...client, validateRequests: operationSchemas, validateResponses: operationSchemas }
  const [wire, body] = [
    { price: '3', made_at: '2031-03-04T00:00:00.000Z' },
    { price: 300, madeAt: new Date('2031-03-04') },
  ]
  server.reply(200, wire)
  expect(await module.order(checking, { body })).toEqual(body)
  expect(JSON.parse(server.last().body)).toEqual(wire)
  await expect(module.order(checking, { body: { count: 0 } })).rejects.toThrow('too_small')
  expect(text('schemas')).not.toContain("from 'zod';")
  expectToCompile(
    root,
    `import { createClient } from './out/client.js'
    import { operationSchemas } from './out/schemas.js'
    createClient({ validateRequests: operationSchemas, validateResponses: operationSchemas })`,
  )
})
