import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createEngine } from '../../../src/engine/engine.ts'
import { createGenerator, generate } from '../../../src/index.ts'
import { description, project, repository, writeFiles } from '../../support/project.ts'
import { done, generateCase, integer, object, query, ref, returning, string, types } from './support.ts'

const pathsOf = ({ files }) => files.map(({ path }) => path).sort()
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code)
const schemas = { Pet: object({ name: string, owner: ref('Owner') }), Owner: object({ age: integer }) }
const paths = { '/pets': returning(ref('Pet')) }

function setUp(options, files = {}) {
  const root = project({ 'api.json': description(schemas, { paths }), ...files })
  const mapping = { options: { 'package-name': 'p', 'generated-date': false, ...options } }
  return { root, input: 'api.json', target: 'java', mapping, cache: false }
}

test('packages follow the folders below the location', async () => {
  const files = {
    'src/com/shop/gift-card/path.json': returning({ $ref: 'card.json' }),
    'src/com/shop/gift-card/card.json': object({
      kind: { enum: ['a'] },
      other: { $ref: '../../shopping/other.json' },
    }),
    'src/com/shopping/other.json': object({ a: string }),
  }
  const options = { 'package-names': { base: 'p', location: 'com.shop' } }
  const result = await generateCase({
    paths: { '/a': { $ref: 'src/com/shop/gift-card/path.json' } },
    files,
    options,
  })
  expect(pathsOf(result)).toEqual([
    'com/shop/gift_card/Api.java',
    'com/shop/gift_card/Card.java',
    'p/model/CardKind.java',
    'p/model/Other.java',
  ])
})

test('Jackson can tie each getter to one property, and knows its access', async () => {
  const { files } = await generateCase({
    schemas: {
      A: object({
        'x-rate': string,
        xrate: string,
        private: { ...string, writeOnly: true },
        default: string,
      }),
    },
  })
  expect(
    files[0].content
      .match(/(?:@JsonProperty.*\s+)?public String \w+/g)
      .map((text) => text.replace(/\s+/g, ' ')),
  ).toEqual([
    '@JsonProperty("x-rate") public String getXRate2',
    'public String getXrate',
    '@JsonProperty(value = "private", access = JsonProperty.Access.WRITE_ONLY) public String getPrivate',
    'public String getDefault',
  ])
})

test('a package may have capitals', async () => {
  const { files } = await generateCase({
    schemas: { A: object({ a: { enum: ['a'] }, b: integer }) },
    options: {
      'package-name': 'com.Shop',
      'generated-annotation': true,
      'enum-type': 'string',
      'bean-validation': true,
    },
    map: types('integer => com.Acme.Count', 'A @ {package-name}.Mark({package-name}.marks.Level.HIGH)'),
  })
  const { content } = files.find(({ path }) => path === 'com/Shop/model/A.java')
  expect(content.match(/(?<=^import )com\.[A-Z].*(?=;)/gm)).toEqual([
    'com.Acme.Count',
    'com.Shop.Mark',
    'com.Shop.marks.Level',
    'com.Shop.support.Generated',
    'com.Shop.validation.Values',
  ])
})

test("the base path is the chosen server's, and brings the standard layout", async () => {
  const more = {
    servers: [{ url: '/' }, { url: 'https://example.com/{v}/ä\\?q', variables: { v: { default: 'v1' } } }],
  }
  const result = await generateCase({ schemas, more, options: { 'base-path': { 'server-url': 1 } } })
  expect(pathsOf(result)).toEqual([
    'java/p/model/Owner.java',
    'java/p/model/Pet.java',
    'resources/api.properties',
  ])
  expect(result.files.find(({ path }) => path.endsWith('.properties')).content).toBe(
    'openapi.base.path = /v1/\\u00e4\\u005c\n',
  )
})

test.each([
  { code: 'java-name-invalid', options: { 'package-name': '../up' } },
  { code: 'java-name-invalid', options: { 'package-name': 'com.new' } },
  { code: 'java-name-invalid', options: { 'base-path': { 'server-url': 0, 'properties-name': '../../a' } } },
  {
    code: 'mapping-ambiguous',
    schemas: { A: object({ a: ref('Id') }), Id: string },
    map: types('Id => a.B', 'string => a.C'),
  },
  {
    code: 'java-too-many-parameters',
    paths: {
      '/a': {
        get: {
          parameters: Array.from({ length: 255 }, (_, n) => query(`p${n}`, string, { in: 'header' })),
          responses: done,
        },
      },
    },
  },
])('fails with $code', async ({ code, ...given }) => {
  expect(codesOf(await generateCase(given).catch((error) => error))).toContain(code)
})

test('only sources end in .java', async () => {
  const options = setUp()
  await generate({ ...options, outDir: 'out' })
  expect(readdirSync(join(options.root, 'out')).filter((name) => name.endsWith('.java'))).toEqual([])
})

test('Java cannot be virtual', () => {
  expect(() => createEngine(setUp(), { virtual: true })).toThrow(/Only TypeScript can be served/)
})

test('an edit renders only what it changes, and gives what a cold run gives', async () => {
  const options = setUp({ 'model-unreferenced': true, 'one-of-interface': true })
  const generator = createGenerator(options)
  onTestFinished(() => generator.close())
  await generator.generate()
  const older = { ...schemas, Owner: object({ age: integer, since: integer }) }
  const edits = [
    [older, 1],
    // Pet has to write java.lang.String now.
    [{ ...older, String: object({ a: integer }) }, 2],
    [{ ...older, Either: { oneOf: [ref('Pet'), ref('Owner')] } }, 3],
    [{ ...schemas, Owner: string }, 1],
  ]
  for (const [edited, rendered] of edits) {
    writeFiles(options.root, { 'api.json': description(edited, { paths }) })
    const { files, stats } = await generator.generate()
    expect(files).toEqual((await generate(options)).files)
    expect(stats.rendered).toBe(rendered)
  }
})

test('a chain of references may be longer than the stack', async () => {
  const link = (n) => (n % 2 ? { oneOf: [ref(`M${n + 1}`), string] } : object({ next: ref(`M${n + 1}`) }))
  const chain = Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`M${n}`, link(n)]))
  const { files } = await generateCase({
    schemas: { ...chain, M10000: string },
    paths: { '/a': returning(ref('M0')) },
  })
  expect(files).toHaveLength(5001)
})

test("a user's templates replace and add to the built-in ones", async () => {
  const options = setUp(
    {},
    {
      'templates/class.hbs': 'final class {{name}} { {{#each properties}}{{type}} {{name}}; {{/each}} }',
      'templates/keys.hbs': '---\nextension: txt\n---\n{{#each properties}}{{wireName}}: {{type}}\n{{/each}}',
    },
  )
  const { files } = await generate({ ...options, templates: 'templates' })
  const textOf = (wanted) => files.find(({ path }) => path === wanted).content
  expect(textOf('p/model/Pet.java')).toContain('\nfinal class Pet { String name; Owner owner;  }\n')
  expect(textOf('p/model/Pet_keys.txt')).toBe('"name": String\n"owner": p.model.Owner\n')
})

test('explain names the field, and what decided it', async () => {
  const options = setUp({ 'bean-validation': true })
  const rules = { 'Owner.age': { name: 'years', validation: { minimum: 0 } } }
  const engine = createEngine({
    ...options,
    mapping: [options.mapping, { rules, map: types('integer => long') }],
  })
  onTestFinished(() => engine.close())
  const lines = await engine.explain('Pet.owner.age')
  expect(lines.map((line) => line.trim())).toEqual(
    expect.arrayContaining([
      'name: years ("age" on the wire)',
      'type: long',
      '@DecimalMin("0")',
      expect.stringContaining('✓ the line "integer => long"'),
    ]),
  )
})

describe('format-code', () => {
  async function formatted(formatter, packages) {
    const options = setUp({
      'format-code': formatter,
      'generated-date': true,
      'base-path': { 'server-url': 0 },
    })
    writeFileSync(
      join(options.root, 'api.json'),
      JSON.stringify(description(schemas, { paths, servers: [{ url: '/v1' }] })),
    )
    for (const name of packages) {
      symlinkSync(
        join(repository, 'node_modules', name),
        join(options.root, 'node_modules', name),
        'junction',
      )
    }
    const result = await generate({ ...options, outDir: 'out' })
    return {
      codes: codesOf(result),
      text: readFileSync(join(options.root, 'out/java/p/model/Pet.java'), 'utf8'),
    }
  }

  test("uses the project's Prettier and its plugin", async () => {
    const { codes, text } = await formatted('google', ['prettier', 'prettier-plugin-java'])
    expect(codes).toEqual([])
    expect(text).toMatch(/^ {2}private String name;$/m)
    expect(text).toMatch(/date = "\d{4}-\d\d-\d\dT/)
  })

  test('warns without the plugin, and writes tidy code', async () => {
    const { codes, text } = await formatted(true, ['prettier'])
    expect(codes).toEqual(['formatter-missing'])
    expect(text).toMatch(/^ {4}private String name;$/m)
  })
})
