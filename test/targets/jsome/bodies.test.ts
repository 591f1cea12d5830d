import { expect, test } from 'vitest'
import { generate } from '../../../src/index.ts'
import { ref } from '../../support/hard-cases.ts'
import { description, project } from '../../support/project.ts'

const object = (name) => ({ type: 'object', properties: { [name]: { type: 'string' } } })
const json = (schema, more = {}) => ({
  description: 'A body',
  content: { 'application/json': { schema }, ...more },
})
const missing = { $ref: '#/components/responses/NotFound' }
const paths = {
  '/pets': {
    get: {
      responses: {
        200: json({ type: 'array', items: object('a') }),
        404: missing,
        500: json({ type: 'string' }),
      },
    },
    post: {
      operationId: 'addPet',
      requestBody: json(object('b'), {
        'application/xml': { schema: object('c') },
        'text/json': { schema: object('b') },
      }),
      responses: { 404: missing, default: json(object('d')) },
    },
  },
}
const on = { global: { includeInlineBodies: true } }

async function run(target, mapping, schemas = {}, rest = { paths }) {
  const components = { schemas, responses: { NotFound: json(object('why')) } }
  const root = project({ 'api.json': description({}, { components, ...rest }) })
  const { files, diagnostics } = await generate({ root, input: 'api.json', target, mapping, cache: false })
  const text = files.map(({ content }) => content).join('')
  const names = [...text.matchAll(/^(?:public partial class|message|type) (\w+)(?: \{| =)?$/gm)].map(
    (match) => match[1],
  )
  return { text, names: names.sort(), diagnostics: diagnostics.filter(({ severity }) => severity !== 'note') }
}

test.each(['csharp', 'fsharp', 'proto'])(
  '%s has types for inline bodies, or says how to get them',
  async (target) => {
    const { diagnostics } = await run(target, {})
    expect(diagnostics).toMatchObject([
      { code: 'inline-bodies-skipped', hint: expect.stringContaining('includeInlineBodies') },
    ])
    const result = await run(target, on)
    expect(result.diagnostics).toEqual([])
    expect(result.names.filter((name) => /Re(?:quest|sponse)/.test(name))).toEqual([
      'AddPetRequestBody',
      'AddPetResponseDefault',
      'GetPetsResponse200Item',
      'NotFoundResponse',
      'XmlAddPetRequestBody',
    ])
  },
)

test('a description that has a model is not warned of', async () => {
  expect(await run('csharp', {}, { Pet: object('a') })).toMatchObject({ names: ['Pet'], diagnostics: [] })
})

test('rules and the choice of operations reach inline bodies', async () => {
  const mapping = {
    operations: { include: ['addPet'] },
    rules: { AddPetRequestBody: { name: 'NewPet' }, 'NotFoundResponse.why': { name: 'Reason' } },
  }
  const { names, text, diagnostics } = await run('csharp', [on, mapping], { Unused: object('a') })
  expect([names.includes('NewPet'), names.filter((name) => /Get|Unused/.test(name)), diagnostics]).toEqual([
    true,
    [],
    [],
  ])
  expect(text).toContain('public string Reason')
})

test('a renamed operation renames its messages, and keeps their keys in the lock', async () => {
  const { text } = await run('proto', [on, { operations: { rename: { addPet: 'createPet' } } }])
  expect(text).toContain('message CreatePetResponseDefault')
  expect(text).toContain('"AddPetResponseDefault": {')
})

test('a body that extends a base is none of its variants', async () => {
  const Pet = { ...object('kind'), discriminator: { propertyName: 'kind' } }
  const post = {
    operationId: 'add',
    requestBody: json({ allOf: [ref('Pet'), object('a')] }),
    responses: { 200: json(ref('Pet')) },
  }
  const { names } = await run('csharp', on, { Pet }, { paths: { '/': { post } } })
  expect(names).toEqual(['AddRequestBody', 'Pet'])
})
