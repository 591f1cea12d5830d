import { load } from 'js-yaml'
import { describe, expect, test } from 'vitest'
import { Memory } from '../../src/model/memory.ts'
import { description } from '../support/project.ts'
import { describer } from './support.ts'

const Pet = { type: 'object', properties: { name: { type: 'string' } } }
const PET = "'#/components/schemas/Pet'"
const parse = (yaml) => load(`{ ${yaml} }`)
const swagger = (rest) => ({ swagger: '2.0', info: { title: 'Test', version: '1' }, paths: {}, ...rest })

/** A description with a piece of YAML at one kind of place. */
const places = {
  root: (yaml) => description({ Pet }, parse(yaml)),
  schema: (yaml) => description({ Pet, S: parse(yaml) }),
  'schema of 3.0': (yaml) => description({ Pet, S: parse(yaml) }, { openapi: '3.0.3' }),
  'JSON Schema': (yaml) => ({ $schema: 'http://json-schema.org/draft-07/schema#', ...parse(yaml) }),
  paths: (yaml) => places.root(`paths: { ${yaml} }`),
  operation: (yaml) => places.paths(`/pets: { post: { ${yaml} } }`),
  parameter: (yaml) => places.operation(`parameters: [{ ${yaml} }]`),
  query: (yaml) => places.parameter(`name: q, in: query, ${yaml}`),
  body: (yaml) => places.operation(`requestBody: { ${yaml} }`),
  response: (yaml) => places.operation(`responses: { 200: { ${yaml} } }`),
  scheme: (yaml) => places.root(`components: { securitySchemes: { key: { ${yaml} } } }`),
  swagger: (yaml) => swagger(parse(yaml)),
  'Swagger operation': (yaml) => places.swagger(`paths: { /pets: { post: { ${yaml} } } }`),
  'Swagger parameter': (yaml) => places['Swagger operation'](`parameters: [{ name: q, ${yaml} }]`),
}

/** The mistake, the last key of the place that is reported, and a part of what is said. */
const mistakes = {
  root: [
    ['path: { /pets: {} }', 'path', '"paths"?'],
    ['/pets: { get: {} }', '/pets', 'under "paths"'],
    ['schemas: { Pot: {} }', 'schemas', 'in "components"'],
    ['components: { schema: {} }', 'schema', '"schemas"?'],
    ['components: { Pot: { type: object } }', 'Pot', 'If it is a model'],
    ['definitions: { Pot: {} }', 'definitions', 'one of the two'],
    ['info: { paths: {} }', 'paths', 'the root'],
    ['host: example.com', 'host', '"servers'],
    ['securityDefinitions: {}', 'securityDefinitions', '"securitySchemes"'],
    ['servers: { url: /api }', 'servers', 'a list'],
    ['servers: [/api]', '0', 'This entry of "servers"'],
    ['servers: [{ uri: /api }]', 'uri', '"url"?'],
    ['servers: [{ description: Live }]', '0', 'without "url"'],
    ["servers: [{ url: '/{stage}' }]", 'url', 'no default'],
    ['security: { key: [] }', 'security', 'a list'],
    ['security: [key]', '0', 'bearerAuth: []'],
    ['tags: [pets]', '0', 'name: pets'],
  ],
  paths: [
    ['/pets: { GET: {} }', 'GET', '"get"?'],
    ['/pets: { get: null }', 'get', 'is empty'],
    ['/pets: { purge: { responses: {} } }', 'purge', 'additionalOperations'],
    ['/pets: { responses: {} }', 'responses', 'an operation'],
    ['/pets: { /pots: {} }', '/pots', 'under "paths"'],
    ['get: {}', 'get', 'under its path'],
    ['pets: {}', 'pets', '"/pets"'],
    ["'/pets/:id': { get: {} }", '/pets/:id', '"{id}"'],
    ["'/pets/<int:id>': { get: {} }", '/pets/<int:id>', '"{id}"'],
    ["'/pets/{id': { get: {} }", '/pets/{id', 'brace'],
    ["'/pets/{id}': { get: {} }", 'get', 'in: path'],
    ["'/pets/{id}': { get: { parameters: [{ name: petId, in: path, schema: {} }] } }", '0', '"id"?'],
  ],
  operation: [
    ['operationID: a', 'operationID', '"operationId"?'],
    ['request_body: {}', 'request_body', '"requestBody"?'],
    ['body: {}', 'body', '"requestBody"?'],
    ['response: {}', 'response', '"responses"?'],
    ['200: {}', '200', 'under "responses"'],
    ['get: {}', 'get', 'a path item'],
    ['produces: [text/plain]', 'produces', '"content"'],
    ['parameters: { q: { in: query } }', 'parameters', 'a list'],
    ['parameters: [{ name: q, in: query, schema: {} }, { name: q, in: query, schema: true }]', '1', 'twice'],
    ['tags: [{ name: pets }]', 'tags', 'a list of names'],
    ["deprecated: 'yes'", 'deprecated', 'true or false'],
    ['responses: { ok: {} }', 'ok', 'not a status'],
    ['responses: { defualt: {} }', 'defualt', '"default"?'],
    ['timeout: 3', 'timeout', '"x-"'],
  ],
  parameter: [
    ['name: q, schema: {}', '0', 'has no "in"'],
    ['name: q, in: Query, schema: {}', '0', '"query"?'],
    ['name: q, in: body, schema: {}', '0', '"requestBody"'],
    ['name: q, in: path, schema: {}', '0', 'never sent'],
    ['$ref: null', '$ref', 'quote'],
    [`$ref: ${PET}`, '$ref', 'leads to a schema'],
  ],
  query: [
    ['description: Text', '0', 'without "schema"'],
    ['type: string', 'type', 'under "schema"'],
    ['schema: {}, default: 1', 'default', 'under "schema"'],
    ['schema: string', 'schema', '{ type: string }'],
    ['schema: { required: true }', 'required', 'beside the "name"'],
    ['schema: { explode: true }', 'explode', 'a parameter'],
    ["schema: {}, required: 'true'", 'required', 'true or false'],
    ['schema: {}, style: deepobject', 'style', '"deepObject"?'],
    ['schema: {}, collectionFormat: csv', 'collectionFormat', '"style"'],
  ],
  body: [
    ['required: true', 'requestBody', 'without "content"'],
    ['schema: {}', 'schema', 'under "content"'],
    ['application/json: {}', 'application/json', 'under "content"'],
    [`$ref: ${PET}`, '$ref', 'leads to a schema'],
    ['content: { text/plain: { required: true } }', 'required', 'required'],
    ['content: { multipart/form-data: { encoding: { a: image/png } } }', 'a', 'contentType'],
  ],
  response: [
    ['schema: {}', 'schema', 'under "content"'],
    ['content: [application/json]', 'content', 'a map'],
    ['content: { schema: { type: string } }', 'schema', 'not a media type'],
    ['content: { aplication/json: {} }', 'aplication/json', '"application/json"?'],
    [`content: { $ref: ${PET} }`, '$ref', 'under a media type'],
    [`content: { application/json: { $ref: ${PET} } }`, '$ref', 'under "schema"'],
    ['content: { application/json: { type: string } }', 'type', 'under "schema"'],
    ['content: { application/json: { schema: null } }', 'schema', 'is empty'],
    ['headers: { X-Total: { type: integer } }', 'type', 'under "schema"'],
    ["$ref: '#/info', headers: {}", 'headers', 'beside'],
  ],
  scheme: [
    ['type: bearer', 'key', '"scheme: bearer"'],
    ['type: apikey', 'key', '"apiKey"?'],
    ['type: http, schema: basic', 'schema', '"scheme"?'],
    ['type: http', 'key', 'without "scheme"'],
  ],
  schema: [
    ['type: string, minLength: 5, maxLength: 2', 'minLength', 'No text fits'],
    ['type: array, items: {}, minItems: 1, maxItems: 0', 'minItems', 'No list fits'],
    ['type: object, minProperties: 3, maxProperties: 2', 'minProperties', 'No object fits'],
    ['type: number, minimum: 1, maximum: -1', 'minimum', 'Swap them'],
    ['type: number, minimum: 1, exclusiveMaximum: 1', 'minimum', 'exactly this value'],
    ["additionalProperties: 'false'", 'additionalProperties', 'false without quotes'],
    ["type: 'string | null'", 'type', "['string', 'null']"],
    ["type: 'integer?'", 'type', "['integer', 'null']"],
    ['requried: [a]', 'requried', '"required"?'],
    ['maxlength: 3', 'maxlength', '"maxLength"?'],
    ['read_only: true', 'read_only', '"readOnly"?'],
    ['regex: a', 'regex', '"pattern"?'],
    [`ref: ${PET}`, 'ref', '"$ref"?'],
    ['type: array, item: { type: string }', 'item', '"items"?'],
    ['properties: {}, age: { type: integer }', 'age', 'under "properties"'],
    ['properties: {}, id: { type: integer }', 'id', 'under "properties"'],
    ['required: [age], age: {}', 'age', 'under "properties"'],
    ['schema: { type: string }', 'schema', 'up a level'],
    ['properties: { a: string }', 'a', '{ type: string }'],
    ['properties: { a: {}, required: [a] }', 'required', 'indentation'],
    ['properties: { additionalProperties: false }', 'additionalProperties', 'among the properties'],
    ['properties: { a: { type: array }, items: {} }', 'items', 'among the properties'],
    [`properties: { $ref: ${PET} }`, '$ref', '"allOf"'],
    ['properties: { name: {} }, required: [nmae]', '0', '"name"?'],
    ['type: string, maximum: 3', 'maximum', '"maxLength"?'],
    ['type: array, maxLength: 3', 'maxLength', '"maxItems"?'],
    ['type: array, properties: { a: {} }', 'properties', 'under "items"'],
    ['type: array, format: date, items: {}', 'format', 'under "items"'],
    ['items: { type: string, uniqueItems: true }', 'uniqueItems', 'beside "items"'],
    ['type: date', 'type', '"format: date"'],
    ['type: strnig', 'type', '"string"?'],
    ['type: string, format: datetime', 'format', '"date-time"?'],
    ['exclusiveMinimum: true', 'exclusiveMinimum', 'without "minimum"'],
    ['then: {}', 'then', 'without "if"'],
    ['dependentRequired: [a]', 'dependentRequired', 'a map'],
    ['discriminator: { propertyName: a, mappings: {} }', 'mappings', '"mapping"?'],
  ],
  'schema of 3.0': [['precision: 2', 'precision', '"x-"']],
  'JSON Schema': [
    ['type: object, defintions: {}', 'defintions', '"definitions"?'],
    ['definitions: { A: {} }, propertes: {}', 'propertes', '"properties"?'],
  ],
  swagger: [
    ['basepath: /api', 'basepath', '"basePath"?'],
    ['servers: []', 'servers', '"host"'],
    ['produces: [json]', '0', 'not a media type'],
  ],
  'Swagger operation': [
    ['requestBody: {}', 'requestBody', 'in: body'],
    ['responses: { 200: { content: {} } }', 'content', '"schema"'],
    ['parameters: [{ name: a, in: body, schema: {} }, { name: b, in: body, schema: {} }]', '0', 'one body'],
  ],
  'Swagger parameter': [
    ['in: query', '0', 'without "type"'],
    ['in: query, type: string, maxlength: 3', 'maxlength', '"maxLength"?'],
    ['in: query, type: array, collectionFormat: comma', 'collectionFormat', 'csv'],
    ['in: body, type: string', 'type', 'under "schema"'],
  ],
}

describe.each(Object.entries(mistakes))('a mistake in %s', (place, rows) => {
  test.each(rows)('%s', async (yaml, key, said) => {
    const { problems } = await describer()(places[place](yaml))
    const there = problems.filter(({ at }) => at.path.at(-1) === key)
    expect(there.map(({ message, hint }) => `${message} ${hint}`).join('\n')).toContain(said)
  })
})

test.each([
  ['root', 'x-logo: {}, externalDocs: {}, servers: {}'],
  ['paths', "x-a: 1, '/pets:search': { summary: A, get: {} }"],
  ['query', 'schema: {}, example: 1, allowEmptyValue: true'],
  ['response', "links: {}, content: { '*/*': { examples: {} }, application/jsonl: {} }"],
  ['schema', 'x-a: { type: string }, $comment: A, xml: {}, markdownDescription: A, precision: 2, note: A'],
  ['schema', 'type: string, format: url, additionalProperties: false, minItems: 0, uniqueItems: true'],
  ['schema', 'required: [other], properties: { type: {}, items: {}, required: {}, $ref: { type: string } }'],
  ['schema', "type: integer, pattern: '^-?(?:0|[1-9]\\d*)$'"],
  ['schema of 3.0', 'javaType: A, origin: A'],
])('nothing is said in %s of %s', async (place, yaml) => {
  expect((await describer()(places[place](yaml))).problems).toEqual([])
})

test('a schema that refers to a response is told so, and the response is left alone', async () => {
  const components = {
    schemas: { S: { $ref: '#/components/responses/R' } },
    responses: { R: { content: {} } },
  }
  const { problems } = await describer()(description({}, { components }))
  expect(problems.map(({ code, at }) => [code, at.path.at(-2)])).toEqual([['ref-misplaced', 'S']])
})

describe('a reference in place of the properties', () => {
  const bed = (maps, own = {}) =>
    description({ Bed: { properties: { $ref: '#/x-maps/a', ...own } } }, { 'x-maps': maps })
  const typesOf = ({ api }) =>
    api.models[0].schema.properties.map(({ name, schema }) => `${name} ${schema.types}`)
  const [string, integer] = [{ type: 'string' }, { type: 'integer' }]

  test('gives those of each map on its way, and the nearest wins', async () => {
    const read = await describer()(
      bed({ a: { $ref: '#/x-maps/b', y: string }, b: { x: string, y: integer, z: integer } }, { z: string }),
    )
    expect(typesOf(read)).toEqual(['x string', 'y string', 'z string'])
    expect(read.problems).toEqual([])
  })

  test('may lead back to its own map', async () => {
    const inner = { properties: { $ref: '#/x-maps/a' } }
    const { api, problems } = await describer()(bed({ a: { left: inner, right: inner } }))
    expect(problems).toEqual([])
    expect(api.models[0].schema.properties[0].schema.properties.map(({ schema }) => schema.ref)).toEqual([
      'api.json#/x-maps/a/left',
      'api.json#/x-maps/a/right',
    ])
  })

  test.each([{}, { a: { $ref: '#/x-maps/a' } }])('warns if it leads nowhere: %j', async (maps) => {
    expect((await describer()(bed(maps))).problems.map(({ code }) => code)).toEqual(['ref-misplaced'])
  })

  test('is read again when the map changes, and keeps its warnings when it does not', async () => {
    const read = describer({}, new Memory())
    expect(typesOf(await read(bed({ a: { x: string } })))).toEqual(['x string'])
    for (let run = 0; run < 2; run++) {
      const again = await read(bed({ a: { x: { ...integer, minimun: 1 } } }))
      expect(typesOf(again)).toEqual(['x integer'])
      expect(again.problems.map(({ code }) => code)).toEqual(['key-ignored'])
    }
  })
})

describe('a component that nothing refers to', () => {
  const read = async (document) => (await describer()(document)).problems.map(({ at }) => at.path.join('/'))
  const components = (yaml) => places.root(`components: { ${yaml} }`)

  test.each([
    ['components/responses/A/schema', components('responses: { A: { schema: {} } }')],
    [
      'components/parameters/A/schema/maxlength',
      components('parameters: { A: { name: a, in: query, schema: { type: string, maxlength: 1 } } }'),
    ],
    ['components/requestBodies/A/requried', components('requestBodies: { A: { requried: true } }')],
    ['components/pathItems/A/GET', components('pathItems: { A: { GET: {} } }')],
    ['responses/A/shema', places.swagger('responses: { A: { shema: {} } }')],
    [
      'parameters/A/requried',
      places.swagger('parameters: { A: { name: a, in: query, type: string, requried: true } }'),
    ],
  ])('is checked: %s', async (path, document) => {
    expect(await read(document)).toEqual([path])
  })

  test('has its references left alone', async () => {
    const responses =
      'A: { $ref: gone.yaml }, B: { content: { text/plain: { schema: { $ref: gone.yaml } } } }'
    expect(await read(components(`responses: { ${responses} }`))).toEqual([])
  })

  test('is not one that serves as a schema', async () => {
    const schemas = "schemas: { S: { items: { $ref: '#/components/parameters/Id' } } }"
    expect(await read(components(`${schemas}, parameters: { Id: { type: string } }`))).toEqual([])
  })
})
