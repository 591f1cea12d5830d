import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { createGenerator, generate } from '../../../src/index.ts'
import { needsZod } from '../../../src/targets/module-list.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { description, project, writeFiles } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'

const expectToCompile = sharedCompilation()
const ref = (name, section = 'schemas') => ({ $ref: `#/components/${section}/${name}` })
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
const json = (schema) => ({ description: '', content: { 'application/json': { schema } } })
const text = { type: 'string' }
const paged = object({ size: { type: 'integer', default: 5 } })
const asPaths = (document, options = {}) => generated(document, { modules: ['paths'], ...options })

/** Compiles only if the two types of each pair have the same keys, and each is assignable to the other. */
function same(...pairs) {
  return `
    import type * as all from './out/paths.js'
    export type Schemas = all.components['schemas']
    export type Body<T extends { content: { 'application/json': unknown } }> = T['content']['application/json']
    type Same<A, B> = 0 extends 1 & A ? false : [A, B, keyof A, keyof B] extends [B, A, keyof B, keyof A] ? true : false
    ${pairs.map(([a, b]) => `true satisfies Same<${a}, ${b}>`).join('\n')}`
}

const pet = object({ kind: text }, { discriminator: { propertyName: 'kind' } })

test.each([
  { about: 'a default makes a property required', schemas: { A: paged }, want: '{ size: number }' },
  {
    about: 'also one that does not fit, but not one behind a reference',
    schemas: { A: object({ a: { ...text, default: null }, b: ref('B') }), B: { ...text, default: '' } },
    want: '{ a: string; b?: string }',
  },
  {
    about: 'readOnly and writeOnly properties both stay',
    schemas: { A: object({ a: { ...text, readOnly: true }, b: ref('B') }), B: { ...text, writeOnly: true } },
    want: '{ a?: string; b?: string }',
  },
  {
    about: 'a free-form object takes anything',
    schemas: { A: { type: 'object' } },
    want: '{ [key: string]: unknown }',
  },
  {
    about: 'a required name is no property',
    schemas: { A: object({ a: text }, { required: ['a', 'b'] }) },
    want: '{ a: string }',
  },
  {
    about: 'other keys are not undefined',
    schemas: { A: object({ a: text }, { additionalProperties: text }) },
    want: '{ a?: string } & { [key: string]: string }',
  },
  {
    about: 'other keys cover a property of another type',
    schemas: { A: object({ a: text }, { additionalProperties: { type: 'number' } }) },
    want: '{ a?: string; [key: string]: string | number | undefined }',
  },
  {
    about: 'an enum keeps its values',
    schemas: { A: { ...text, enum: ['long', null], maxLength: 1 } },
    want: "'long' | null",
  },
  {
    about: 'a map needs no type',
    schemas: { A: { additionalProperties: text } },
    want: '{ [key: string]: string }',
  },
  { about: 'no properties say nothing', schemas: { A: { properties: {} } }, want: 'unknown' },
  {
    about: 'a closed object has the keys of its parts',
    schemas: { A: { type: 'object', allOf: [ref('B')], additionalProperties: false }, B: paged },
    want: '{ size: number }',
  },
  {
    about: 'an anyOf gives no tags',
    schemas: { A: { anyOf: [ref('B')], discriminator: { propertyName: 'kind' } }, B: paged },
    want: '{ size: number }',
  },
  { about: 'bytes are a string', schemas: { A: { ...text, format: 'binary' } }, want: 'string' },
  {
    about: 'a list may hold itself',
    schemas: { A: { oneOf: [text, { type: 'array', items: ref('A') }] } },
    want: "string | Schemas['A'][]",
  },
  {
    about: 'a part of a schema can be referred to',
    schemas: {
      A: { allOf: [ref('B/properties/size')] },
      B: paged,
      C: { not: ref('D/properties/size') },
      D: paged,
    },
    want: 'number',
  },
  {
    about: 'a member of a tagged union has its tag',
    schemas: {
      A: object({ kind: text }),
      B: object({}),
      U: { oneOf: [ref('A'), ref('B')], discriminator: { propertyName: 'kind', mapping: { a: 'A' } } },
    },
    want: "{ kind: 'a' }",
  },
  {
    about: 'an heir has its tag, and those of its own heirs',
    schemas: { Pet: pet, A: { allOf: [ref('Pet')] }, B: { allOf: [ref('A')] } },
    want: "{ kind: 'A' | 'B' }",
  },
  {
    about: 'a property that extends a parent has no tag',
    schemas: {
      Pet: pet,
      A: object({ pet: ref('B/properties/pet') }),
      B: object({ pet: { allOf: [ref('Pet')] } }),
    },
    want: '{ pet?: { kind?: string } }',
  },
  {
    about: 'a name is no tag where the model lists another',
    schemas: { Pet: pet, A: { allOf: [ref('Pet'), object({ kind: { const: 'a' } })] } },
    want: "{ kind: 'a' }",
  },
])('$about', async ({ schemas, want }) => {
  const { root } = await asPaths(description(schemas))
  expectToCompile(root, same(["Schemas['A']", want]))
})

function shop() {
  const id = { name: 'id', in: 'path', required: true, schema: { type: 'integer' } }
  const put = {
    operationId: 'Pet_put',
    parameters: [
      ref('limit', 'parameters'),
      { name: 'filter', in: 'header', required: true, ...json(paged) },
    ],
    requestBody: json(paged),
    responses: {
      200: { ...json(paged), headers: { Link: ref('link', 'headers'), Age: { schema: text } } },
      '4XX': ref('Problem', 'responses'),
      default: { description: '' },
    },
  }
  return description(undefined, {
    paths: {
      '/pets/{id}': { parameters: [id], put, get: { responses: { 200: json(ref('Pet')) } } },
      "/it's": { post: { operationId: 'Pet_put', requestBody: ref('Pet', 'requestBodies') } },
      '/empty': {},
    },
    webhooks: { born: ref('Birth', 'pathItems') },
    components: {
      schemas: {
        Pet: object({ pet_id: { type: 'integer', readOnly: true }, born: { ...text, format: 'date-time' } }),
        Unused: object({ state: { enum: ['on', 'off'] } }),
      },
      responses: { Problem: json(text), Spare: json(ref('Unused/properties/state')) },
      parameters: { limit: { name: 'limit', in: 'query', schema: { type: 'integer', default: 5 } } },
      requestBodies: { Pet: { ...json(ref('Pet')), required: true } },
      headers: { link: { schema: text } },
      pathItems: { Birth: { post: { operationId: 'born', requestBody: ref('Pet', 'requestBodies') } } },
    },
  })
}

test('paths, operations and components are laid out as openapi-typescript has them', async () => {
  const { root, files, text: textOf } = await asPaths(shop(), { split: 'model' })
  expect(files.map(({ path }) => path)).toEqual(['paths.ts'])
  expect(textOf('paths')).toContain('readonly pet_id?: number')
  const put = "all.operations['Pet_put']"
  const item = "all.paths['/pets/{id}']"
  const program = same(
    ['keyof all.paths', `'/pets/{id}' | "/it's" | '/empty'`],
    ['keyof all.operations', "'Pet_put' | 'born'"],
    [`${item}['put']`, put],
    [`${item}['post']`, 'undefined'],
    [`${item}['parameters']`, '{ query?: never; header?: never; path: { id: number }; cookie?: never }'],
    [
      `${put}['parameters']`,
      '{ query?: { limit?: number }; header: { filter: string }; path: { id: number }; cookie?: never }',
    ],
    [`${put}['requestBody']`, "{ content: { 'application/json': { size?: number } } } | undefined"],
    [`keyof ${put}['responses']`, "200 | '4XX' | 'default'"],
    [`Body<${put}['responses'][200]>`, '{ size: number }'],
    [`${put}['responses'][200]['headers']`, '{ Link: string; Age?: string; [name: string]: unknown }'],
    [`Body<${put}['responses']['4XX']>`, 'string'],
    [`${put}['responses']['default']['content']`, 'undefined'],
    [`Body<${item}['get']['responses'][200]>`, '{ pet_id?: number; born?: string }'],
    [`Body<all.paths["/it's"]['post']['requestBody']>`, "Schemas['Pet']"],
    ["all.webhooks['born']", "all.components['pathItems']['Birth']"],
    ["Body<all.components['responses']['Spare']>", "'on' | 'off'"],
  )
  expectToCompile(root, program)
})

test('Swagger and JSON Schema have paths too', async () => {
  const get = { responses: { 200: { description: '', schema: { $ref: '#/definitions/Page' } } } }
  const item = { parameters: [{ name: 'id', in: 'path', required: true, type: 'integer' }], get }
  const definitions = { Page: paged }
  const swagger = await asPaths({ swagger: '2.0', info: {}, paths: { '/{id}': item }, definitions })
  const program = same(
    ["all.paths['/{id}']['parameters']['path']", '{ id: number }'],
    ["Body<all.paths['/{id}']['get']['responses'][200]>", '{ size: number }'],
  )
  expectToCompile(swagger.root, program)
  const schema = await asPaths({ $schema: 'http://json-schema.org/draft-07/schema#', definitions })
  expectToCompile(schema.root, same(['Schemas', '{ Page: { size: number } }']))
})

test('a schema in another file is listed, and gives way to a declared one', async () => {
  const document = description({ Pet: object({ other: { $ref: './Pet.json' } }) })
  const { root } = await asPaths(document, { files: { 'Pet.json': text } })
  expectToCompile(root, same(['Schemas', "{ Pet: { other?: string }; 'Pet-2': string }"]))
})

test("a mapping's types and names do not reach it, and it changes no other module", async () => {
  const mapping = {
    map: { types: [{ type: 'string:date-time => Date' }] },
    rules: { 'Pet.born': { name: 'birth' }, 'Unused.state': { include: false } },
    operations: { rename: { '*_*': '$2$1' } },
    typescript: { 'property-names': 'camel', 'inline-types': 'named' },
  }
  const both = await generated(shop(), { mapping, modules: ['api', 'paths'] })
  const others = await generated(shop(), { mapping, modules: ['api'] })
  expect(both.text('models')).toContain('birth?: Date')
  expect(both.text('paths')).toBe((await asPaths(shop())).text('paths'))
  expect(both.files.filter(({ path }) => path !== 'paths.ts')).toEqual(others.files)
  expect(both.codes).toEqual(others.codes)
})

test('a flaw that operations and components share is reported once', async () => {
  const document = shop()
  document.components.parameters.limit.requierd = true
  document.paths['/pets/{id}'].parameters[0].styel = 'simple'
  expect((await asPaths(document)).codes).toEqual((await generated(document)).codes)
})

test('only the chosen operations and what they reach are kept', async () => {
  const { root } = await asPaths(shop(), { mapping: { operations: { include: ['GET /pets/*'] } } })
  const program = same(
    ['keyof all.paths', "'/pets/{id}' | '/empty'"],
    ["all.paths['/pets/{id}']['put']", 'undefined'],
    ['keyof Schemas', "'Pet'"],
    ["all.components['responses']", 'never'],
    ['all.webhooks', 'Record<string, never>'],
  )
  expectToCompile(root, program)
})

test('after any edits the output is that of a cold run, and one edit renders one unit', async () => {
  const edits = [
    ({ components }) =>
      Object.assign(components.schemas.Pet.properties.born, { default: '2020-01-01T00:00:00Z' }),
    ({ components }) => Object.assign(components.schemas.Pet, { nullable: true, type: ['object', 'null'] }),
    ({ components }) => Object.assign(components.schemas, { Pet: { items: ref('Pet') } }),
    ({ components }) => Object.assign(components.headers.link, { schema: { type: 'integer' } }),
    ({ components }) =>
      Object.assign(components.schemas, {
        U: { oneOf: [ref('Pet'), ref('Unused')], discriminator: { propertyName: 'is' } },
      }),
    ({ paths }) => Object.assign(paths['/pets/{id}'].put.responses, { '4XX': json(text) }),
    ({ paths }) => Object.assign(paths['/pets/{id}'].put, { operationId: 'other' }),
  ]
  const options = { root: project({ 'api.json': shop() }), input: 'api.json', modules: ['paths'] }
  const generator = createGenerator(options)
  onTestFinished(() => generator.close())
  async function after(chosen) {
    const document = structuredClone(shop())
    for (const edit of chosen) edit(document)
    writeFiles(options.root, { 'api.json': document })
    const result = await generator.generate()
    expect(result.files).toEqual((await generate({ ...options, cache: false })).files)
    return result
  }
  await after([])
  expect((await after(edits.slice(0, 1))).stats.rendered).toBe(1)
  for (const chosen of fc.sample(fc.subarray(edits), { seed: 1, numRuns: 12 })) await after(chosen)
})

test.each([
  { modules: undefined, want: true },
  { modules: ['schemas', 'paths'], want: true },
  { modules: ['paths'], want: false },
  { modules: ['client'], want: false },
])('$modules need Zod: $want', ({ modules, want }) => {
  expect(needsZod(modules)).toBe(want)
})
