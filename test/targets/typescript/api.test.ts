import { describe, expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const schemas = {
  Pet: object({ id: { ...integer, readOnly: true }, name: string }, ['id', 'name']),
  Toy: object({ squeaks: { type: 'boolean' } }, ['squeaks']),
  AddPetRequest: string,
}
const query = (name, rest = {}) => ({ name, in: 'query', schema: string, ...rest })
const paths = {
  '/pets': {
    parameters: [query('shop', { required: true, description: 'Where to look.' })],
    get: {
      operationId: 'listPets',
      tags: ['pet'],
      summary: 'Lists pets.',
      parameters: [query('page')],
      ...returning({ type: 'array', items: ref('Pet') }),
    },
    post: {
      operationId: 'addPet',
      tags: ['pet'],
      requestBody: { required: true, ...content(ref('Pet')) },
      ...returning(ref('Pet'), { 201: content(ref('Toy')), 400: content(ref('AddPetRequest')) }),
    },
  },
  '/pets/{id}': { delete: { tags: ['pet'], deprecated: true, responses: { 204: {} } } },
}
const own =
  'export interface Box<T> { box: T }\nexport interface Flow<T> { flow: T }\nexport interface User { id: string }'

/** Whether two types are the same is checked by the compiler. */
async function expectTypes(map, pairs, options = {}) {
  const output = await served(paths, { schemas, mapping: { map, options }, files: { 'own.ts': own } })
  const checks = Object.entries(pairs).map(([actual, wanted]) => `same<${actual}, ${wanted}>(true)`)
  const program = `import type * as api from './out/api.js'
    import type * as m from './out/models.js'
    import type * as own from './own.js'
    export type Used = [m.Pet, own.User]
    type Returns<K extends keyof api.PetApi> = ReturnType<api.PetApi[K]>
    export type Unused = Returns<never>
    declare function same<A, B>(isSame: [A, B] extends [B, A] ? true : false): void
    ${checks.join('\n')}`
  expectToCompile(output.root, program)
  return output
}

test('the output reads as if written by hand', async () => {
  const { files } = await served(paths, { schemas, split: 'model' })
  const shown = files.filter(({ path }) => path.endsWith('/PetApi.ts')).map(({ content: text }) => text)
  await expect(shown.join('\n')).toMatchFileSnapshot('fixtures/endpoints.txt')
})

test('requests merge their parameters and take the writable view, and successes are a union', async () => {
  await expectTypes(
    {},
    {
      'api.AddPetRequest': '{ query: { shop: string }; body: { name: string } }',
      'api.ListPetsRequest': '{ query: { shop: string; page?: string } }',
      'api.DeletePetsIdRequest': '{ path: { id: string } }',
      "Returns<'addPet'>": 'Promise<m.Pet | m.Toy>',
      "Returns<'deletePetsId'>": 'Promise<void>',
    },
  )
})

test.each(['none', 'model'])('with split: %s, an operation may have any name', async (split) => {
  const ids = [
    'delete',
    'new',
    'fetch',
    'send',
    'json',
    'client',
    'createClient',
    'createApi',
    'then',
    'same',
    'Same',
    'repos/get',
    'HTTPStatus',
    '2fa',
    'api',
  ]
  const odd = Object.fromEntries(
    ids.map((operationId, index) => [
      `/${index}`,
      { get: { operationId, ...returning(integer, { 400: {} }) } },
    ]),
  )
  const { module, client, server, root } = await served(odd, { split })
  const names = [
    'delete',
    'new',
    'fetch',
    'send',
    'json',
    'client',
    'createClientOperation',
    'createApiOperation',
    'thenOperation',
    'same',
    'same2',
    'reposGet',
    'httpStatus',
    'operation2fa',
    'api',
  ]
  for (const name of names) await module[name](client)
  expect(server.requests.map(({ url }) => url)).toEqual(Object.keys(odd))
  expectToCompile(root)
})

test('webhooks and callbacks have payload types', async () => {
  const hook = { post: { requestBody: content(ref('Pet')) } }
  const post = { operationId: 'subscribe', callbacks: { onPet: { '{$request.body#/url}': hook } } }
  const { root, module } = await served(
    { '/a': { post } },
    { schemas, document: { webhooks: { 'new-pet': hook } } },
  )
  const program = `import type { NewPetPayload, SubscribeOnPetPayload } from './out/api.js'
    export const ids = (a: NewPetPayload, b: SubscribeOnPetPayload): number => a.id + b.id`
  expectToCompile(root, program)
  expect(module.newPet).toBeUndefined()
})

describe('endpoint mappings', () => {
  test('single, multi and result wrap, and the narrowest level wins', async () => {
    const map = {
      single: './own#Box',
      multi: './own#Flow',
      paths: {
        '/pets': { post: { result: './own#Flow' } },
        '/pets/{id}': { single: 'plain', result: 'plain => ./own#User' },
      },
    }
    const { module, client, server } = await expectTypes(map, {
      "Returns<'listPets'>": 'own.Flow<m.Pet>',
      "Returns<'addPet'>": 'own.Flow<own.Box<m.Pet | m.Toy>>',
      "Returns<'deletePetsId'>": 'own.User',
    })
    server.reply(200, [])
    expect(await module.createPetApi(client).listPets({})).toEqual([])
  })

  test('result alone is promised', async () => {
    await expectTypes({ result: './own#Box' }, { "Returns<'listPets'>": 'Promise<own.Box<m.Pet[]>>' })
  })

  test('add and drop', async () => {
    const parameters = [{ add: 'user => ./own#User' }, { drop: 'shop' }]
    await expectTypes(
      { parameters },
      {
        "Parameters<api.PetApi['listPets']>": '[{ query?: { page?: string } }, own.User]',
        "Parameters<typeof import('./out/client.js').listPets>[2]": 'RequestInit | undefined',
      },
    )
  })

  test('a part of the path cannot be dropped', async () => {
    const get = { parameters: [{ name: 'id', in: 'path', schema: {} }] }
    const { codes } = await served(
      { '/{id}': { get } },
      { mapping: { map: { parameters: [{ drop: 'id' }] } } },
    )
    expect(codes).toEqual(['mapping-not-applicable'])
  })

  test('exclude moves an operation to an interface of its own, and out of the client', async () => {
    const { module } = await expectTypes(
      { paths: { '/pets': { exclude: true, get: { exclude: false } } } },
      {
        'keyof api.PetApi': "'listPets' | 'deletePetsId'",
        'keyof api.PetExcludedApi': "'addPet'",
      },
    )
    expect(Object.keys(module).sort()).toEqual([
      'ApiError',
      'createClient',
      'createPetApi',
      'deletePetsId',
      'isApiError',
      'listPets',
      'withResponse',
    ])
  })

  test('parameters, responses and types of one endpoint', async () => {
    const get = {
      parameters: [{ name: 'page => number' }],
      responses: [{ content: 'application/json => Set' }],
    }
    const map = {
      parameters: [{ name: 'page => Date' }],
      paths: { '/pets': { get, post: { types: [{ type: 'Toy => ./own#User' }] } } },
    }
    const { module, client, server } = await expectTypes(map, {
      'api.ListPetsRequest': '{ query: { shop: string; page?: number } }',
      'api.ListPetsResponse': 'Set<m.Pet>',
      'api.AddPetResponse': 'm.Pet | own.User',
      'm.Toy': '{ squeaks: boolean }',
    })
    server.reply(200, [{ id: 1 }])
    expect(await module.listPets(client, { query: { page: 2 } })).toEqual(new Set([{ id: 1 }]))
  })

  test('response-interface names the union of the successes', async () => {
    await expectTypes(
      {},
      { 'api.PostPetsApplicationJsonResponse': 'm.Pet | m.Toy' },
      { 'response-interface': true },
    )
  })

  test.each([
    { style: undefined, keys: "'at'" },
    { style: 'object', keys: "'at' | 'csrf'" },
  ])("body-style: $style decides whether a form's fields are parameters", async ({ style, keys }) => {
    const post = {
      parameters: [query('csrf')],
      requestBody: { required: true, ...content(ref('Form'), 'application/x-www-form-urlencoded') },
    }
    const mapping = { map: { 'body-style': style, parameters: [{ drop: 'csrf' }] } }
    const { root } = await served(
      { '/a': { post } },
      { schemas: { Form: object({ at: string, csrf: string }) }, mapping },
    )
    const program = `import type { PostARequest } from './out/api.js'
      export const same = (a: keyof PostARequest['body'], b: ${keys}): [typeof b, typeof a] => [a, b]`
    expectToCompile(root, program)
  })

  test.each([
    { index: undefined, baseUrl: '' },
    { index: true, baseUrl: '/v1' },
    { index: 1, baseUrl: 'https://eu.example.com' },
  ])('base-path.server-url: $index is the default baseUrl', async ({ index, baseUrl }) => {
    const servers = [
      { url: '/v1/' },
      { url: 'https://{region}.example.com', variables: { region: { default: 'eu' } } },
    ]
    const { module } = await served(
      {},
      { document: { servers }, mapping: { options: { 'base-path': { 'server-url': index } } } },
    )
    expect(module.createClient().baseUrl).toBe(baseUrl)
  })
})
