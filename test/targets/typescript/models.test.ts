import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { description, repository } from '../../support/project.ts'
import { generated, typeExpectations } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'

const expectToCompile = sharedCompilation()

const namesIn = (text) => [...text.matchAll(/^export (?:type|interface) (\S+)/gm)].map(([, name]) => name)
const declaring = (...names) =>
  description(Object.fromEntries(names.map((name) => [name, object({ [name]: string })])))

test('the output reads as if written by hand', async () => {
  const { text } = await generated(
    description({
      PetStatus: { type: 'string', description: 'Where a pet is.', enum: ['in_stock', 'SOLD'] },
      Pet: object(
        {
          id: { type: 'integer', format: 'int32', readOnly: true },
          name: {
            ...string,
            description: 'What it answers to.\n\nNot unique.',
            examples: ['Rex'],
            minLength: 1,
          },
          status: { ...ref('PetStatus'), default: 'in_stock' },
          'nick-names': { type: ['array', 'null'], items: string, deprecated: true },
          home: object({ city: string, zip: { ...string, pattern: '^\\d{5}$' } }, ['city']),
        },
        ['id', 'name'],
      ),
      Dog: { allOf: [ref('Pet'), object({ bark: { enum: ['low', 'high'] } })] },
    }),
  )
  await expect(text('models')).toMatchFileSnapshot('fixtures/models.txt')
  await expect(text('schemas')).toMatchFileSnapshot('fixtures/schemas.txt')
})

test.each([
  ['Pet', 'Pet'],
  ['HTTPError', 'HTTPError'],
  ['full-repository', 'FullRepository'],
  ['billing.meter_event', 'BillingMeterEvent'],
  ['ERROR_CODE', 'ErrorCode'],
  ['Page«List<Pet>»', 'PageListPet'],
  ['class', 'Class'],
  ['404', 'Model404'],
  ['***', 'Model'],
  ['ветер', 'Ветер'],
  ['天気', '天気'],
])('the schema %s is the type %s', async (source, name) => {
  expect(namesIn((await generated(declaring(source))).text('models'))).toEqual([name])
})

test('who keeps a contested name depends on neither the order nor on other schemas', async () => {
  const owners = async (...names) => {
    const text = (await generated(declaring(...names))).text('models')
    return Object.fromEntries(
      [...text.matchAll(/interface (\w+) \{\n {2}'?([\w-]+)/g)].map(([, name, key]) => [key, name]),
    )
  }
  const names = { PetTag: 'PetTag', 'pet-tag': 'PetTag3', pet_tag: 'PetTag4', PetTag2: 'PetTag2' }
  expect(await owners('pet_tag', 'pet-tag', 'PetTag', 'PetTag2')).toEqual(names)
  expect(await owners('PetTag2', 'Aardvark', 'PetTag', 'pet-tag', 'pet_tag')).toEqual({
    ...names,
    Aardvark: 'Aardvark',
  })
})

test('file names are distinct and legal on every disk', async () => {
  const output = await generated(declaring('PetID', 'PetId', 'Con', '../up', 'é'.repeat(300)), {
    split: 'model',
  })
  const paths = output.files.map(({ path }) => path).filter((path) => path.startsWith('models/'))
  expect(paths).toEqual(
    ['PetID', 'PetId_2', 'Con_', 'Up', `É${'é'.repeat(59)}`].map((name) => `models/${name}.ts`),
  )
  expectToCompile(output.root)
})

test.each(['none', 'model'])(
  'with split: %s, a model may have any name that generated code uses',
  async (split) => {
    const folder = join(repository, 'src/targets/typescript/runtime/schemas')
    const words = readdirSync(folder).flatMap(
      (file) => readFileSync(join(folder, file), 'utf8').match(/\b[A-Z]\w*/g) ?? [],
    )
    const names = [...new Set([...words, 'Blob', 'NonNullable', 'Pet', 'PetSchema', 'PetWritable'])]
    const formats = ['date-time', 'time', 'duration', 'email', 'hostname', 'uri', 'binary']
    const Pet = object(
      {
        ...Object.fromEntries(formats.map((format) => [format, { ...string, format }])),
        constructor: { ...integer, multipleOf: 2, readOnly: true },
        maybe: { ...ref('Maybe'), type: 'string' },
        list: { type: 'array', uniqueItems: true, contains: { const: {} }, unevaluatedItems: false },
        map: {
          type: 'object',
          patternProperties: { 'a{': string },
          allOf: [{ type: 'object', additionalProperties: string }],
        },
        tagged: { oneOf: [ref('Pet')], discriminator: { propertyName: 'kind' } },
      },
      [],
      { minProperties: 1, maxProperties: 9, not: { required: ['x'] }, unevaluatedProperties: false },
    )
    const enums = Object.fromEntries(names.map((name) => [name, { enum: ['a', 'b'] }]))
    const output = await generated(description({ ...enums, Maybe: { type: ['string', 'null'] }, Pet }), {
      split,
    })
    const program =
      "import type { Pet } from './out/models.js'\nexport const pet: Pet = { binary: new Blob() }"
    expectToCompile(output.root, program)
    expect(output.load('schemas').PetSchema.safeParse({ binary: new Blob() }).success).toBe(true)
  },
)

test('an enum is also an object, with a key for each value', async () => {
  const { load } = await generated(
    description({
      Size: { enum: ['x-small', 'LARGE', '2xl', 'a b', 'a-b', '', '__proto__', null] },
      Floor: { type: 'number', enum: [-1, 0.5] },
      Code: { type: 'integer', enum: [1, 2], 'x-enum-varnames': ['Ok', 'Failed'] },
    }),
  )
  expect({ ...load('models') }).toEqual({
    Size: {
      XSmall: 'x-small',
      Large: 'LARGE',
      '2xl': '2xl',
      'a b': 'a b',
      'a-b': 'a-b',
      '': '',
      Proto: '__proto__',
    },
    Floor: { ValueMinus1: -1, Value0_5: 0.5 },
    Code: { Ok: 1, Failed: 2 },
  })
})

test('a discriminated union narrows', async () => {
  const { root } = await generated(
    description({
      Cat: object({ kind: string, lives: integer }, ['lives']),
      Dog: object({ kind: string, bark: string }, ['bark']),
      Pet: {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { cat: 'Cat' } },
      },
    }),
  )
  const program = `import type { Pet } from './out/models.js'
    export const sound = (pet: Pet): string => (pet.kind === 'cat' ? pet.lives.toFixed() : pet.bark)`
  expectToCompile(root, program)
})

test('readOnly and writeOnly give a second view, through references, only where they matter', async () => {
  const output = await generated(
    description({
      Id: { ...integer, readOnly: true },
      User: object({ id: ref('Id'), name: string, password: { ...string, writeOnly: true } }, [
        'id',
        'password',
      ]),
      Team: object({ members: { type: 'array', items: ref('User') }, parent: ref('Team') }, ['members']),
      Admin: { allOf: [ref('User'), { required: ['id', 'name'] }] },
      Plain: object({ code: string, note: string }, ['code']),
      Locked: { allOf: [ref('Plain'), object({ code: { readOnly: true } })] },
    }),
  )
  const views = {
    Team: { valid: [{ members: [{ id: 1 }] }], illTyped: [{ members: [{ password: 'a' }] }] },
    TeamWritable: {
      valid: [{ members: [], parent: { members: [{ password: 'a' }] } }],
      illTyped: [{ members: [{ id: 1 }] }],
    },
    Admin: { valid: [{ id: 1, name: 'a' }], illTyped: [{ name: 'a' }] },
    AdminWritable: { valid: [{ name: 'a', password: 'b' }], illTyped: [{ password: 'b' }] },
    LockedWritable: { valid: [{ note: 'a' }], illTyped: [{ note: 1 }] },
  }
  expect(namesIn(output.text('models')).filter((name) => name.endsWith('Writable'))).toEqual(
    ['User', 'Team', 'Admin', 'Locked'].map((name) => `${name}Writable`),
  )
  const program = Object.entries(views).map(([name, values]) => typeExpectations(`m.${name}`, values))
  expectToCompile(output.root, `import type * as m from './out/models.js'\n${program.join('\n')}`)
  for (const [name, { valid, illTyped }] of Object.entries(views)) {
    const schema = output.load('schemas')[`${name}Schema`]
    expect([...valid, ...illTyped].map((value) => schema.safeParse(value).success)).toEqual([true, false])
  }
})

test('binary is a Blob, unless JSON carries it', async () => {
  const file = object({ data: { ...string, format: 'binary' } }, ['data'])
  const content = (...pairs) => ({
    content: Object.fromEntries(pairs.map(([type, name]) => [type, { schema: ref(name) }])),
  })
  const post = {
    requestBody: content(['multipart/form-data', 'Both']),
    responses: { 200: content(['application/json', 'Text'], ['application/problem+json', 'Both']) },
  }
  const { text } = await generated(
    description({ Upload: file, Text: file, Both: file }, { paths: { '/': { post } } }),
  )
  expect([...text('models').matchAll(/data: (.*);/g)].map(([, type]) => type)).toEqual([
    'Blob',
    'string',
    'Blob | string',
  ])
})

test('no text leaves its comment, or gives orders to the compiler', async () => {
  const texts = [
    '*/ export const leak = 1 /*',
    '@ts-expect-error',
    'a\u2028*/',
    '/ @ts-ignore',
    '{{doc}} `${x}`',
  ]
  const properties = texts.map((text) => [
    text,
    { ...string, description: text, default: text, examples: [text] },
  ])
  const plain = texts.map((text, index) => [`M${index}`, { ...string, description: text }])
  const output = await generated(
    description({ Subject: object(Object.fromEntries(properties)), ...Object.fromEntries(plain) }),
  )
  expectToCompile(output.root)
  expect(Object.keys(output.load('models'))).toEqual([])
  expect(output.load('schemas').SubjectSchema.parse({})).toEqual(
    Object.fromEntries(texts.map((text) => [text, text])),
  )
})

test('a description without schemas gives modules without exports', async () => {
  const output = await generated(description({}), { split: 'model' })
  expectToCompile(output.root, "import './out/models.js'\nimport type {} from './out/schemas.js'")
})

test('a long chain of references does not overflow the stack', async () => {
  const length = 20_000
  const chain = Array.from({ length }, (_, index) => [
    `M${index}`,
    index + 1 < length ? ref(`M${index + 1}`) : string,
  ])
  const { load } = await generated(description(Object.fromEntries(chain)))
  expect(load('schemas').M0Schema.safeParse(1).success).toBe(false)
})
