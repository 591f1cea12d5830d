import { describe, expect, test } from 'vitest'
import { buildApi } from '../../src/model/build.ts'
import { readDocuments } from '../../src/source/documents.ts'
import { createReader } from '../../src/source/reader.ts'
import { description, project } from '../support/project.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const string = { type: 'string' }

/** The Api of the first file, as plain data. */
async function read(files, input = Object.keys(files)[0]) {
  const problems = []
  const session = createReader({ root: project(files), input }).begin()
  const { result } = await readDocuments(session, (problem) => problems.push(problem), buildApi)
  const models = [...result.models.values()]
  return {
    ...JSON.parse(JSON.stringify({ ...result, models })),
    problems: problems.map(({ code, at }) => `${code} ${at.path.slice(-2).join('/')}`),
    names: models.map(({ name }) => name),
  }
}

describe('flaws in a schema', () => {
  test.each([
    [
      { type: 'integer', default: '1' },
      { types: ['integer'], hasUnfitDefault: true },
      'default-mismatch S/default',
    ],
    [
      { ...string, format: 'date', default: '2031-02-30' },
      { types: ['string'], format: 'date', hasUnfitDefault: true },
      'default-mismatch S/default',
    ],
    [{ type: 'Int' }, { types: ['integer'] }, 'type-unknown S/type'],
    [{ type: 'thing' }, {}, 'type-unknown S/type'],
    [{ type: 'integer', enum: ['1', '2'] }, { types: ['integer'], enum: [1, 2] }, 'enum-mismatch S/enum'],
    [{ ...string, minLength: -1 }, { types: ['string'] }, 'keyword-invalid S/minLength'],
    [{ properties: [] }, {}, 'keyword-invalid S/properties'],
    [{ $dynamicRef: '#a' }, {}, 'dynamic-ref-widened S/$dynamicRef'],
    [
      { discriminator: { propertyName: 'k', mapping: { a: 'Gone' } } },
      { discriminator: { property: 'k', mapping: [] } },
      'discriminator-target-missing mapping/a',
    ],
    [
      { discriminator: { propertyName: 'k', mapping: { b: 'gone.yaml' } } },
      { discriminator: { property: 'k', mapping: [] } },
      'discriminator-target-missing mapping/b',
    ],
    [{ ...string, allOf: [ref('S')] }, { types: ['string'], allOf: [{}] }, 'schema-contains-itself 0/$ref'],
    [
      { properties: { a: { required: true } } },
      { types: ['object'], isTypeInferred: true, properties: [{ name: 'a', schema: {} }], required: ['a'] },
      'required-on-property a/required',
    ],
  ])('%j', async (S, schema, problem) => {
    const { models, problems } = await read({ 'api.json': description({ S }) })
    expect(models[0].schema).toEqual(schema)
    expect(problems).toEqual([problem])
  })
})

test.each([
  { file: { name: 'x', version: '1' }, problem: 'not-a-description' },
  { file: { $schema: 'https://example.com/tool.json', rules: {} }, problem: 'not-a-description' },
  { file: { paths: {} }, problem: 'not-a-description' },
  { file: [1], problem: 'not-a-description' },
  { file: { openapi: '4.0.0' }, problem: 'version-unsupported' },
  { file: { swaggerVersion: '1.2' }, problem: 'version-unsupported' },
  { file: { openapi: '3.0.3' }, problem: 'info-missing' },
  { file: description({ A: ref('B'), B: ref('A') }), problem: 'ref-loop' },
  { file: description({}, { paths: { '/a': { $ref: '#/paths/~1a' } } }), problem: 'ref-loop' },
  {
    file: description({}, { paths: { '/a': { get: { parameters: [{ in: 'query' }] } } } }),
    problem: 'parameter-invalid',
  },
  {
    file: description({}, { paths: { '/a': { get: { operationId: 'a' }, put: { operationId: 'a' } } } }),
    problem: 'operation-id-duplicate',
  },
  {
    file: description({
      A: Array(210)
        .fill()
        .reduce((items) => ({ items }), {}),
    }),
    problem: 'schema-too-deep',
  },
])('reports $problem', async ({ file, problem }) => {
  expect((await read({ 'api.json': file })).problems[0]).toMatch(new RegExp(`^${problem} `))
})

test.each([
  { openapi: '3.0.3', maxLength: undefined, problems: ['ref-siblings-ignored B/maxLength'] },
  { openapi: '3.1.0', maxLength: 1, problems: [] },
])('assertions beside a $ref in $openapi', async ({ openapi, maxLength, problems }) => {
  const api = await read({
    'api.json': description({ A: string, B: { ...ref('A'), description: 'b', maxLength: 1 } }, { openapi }),
  })
  expect(api.models[1].schema).toEqual({ ref: api.models[0].id, description: 'b', maxLength })
  expect(api.problems).toEqual(problems)
})

test('unquoted YAML scalars keep their spelling where text is meant', async () => {
  const schema = '{ type: string, enum: [1.10, 200, true, 2031-03-04], default: 1.10 }'
  const api = await read({
    'api.yaml': `swagger: 2.0\ninfo: { version: 1.10 }\ndefinitions:\n  V: ${schema}`,
  })
  expect(api.models[0].schema).toEqual({
    types: ['string'],
    enum: ['1.10', '200', 'true', '2031-03-04'],
    default: '1.10',
  })
  expect(api).toMatchObject({ version: '1.10', problems: [] })
})

test('a model is named by its declaration, else by its key, its file or its place', async () => {
  const { names } = await read({
    'api.json': description({
      Animal: { $ref: 'pet.json' },
      Pet: { $ref: 'pet.json', description: 'Wins.' },
      Order: {
        properties: {
          a: { $ref: 'line item.json' },
          b: { $ref: 'common.json#/Money' },
          c: { $ref: 'pet.json#/properties/tag' },
        },
      },
    }),
    'pet.json': { properties: { tag: string } },
    'line item.json': string,
    'common.json': { Money: string, Unused: string },
  })
  expect(names).toEqual(['Animal', 'Pet', 'Order', 'line item', 'Money', 'pet tag'])
})

describe('JSON Schema', () => {
  test.each([
    { file: { title: 'Shop Order', type: 'object', $defs: { Line: string } }, names: ['Shop Order', 'Line'] },
    { file: { properties: { next: { $ref: '#' } } }, names: ['order'] },
    { file: { definitions: { Line: string } }, names: ['Line'] },
  ])('a file declares $names', async ({ file, names }) => {
    expect(await read({ 'order.json': file })).toMatchObject({ names, problems: [] })
  })

  test('equal definitions of a folder merge, also in cycles, and others clash', async () => {
    const file = (text, Code) => ({
      type: 'object',
      definitions: {
        Node: {
          description: text,
          properties: { next: { $ref: '#/definitions/Node' } },
          required: [...text],
        },
        Holder: { properties: { code: { $ref: '#/definitions/Code' } } },
        Code,
      },
    })
    const api = await read(
      { 's/a.json': file('xy', string), 's/b.json': file('yx', { type: 'integer' }) },
      's',
    )
    expect(api.names).toEqual(['a', 'Node', 'Holder', 'Code', 'b', 'Holder', 'Code'])
    expect(api.problems).toEqual(['definition-clash definitions/Holder', 'definition-clash definitions/Code'])
  })
})

describe('operations', () => {
  test('references to path items, parameters, bodies and responses are followed from their own file', async () => {
    const content = { 'application/json': { schema: { $ref: 'pet.json' } } }
    const { operations, names, problems } = await read({
      'api.json': description(
        {},
        { paths: { '/pets/{id}': { $ref: 'pets/item.json' } }, security: [{ key: [] }] },
      ),
      'pets/item.json': {
        parameters: [
          { name: 'id', in: 'path', schema: string },
          { name: 'q', in: 'query' },
        ],
        put: {
          parameters: [{ $ref: 'parts.json#/q', description: 'Wins.' }],
          requestBody: { $ref: 'parts.json#/body' },
          responses: { '2xx': { $ref: 'parts.json#/body' } },
        },
      },
      'pets/parts.json': {
        q: { name: 'q', in: 'query', required: true, schema: {}, description: 'Loses.' },
        body: { content },
      },
      'pets/pet.json': string,
    })
    const contents = [{ mediaType: 'application/json', schema: { ref: 'pets/pet.json#' } }]
    expect({ names, problems }).toEqual({ names: ['pet'], problems: ['security-scheme-missing 0/key'] })
    expect(operations).toMatchObject([
      {
        method: 'put',
        security: [['key']],
        parameters: [
          { name: 'id', required: true, style: 'simple', explode: false },
          { name: 'q', required: true, style: 'form', explode: true, description: 'Wins.' },
        ],
        body: { contents },
        responses: [{ status: '2XX', contents }],
      },
    ])
  })

  test('Swagger reads as OpenAPI 3 does', async () => {
    const post = {
      parameters: [
        { name: 'ids', in: 'query', type: 'array', items: string, collectionFormat: 'pipes' },
        { name: 'photo', in: 'formData', type: 'file', required: true },
      ],
      responses: { 200: { schema: string } },
    }
    const api = await read({
      'api.json': {
        swagger: '2.0',
        info: {},
        host: 'example.com',
        basePath: '/v1',
        produces: ['text/csv'],
        paths: { '/': { post } },
      },
    })
    const form = {
      properties: [{ name: 'photo', schema: { types: ['string'], format: 'binary' } }],
      required: ['photo'],
    }
    expect(api).toMatchObject({
      problems: [],
      servers: [{ url: 'https://example.com/v1' }],
      operations: [
        {
          parameters: [{ name: 'ids', style: 'pipeDelimited', explode: false, schema: { types: ['array'] } }],
          body: { required: true, contents: [{ mediaType: 'multipart/form-data', schema: form }] },
          responses: [{ contents: [{ mediaType: 'text/csv' }] }],
        },
      ],
    })
  })
})
