// What needs no JVM. test/system/spring.test.ts sends requests to such code.
import { expect, test } from 'vitest'
import {
  array,
  done,
  generateCase,
  integer,
  object,
  outlines,
  query,
  ref,
  returning,
  string,
  types,
} from './support.ts'

const textOf = ({ files }, name) => files.find(({ path }) => path.endsWith(`/${name}.java`))?.content
const searching = (schema) => ({ '/a': { get: { parameters: [query('q', schema)], responses: done } } })
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message)

test('only what every valid request has is @NotNull', async () => {
  const properties = { a: string, b: ref('Serial'), c: { type: ['string', 'null'] } }
  const { files } = await generateCase({
    schemas: {
      A: object(properties, { required: ['a', 'b', 'c'] }),
      Serial: { ...integer, minimum: 1, readOnly: true },
    },
    options: { 'bean-validation': 'jakarta', 'model-type': 'record' },
    map: types('integer => int'),
  })
  expect(outlines(files).A).toEqual([
    'record A',
    '@NotNull @JsonProperty("a") String a',
    '@JsonProperty(value = "b", access = JsonProperty.Access.READ_ONLY) int b',
    '@JsonInclude(JsonInclude.Include.ALWAYS) @JsonProperty(value = "c", required = true) String c',
  ])
})

test.each([
  ['^a', '^a(?s:.*)'],
  ['[^a]$', '(?s:.*)[^a]$'],
  ['^a|^b', '(?:^a|^b)(?s:.*)'],
  ['^a\\$', '^a\\$(?s:.*)'],
  ['^a$', '^a$'],
  ['a', 'a'],
])('the pattern %s is %s', async (pattern, want) => {
  const result = await generateCase({
    schemas: { A: object({ a: { ...string, pattern } }) },
    options: { 'bean-validation': true },
  })
  expect(textOf(result, 'A')).toContain(`@Pattern(regexp = ${JSON.stringify(want)})`)
})

const filter = {
  schemas: { Filter: object({ owner_id: integer, 'page-size': integer, _v: string, xRate: string }) },
  paths: searching(ref('Filter')),
}

test('a query class gets a setter for each wire name that can have one, and a warning for the others', async () => {
  const result = await generateCase(filter)
  expect(textOf(result, 'Filter').match(/(?<=void set)\w+/g)).toEqual([
    'OwnerId',
    'PageSize',
    'V',
    'XRate',
    'Owner_id',
  ])
  expect(messagesOf(result)).toEqual([
    expect.stringContaining('"page-size"'),
    expect.stringContaining('"_v"'),
  ])
})

test('a class that Lombok may make immutable gets no setter', async () => {
  const result = await generateCase({ ...filter, options: { 'model-accessors': false } })
  expect(textOf(result, 'Filter')).not.toContain('void set')
  expect(messagesOf(result)).toHaveLength(3)
})

test("a query record's constructor has the wire names", async () => {
  const result = await generateCase({ ...filter, options: { 'model-type': 'record' } })
  expect(textOf(result, 'Filter')).toContain(
    '@ConstructorProperties({"owner_id", "page-size", "_v", "xRate"})\n    public Filter {',
  )
  expect(messagesOf(result)).toEqual([])
})

test('a query record that is a response too warns of a name that is no identifier, unless a line binds it', async () => {
  const given = {
    schemas: { Filter: object({ 'page-size': integer }) },
    paths: { ...filter.paths, '/b': returning(ref('Filter')) },
    options: { 'model-type': 'record' },
  }
  expect(messagesOf(await generateCase(given))).toEqual([expect.stringContaining('"page-size"')])
  const schemas = [{ type: 'integer @ org.springframework.web.bind.annotation.BindParam("page-size")' }]
  expect(messagesOf(await generateCase({ ...given, map: { schemas } }))).toEqual([])
})

test.each([
  { paths: searching(array({ enum: ['up'] })), want: true },
  { paths: searching(object({ a: { enum: ['up'] } })), want: true },
  { paths: searching({ enum: ['UP'] }), want: false },
  { paths: { '/a': returning({ enum: ['up'] }) }, want: false },
])('there is a converter only for enums that Spring would not find: %#', async ({ paths, want }) => {
  expect(!!textOf(await generateCase({ paths }), 'EnumConverterFactory')).toBe(want)
})

test('a discriminator warns of what Jackson cannot read', async () => {
  const result = await generateCase({
    schemas: {
      Pet: object(
        { kind: string, age: integer },
        {
          oneOf: [ref('Cat'), object({ kind: string, age: integer })],
          discriminator: { propertyName: 'kind' },
        },
      ),
      Cat: object({ kind: string }),
    },
    options: { 'one-of-interface': true },
  })
  expect(textOf(result, 'Pet')).toContain('@JsonSubTypes.Type(value = Cat.class, name = "Cat")')
  expect(messagesOf(result)).toEqual(
    expect.arrayContaining([
      expect.stringContaining('Cat lacks "age"'),
      expect.stringContaining('stands for PetOneOf1'),
    ]),
  )
})

test('an interface keeps its type arguments', async () => {
  const { files } = await generateCase({
    schemas: { A: object({ a: string }) },
    options: { 'model-name-suffix': 'Dto' },
    map: types('A =+ x.Keyed<java.lang.String, {package-name}.model.A>', 'A =+ x.Raw<?>'),
  })
  expect(outlines(files).ADto[0]).toBe('class ADto implements Keyed<String, ADto>, Raw')
})

test('package-name-from-path places types by their folders below the base package', async () => {
  const { files } = await generateCase({
    paths: { '/a': { $ref: 'src/p/desk/path.json' } },
    files: { 'src/p/desk/path.json': returning(string) },
    options: { 'package-name-from-path': true },
  })
  expect(files.map(({ path }) => path)).toEqual(['p/desk/Api.java'])
})

test.each([
  ['Key', 'Write "Key:uuid".'],
  ['Key:uri', 'Write "Key:uuid".'],
  ['string', 'Write "string:uuid".'],
])('a line for %s says that only the format differs', async (source, hint) => {
  const { diagnostics } = await generateCase({
    schemas: { Key: { ...string, format: 'uuid' }, A: object({ a: ref('Key') }) },
    map: types(`${source} => java.util.UUID`),
  })
  expect(diagnostics).toMatchObject([{ code: 'mapping-unmatched', hint }])
})

test.each([
  [{ types: [{ from: 'array', to: 'java.util.List' }] }, '- type: array => java.util.List'],
  [{ parameters: [{ name: 'id', to: 'a.Id' }] }, '- name: id => a.Id'],
  [{ paths: { '/a': { parameters: [{ add: 'user', as: 'a.User' }] } } }, '- add: user => a.User'],
  [{ responses: [{ content: 'text/csv', to: 'a.Csv' }] }, '- content: text/csv => a.Csv'],
  [{ result: { to: 'a.Result' } }, 'result: a.Result'],
])('the oldest form of a mapping is an error that gives the line: %#', async (map, line) => {
  const { diagnostics } = await generateCase({ paths: { '/a': returning(string) }, map }).catch(
    (error) => error,
  )
  expect(diagnostics).toMatchObject([
    { code: 'mapping-outdated', severity: 'error', hint: expect.stringContaining(line) },
  ])
})
