import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { compilePattern } from '../../../src/model/values/pattern.ts'
import { withoutFlags } from '../../../src/targets/typescript/print/pattern.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning } from './endpoints.ts'

const expectToCompile = sharedCompilation()
const DEPTH = 24
const moment = { type: 'string', format: 'date-time' }
const level = (index) => ({
  anyOf: ['a', 'b'].map((key) => object({ next: ref(`Level${index + 1}`), [key]: integer }, ['next'])),
})
const schemas = {
  Person: object({ first_name: string }),
  Scores: object({ top_score: integer }, [], { additionalProperties: integer }),
  Stamped: object({
    made_at: { ...moment, readOnly: true },
    made_by: { ...ref('Person'), readOnly: true },
  }),
  Pet: { allOf: [ref('Stamped'), object({ pet_id: { ...integer, readOnly: true }, pet_name: string })] },
  Closed: object({ a_b: integer, c_d: { ...integer, default: 1 } }, [], { additionalProperties: false }),
  Both: { allOf: [ref('Closed'), object({ e_f: { ...integer, default: 2 } })] },
  Code: { ...string, pattern: '(?i)^[a-c]x$' },
  ...Object.fromEntries(Array.from({ length: DEPTH }, (_, index) => [`Level${index}`, level(index)])),
  [`Level${DEPTH}`]: string,
}
const get = (operationId, schema, type) => ({
  get: { operationId, responses: { 200: content(schema, type) } },
})
const filter = { name: 'filter', in: 'query', style: 'deepObject', schema: { type: 'object' } }
const paths = {
  '/free': {
    post: { operationId: 'free', parameters: [filter], requestBody: content({}), ...returning({}) },
  },
  '/person': get('person', ref('Person')),
  '/name': get('name', string),
  '/people': get('people', ref('Person'), 'application/jsonl'),
  '/rows': get('rows', { type: 'array', items: { type: 'array' } }, 'application/jsonl'),
}
const mapping = (zod) => ({
  typescript: { 'property-names': 'camel', zod },
  map: { types: [{ type: 'string:date-time => Date' }] },
})

describe.each(['classic', 'mini'])('with zod: %s', (zod) => {
  test('validators keep a value, or report it', async () => {
    const { load, root } = await generated(description(schemas), { mapping: mapping(zod) })
    const { PersonSchema, ScoresSchema, PetSchema, PetWritableSchema, BothSchema, CodeSchema, Level0Schema } =
      load('schemas')
    expectToCompile(root, 'export {}')

    const rival = (key) => ({ error: { issues: [{ code: 'unrecognized_keys', keys: [key] }] } })
    expect(z.safeParse(PersonSchema, { first_name: 'a', firstName: 'b' })).toMatchObject(rival('firstName'))
    expect(z.safeParse(ScoresSchema, { topScore: 1 })).toMatchObject(rival('topScore'))
    expect(z.safeEncode(ScoresSchema, { top_score: 1 })).toMatchObject(rival('top_score'))
    expect(z.parse(PersonSchema, { first_name: 'a', firstName: 'a' })).toEqual({ firstName: 'a' })

    const pet = {
      made_at: '2031-01-02T03:04:05.000Z',
      made_by: { first_name: 'a' },
      pet_id: 1,
      pet_name: 'b',
    }
    expect(z.parse(PetSchema, pet).madeAt).toBeInstanceOf(Date)
    expect(z.encode(PetWritableSchema, z.parse(PetSchema, pet))).toEqual(pet)

    expect(z.encode(BothSchema, z.parse(BothSchema, { a_b: 0 }))).toEqual({ a_b: 0, c_d: 1 })
    expect(z.toJSONSchema(CodeSchema).pattern).toBe('^[A-Ca-c][Xx]$')

    const nest = (value) => Array.from({ length: DEPTH }).reduce((next) => ({ next }), value)
    expect(z.safeParse(Level0Schema, nest('a')).success).toBe(true)
    expect(z.safeParse(Level0Schema, nest(1)).error.message.length).toBeLessThan(5000)
  })
})

test('the client delivers a value, or throws', async () => {
  const { load, root } = await generated(description(schemas, { paths }), { mapping: mapping('classic') })
  const api = load('client')
  expectToCompile(root, 'export {}')
  const answering = (body, type = 'application/json') =>
    api.createClient({ fetch: async () => new Response(body, { headers: { 'Content-Type': type } }) })
  const collect = async (stream) => {
    const items = []
    for await (const item of await stream) items.push(item)
    return items
  }

  for (const value of [new Map([['a', new Blob(['a'])]]), new Set([1]), new Uint8Array(1), new FormData()]) {
    for (const request of [{ body: { value } }, { query: { filter: { value } } }])
      await expect(api.free(answering('1'), request)).rejects.toThrow('cannot be sent as text')
  }
  for (const value of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]) {
    await expect(api.free(answering('1'), { body: { value } })).rejects.toThrow(`${value} cannot be sent`)
  }
  const echoUrl = api.createClient({ fetch: async (url) => Response.json(decodeURIComponent(url)) })
  expect(await api.free(echoUrl, { query: { filter: { since: new Date(0) } } })).toBe(
    '/free?filter[since]=1970-01-01T00:00:00.000Z',
  )

  for (const body of ['{"first_name":"a","firstName":"b"}', '{"firstName":"b"}'])
    await expect(api.person(answering(body))).rejects.toMatchObject({ body: JSON.parse(body) })
  expect(await api.person(answering('{"first_name":"a","firstName":"a"}'))).toEqual({ firstName: 'a' })

  for (const text of ['123', 'true', 'a b', '{}', ''])
    expect(await api.name(answering(text, 'text/plain; charset=utf-8'))).toBe(text)
  expect(await api.name(answering('"a"', 'text/plain'))).toBe('a')
  await expect(api.name(answering('<p>', 'text/html'))).rejects.toThrow('unexpected body')

  await expect(collect(api.people(answering('[{},{}]')))).rejects.toMatchObject({ body: '[{},{}]' })
  expect(await collect(api.rows(answering('[1]\n[2]')))).toEqual([[1], [2]])
})

test.each([
  '(?i)^[^a-c0-9]{1,2}$',
  '(?i)^(?<name>a|\\x62)(?:-|\\.)?\\d*$',
  '(?i)^[-a\\]]\\b',
  '(?i)^\\p{Lu}é?$',
  '(?is)^a.b$',
  '(?m)^b$',
])('%s means the same without its flags', (source) => {
  const pattern = compilePattern(source)
  const texts = ['a', 'A', 'B', 'b-1', 'B.', 'd', 'D', '-', 'aÉ', 'A\nB', 'a\nb', 'a\nb\nc', '^', '1']
  const plain = withoutFlags(pattern)
  expect(plain.flags).toBe('u')
  expect(texts.filter((text) => plain.test(text))).toEqual(texts.filter((text) => pattern.test(text)))
})
