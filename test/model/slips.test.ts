import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { Place } from '../../src/diagnostics/place.ts'
import { buildApi } from '../../src/model/build.ts'

// In these descriptions, a key that the author chooses has a "_", a "/" or a digit. All others are the format's.
const isChosen = (key) => /[_/\d]/.test(key)

const models = (home, more = '') => `
  a_pet:
    type: object
    required: [a_name]
    additionalProperties: false
    properties:
      a_name: { type: string, minLength: 1, maxLength: 9, pattern: '^a', default: a }
      a_age: { type: integer, minimum: 0, maximum: 9, multipleOf: 3, readOnly: true }
      a_days: { type: array, minItems: 1, uniqueItems: true, items: { type: string, format: date } }
      a_kind: { type: string, enum: [cat, dog] }
      a_friend: { $ref: '#/${home}/a_pet' }
  a_any: { oneOf: [{ $ref: '#/${home}/a_pet' }, { type: string }] ${more} }`

const openapi = (version) => ({
  ...load(`
    openapi: ${version}
    info: { title: Pets, version: '1' }
    servers: [{ url: '/{a_stage}', variables: { a_stage: { default: live } } }]
    security: [{ a_key: [] }]
    paths:
      /pets/{id}:
        parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
        put:
          operationId: putPet
          tags: [pets]
          deprecated: true
          parameters:
            - { name: q, in: query, required: true, style: pipeDelimited, explode: true, schema: { type: array, items: { type: string } } }
          requestBody:
            required: true
            content:
              multipart/form-data:
                schema: { $ref: '#/components/schemas/a_pet' }
                encoding: { a_name: { contentType: text/plain } }
          responses:
            200:
              headers: { a_total: { required: true, schema: { type: integer } } }
              content: { application/json: { schema: { type: string, nullable: true } } }`),
  components: {
    securitySchemes: {
      a_key: { type: 'apiKey', in: 'header', name: 'key' },
      a_login: { type: 'http', scheme: 'basic' },
    },
    schemas: load(
      models('components/schemas', ', discriminator: { propertyName: a_kind, mapping: { a_cat: a_pet } }'),
    ),
  },
})

const swagger = {
  ...load(`
    swagger: '2.0'
    info: { title: Pets, version: '1' }
    host: pets.example
    basePath: /api
    schemes: [http]
    securityDefinitions: { a_key: { type: apiKey, in: header, name: key } }
    paths:
      /pets/{id}:
        put:
          operationId: putPet
          consumes: [text/plain]
          produces: [text/plain]
          security: [{ a_key: [] }]
          parameters:
            - { name: id, in: path, required: true, type: integer, minimum: 1 }
            - { name: q, in: query, type: array, collectionFormat: pipes, items: { type: string } }
            - { name: pet, in: body, required: true, schema: { $ref: '#/definitions/a_pet' } }
          responses:
            200: { schema: { type: string }, headers: { a_total: { type: integer } } }`),
  definitions: load(models('definitions')),
}

const jsonSchema = ($schema, home, rest) => ({
  $schema,
  type: 'object',
  ...load(rest),
  [home]: load(models(home)),
})

const dialects = {
  'Swagger 2.0': swagger,
  'OpenAPI 3.0': openapi('3.0.3'),
  'OpenAPI 3.1': openapi('3.1.0'),
  'OpenAPI 3.2': openapi('3.2.0'),
  'draft 7': jsonSchema(
    'http://json-schema.org/draft-07/schema#',
    'definitions',
    '{ dependencies: { a_b: [a_c] }, if: { minProperties: 2 }, then: { required: [a_b] } }',
  ),
  'draft 2020-12': jsonSchema(
    'https://json-schema.org/draft/2020-12/schema',
    '$defs',
    '{ dependentRequired: { a_b: [a_c] }, propertyNames: { maxLength: 9 }, not: { const: 1 } }',
  ),
}

let state = Number(process.env.SEED ?? 1)
function below(count) {
  state = (state * 48271) % 2147483647
  return state % count
}

function misspell(key) {
  const index = below(key.length - 1)
  const [start, first, second, end] = [key.slice(0, index), key[index], key[index + 1], key.slice(index + 2)]
  const slips = [
    start + second + end,
    start + second + first + end,
    start + first + first + second + end,
    `${start}z${second}${end}`,
    key.toUpperCase(),
    key.toLowerCase(),
  ]
  return slips[below(slips.length)]
}

const isMap = (value) => typeof value === 'object' && !Array.isArray(value)
const valueAt = (root, path) => path.reduce((value, key) => value[key], root)

function* keysOf(value, path = []) {
  if (typeof value !== 'object') return
  for (const [key, inner] of Object.entries(value)) {
    if (isMap(value)) yield [path, key]
    yield* keysOf(inner, [...path, key])
  }
}

/** Where a key may end up: under another name, a level out, or inside a neighbour. */
function* slipsOf(root, path, key) {
  if (!isChosen(key)) yield [path, misspell(key)]
  if (path.length) yield [path.slice(0, isMap(valueAt(root, path.slice(0, -1))) ? -1 : -2), key]
  const holder = valueAt(root, path)
  const neighbours = Object.keys(holder).filter((other) => other !== key && isMap(holder[other]))
  for (const neighbour of neighbours) yield [[...path, neighbour], key]
}

/** A slip that gives another sound description, which no reader could tell from one that was meant. */
function isSound(from, to, value) {
  const isKeywordOfAnother = [from, to].some((path) =>
    /^(?:a_any|if|then|not|propertyNames)$/.test(path.at(-1)),
  )
  const isNamedSchema = isMap(value) && /^(?:\$defs|definitions|dependencies)$/.test(to.at(-1))
  return isKeywordOfAnother || isNamedSchema
}

/** The problems, and as text the Api, which is all that a target sees. */
function read(value) {
  const problems = []
  const report = (problem) => problems.push(problem)
  function resolve(ref) {
    const path = ref.split('/').slice(1)
    const target = path.reduce((inner, key) => inner?.[key], value)
    if (target !== undefined) return { value: target, at: Place.of('api.json', path) }
    report({ code: 'ref-not-found' })
  }
  const documents = { roots: [resolve('#')], resolve, rootOf: () => value, spelling: () => undefined }
  const api = buildApi(documents, report)
  return { problems, api: JSON.stringify({ ...api, models: [...api.models.values()] }) }
}

test.each(Object.entries(dialects))(
  'in %s, a misspelled or misplaced key is reported or changes nothing',
  (_, valid) => {
    const before = read(valid)
    expect(before.problems).toEqual([])
    const silent = []
    let reported = 0
    for (const [from, key] of keysOf(valid)) {
      for (const [to, name] of slipsOf(valid, from, key)) {
        if (
          key === 'title' ||
          name in valueAt(valid, to) ||
          (name === key && isSound(from, to, valueAt(valid, from)[key]))
        )
          continue
        const slipped = structuredClone(valid)
        valueAt(slipped, to)[name] = valueAt(slipped, from)[key]
        delete valueAt(slipped, from)[key]
        const { problems, api } = read(slipped)
        if (problems.length) reported++
        else if (api !== before.api) silent.push(`${[...from, key].join(' ')} → ${[...to, name].join(' ')}`)
      }
    }
    expect(silent).toEqual([])
    expect(reported).toBeGreaterThan(50)
  },
)
