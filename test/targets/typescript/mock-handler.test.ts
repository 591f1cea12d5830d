import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { codeBlocks, onDisk } from '../../support/manual.ts'
import { description, linkPackages } from '../../support/project.ts'
import { generated, loader } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning } from './endpoints.ts'

const expectToCompile = sharedCompilation(['msw', '@types/node'])
const get = (operationId, rest) => ({ get: { operationId, ...rest } })
const replying = (operationId, response) => get(operationId, { responses: { 200: response } })
const pets = { type: 'array', items: ref('Pet') }

const document = description(
  {},
  {
    openapi: '3.2.0',
    security: [{ key: [] }],
    components: {
      securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } },
      examples: { Two: { value: { count: 2 } } },
      schemas: {
        Pet: object(
          { id: integer, born_at: { ...string, format: 'date-time' }, pin: { ...string, writeOnly: true } },
          ['id', 'born_at'],
        ),
        Problem: object({ reason: { ...string, example: 'No such pet.' } }, ['reason']),
      },
    },
    paths: {
      '/pets': {
        ...replying('listPets', {
          ...content(pets),
          headers: {
            'X-Total': { required: true, schema: { ...integer, minimum: 7, maximum: 7 } },
            'X-Ids': { schema: { type: 'array', items: integer } },
            'Content-Encoding': { schema: string },
          },
        }),
        post: {
          operationId: 'addPet',
          requestBody: { required: true, ...content(ref('Pet')) },
          responses: { 204: {} },
        },
      },
      '/pets/{petId}': get('getPetById', {
        parameters: [{ name: 'petId', in: 'path', required: true, schema: integer }],
        ...returning(ref('Pet'), { 404: content(ref('Problem')), '5XX': {} }),
      }),
      '/count': replying(
        'countPets',
        content(object({ count: integer }), 'application/json', {
          examples: {
            wrong: { value: { count: 'many' } },
            lost: { $ref: '#/components/examples/Lost' },
            right: { $ref: '#/components/examples/Two' },
          },
        }),
      ),
      '/text': replying('getText', content(string, 'text/csv', { example: 'a,b' })),
      '/file': replying('getFile', content({ ...string, format: 'binary' }, 'image/png')),
      '/lines': replying('getLines', { content: { 'application/jsonl': { itemSchema: ref('Pet') } } }),
      '/events': replying('getEvents', { content: { 'text/event-stream': { itemSchema: ref('Pet') } } }),
      '/plain': replying('getPlainEvents', { content: { 'text/event-stream': {} } }),
      '/nothing': get('getNothing', { responses: {} }),
    },
  },
)

const mapping = {
  map: { types: [{ type: 'string:date-time => Date' }] },
  typescript: { 'property-names': 'camel' },
}

async function mocked(options) {
  const output = await generated(document, { modules: ['client', 'mocks'], ...options })
  const [api, mocks, { operationSchemas }] = ['client', 'mocks', 'schemas'].map((name) => output.load(name))
  const clientOf = (fetch, headers) =>
    api.createClient({ fetch, headers, validateResponses: operationSchemas })
  return { ...output, api, mocks, clientOf }
}

async function collected(stream) {
  const items = []
  for await (const item of await stream) items.push(item)
  return items
}

test.each([
  ['as described', {}],
  ['under a mapping, in split files', { mapping, split: 'model' }],
])('as the fetch of the client, it answers every operation %s', async (_, options) => {
  const { api, mocks, clientOf, codes, root } = await mocked(options)
  const client = clientOf(mocks.createMockHandler())
  expect(await api.getPetById(client, { path: { petId: 1 } })).toEqual(mocks.mockPet())
  expect(await api.addPet(client, { body: mocks.mockPetWritable() })).toBeUndefined()
  expect(await api.countPets(client)).toEqual({ count: 2 })
  expect(await api.getText(client)).toBe('a,b')
  expect((await api.getFile(client)).type).toBe('image/png')
  for (const stream of [api.getLines, api.getEvents, api.getPlainEvents])
    expect(await collected(stream(client))).toHaveLength(2)
  await api.getNothing(client)

  const { body, headers, response } = await api.withResponse(api.listPets, client)
  expect(new Set(body.map(({ id }) => id)).size).toBe(2)
  expect(headers).toMatchObject({ 'x-total': 7, 'x-ids': [expect.any(Number), expect.any(Number)] })
  expect(response.headers.has('Content-Encoding')).toBe(false)
  expect(codes.filter((code) => code === 'keyword-invalid')).toHaveLength(1)
  expectToCompile(root)
})

test('Prefer picks a declared reply, and requests are still checked', async () => {
  const { mocks } = await mocked()
  const handle = mocks.createMockHandler({}, { basePath: '/api', seed: 3 })
  const ask = (path, Prefer = 'respond-async') =>
    handle(new Request(`http://localhost/api${path}`, { headers: { Prefer } }))
  const statuses = ['code=404', 'wait=5, code="503"', 'code=200', 'code=418', 'code=x'].map((prefer) =>
    ask('/pets/1', prefer),
  )
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([404, 503, 200, 400, 400])
  expect(await (await statuses[0]).json()).toEqual(mocks.mockProblem({}, { seed: 3 }))
  expect((await (await statuses[3]).json()).detail).toContain('200, 404, 5XX')
  expect([(await ask('/pets/one')).status, (await ask('/other')).status]).toEqual([400, 404])
  expect((await mocks.createMockHandler({}, { authenticate: {} })('/pets')).status).toBe(401)
  await expect(handle('/api/pets', { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  })
})

test("the manual's examples run, with MSW too", async () => {
  const { root, files } = await generated(document, { modules: ['client', 'mocks'] })
  const [asFetch] = codeBlocks('mocks.md', 'The handler')
  const [withMsw] = codeBlocks('guides/mock-and-test.md', 'With MSW')
  expectToCompile(
    root,
    `${onDisk(asFetch)}
    // @ts-expect-error
    createMockHandler({ getPetById: () => ({ id: 'seven' }) })`,
  )
  expectToCompile(root, onDisk(withMsw))

  linkPackages(root, ['msw'])
  const load = loader(join(root, 'js'), [
    ...files,
    { path: 'as-fetch.ts', content: onDisk(asFetch, '.').replace('= await ', '= ') },
    { path: 'with-msw.ts', content: onDisk(withMsw, '.') },
  ])
  expect(await load('as-fetch').pet).toMatchObject({ id: 7 })

  const { server } = load('with-msw')
  server.listen({ onUnhandledRequest: 'error' })
  onTestFinished(() => server.close())
  const [api, mocks] = [load('client'), load('mocks')]
  const client = api.createClient({ baseUrl: 'http://localhost/api' })
  const request = { path: { petId: 1 } }
  expect(await api.getPetById(client, request)).toEqual(mocks.mockPet())
  expect(await api.addPet(client, { body: mocks.mockPetWritable() })).toBeUndefined()
  const failing = api.createClient({ baseUrl: 'http://localhost/api', headers: { Prefer: 'code=404' } })
  await expect(api.getPetById(failing, request)).rejects.toMatchObject({
    status: 404,
    body: { reason: 'No such pet.' },
  })
})
