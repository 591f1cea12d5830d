import Ajv from 'ajv/dist/2020.js'
import { describe, expect, test } from 'vitest'
import { compile, toJSONSchema } from 'zod'
import { sharedCompilation } from '../../support/compiler.ts'
import { writeFiles } from '../../support/project.ts'
import { agreementProgram, typeExpectations } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()
const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false })

const moment = { ...string, format: 'date-time' }
const [text, date] = ['2031-03-04T05:06:07.000Z', new Date('2031-03-04T05:06:07Z')]
const list = (items, rest = {}) => ({ type: 'array', items, ...rest })
const lines = (...all) => ({ map: { types: all.map((type) => ({ type })) } })
const dates = lines('string:date-time => Date')
const echo = {
  '/echo': {
    post: { operationId: 'echo', requestBody: content(ref('Subject')), ...returning(ref('Subject')) },
  },
}

const property = (about, schema, mapping, type, wire, value, rest = {}) => ({
  about,
  schemas: { Subject: object({ a: schema }, ['a']), ...rest.schemas },
  mapping,
  type: `{ a: ${type} }`,
  wire: { a: wire },
  value: { a: value },
  invalid: rest.invalid?.map((a) => ({ a })),
})
const digits = '9007199254740993'
const longText = { ...string, format: 'int64' }
const either = (format) => ({ type: ['integer', 'string'], format })
const ruled = (type) => ({ rules: { 'Subject.a': { type } } })
const alike = {
  Dated: object({ a: integer, at: moment }, ['a']),
  Worded: object({ b: integer, at: string }, ['b']),
}

const cases = [
  property('a date and a time', moment, dates, 'Date', text, date, { invalid: ['soon', 1] }),
  property(
    'a day',
    { ...string, format: 'date' },
    ruled('DateTime'),
    'Date',
    '2031-03-04',
    new Date('2031-03-04'),
  ),
  property(
    'Unix time',
    { ...integer, format: 'unix-time' },
    lines('integer:unix-time => Date'),
    'Date',
    60,
    new Date(60_000),
  ),
  property(
    'a bigint, with bounds on the wire',
    { ...integer, minimum: 1 },
    ruled('bigint'),
    'bigint',
    5,
    5n,
    { invalid: [0, '5'] },
  ),
  property('a bigint from text', string, ruled('bigint'), 'bigint', '9007199254740993', 9007199254740993n, {
    invalid: ['x'],
  }),
  property(
    'a URL',
    { ...string, format: 'uri', maxLength: 30 },
    lines('string:uri => URL'),
    'URL',
    'https://example.com/',
    new URL('https://example.com'),
    { invalid: [`https://example.com/${'a'.repeat(30)}`] },
  ),
  property('a boolean from text', string, ruled('boolean'), 'boolean', 'true', true, { invalid: ['yes'] }),
  property('an enum as plain text', { ...string, enum: ['x'] }, ruled('string'), 'string', 'x', 'x', {
    invalid: ['y'],
  }),
  property(
    'a moment without a fraction',
    { ...moment, maxLength: 20 },
    dates,
    'Date',
    '2031-03-04T05:06:07Z',
    date,
  ),
  property(
    'a date after an object',
    { oneOf: [object({ b: string }), moment] },
    dates,
    '{ b?: string } | Date',
    text,
    date,
  ),
  {
    about: 'a property that is renamed like an inherited one',
    schemas: { Subject: object({ a: string, b: string }) },
    mapping: { rules: { 'Subject.a': { name: 'valueOf' } } },
    type: "{ valueOf?: string | object['valueOf']; b?: string }",
    wire: { b: 'x' },
    value: { b: 'x' },
  },
  property(
    '64-bit text as a long',
    longText,
    lines('string:int64 => long'),
    'bigint',
    digits,
    BigInt(digits),
  ),
  property('64-bit text as a decimal', longText, ruled('decimal'), 'bigint', digits, BigInt(digits)),
  property('a list of longs', list(string), ruled('List<long>'), 'bigint[]', [digits], [BigInt(digits)]),
  property('32-bit text as a long', { ...string, format: 'int32' }, ruled('long'), 'number', '5', 5),
  property(".NET's int", either('int32'), lines('integer:int32 => number'), 'number', 5, 5, {
    invalid: ['x', '', 1.5, digits],
  }),
  property(".NET's long", either('int64'), lines('integer:int64 => long'), 'bigint', digits, BigInt(digits), {
    invalid: ['x', 1.5],
  }),
  property(".NET's small long", either('int64'), lines('integer:int64 => bigint'), 'bigint', 5, 5n),
  property(
    ".NET's long as text",
    either('int64'),
    lines('integer:int64 => string'),
    'string',
    digits,
    digits,
  ),
  property(
    ".NET's nullable double",
    { type: ['null', 'number', 'string'], format: 'double' },
    lines('number:double => double'),
    'number | null',
    1.5,
    1.5,
  ),
  property(
    ".NET's Unix time",
    { ...either('unix-time'), pattern: '^-?\\d+$' },
    lines('integer:unix-time => Date'),
    'Date',
    60,
    new Date(60_000),
  ),
  property(
    'an id that may be any text',
    either(undefined),
    lines('integer => bigint'),
    'number | string',
    'x',
    'x',
    {
      schemas: { Other: integer },
    },
  ),
  property('text from a number', integer, ruled('string'), 'string', 5, '5'),
  property('a number from text', string, ruled('decimal'), 'number', '1.5', 1.5, { invalid: ['x', ''] }),
  property(
    'a Guid',
    { ...string, format: 'uuid' },
    ruled('Guid'),
    'string',
    '0'.repeat(8) + '-0000'.repeat(4) + '0'.repeat(8),
    '00000000-0000-0000-0000-000000000000',
    { invalid: ['x'] },
  ),
  property('unknown', integer, ruled('unknown'), 'unknown', 'any', 'any'),
  property('null', { ...moment, type: ['string', 'null'] }, dates, 'Date | null', null, null),
  property(
    'a Set of dates',
    list(moment, { minItems: 1, uniqueItems: true }),
    lines('array => Set', 'string:date-time => Date'),
    'Set<Date>',
    [text],
    new Set([date]),
    { invalid: [[], [text, text]] },
  ),
  property('a type argument', list(string), ruled('ReadonlyArray<Date>'), 'readonly Date[]', [text], [date]),
  property(
    'a Map',
    { type: 'object', additionalProperties: moment },
    lines('object => Map', 'string:date-time => Date'),
    'Map<string, Date>',
    { k: text },
    new Map([['k', date]]),
  ),
  property(
    'a Record',
    { type: 'object' },
    ruled('Record<string, URL>'),
    'Record<string, URL>',
    { k: 'a:b' },
    { k: new URL('a:b') },
  ),
  property(
    'a tuple',
    { type: 'array', prefixItems: [string, moment], minItems: 2, items: false },
    dates,
    '[string, Date]',
    [text, text],
    [text, date],
  ),
  property('a union of kinds', { oneOf: [integer, moment] }, dates, 'number | Date', text, date),
  property(
    'text that is no date, in a union',
    { anyOf: [moment, { const: 'never' }] },
    dates,
    "Date | 'never'",
    'never',
    'never',
  ),
  property(
    'a rule on a reference to a mapped model',
    ref('At'),
    { ...dates, ...ruled('string') },
    'string',
    text,
    text,
    { schemas: { At: moment } },
  ),
  property(
    'constraints beside a mapped model',
    { ...ref('At'), pattern: '^2031' },
    dates,
    'Date',
    text,
    date,
    { schemas: { At: moment }, invalid: ['2030-01-01T00:00:00Z'] },
  ),
  property('a Set from a model', ref('Tags'), ruled('Set'), 'Set<string>', ['a'], new Set(['a']), {
    schemas: { Tags: list(string) },
  }),
  {
    about: 'a cycle, with a base and a renamed property',
    schemas: {
      Base: object({ made_at: moment, next: ref('Subject') }),
      Subject: { allOf: [ref('Base'), object({ n: integer }, ['made_at'])] },
    },
    mapping: { ...dates, rules: { 'Base.made_at': { name: 'madeAt' } } },
    type: '{ madeAt: Date; next?: Subject; n?: number }',
    wire: { made_at: text, next: { made_at: text, n: 1 } },
    value: { madeAt: date, next: { madeAt: date, n: 1 } },
    invalid: [{ madeAt: text }],
  },
  {
    about: 'a union of objects that differ in a property',
    schemas: {
      Subject: list({
        oneOf: [object({ a: integer, at: moment }, ['a']), object({ b: integer, at: string }, ['b'])],
      }),
    },
    mapping: dates,
    type: '({ a: number; at?: Date } | { b: number; at?: string })[]',
    wire: [
      { a: 1, at: text },
      { b: 1, at: text },
    ],
    value: [
      { a: 1, at: date },
      { b: 1, at: text },
    ],
  },
  property(
    'lists that differ in their items',
    list({ oneOf: [list(ref('Dated')), list(ref('Worded'))] }),
    dates,
    '({ a: number; at?: Date }[] | { b: number; at?: string }[])[]',
    [[{ a: 1, at: text }], [{ b: 1, at: text }], [{ b: 1, at: 'noon' }]],
    [[{ a: 1, at: date }], [{ b: 1, at: text }], [{ b: 1, at: 'noon' }]],
    { schemas: alike },
  ),
  property(
    'objects that differ further in',
    list({ oneOf: ['Dated', 'Worded'].map((name) => object({ data: ref(name) }, ['data'])) }),
    dates,
    '({ data: { a: number; at?: Date } } | { data: { b: number; at?: string } })[]',
    [{ data: { a: 1, at: text } }, { data: { b: 1, at: text } }],
    [{ data: { a: 1, at: date } }, { data: { b: 1, at: text } }],
    { schemas: alike },
  ),
  property(
    'a closed object beside another',
    list({ oneOf: [object({ at: moment }, [], { additionalProperties: false }), alike.Worded] }),
    dates,
    '({ at?: Date } | { b: number; at?: string })[]',
    [{ at: text }, { b: 1, at: text }],
    [{ at: date }, { b: 1, at: text }],
  ),
  property(
    'text that is only like a date',
    { anyOf: [moment, string] },
    dates,
    'Date | string',
    '2024-05',
    '2024-05',
  ),
  property(
    'a day or a moment',
    { oneOf: [{ ...string, format: 'date' }, moment] },
    lines('string:date => Date', 'string:date-time => Date'),
    'Date',
    text,
    date,
  ),
  property(
    'an object that is two members at once',
    { anyOf: [object({ x: moment }), object({ y: moment })] },
    dates,
    '{ x?: Date } | { y?: Date }',
    { x: text, y: text },
    { x: date, y: date },
    { invalid: [1, { x: 1, y: 1 }] },
  ),
  {
    about: 'a discriminated union whose tag is renamed',
    schemas: {
      A: object({ kind: string, at: moment }, ['kind']),
      B: object({ kind: string, at: string }, ['kind']),
      Subject: list({ oneOf: [ref('A'), ref('B')], discriminator: { propertyName: 'kind' } }),
    },
    mapping: { ...dates, rules: { '*.kind': { name: 'type' } } },
    type: "({ type: 'A'; at?: Date } | { type: 'B'; at?: string })[]",
    wire: [
      { kind: 'A', at: text },
      { kind: 'B', at: text },
    ],
    value: [
      { type: 'A', at: date },
      { type: 'B', at: text },
    ],
  },
  {
    about: 'a renamed property that a choice requires',
    schemas: {
      Subject: object({ a_b: moment, c: string }, [], {
        oneOf: [{ required: ['a_b'] }, { required: ['c'] }],
        maxProperties: 1,
      }),
    },
    mapping: { ...dates, rules: { 'Subject.a_b': { name: 'ab' } } },
    type: '{ ab: Date; c?: string } | { ab?: Date; c: string }',
    wire: { a_b: text },
    value: { ab: date },
    invalid: [{}],
  },
]

test.each(cases)(
  'the type, the validator and the client agree on $about',
  async ({ schemas, mapping, type, wire, value, invalid = [] }) => {
    const {
      module,
      client,
      server,
      load,
      text: textOf,
      diagnostics,
      root,
    } = await served(echo, { schemas, mapping })
    const { SubjectSchema } = load('schemas')
    expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([])
    expect(SubjectSchema.parse(wire)).toEqual(value)
    expect(SubjectSchema.encode(value)).toEqual(wire)
    expect(compile(SubjectSchema).parse(wire)).toEqual(value)
    expect(ajv.validate(toJSONSchema(SubjectSchema, { io: 'input' }), wire)).toBe(true)
    expect(invalid.filter((each) => SubjectSchema.safeParse(each).success)).toEqual([])

    server.reply(200, JSON.stringify(wire))
    expect(await module.echo(client, { body: value })).toEqual(value)
    expect(JSON.parse(server.last().body)).toEqual(wire)
    writeFiles(root, { 'agreement.ts': agreementProgram(textOf('schemas')) })
    const program = `import type * as z from 'zod'
    import type { Subject } from './out/models.js'
    import type { SubjectSchema } from './out/schemas.js'
    export const same = (a: Subject, b: ${type}): [typeof b, typeof a] => [a, b]
    ${typeExpectations('z.input<typeof SubjectSchema>', { valid: [wire] })}`
    expectToCompile(root, program)
  },
)

test('a bigint loses no digit in a body or a parameter, and other long numbers stay numbers', async () => {
  const long = { ...integer, format: 'int64' }
  const post = {
    ...echo['/echo'].post,
    parameters: [
      { name: 'id', in: 'path', schema: long },
      { name: 'at', in: 'query', schema: moment },
    ],
  }
  const schemas = { Subject: object({ ids: list(long), plain: integer, note: string }) }
  const { module, client, server } = await served(
    { '/{id}': { post } },
    { schemas, mapping: lines('integer:int64 => bigint', 'string:date-time => Date') },
  )
  const json =
    '{"ids":[9223372036854775807,-9007199254740993,1],"plain":10000000000000000,"note":"\\" 12345678901234567"}'
  const body = {
    ids: [9223372036854775807n, -9007199254740993n, 1n],
    plain: 1e16,
    note: '" 12345678901234567',
  }
  server.reply(200, json)
  expect(await module.echo(client, { path: { id: 9007199254740993n }, query: { at: date }, body })).toEqual(
    body,
  )
  expect([server.last().url, server.last().body.toString()]).toEqual([
    `/9007199254740993?at=${encodeURIComponent(text)}`,
    json,
  ])
})

test("a number of .NET's is read from either form, and text is never rounded", async () => {
  const schemas = { Subject: object({ n: either('int32'), name: either('int64'), id: longText }) }
  const mapping = lines('integer:int32 => int', 'integer:int64 => string', 'string:int64 => number')
  const { module, client, server, load, codes } = await served(echo, { schemas, mapping })
  const { SubjectSchema } = load('schemas')
  const [wire, value] = [
    { n: '4', name: 5, id: '6' },
    { n: 4, name: '5', id: 6 },
  ]
  server.reply(200, wire)
  expect([await module.echo(client), SubjectSchema.parse(wire)]).toEqual([value, value])

  expect(codes).toEqual(['mapped-type-mismatch'])
  server.reply(200, { id: digits })
  await expect(module.echo(client)).rejects.toBeInstanceOf(module.ApiError)
  expect(SubjectSchema.safeParse({ id: digits }).success).toBe(false)
})

test('a long integer that is mapped to text keeps its digits when it is encoded', async () => {
  const schemas = { Subject: object({ id: { ...integer, minimum: 1 } }) }
  const { SubjectSchema } = (await served({}, { schemas, mapping: lines('integer => string') })).load(
    'schemas',
  )
  expect(SubjectSchema.encode({ id: digits })).toEqual({ id: BigInt(digits) })
  expect(SubjectSchema.parse({ id: BigInt(digits) })).toEqual({ id: digits })
  expect(['', 'x', `-${digits}`].filter((id) => SubjectSchema.safeEncode({ id }).success)).toEqual([])
})

test('an heir is converted where its parent is declared', async () => {
  const schemas = {
    Subject: object({ kind: string }, ['kind'], {
      discriminator: { propertyName: 'kind', mapping: { cat: 'Cat' } },
    }),
    Cat: { allOf: [ref('Subject'), object({ fed_at: moment })] },
  }
  const mapping = { ...dates, rules: { 'Cat.fed_at': { name: 'fedAt' } } }
  const { module, client, server, root } = await served(echo, { schemas, mapping })
  const [wire, body] = [
    { kind: 'cat', fed_at: text },
    { kind: 'cat', fedAt: date },
  ]
  server.reply(200, wire)
  expect(await module.echo(client, { body })).toEqual(body)
  expect(JSON.parse(server.last().body)).toEqual(wire)
  server.reply(200, { ...wire, kind: 'dog' })
  expect(await module.echo(client)).toEqual({ ...wire, kind: 'dog' })
  expectToCompile(root)
})

test('a default is not filled in if reading has rounded it, or if it would call for itself', async () => {
  const schemas = {
    Long: object({ n: { ...integer, default: 2 ** 63 }, m: { ...integer, default: 5 } }),
    Tree: object({ self: { ...ref('Tree'), default: {} } }),
  }
  const { load, root } = await served({}, { schemas, mapping: lines('integer => bigint') })
  expect(load('schemas').LongSchema.parse({})).toEqual({ m: 5n })
  expect(load('schemas').TreeSchema.parse({})).toEqual({ self: {} })
  expectToCompile(root)
})

test('converting is not validating, but what cannot be converted is an error', async () => {
  const schemas = { Subject: object({ at: { ...moment, default: text }, n: { ...integer, maximum: 1 } }) }
  const { module, client, server, load } = await served(echo, { schemas, mapping: dates })
  expect(load('schemas').SubjectSchema.parse({})).toEqual({ at: date })
  expect(load('schemas').SubjectSchema.encode({})).toEqual({})
  server.reply(200, { n: 2 })
  expect(await module.echo(client)).toEqual({ n: 2 })
  server.reply(200, { at: 'soon' })
  await expect(module.echo(client)).rejects.toBeInstanceOf(module.ApiError)
})

describe.each(['none', 'model'])("with split: %s, the user's own types", (split) => {
  const money = `import * as z from 'zod'
    export class Money { cents: number; constructor(cents: number) { this.cents = cents } }
    export const moneyCodec = z.codec(z.string(), z.instanceof(Money), {
      decode: (text) => new Money(Number(text) * 100),
      encode: ({ cents }) => String(cents / 100),
    })
    export type Id = string & { readonly brand: 'Id' }
    export type Page<T> = T[] & { readonly brand?: 'Page' }
    export interface Entity { id: string }`
  const mapping = `map:
    types:
      - type: Money => ../src/money#Money
        schema: ../src/money#moneyCodec
      - type: string:uuid => ../src/money.ts#Id
      - type: array => ../src/money#Page
      - type: Subject =+ ../src/money#Entity`
  const schemas = {
    Money: { ...string, pattern: '^\\d+$' },
    // It declares a property again, whose codec must still run once.
    Priced: object({ total: ref('Money') }),
    Subject: {
      allOf: [
        ref('Priced'),
        object({ id: { ...string, format: 'uuid' }, total: ref('Money'), parts: list(integer) }, [
          'id',
          'total',
        ]),
      ],
    },
  }

  test('may be in a folder, stand in unions, and hold converted models', async () => {
    const files = {
      'src/money/index.ts': money,
      'api/mapping.yaml': mapping.replace(/- type: string:uuid.*/, '- type: string:date-time => Date'),
    }
    const price = { anyOf: [{ enum: ['0'] }, object({ note: string }), ref('Money')] }
    const own = {
      Money: schemas.Money,
      Line: object({ at: moment, price }),
      Subject: {
        oneOf: [
          object({ id: string, lines: list(ref('Line')) }, ['id']),
          object({ id: string, none: string }, ['id', 'none']),
        ],
      },
    }
    const options = { schemas: own, split, files, mapping: 'api/mapping.yaml' }
    const { module, client, server, load, root, codes } = await served(echo, options)
    const { Money } = load('../src/money/index')
    const wire = { id: 'a', lines: [{ at: text, price: '3' }, { price: '0' }, { price: { note: 'ask' } }] }
    const body = { id: 'a', lines: [{ at: date, price: new Money(300) }, ...wire.lines.slice(1)] }
    expect(load('schemas').SubjectSchema.parse(wire).lines[0]).toStrictEqual(body.lines[0])
    expect(load('schemas').SubjectSchema.encode(body)).toEqual(wire)
    server.reply(200, wire)
    expect(await module.echo(client, { body })).toStrictEqual(body)
    expect(JSON.parse(server.last().body)).toEqual(wire)
    expect(codes).toEqual([])
    expectToCompile(root)
  })

  test('are imported relative to the mapping file, and converted by their codec or checked and cast', async () => {
    const files = { 'src/money.ts': money, 'api/mapping.yaml': mapping }
    const { module, client, server, load, root } = await served(echo, {
      schemas,
      split,
      files,
      mapping: 'api/mapping.yaml',
    })
    const { Money } = load('../src/money')
    const wire = { id: '00000000-0000-0000-0000-000000000000', total: '3', parts: [1] }
    const { SubjectSchema } = load('schemas')
    expect(SubjectSchema.parse(wire).total).toStrictEqual(new Money(300))
    expect(
      [{ id: 'x' }, { total: '3.5' }, { parts: ['x'] }].filter(
        (bad) => SubjectSchema.safeParse({ ...wire, ...bad }).success,
      ),
    ).toEqual([])
    server.reply(200, wire)
    expect((await module.echo(client, { body: { ...wire, total: new Money(300) } })).total).toStrictEqual(
      new Money(300),
    )
    expect(JSON.parse(server.last().body)).toEqual(wire)
    const program = `import type { Subject } from './out/models.js'
      import type { Entity, Id, Money, Page } from './src/money.js'
      export const use = (s: Subject): [Id, Money, Page<number> | undefined, Entity] => [s.id, s.total, s.parts, s]`
    expectToCompile(root, program)
  })
})
