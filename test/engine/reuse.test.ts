import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createGenerator, generate } from '../../src/index.ts'
import { project, writeFiles } from '../support/project.ts'
import { object } from './support.ts'

const ref = (name) => ({ $ref: `./api.json#/components/schemas/${name}` })
const json = (schema) => ({ description: '', content: { 'application/json': { schema } } })

/** Each switch changes one thing, and with it something that a running generator may remember elsewhere. */
function filesOf(on) {
  const either = (name, first, second) => (on(name) ? second : first)
  const schemas = {
    Pet: { $ref: either('moved', './pet.json', './copy/pet.json'), description: either('alias', 'A', 'B') },
    Cat: { allOf: [ref('Pet'), object({ lives: { ...ref('Count'), default: 9 }, id: ref('Id') })] },
    [either('renamed', 'Dog', 'Hound')]: { allOf: [ref('Pet')] },
    Count: { type: either('unfit', 'integer', 'string') },
    Id: { type: 'string', readOnly: on('readOnly'), pattern: either('pattern', 'a', '\\K') },
    Empty: { ...ref('Count'), enum: [1] },
    Version: { $ref: './version.yaml' },
    ...(on('namesake') && { pet: { type: 'boolean' } }),
  }
  const pet = {
    ...object(either('order', { kind: {}, name: {} }, { name: {}, kind: {} })),
    discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', dog: 'Dog', fish: './fish.json' } },
    ...(on('cycle') && {
      oneOf: [{ $ref: `${either('moved', '.', '..')}/api.json#/components/schemas/Cat` }],
    }),
  }
  const limit = {
    name: 'limit',
    in: 'query',
    schema: { type: 'integer', default: either('default', 1, 'x') },
  }
  const get = {
    operationId: either('operationId', 'list', 'add'),
    tags: [either('tag', 'pets', 'shop')],
    parameters: [{ $ref: '#/components/parameters/limit' }],
    responses: { 200: { $ref: './responses.json#/ok' } },
  }
  const api = {
    openapi: either('dialect', '3.1.0', '3.0.3'),
    info: { title: 'Pets', version: '1' },
    tags: [{ name: 'pets', description: either('tagText', 'Pets.', 'Animals.') }],
    security: either('security', [], [{ key: [] }]),
    servers: [{ url: either('server', '/a', '/b') }],
    paths: {
      '/pets': { get },
      '/cats': { post: { operationId: 'add', responses: { 200: json(ref('Cat')) } } },
    },
    components: {
      schemas,
      parameters: { limit },
      securitySchemes: { key: { type: 'apiKey', in: 'header', name: either('scheme', 'A', 'B') } },
    },
  }
  return {
    'api.json': JSON.stringify(api, null, either('layout', 0, 2)),
    'pet.json': pet,
    'copy/pet.json': pet,
    'fish.json': either('broken', object({ fins: {} }), '{'),
    'copy/fish.json': object({ scales: {} }),
    'responses.json': { ok: json(either('response', ref('Pet'), { $ref: '#/list' })), list: { items: {} } },
    'version.yaml': `type: string\ndefault: ${either('spelling', '1.10', '1.1')}\n`,
    'mapping.yaml': [
      'openapi-processor-mapping: v18',
      `options: { package-name: pets, generated-date: false, generated-annotation: ${!on('header')} }`,
      `rules: { Cat.id: { description: ${either('rule', 'C', 'D')} } }`,
    ].join('\n'),
    'templates/file.hbs': `// ${either('template', 'E', 'F')}\n{{header}}{{#each sections}}{{this}}{{/each}}`,
  }
}

const switches = new Set()
filesOf((name) => !switches.add(name))

const outcome = (promise) =>
  promise.then(
    ({ files, diagnostics }) => ({ files, diagnostics }),
    ({ diagnostics }) => ({ diagnostics }),
  )

/** Gives the number of runs that succeeded. */
async function follow(steps, filesFor, given) {
  const root = project({})
  const options = { root, cache: false, ...given }
  const generator = createGenerator(options)
  const state = new Set()
  let successes = 0
  for (const name of [undefined, ...steps]) {
    if (!state.delete(name)) state.add(name)
    writeFiles(
      root,
      filesFor((each) => state.has(each)),
    )
    const cold = await outcome(generate(options))
    expect(await outcome(generator.generate()), `after ${name}`).toEqual(cold)
    if (cold.files) successes++
  }
  await generator.close()
  return successes
}

const walks = Number(process.env.WALKS ?? 1)

test.each([
  { split: 'model', templates: 'templates' },
  { split: 'none' },
  { target: 'java' },
  { target: 'csharp' },
])('a running generator follows each change and its undoing: %j', async (given) => {
  const options = { input: 'api.json', mapping: 'mapping.yaml', ...given }
  const thereAndBack = [...switches].flatMap((name) => [name, name])
  expect(await follow(thereAndBack, filesOf, options)).toBe(thereAndBack.length)

  const step = fc.constantFrom(...[...switches].filter((name) => name !== 'broken'))
  const walk = fc.array(step, { minLength: 12, maxLength: 12 })
  for (const steps of fc.sample(walk, { seed: 7, numRuns: walks })) await follow(steps, filesOf, options)
})

test('the definitions of a folder are merged and parted again', async () => {
  const file = (type) => ({ ...object({ id: { $ref: '#/definitions/Id' } }), definitions: { Id: { type } } })
  const files = (on) => ({ 'in/a.json': file(on('a') ? 'string' : 'integer'), 'in/b.json': file('integer') })
  expect(await follow(['a', 'a', 'a'], files, { input: 'in' })).toBe(4)
})

test("Swagger's operations follow the media types of its root", async () => {
  const files = (on) => ({
    'api.json': {
      swagger: '2.0',
      produces: [on('text') ? 'text/plain' : 'application/json'],
      paths: { '/a': { get: { responses: { 200: { schema: { type: 'string' } } } } } },
    },
  })
  expect(await follow(['text', 'text'], files, { input: 'api.json' })).toBe(3)
})
