import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { toDiagnostics } from '../../src/source/diagnose.ts'
import { checkOpenApiSchema } from '../../src/source/openapi-schema.ts'
import { description, repository } from '../support/project.ts'
import { read } from './support.ts'

async function check(files, options = {}) {
  const { documents, session, problems, value } = await read(files, options, () => {})
  const before = structuredClone(value)
  await checkOpenApiSchema(documents, (problem) => problems.push(problem))
  expect(value).toEqual(before)
  return toDiagnostics(problems, session).map(({ file, line, message }) => `${file}:${line} ${message}`)
}

const head = (version) =>
  `${version === '2.0' ? 'swagger' : 'openapi'}: ${version}\ninfo: {title: t, version: 1.10}\n`
const ok = 'responses: {200: {description: d}}'

test.each([
  ['3.0.3', ok, undefined],
  ['2.0', ok, undefined],
  ['3.2.0', `summry: s, ${ok}`, 'OpenAPI 3.2 does not allow "summry" here.'],
  ['3.0.3', 'responses: {200: {}}', '"200" has no "description".'],
  ['3.0.3', `parameters: [{name: q, in: query}], ${ok}`, 'This item has no "schema" or "content".'],
  ['3.0.3', `parameters: [{name: q, in: body, schema: {}}], ${ok}`, '"in" cannot be "body".'],
  [
    '3.0.3',
    `parameters: [{name: q, in: query, style: simple, schema: {}}], ${ok}`,
    '"style" cannot be "simple".',
  ],
  [
    '3.1.0',
    `parameters: [{name: q, in: query, style: simple, schema: {}}], ${ok}`,
    '"style" cannot be "simple".',
  ],
  [
    '3.0.3',
    `parameters: [{name: q, in: query, schema: {type: [string]}}], ${ok}`,
    '"type" must be of type string.',
  ],
  ['2.0', `parameters: [{name: q, in: query, type: strin}], ${ok}`, '"type" cannot be "strin".'],
  [
    '2.0',
    `parameters: [{name: q, in: query, type: string, requird: true}], ${ok}`,
    'Swagger 2.0 does not allow "requird" here.',
  ],
  [
    '2.0',
    `parameters: [{name: q, in: body}], ${ok}`,
    'This item has none of the forms that Swagger 2.0 allows here.',
  ],
  ['3.1.0', 'responses: {200: {$ref: "#/gone"}}', '"#/gone" leads nowhere: a has no "gone".'],
  [
    '3.1.0',
    `x-a: {$ref: gone}, parameters: [{name: q, in: query, schema: {}, example: {$ref: gone}}], ${ok}`,
    undefined,
  ],
])('%s: %s', async (version, operation, message) => {
  expect(await check({ a: `${head(version)}paths:\n  /a:\n    get: {${operation}}` })).toEqual(
    message ? [`a:5 ${message}`] : [],
  )
})

test.each([
  ['openapi: 3.1.0\npaths: {}', /^a:1 .* no "info"/],
  ['openapi: 3.1.0\ninfo: {title: t}\npaths: {}', /^a:2 "info" has no "version"/],
  ['openapi: 4.0.0', /^a:1 .*version/],
])('%j', async (a, want) => {
  expect(await check({ a })).toEqual([expect.stringMatching(want)])
})

test('names the file and the line in a description of many files', async () => {
  const found = await check({
    'a.yaml': `${head('3.0.3')}paths:\n  /a/{id}: {$ref: p/item.yaml}\n  /b/{id}: {$ref: p/item.yaml}`,
    'p/item.yaml':
      'get:\n  parameters: [$ref: "../my parts.yaml#/id"]\n  responses:\n    200: {$ref: "../my parts.yaml#/ok"}',
    'my parts.yaml':
      'id: {name: id, in: path, required: true, schema: {$ref: s/pet.yaml}}\nok:\n  content: {}',
    's/pet.yaml': 'properties:\n  self: {$ref: pet.yaml}\n  tag: {$ref: tag.yaml}',
    's/tag.yaml': 'type: string\nminLength: x',
  })
  expect(found).toEqual([
    'my parts.yaml:2 "ok" has no "description".',
    's/tag.yaml:2 "minLength" must be of type integer.',
  ])
})

test("checks a path's template against parameters that are references or beside one", async () => {
  const id = '[$ref: "#/components/parameters/id"]'
  const a = `${head('3.1.0')}paths:
  /a/{id}: {parameters: ${id}, $ref: item}
  /b/{other}: {parameters: ${id}, get: {}}
components:
  parameters:
    id: {name: id, in: path, required: true, schema: {}}`
  expect(await check({ a, item: 'get: {}' })).toEqual([
    expect.stringMatching(/^a:5 .*"other"/),
    expect.stringMatching(/^a:8 .*"id"/),
  ])
})

test('long chains, deep schemas and references that multiply are checked to the end', async () => {
  const links = (count, link) =>
    Array.from({ length: count }, (_, n) => link({ $ref: `#/${(n + 1) % count}` }))
  const deep = Array.from({ length: 490 }).reduce((items) => ({ items }), { type: 'x' })
  const paths = { '/a': { parameters: [{ $ref: 'parameters#/0' }] } }
  const found = await check({
    a: description({ Deep: deep, Chain: { $ref: 'schemas#/0' } }, { openapi: '3.0.3', paths }),
    schemas: links(5000, (items) => ({ items })),
    parameters: links(60, (next) => ({ name: 'n', in: 'query', schema: {}, parameters: [next, next, next] })),
  })
  expect(found.map((text) => text.replace(/:\d+/, ''))).toEqual([
    'a "type" cannot be "x".',
    'parameters OpenAPI 3.0 does not allow "parameters" here.',
  ])
})

test('has nothing to say about a JSON Schema', async () => {
  expect(await check({ a: { type: 'object' } })).toEqual([])
})

test.each(['2.0', '3.0', '3.1'])('accepts the examples of %s', async (version) => {
  const folder = join(repository, 'node_modules/@readme/oas-examples', version, 'yaml')
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.yaml'))) {
    expect(await check({}, { input: join(folder, name) })).toEqual([])
  }
})
