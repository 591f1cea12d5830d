import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { propertyKey } from '../../../src/targets/typescript/mapped/property-names.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated, typeExpectations } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning } from './endpoints.ts'

const SEED = Number(process.env.SEED ?? 1)
const expectToCompile = sharedCompilation()
const camel = { typescript: { 'property-names': 'camel' } }
const list = (items) => ({ type: 'array', items })
const echo = async (_, { body, headers }) => new Response(body, { headers })

test.each([
  ['first_name', 'firstName'],
  ['First-Name', 'firstName'],
  ['FIRST_NAME', 'firstName'],
  ['userID', 'userID'],
  ['HTTPStatus', 'httpStatus'],
  ['URLs', 'urls'],
  ['IPv6Address', 'ipv6Address'],
  ['A_b', 'aB'],
  ['line_1', 'line1'],
  ['2fa_enabled', '2faEnabled'],
  ['größe_über', 'größeÜber'],
  ['_embedded_items', '_embeddedItems'],
  ...['@odata.type', '+1', '-1', '1.5', '__proto__', ''].map((name) => [name, name]),
])('%j is %j in code', (name, key) => {
  expect([propertyKey(name), propertyKey(key)]).toEqual([key, key])
})

describe.each([
  ['alone', camel.typescript],
  ['with named types', { ...camel.typescript, 'inline-types': 'named', 'one-of': 'any' }],
])('camelCase %s', (_, typescript) => {
  const tagged = (tag, name) =>
    object({ shape_kind: { enum: [tag, `${tag}_2`] }, [name]: integer }, ['shape_kind', name])
  const schemas = {
    Pet: object({ pet_type: string, pet_name: string }, ['pet_type'], {
      discriminator: { propertyName: 'pet_type' },
    }),
    Cat: { allOf: [ref('Pet'), object({ lives_left: integer }, ['lives_left'])] },
    Dog: { allOf: [ref('Pet'), object({ best_friend: ref('Cat') }), { required: ['pet_name'] }] },
    Card: object({ card_no: string }, ['card_no']),
    Cash: object({ in_cents: integer }, ['in_cents']),
    Stamped: object({ made_by: string }, ['run_id']),
    Tree: {
      allOf: [ref('Stamped')],
      ...object({
        sub_trees: list(ref('Tree')),
        by_name: { type: 'object', additionalProperties: ref('Tree') },
        any_pet: { oneOf: [ref('Cat'), ref('Dog')] },
        some_shape: { oneOf: [tagged('round_one', 'radius_cm'), tagged('flat_one', 'side_cm')] },
        paid_by: { oneOf: [ref('Card'), ref('Cash')], discriminator: { propertyName: 'pay_kind' } },
        both_ways: { anyOf: [ref('Card'), ref('Cash')] },
        one_contact: object({ e_mail: string, phone_no: string }, [], {
          oneOf: [{ required: ['e_mail'] }, { required: ['phone_no'] }],
        }),
        a_pair: { type: 'array', prefixItems: [ref('Card'), string] },
        closed_box: object({ box_id: integer }, [], { additionalProperties: false }),
      }),
    },
    Upload: object({
      file_name: string,
      the_file: { type: 'string', format: 'binary' },
      card_data: ref('Card'),
    }),
  }
  const post = (operationId, requestBody, rest = {}) => ({ post: { operationId, requestBody, ...rest } })
  const stream = (type, itemSchema) => ({ content: { [type]: { itemSchema } } })
  const lines = stream('application/jsonl', ref('Tree'))
  const event = object({
    data: { ...string, contentMediaType: 'application/json', contentSchema: ref('Cash') },
  })
  const paths = {
    '/tree': post('tree', content(ref('Tree')), returning(ref('Tree'))),
    '/pet': post('pet', content(ref('Pet')), returning(ref('Pet'))),
    '/lines': post('lines', lines, { responses: { 200: lines } }),
    '/form': post('form', content(object({ user_name: string }), 'application/x-www-form-urlencoded'), {
      parameters: [{ name: 'pay_with', in: 'query', style: 'deepObject', schema: ref('Card') }],
    }),
    '/upload': post(
      'upload',
      content(ref('Upload'), 'multipart/form-data', { encoding: { the_file: { contentType: 'image/png' } } }),
    ),
    '/data': post('data', undefined, { responses: { 200: stream('text/event-stream', ref('Cash')) } }),
    '/parsed': post('parsed', undefined, { responses: { 200: stream('text/event-stream', event) } }),
  }

  // Each arbitrary gives a value as it is on the wire and as it is in code.
  const same = (arbitrary) => arbitrary.map((value) => [value, value])
  const pairsOf = (entries) =>
    [0, 1].map((side) => Object.fromEntries(entries.map(([names, values]) => [names[side], values[side]])))
  const inCode = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())
  const record = (required, optional = {}) =>
    fc
      .record({ ...required, ...optional }, { requiredKeys: Object.keys(required) })
      .map((all) => pairsOf(Object.entries(all).map(([name, values]) => [[name, inCode(name)], values])))
  const sides = (pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]))
  const among = (...values) => same(fc.constantFrom(...values))
  const [text, count] = [among('a_b', 'run_id', ''), same(fc.nat(9))]
  const cat = record({ pet_type: among('Cat'), lives_left: count }, { pet_name: text })
  const pet = fc.oneof(cat, record({ pet_type: among('Dog'), pet_name: text }, { best_friend: cat }))
  const tree = fc.memo((depth) =>
    record(
      { run_id: count },
      {
        made_by: text,
        any_pet: pet,
        some_shape: fc.oneof(
          record({ shape_kind: among('round_one', 'round_one_2'), radius_cm: count }),
          record({ shape_kind: among('flat_one'), side_cm: count }),
        ),
        paid_by: fc.oneof(
          record({ pay_kind: among('Card'), card_no: text }),
          record({ pay_kind: among('Cash'), in_cents: count }),
        ),
        both_ways: record({ card_no: text }, { in_cents: count }),
        one_contact: fc.oneof(record({ e_mail: text }), record({ phone_no: text })),
        a_pair: fc.tuple(record({ card_no: text }), text).map(sides),
        closed_box: record({}, { box_id: count }),
        ...(depth > 1 && {
          sub_trees: fc.array(tree(depth - 1), { maxLength: 2 }).map(sides),
          by_name: fc
            .array(fc.tuple(among('made_by', 'madeBy', 'x_y'), tree(depth - 1)), { maxLength: 2 })
            .map(pairsOf),
        }),
      },
    ),
  )

  test('converts both ways', async () => {
    const output = await generated(description(schemas, { openapi: '3.2.0', paths }), {
      mapping: { typescript },
    })
    const [module, { TreeSchema }] = [output.load('client'), output.load('schemas')]
    const samples = fc.sample(tree(3), { seed: SEED, numRuns: 40 })
    const sent = []
    const answering = (reply) =>
      module.createClient({
        baseUrl: 'https://example.test',
        fetch: (url, init) => {
          sent.unshift(new Request(url, init))
          return reply(url, init)
        },
      })
    const collect = async (items) => {
      const all = []
      for await (const item of await items) all.push(item)
      return all
    }
    const client = answering(echo)
    expect(output.codes).toEqual([])

    for (const [wire, code] of samples) {
      expect(TreeSchema.parse(wire)).toEqual(code)
      expect(TreeSchema.encode(code)).toEqual(wire)
      expect(await module.tree(client, { body: code })).toEqual(code)
      expect(await sent[0].json()).toEqual(wire)
    }
    // An heir stands where its parent is declared.
    for (const [wire, code] of fc.sample(pet, { seed: SEED, numRuns: 10 })) {
      expect(await module.pet(client, { body: code })).toEqual(code)
      expect(await sent[0].json()).toEqual(wire)
    }

    const [wires, codes] = sides(samples.slice(0, 5))
    expect(await collect(module.lines(client, { body: codes }))).toEqual(codes)
    expect((await sent[0].text()).trim().split('\n').map(JSON.parse)).toEqual(wires)
    const headers = { 'Content-Type': 'text/event-stream' }
    const events = answering(async () => new Response('data: {"in_cents":1}\n\n', { headers }))
    expect(await collect(module.data(events))).toEqual([{ inCents: 1 }])
    expect(await collect(module.parsed(events))).toMatchObject([
      { data: '{"in_cents":1}', parsed: { inCents: 1 } },
    ])

    await module.form(client, { query: { pay_with: { cardNo: '1' } }, body: { userName: 'a' } })
    expect([[...new URL(sent[0].url).searchParams], await sent[0].text()]).toEqual([
      [['pay_with[card_no]', '1']],
      'user_name=a',
    ])
    await module.upload(client, {
      body: { fileName: 'a', theFile: new Blob(['x']), cardData: { cardNo: '1' } },
    })
    expect(Object.fromEntries(await sent[0].formData())).toEqual({
      file_name: 'a',
      the_file: expect.objectContaining({ type: 'image/png', size: 1 }),
      card_data: '{"card_no":"1"}',
    })

    const expectations = typeExpectations('Tree', {
      valid: codes,
      illTyped: [{ run_id: 1 }, { runId: 1, madeBy: 1 }],
    })
    expectToCompile(output.root, `import type { Tree } from './out/models.js'\n${expectations}`)
  })
})

test('the client loses nothing: a readOnly property, a key of a map, a FormData', async () => {
  const schemas = {
    User: object({ user_name: string }),
    Note: object({ made_by: { ...ref('User'), readOnly: true }, the_text: string }, [], {
      additionalProperties: string,
    }),
  }
  const paths = {
    '/note': { put: { operationId: 'note', requestBody: content(ref('Note')), ...returning(ref('Note')) } },
    '/user': { put: { operationId: 'user', requestBody: content(ref('User'), 'multipart/form-data') } },
  }
  const output = await generated(description(schemas, { paths }), { mapping: camel })
  const { createClient, note, user } = output.load('client')
  const sent = []
  const fetch = (url, init) => {
    sent.unshift(new Request(url, init))
    return echo(url, init)
  }
  const client = createClient({ baseUrl: 'https://example.test', fetch })

  const body = { madeBy: { userName: 'a' }, theText: 'b', some_key: 'c' }
  expect(await note(client, { body })).toEqual(body)
  expect(await sent[0].json()).toEqual({ made_by: { user_name: 'a' }, the_text: 'b', some_key: 'c' })
  await expect(note(client, { body: { the_text: 'b' } })).rejects.toThrow('"the_text"')
  await user(client, { body: { user_name: 'a', userName: undefined } })
  expect([...(await sent[0].formData())]).toEqual([['user_name', 'a']])
  const form = new FormData()
  form.set('user_name', 'a')
  await user(client, { body: form })
  expect([...(await sent[0].formData())]).toEqual([['user_name', 'a']])
  expectToCompile(output.root)
})

test('properties that would get one name keep their wire names, and a rule wins', async () => {
  const of = (...names) => object(Object.fromEntries(names.map((name) => [name, integer])))
  const schemas = {
    Twins: of('a_b', 'aB', 'c_d'),
    Triplets: of('a_b', 'A-B', 'AB_'),
    Stranger: of('a_b'),
    Base: of('e_f', 'g_h'),
    Heir: { allOf: [ref('Base'), of('eF')] },
    Sibling: { allOf: [ref('Base'), of('e_f'), of('i_j')] },
    Cousin: { allOf: [ref('Base'), of('iJ')] },
    Union: { anyOf: [of('k_l'), of('kL')] },
    Nested: { allOf: [object({ inner: of('m_n') }), object({ inner: of('mN') })] },
    Ruled: of('o_p', 'q_r', 's', 't_u'),
    RuledHeir: { allOf: [ref('Ruled'), of('o_p', 'q_r')] },
    Settled: of('v_w', 'vW'),
    Listed: { ...of('x_y'), enum: [{ x_y: 1 }] },
  }
  const rules = {
    'Ruled.o_p': { name: 'own' },
    'Ruled.q_r': { name: 'q_r' },
    'Ruled.s': { name: 'tU' },
    'Settled.vW': { name: 'old' },
  }
  const output = await generated(description(schemas), { mapping: { ...camel, rules } })
  const validators = output.load('schemas')
  const ruled = [
    { o_p: 1, q_r: 2, s: 3, t_u: 4 },
    { own: 1, q_r: 2, tU: 3, t_u: 4 },
  ]
  const rows = [
    ['Twins', { a_b: 1, aB: 2, c_d: 3 }, { a_b: 1, aB: 2, cD: 3 }],
    ['Triplets', { a_b: 1, 'A-B': 2, AB_: 3 }, { a_b: 1, 'A-B': 2, ab: 3 }],
    ['Stranger', { a_b: 1 }, { aB: 1 }],
    ['Heir', { e_f: 1, eF: 2, g_h: 3 }, { e_f: 1, eF: 2, gH: 3 }],
    ['Sibling', { e_f: 1, i_j: 2 }, { e_f: 1, iJ: 2 }],
    ['Union', { k_l: 1 }, { k_l: 1 }],
    ['Nested', { inner: { m_n: 1, mN: 2 } }, { inner: { m_n: 1, mN: 2 } }],
    ['Ruled', ...ruled],
    ['RuledHeir', ...ruled],
    ['Settled', { v_w: 1, vW: 2 }, { vW: 1, old: 2 }],
    ['Listed', { x_y: 1 }, { x_y: 1 }],
  ]
  for (const [name, wire, code] of rows) {
    const schema = validators[`${name}Schema`]
    expect([name, schema.parse(wire), schema.encode(code)]).toEqual([name, code, wire])
  }
  expect(new Set(output.codes)).toEqual(new Set(['property-name-clash']))
  const kept = output.diagnostics.map(({ message }) => /"(.*?)"/.exec(message)[1])
  expect(kept.sort()).toEqual(['A-B', 'a_b', 'a_b', 'e_f', 'k_l', 'm_n', 't_u'])
  const program = rows.map(([name, , code]) => typeExpectations(`models.${name}`, { valid: [code] }))
  expectToCompile(output.root, `import type * as models from './out/models.js'\n${program.join('\n')}`)
})
