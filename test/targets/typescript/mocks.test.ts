import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { generate } from '../../../src/index.ts'
import { FORMATS } from '../../../src/model/values/formats.ts'
import { matches } from '../../../src/targets/typescript/modules/mocks/values/matches.ts'
import { MADE_LENGTH } from '../../../src/targets/typescript/modules/mocks/values/text.ts'
import * as scalars from '../../../src/targets/typescript/runtime/mocks/scalars.ts'
import { seedOf } from '../../../src/targets/typescript/runtime/mocks/seed.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { hardCases } from '../../support/hard-cases.ts'
import { codeBlocks } from '../../support/manual.ts'
import { description, project, writeFiles } from '../../support/project.ts'
import { randomSchemas } from '../../support/random-schemas.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'

const expectToCompile = sharedCompilation()
const SEEDS = [0, 1, 2, 3, 4, 'five']
const list = (items, rest = {}) => ({ type: 'array', items, ...rest })
const all = (properties, rest) => object(properties, Object.keys(properties), rest)
const text = (rest) => ({ ...string, ...rest })

async function mocked(document, options) {
  const output = await generated(document, { modules: ['mocks'], ...options })
  const [mocks, validators] = [output.load('mocks'), output.load('schemas')]
  const warnings = output.diagnostics.filter(({ code }) => code === 'mock-invalid')
  function isValid(name) {
    const passes = (seed) =>
      z.safeEncode(validators[`${name}Schema`], mocks[`mock${name}`](undefined, { seed })).success
    try {
      return SEEDS.every(passes)
    } catch {
      return false
    }
  }
  const names = Object.keys(validators).flatMap((key) => /^(.+)Schema$/.exec(key)?.[1] ?? [])
  const warned = warnings.flatMap(({ message }) => /^mock(\S+)\(\)/.exec(message)?.[1] ?? [])
  return {
    ...output,
    mocks,
    validators,
    warnings,
    warned: warned.sort(),
    invalid: names.filter((name) => !isValid(name)).sort(),
  }
}

const patterns = [
  '^[A-Z]{2}-\\d{4}$',
  '^(?=.*[A-Z])(?=.*\\d)(?=.*[!@#]).{12,}$',
  '^(?!admin)[a-z]+(?<!z)$',
  '^\\p{Lu}\\p{Ll}+ [α-ω]{3}$',
  '^(?<quote>[\'"])\\w+\\k<quote>$',
  '^(a|bb)-\\1$',
  '^arn:aws[a-z-]*:iam::\\d{12}:role/.+',
  '^([a-zA-Z0-9]+\\s?)*$',
  '\\.png$',
  '^[\\u4e00-\\u9fa5😀]{2}$',
  '(?i)^abc[^\\W_]$',
]

const satisfiable = {
  ...Object.fromEntries(
    patterns.map((pattern, index) => [`Pattern${index}`, all({ description: text({ pattern }) })]),
  ),
  Formats: all(Object.fromEntries([...FORMATS.keys()].map((format) => [format, text({ format })]))),
  Lengths: all({
    long: text({ minLength: 300 }),
    none: text({ maxLength: 0 }),
    email: text({ format: 'email', maxLength: 8 }),
    uri: text({ format: 'uri', minLength: 80 }),
    both: text({ pattern: '^[a-f]+-\\d+$', minLength: 40, maxLength: 41 }),
    city: text({ maxLength: 2 }),
    versioned: text({ format: 'uri', pattern: '.+/v[01]$' }),
  }),
  Numbers: all({
    negative: { ...integer, exclusiveMaximum: -500 },
    narrow: { type: 'number', exclusiveMinimum: 0.001, exclusiveMaximum: 0.002 },
    tenths: { type: 'number', multipleOf: 0.1, minimum: 0.25, maximum: 0.35 },
    common: { ...integer, allOf: [{ multipleOf: 7 }, { multipleOf: 0.3 }] },
    year: { ...integer, maximum: 99 },
    huge: { ...integer, minimum: 1e18 },
  }),
  Lists: all({
    flags: list({ type: 'boolean' }, { uniqueItems: true, minItems: 2 }),
    digits: list({ ...integer, minimum: 0, maximum: 9 }, { uniqueItems: true, minItems: 10 }),
    objects: list(all({ kind: { enum: ['a', 'b', 'c'] } }), { uniqueItems: true, minItems: 3 }),
    one: list({ const: 1 }, { uniqueItems: true }),
    tuple: { type: 'array', prefixItems: [string, integer], items: false },
    having: list(integer, { contains: { const: 777 }, maxContains: 1, minItems: 3 }),
  }),
  Maps: all({
    counted: {
      type: 'object',
      additionalProperties: integer,
      minProperties: 3,
      propertyNames: { pattern: '^[A-Z]{3}$' },
    },
    patterned: {
      type: 'object',
      patternProperties: { '^x-': integer },
      additionalProperties: false,
      minProperties: 1,
    },
    few: object({ a: string, b: string, c: string }, ['c'], {
      maxProperties: 2,
      dependentRequired: { a: ['b'] },
    }),
  }),
  Base: object({ id: integer, kind: string }, ['kind'], { discriminator: { propertyName: 'kind' } }),
  Cat: { allOf: [ref('Base'), all({ lives: { ...integer, maximum: 9 }, id: { minimum: 500_000 } })] },
  Dog: { allOf: [ref('Base'), all({ tricks: list(string) })] },
  Animal: { oneOf: [ref('Cat'), ref('Dog')] },
  Mixed: { allOf: [all({ name: string }), { oneOf: [all({ a: integer }), all({ b: integer })] }] },
  Either: object({ a: string, b: string }, [], { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
  Overlapping: { oneOf: [object({ a: string }), object({ b: string })] },
  IntegerOrNumber: { oneOf: [integer, { type: 'number' }] },
  Not: text({ enum: ['a', 'b'], not: { const: 'a' } }),
  Conditional: all(
    { country: { enum: ['US', 'NL'] }, zip: string },
    {
      if: { properties: { country: { const: 'US' } } },
      then: { properties: { zip: { pattern: '^\\d{9}$' } } },
    },
  ),
  Tree: all({ children: list(ref('Tree')), parent: { anyOf: [ref('Tree'), { type: 'null' }] } }),
  Expression: { anyOf: [ref('Sum'), integer] },
  Sum: all({ terms: list(ref('Expression'), { minItems: 2 }) }),
  Chain: { ...object({ next: ref('Chain'), base: ref('Base') }), type: ['object', 'null'] },
  Nest: list(ref('Nest')),
  Upload: all({ file: text({ format: 'binary' }), ['__proto__']: string, constructor: integer }),
}

test.each(['classic', 'mini'])('mocks pass their validators, with Zod %s', async (zod) => {
  const output = await mocked(description(satisfiable), { mapping: { typescript: { zod } } })
  expect([output.invalid, output.warned]).toEqual([[], []])
  expect(output.mocks.mockTree().children[0].children).toEqual([])
  expect(Object.keys(output.mocks.mockChain())).toEqual(['next', 'base'])
  expect(output.mocks.mockNot({}, { seed: 1 })).toBe('b')
  expect(output.mocks.mockAnimal({ kind: 'Dog' }).tricks).not.toHaveLength(0)
  expectToCompile(output.root)
})

test('exactly the mocks that fail their validators get a warning', async () => {
  const { document, all: schemas, values } = randomSchemas(100)
  const { invalid, warned, validators } = await mocked(document)
  expect(warned).toEqual(invalid)
  const missed = invalid.filter((name) =>
    values.some((value) => validators[`${name}Schema`].safeParse(value).success),
  )
  // The search is bounded, and `not` can ask for anything.
  expect(missed.length).toBeLessThan(0.05 * schemas.length)
})

test('awkward names and schemas give valid mocks, in split files too', async () => {
  const output = await mocked(
    description({
      ...hardCases.components.schemas,
      Mock: string,
      Handlers: string,
      HandlerOptions: string,
      Seed: string,
      Request: string,
    }),
    { split: 'model' },
  )
  // These two require each other.
  expect(output.invalid).toEqual(['Husband', 'Wife'])
  expect(output.warned).toEqual(output.invalid)
  expectToCompile(output.root)
})

test('a schema without a valid value is named, and others do without it', async () => {
  const { mocks, warnings, invalid, warned } = await mocked(
    description({
      Clash: all({ size: { ...integer, minimum: 5, maximum: 3 } }),
      Endless: all({ next: ref('Endless') }),
      Needy: all({ clash: ref('Clash') }),
      Easy: object({ clash: ref('Clash'), many: list(ref('Endless')), id: integer }, ['many']),
    }),
  )
  expect(warnings.map(({ message }) => message)).toEqual([
    'mockClash() fails its validator. No value was found that satisfies Clash.size.',
    'mockEndless() throws. It requires Endless, which leads back to it.',
    'mockNeedy() fails its validator. It requires Clash, which has no valid mock.',
  ])
  expect(invalid).toEqual(warned)
  expect(mocks.mockEasy()).toEqual({ many: [], id: expect.any(Number) })
  expect(mocks.mockClash().size).toBeTypeOf('number')
  expect(() => mocks.mockEndless()).toThrow('mock-invalid')
})

describe('values', () => {
  const properties = {
    id: { ...integer, readOnly: true },
    name: text({ example: 'Rex' }),
    nickname: text({ maxLength: 3, examples: ['Too long', 'Bo'] }),
    ownerEmail: string,
    created_at: string,
    status: { enum: ['available', 'sold'] },
    photoUrls: list(string),
    password: text({ writeOnly: true }),
  }
  const User = object({ name: string, password: text({ writeOnly: true }) }, [], {
    example: { name: 'Kim', password: 'secret' },
  })

  test('lose the hidden properties of an example, also in an open object', async () => {
    const secret = text({ writeOnly: true })
    const id = text({ readOnly: true })
    const example = { id: 'a', secret: 'b', other: 'c' }
    const { mocks } = await mocked(
      description({
        Open: object({ id, secret }, [], { additionalProperties: true, example }),
        Typed: object({ id, secret }, [], { additionalProperties: string, example }),
        Counted: object({ id, secret }, [], { minProperties: 2, example }),
        Bare: object({ secret }, [], { example }),
      }),
    )
    for (const name of ['Open', 'Typed', 'Counted', 'Bare'])
      expect(mocks[`mock${name}`](), name).toEqual({ id: 'a', other: 'c' })
    expect(mocks.mockOpenWritable()).toEqual({ secret: 'b', other: 'c' })
  })

  test('are examples, or follow formats and names', async () => {
    const { mocks, root } = await mocked(description({ Pet: object(properties), User }))
    const { mockPet, mockPetWritable, mockUser } = mocks
    expect(mockPet()).toEqual({
      id: expect.any(Number),
      name: 'Rex',
      nickname: 'Bo',
      ownerEmail: expect.stringMatching(FORMATS.get('email')),
      created_at: expect.stringMatching(FORMATS.get('date-time')),
      status: 'available',
      photoUrls: [expect.stringMatching(/^https:.*png$/), expect.stringMatching(/^https:.*png$/)],
    })
    expect(Object.keys(mockPetWritable())).toEqual(Object.keys(properties).slice(1))
    expect(mockUser()).toEqual({ name: 'Kim' })
    expect(mockPet({ status: 'sold' })).toEqual({ ...mockPet(), status: 'sold' })
    expect(mockPet().photoUrls).not.toBe(mockPet().photoUrls)
    expect(new Set(SEEDS.map((seed) => mockPet({}, { seed }).id)).size).toBe(SEEDS.length)

    const [example] = codeBlocks('mocks.md', "A model's mock")
    expectToCompile(
      root,
      `${example.replace('virtual:openapi/mocks', './out/mocks.js')}
      export { pet, sold, others }
      // @ts-expect-error
      mockPet({ status: 'lost' })`,
    )
  })

  test('stay when something else is edited', async () => {
    const before = await mocked(description({ Pet: object(properties) }))
    const after = await mocked(
      description({ Added: string, Pet: object({ added: ref('Added'), ...properties }) }),
    )
    for (const seed of SEEDS)
      expect(after.mocks.mockPet({}, { seed })).toMatchObject(before.mocks.mockPet({}, { seed }))
  })

  test('are rendered again only for the model that is edited', async () => {
    const documentWith = (name) =>
      description({ Pet: object({ owner: ref('Owner') }), Owner: object({ name }) })
    const options = {
      root: project({ 'api.json': documentWith(string) }),
      input: 'api.json',
      outDir: 'out',
      modules: ['mocks'],
    }
    await generate(options)
    writeFiles(options.root, { 'api.json': documentWith(text({ example: 'Kim' })) })
    expect((await generate(options)).stats).toMatchObject({ rendered: 1, reused: 1 })
  })

  test('stay small in a dense cycle', async () => {
    const names = Array.from({ length: 12 }, (_, index) => `M${index}`)
    const node = object(Object.fromEntries(names.map((name) => [name, list(ref(name))])), names.slice(6))
    const { mocks, invalid } = await mocked(
      description(Object.fromEntries(names.map((name) => [name, node]))),
    )
    expect(invalid).toEqual([])
    expect(JSON.stringify(mocks.mockM0()).length).toBeLessThan(2000)
  })
})

test.each(['classic', 'mini'])('mocks follow the mapping, with Zod %s', async (zod) => {
  const [money] = codeBlocks('mapping.md', 'Types in TypeScript').filter((code) =>
    code.includes('MoneyCodec'),
  )
  const types = [
    { type: 'string:date-time => Date' },
    { type: 'integer:int64 => bigint' },
    { type: 'string:link => URL' },
    { type: 'string:money => ./money#Money', schema: './money#MoneyCodec' },
  ]
  const Line = all({
    unit_price: text({ format: 'money', example: '9.99' }),
    more_info: text({ format: 'link' }),
  })
  const Order = all({
    order_id: { ...integer, format: 'int64' },
    placed_at: text({ format: 'date-time' }),
    order_lines: list(ref('Line')),
  })
  const { mocks, invalid, root } = await mocked(description({ Order, Line }), {
    files: {
      'money.ts': money.replace(
        'constructor(readonly cents: number) {}',
        'cents: number\nconstructor(cents: number) { this.cents = cents }',
      ),
    },
    mapping: { map: { types }, typescript: { 'property-names': 'camel', zod } },
  })
  const line = { unitPrice: { cents: 999 }, moreInfo: expect.any(URL) }
  expect(invalid).toEqual([])
  expect(mocks.mockOrder({ orderId: 5n })).toEqual({
    orderId: 5n,
    placedAt: expect.any(Date),
    orderLines: [line, line],
  })
  expect(mocks.mockOrder().orderId).toBeTypeOf('bigint')
  expectToCompile(root)
})

test('made text has the length and the form that the generator counts on', () => {
  const forms = {
    ...Object.fromEntries(FORMATS),
    dateTime: FORMATS.get('date-time'),
    url: FORMATS.get('uri'),
    imageUrl: FORMATS.get('uri'),
  }
  const others = /^(?:integer|decimal|flag|file|wordFrom|hexDigits)$/
  for (const [name, make] of Object.entries(scalars).filter(([each]) => !others.test(each))) {
    const texts = Array.from({ length: 200 }, (_, seed) => make(seedOf('', seed)))
    const fits = (each) =>
      each.length >= MADE_LENGTH.min && each.length <= MADE_LENGTH.max && (forms[name]?.test(each) ?? true)
    expect(
      texts.filter((each) => !fits(each)),
      name,
    ).toEqual([])
  }
})

test('a pattern that would backtrack for years refuses at once', () => {
  const words = 'word'.repeat(30)
  expect([words, `${words}.`].map((each) => matches(/^(\w+ ?)*$/u, each))).toEqual([true, false])
})
