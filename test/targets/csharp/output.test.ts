import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createGenerator, generate } from '../../../src/index.ts'
import { STYLES } from '../../support/csharp.mjs'
import { description, project, repository, writeFiles } from '../../support/project.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
const text = { type: 'string' }
const options = { input: 'api.json', target: 'csharp', cache: false } as const

async function csharp(schemas, mapping = {}, rest = {}) {
  const root = project({ 'api.json': description(schemas, rest) })
  const { files, diagnostics } = await generate({ ...options, root, mapping })
  const all = Object.fromEntries(files.map(({ path, content }) => [path, content]))
  return { all, paths: Object.keys(all).sort(), codes: diagnostics.map(({ code }) => code) }
}

const typeIn = (file) => /public (?:required )?(.+) Value \{/.exec(file)?.[1]

test.each(['Classic', 'Modern'])('the %s style reads well', async (style) => {
  const Order = object(
    {
      id: { type: 'integer', format: 'int64', minimum: 1, description: 'Given by the <shop>.' },
      code: { ...text, minLength: 2, maxLength: 8, pattern: '^\\w+$', examples: ['A1'] },
      status: { ...text, enum: ['placed', 'on-hold'], default: 'placed' },
      priority: { type: 'integer', enum: [1, 2], deprecated: true },
      lines: { type: 'array', items: object({ price: { type: 'number' } }) },
    },
    { required: ['code'], description: 'An order.\n\nOf two paragraphs.' },
  )
  const { all, paths } = await csharp({ Order }, { global: { namespace: 'Shop', ...STYLES[style] } })
  const shown = paths
    .filter((path) => !path.startsWith('OrderLines'))
    .map((path) => `// ${path}\n${all[path]}`)
  await expect(shown.join('\n')).toMatchFileSnapshot(`fixtures/${style.toLowerCase()}.txt`)
})

test.each([
  [{ type: 'integer' }, 'int', 'int?'],
  [{ type: 'integer', maximum: 2 ** 32 }, 'long', 'long?'],
  [{ type: ['integer', 'null'], format: 'int64' }, 'long?', 'long?'],
  [{ type: 'number', format: 'double' }, 'decimal', 'decimal?'],
  [{ type: 'number', format: 'float' }, 'float', 'float?'],
  [{ type: 'integer', exclusiveMaximum: 2 ** 31 }, 'int', 'int?'],
  [{ type: 'integer', exclusiveMaximum: 2 ** 32 }, 'long', 'long?'],
  [{ type: 'number', maximum: 2 ** 96 }, 'decimal', 'decimal?'],
  [{ type: 'number', format: 'double', maximum: Number.MAX_VALUE }, 'double', 'double?'],
  [{ type: 'number', exclusiveMinimum: -1e40, format: 'float' }, 'double', 'double?'],
  [{ type: 'number', minimum: Number.MIN_VALUE }, 'double', 'double?'],
  [{ ...text, format: 'uuid' }, 'string', 'string?'],
  [{ ...text, format: 'date-time' }, 'DateTime', 'DateTime?'],
  [{ type: 'array', items: { type: ['string', 'null'] } }, 'List<string>', 'List<string?>?'],
  [{ type: 'array', items: object({ a: text }) }, 'List<HolderValueItem>', 'List<HolderValueItem>?'],
  [
    { type: 'object', additionalProperties: text },
    'Dictionary<string, string>',
    'Dictionary<string, string>?',
  ],
  [{ oneOf: [text, { type: 'integer' }] }, 'object', 'object?'],
  [{ anyOf: [ref('flag'), { type: 'null' }] }, 'bool?', 'bool?'],
  [ref('pet_owner'), 'PetOwner', 'PetOwner?'],
])('%j is %s, or %s in the modern style', async (value, classic, modern) => {
  const schemas = { Holder: object({ value }), flag: { type: 'boolean' }, pet_owner: object({ a: text }) }
  expect(typeIn((await csharp(schemas)).all['Holder.cs'])).toBe(classic)
  expect(typeIn((await csharp(schemas, { global: { modern: true } })).all['Holder.cs'])).toBe(modern)
})

test('a class keeps its key as its file name, and an enum is filed under its type', async () => {
  const pet_shop = object({
    owner: object({ a: text }),
    size: { type: 'integer', enum: [1] },
    kind: { ...text, enum: ['a'] },
  })
  const global = { typeNamePrefix: 'Api', typeNameSuffix: 'Dto', generateEnumTypes: true }
  const { all, paths } = await csharp({ pet_shop, Names: { type: 'array', items: text } }, { global })
  expect(paths.map((path) => `${path} ${/(?:class|enum) (\w+)/.exec(all[path])[1]}`)).toEqual([
    'ApiPetShopKindConstantsDto.cs ApiPetShopKindConstantsDto',
    'ApiPetShopSizeDto.cs ApiPetShopSizeDto',
    'PetShopOwner.cs ApiPetShopOwnerDto',
    'PetShopOwnerValidator.cs ApiPetShopOwnerDtoValidator',
    'pet_shop.cs ApiPetShopDto',
    'pet_shopValidator.cs ApiPetShopDtoValidator',
  ])
})

describe('the mapping', () => {
  const lines = (...types) => ({ map: { types: types.map((type) => ({ type })) } })
  const list = { type: 'array', items: { ...text, format: 'uuid' } }

  test.each([
    [lines('string:uuid => System.Guid'), 'List<Guid>', []],
    [lines('array => HashSet'), 'HashSet<string>', []],
    [lines('array => My.Bag<?>'), 'My.Bag<string>', []],
    [{ ...lines('array => HashSet'), rules: { 'Holder.value': { type: 'int?[]' } } }, 'int?[]', []],
    [
      { global: { typeNamePrefix: 'Api' }, rules: { 'Holder.value': { type: 'IList<Holder>' } } },
      'IList<ApiHolder>',
      [],
    ],
    [lines('string:uuid => java.util.UUID'), 'List<string>', ['mapping-skipped']],
    [
      lines('array => ./bag#Bag', 'array => ReadonlyArray'),
      'List<string>',
      ['mapping-skipped', 'mapping-skipped'],
    ],
    [lines('Holder @ lombok.Getter'), 'List<string>', ['mapping-skipped']],
    [lines('Holdr => My.Holder'), 'List<string>', ['mapping-unmatched']],
  ])('%j makes %s', async (mapping, type, codes) => {
    const result = await csharp({ Holder: object({ value: list }) }, mapping)
    expect([typeIn(result.all['Holder.cs']), result.codes]).toEqual([type, codes])
  })

  const schemas = {
    Pet: object({ tag: ref('Tag') }),
    Tag: object({ kind: { ...text, enum: ['a'] } }),
    Spare: object({ a: text }),
  }
  const content = { 'application/json': { schema: ref('Pet') } }
  const paths = { '/pets': { get: { responses: { 200: { description: 'OK', content } } } } }
  test.each([
    [{}, 'Pet Spare Tag TagKindConstants'],
    [{ rules: { Tag: { include: false } } }, 'Pet Spare'],
    [{ rules: { Tag: { name: 'Label' } } }, 'Label LabelKindConstants Pet Spare'],
    [lines('Tag => My.Tag'), 'Pet Spare'],
    [{ options: { 'model-unreferenced': false } }, 'Pet Tag TagKindConstants'],
  ])('%j leaves %s', async (mapping, want) => {
    const base = { global: { generateEnumTypes: true }, options: { 'bean-validation': false } }
    const result = await csharp(schemas, [base, mapping], { paths })
    expect(result.paths.join(' ').replaceAll('.cs', '')).toBe(want)
  })

  test('an operation may refer to a model that is excluded', async () => {
    expect((await csharp(schemas, { rules: { Pet: { include: false } } }, { paths })).codes).toEqual([])
  })

  test('an attribute goes on the type, on its properties, or on those of a simple type', async () => {
    const mapping = {
      map: {
        ...lines('Tag @ My.Entity("t", Cached = true)', 'string @ Phone').map,
        schemas: [{ type: 'Tag @ My.Link' }],
      },
    }
    const { all } = await csharp(schemas, mapping)
    expect(all['Tag.cs']).toMatch(
      /\[My\.Entity\("t", Cached = true\)\]\npublic partial class Tag\n[^}]*\[Phone\]\n/,
    )
    expect(all['Pet.cs'].match(/\[My.*\n.*/g)).toEqual(['[My.Link]\n    public Tag Tag { get; set; }'])
  })

  test("a list's limit has Jsome's other wording under a rule", async () => {
    const few = { ...list, maxItems: 2 }
    const Holder = object({ a: few, b: few, rows: { type: 'array', items: object({ c: few }) } })
    const rules = {
      'Holder.a': { validation: { required: true } },
      'Holder.rows.c': { validation: { maxLength: 1 } },
    }
    const { all } = await csharp({ Holder }, { rules })
    expect(
      (all['HolderValidator.cs'] + all['HolderRowsItemValidator.cs']).match(/(?<=contain )[^"]*/g),
    ).toEqual(['no more than 2 items', 'at most 2 items', 'no more than 1 items'])
  })

  test('a default can be a span of time', async () => {
    const rules = { 'Holder.value': { type: 'TimeSpan', default: '1.02:05:00' } }
    const { all } = await csharp({ Holder: object({ value: text }) }, { rules })
    expect(all['Holder.cs']).toContain('= new TimeSpan(1, 2, 5, 0);')
  })

  test('a namespace must be one', async () => {
    const failure = await csharp(schemas, { global: { namespace: 'My.class' } }).catch((error) => error)
    expect(failure.diagnostics.map(({ code }) => code)).toEqual(['namespace-invalid'])
  })
})

test.each([
  [{ oneOf: [text, ref('Holder')] }, 'dotnet-type-widened'],
  [{ oneOf: [text, ref('Holder')], discriminator: { propertyName: 'kind' } }, 'dotnet-type-widened'],
  [object({ a: text }, { additionalProperties: text }), 'dotnet-type-widened'],
  [{ ...text, pattern: '\\p{Script=Han}' }, 'dotnet-pattern-skipped'],
  [{ type: 'number', default: 1e30 }, 'dotnet-default-skipped'],
])('%j is warned of as %s', async (value, code) => {
  expect((await csharp({ Holder: object({ value }) })).codes).toEqual([code])
})

test.each([
  ['csharp', []],
  ['fsharp', ['dotnet-default-skipped']],
])('%s warns of the defaults that it cannot write, whatever the other can', async (target, codes) => {
  const value = object({ a: text }, { default: { a: 'b' } })
  const root = project({ 'api.json': description({ Holder: object({ value }) }) })
  const { diagnostics } = await generate({ ...options, root, target })
  expect(diagnostics.map(({ code }) => code)).toEqual(codes)
})

test('two definitions of one name in a folder are an error that names both files', async () => {
  const file = (type) => ({
    ...object({ code: { $ref: '#/definitions/Code' } }),
    definitions: { Code: { type } },
  })
  const root = project({ 'in/a.json': file('string'), 'in/b.json': file('integer') })
  const { diagnostics } = await generate({ ...options, root, input: 'in' }).catch((error) => error)
  expect(diagnostics).toMatchObject([
    {
      code: 'definition-conflict',
      severity: 'error',
      message: expect.stringMatching(/in\/a\.json.*in\/b\.json/),
    },
  ])
})

test('after each edit the output is that of a cold run, and only what changed is rendered', async () => {
  let api = readFileSync(join(repository, 'test/system/fixtures/csharp/shop.yaml'), 'utf8')
  const root = project({ 'api.yaml': api })
  const given = { ...options, root, input: 'api.yaml', mapping: { global: STYLES.Modern } }
  const generator = createGenerator(given)
  await generator.generate()
  for (const [from, to, rendered] of [
    ['maxLength: 4', 'maxLength: 5', 1],
    ['sku: { type: string }', 'sku: { type: string, minLength: 1 }', 2],
    ['kitten:', 'tiger:', 1],
    ['    Money:', '    JsonIgnoreCondition: { properties: { a: {} } }\n    Money:', 21],
  ]) {
    api = api.replace(from, to)
    writeFiles(root, { 'api.yaml': api })
    const { files, stats } = await generator.generate()
    expect(files).toEqual((await generate(given)).files)
    expect(stats.rendered).toBe(rendered)
  }
  await generator.close()
})
