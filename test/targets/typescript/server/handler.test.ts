import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { generate } from '../../../../src/index.ts'
import { badRequest } from '../../../../src/targets/typescript/runtime/server/problems.ts'
import { sharedCompilation } from '../../../support/compiler.ts'
import { description, makeProject, removeProject } from '../../../support/project.ts'
import { generated, loader } from '../../../support/typescript.ts'
import { MAPPING } from './random-operations.ts'
import { content, inPath, integer, list, noContent, object, ref, shop, string } from './shop.ts'

const expectToCompile = sharedCompilation()
const root = makeProject({ 'openapi.json': shop })
let createHandler = null
let calls = null

beforeAll(async () => {
  const modules = ['client', 'server']
  const { files } = await generate({
    root,
    input: 'openapi.json',
    outDir: 'out',
    split: 'none',
    cache: false,
    modules,
  })
  const load = loader(`${root}/js`, files)
  createHandler = load('server').createHandler
  calls = load('client')
})
afterAll(() => removeProject(root))

/** A handler whose operations only note what they get, unless `handlers` has them. */
function serve(handlers = {}, options = {}) {
  const seen = []
  const errors = []
  const fallback = (request, { operation, principals }) =>
    void seen.push({ id: operation.id, request, principals })
  const handle = createHandler(handlers, { fallback, onError: (error) => errors.push(error), ...options })
  const ask = (path, init) => handle(new Request(`http://shop.test${path}`, { duplex: 'half', ...init }))
  const client = (rest) => calls.createClient({ fetch: ask, ...rest })
  return { ask, seen, errors, client }
}

const post = (body, type = 'application/json', headers = {}) => ({
  method: 'POST',
  body,
  headers: { 'Content-Type': type, ...headers },
})

describe('routing', () => {
  test.each([
    ['GET /pets/mine', 'myPets', undefined],
    ['GET /pets/%6Dine', 'myPets', undefined],
    ['GET /pets/7?x=/#/y', 'getPet', { id: 7 }],
    ['DELETE /pets/mine', 'deletePet', { id: 'mine' }],
    ['DELETE /pets/a%2Fb+%252F', 'deletePet', { id: 'a/b+%2F' }],
    ['GET /files/a.b.c', 'getFile', { name: 'a.b', ext: 'c' }],
    ['GET /jobs/7:cancel', 'cancelJob', { id: '7' }],
    ['GET /jobs/7%3Acancel', 'getJob', { id: '7:cancel' }],
    ['GET /jobs/:cancel', 'getJob', { id: ':cancel' }],
    ['GET /v1/shelves/1/a/b', 'getBook', { name: 'shelves/1', rest: 'a/b' }],
    ['GET /?Action=Stop', 'stop', undefined],
    ['GET /?Action=Start', 'start', undefined],
    ['GET /search?q=a%26b', 'search', { text: 'a&b' }],
    ['GET /text', 'toString', undefined],
  ])('%s is %s', async (line, id, path) => {
    const { ask, seen } = serve()
    const [method, url] = line.split(' ')
    await ask(url, { method, headers: { Accept: '*/*' } })
    expect(seen.map((each) => [each.id, each.request.path])).toEqual([[id, path]])
  })

  test('the base path ends at a segment', async () => {
    const { ask } = serve({}, { basePath: '/api/' })
    const paths = ['/api/pets', '/api?Action=Stop', '/apipets', '/apix/pets', '/pets']
    const statuses = await Promise.all(paths.map(async (path) => (await ask(path)).status))
    expect(statuses).toEqual([204, 204, 404, 404, 404])
  })

  test('405 lists the methods, and HEAD follows GET', async () => {
    const { ask } = serve({ getPet: () => ({ id: 1, name: 'Rex' }) })
    expect((await ask('/pets/1', { method: 'PUT' })).headers.get('Allow')).toBe('GET, HEAD, DELETE')
    const head = await ask('/pets/1', { method: 'HEAD' })
    expect([head.status, head.headers.get('Content-Type'), await head.text()]).toEqual([
      200,
      'application/json',
      '',
    ])
  })

  test('Accept and Content-Type choose among the handlers of an operation', async () => {
    const { ask, seen, client } = serve({ getReport: () => [1], getReportTextCsv: () => 'é,1' })
    expect(await calls.getReport(client())).toEqual([1])
    expect(await calls.getReportTextCsv(client())).toBe('é,1')
    expect(
      await (await ask('/report', { headers: { Accept: 'application/json;q=0.5, text/*' } })).text(),
    ).toBe('é,1')
    const form = new FormData()
    form.append('scan', new Blob(['x']), 'ä "1".png')
    form.append('pages', '[1,2]')
    await ask('/scans', { method: 'POST', body: form })
    await ask('/scans', post('pages=3', 'application/x-www-form-urlencoded'))
    await ask('/scans', { method: 'POST' })
    expect(seen.map(({ id, request }) => [id, request.body?.pages, request.body?.scan?.name])).toEqual([
      ['addScanMultipartFormData', [1, 2], 'ä "1".png'],
      ['addScan', 3, undefined],
      ['addScan', undefined, undefined],
    ])
  })

  test('an operation without a handler answers 501, whatever objects inherit', async () => {
    const { ask } = serve({}, { fallback: undefined })
    expect([(await ask('/pets')).status, (await ask('/text')).status]).toEqual([501, 501])
  })
})

describe('a bad request', () => {
  const nested = (levels) => `{"name":"a","extra":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`

  test.each([
    ['/nowhere', undefined, 404],
    ['/pets/', undefined, 404],
    ['/files/.txt', undefined, 404],
    ['/pets', { method: 'PATCH' }, 405],
    ['/admin', post('{', 'text/plain'), 401],
    ['/pets', post('x'.repeat(2 ** 21), 'text/plain'), 415],
    ['/pets', { method: 'POST', body: new Uint8Array([123, 125]) }, 415],
    ['/pets', post('{}', 'application/json; charset=nothing'), 415],
    ['/pets', post('{}', 'application/json', { 'Content-Encoding': 'gzip' }), 415],
    ['/pets', post('x'.repeat(2 ** 20 + 1)), 413],
    ['/pets', post('x'.repeat(2 ** 20)), 400, '/body'],
    ['/pets', { method: 'POST' }, 400, '/body'],
    ['/pets', post(new Uint8Array([34, 255, 34])), 400, '/body'],
    ['/pets', post(nested(65)), 400, '/body'],
    ['/pets', post(nested(100_000)), 400, '/body'],
    ['/pets', post('{"name":"a","friends":[{"name":1}]}'), 400, '/body/friends/0/name'],
    ['/pets', post('{"name":"a","extra":[{"id":9007199254740993}]}'), 400, '/body/extra/0/id'],
    ['/pets/x', undefined, 400, '/path/id'],
    ['/pets/%E0', undefined, 400, '/path/id'],
    ['/pets/9007199254740993', undefined, 400, '/path/id'],
    ['/pets?limit=', undefined, 400, '/query/limit'],
    ['/pets?limit=0x10', undefined, 400, '/query/limit'],
    ['/pets?limit=51', undefined, 400, '/query/limit'],
    ['/pets?limit=1&limit=2', undefined, 400, '/query/limit'],
    ['/pets?sold=yes', undefined, 400, '/query/sold'],
    ['/pets?ids=1,x', undefined, 400, '/query/ids/1'],
    [`/pets?where${'[a]'.repeat(70)}=1`, undefined, 400, '/query/where'],
    ['/scans', post('--b\r\n\r\n', 'multipart/form-data; boundary=b'), 400, '/body'],
    ['/scans', post('', 'multipart/form-data'), 400, '/body'],
  ])('%# gets its status, and reaches no handler', async (path, init, status, pointer) => {
    const { ask, seen, errors } = serve()
    const response = await ask(path, init)
    const problem = await response.json()
    expect([response.status, response.headers.get('Content-Type')]).toEqual([
      status,
      'application/problem+json',
    ])
    expect(problem).toMatchObject({ type: 'about:blank', title: expect.any(String), status })
    expect(problem.errors?.map((each) => each.pointer)).toEqual(pointer && [pointer])
    expect([seen, errors]).toEqual([[], []])
  })

  test('that is large is checked up to its first flaw, and a small one whole', async () => {
    const { ask } = serve()
    const pointersFor = async (friends) => {
      const { errors = [] } = await (await ask('/pets', post(JSON.stringify({ name: 'a', friends })))).json()
      return errors.map(({ pointer }) => pointer)
    }
    expect(await pointersFor([1, 1])).toEqual(['/body/friends/0', '/body/friends/1'])
    expect(await pointersFor([...Array(3000).fill({ name: 'a' }), 1, 1])).toEqual(['/body/friends/3000'])
  })

  test('is not one at the limit of nesting, with other capitals, or with a key __proto__', async () => {
    const { ask, seen } = serve()
    await ask('/pets', post(nested(64), 'Application/JSON; charset=UTF-8'))
    await ask('/pets?sold=false&ids=1%2C2&where[__proto__][a]=1&where[tags][]=x+y')
    const where = JSON.parse('{"__proto__":{"a":"1"},"tags":["x y"]}')
    expect(seen[1].request).toEqual({ query: { limit: 10, sold: false, ids: [1, 2], where } })
    expect({}.a).toBeUndefined()
  })

  test('is not read beyond the limit, whatever its Content-Length', async () => {
    let pulled = 0
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(++pulled && 100)),
    })
    const response = await serve({}, { maxBodySize: 1000 }).ask(
      '/pets',
      post(endless, undefined, { 'Content-Length': '5' }),
    )
    expect(response.status).toBe(413)
    expect(pulled).toBeLessThan(15)
  })

  test('can be answered in another format, and keeps the header that it needs', async () => {
    const { ask } = serve(
      {},
      { onProblem: ({ status, title }) => (status === 404 ? undefined : new Response(title, { status })) },
    )
    const response = await ask('/pets', { method: 'PUT' })
    expect([await response.text(), response.headers.get('Allow')]).toEqual([
      'Method Not Allowed',
      'GET, HEAD, POST',
    ])
    expect(await (await ask('/nowhere')).json()).toMatchObject({ status: 404 })
  })
})

describe('security', () => {
  const authenticate = {
    bearer: (token, { scopes, forbid }) => (token === 'weak' ? forbid() : token === 'good' && { scopes }),
    tenant: async (name) => name === 'a',
    basic: ({ username, password }) => password === 'p:ä' && username,
    key: (key) => key === 'a b+' && key,
    session: (session) => session === 'a;%3A' && session,
  }

  test.each([
    ['admin', { bearer: 'good', tenant: 'a' }, { bearer: { scopes: ['write'] }, tenant: true }],
    ['admin', { basic: { username: 'ü', password: 'p:ä' } }, { basic: 'ü' }],
    ['admin', { bearer: 'good', tenant: 'b' }, 401],
    ['admin', { bearer: 'bad', tenant: 'a' }, 401],
    ['admin', { basic: 'no base64!' }, 401],
    ['admin', { bearer: 'weak', tenant: 'a' }, 403],
    ['byKey', { key: 'a b+' }, { key: 'a b+' }],
    ['byKey', { session: 'a;%3A' }, { session: 'a;%3A' }],
    ['maybe', {}, {}],
    ['maybe', { bearer: 'good' }, { bearer: { scopes: [] } }],
    ['byCertificate', {}, 401],
    ['undeclared', {}, 401],
  ])('%s with %j', async (id, credentials, want) => {
    const { seen, client } = serve({}, { authenticate })
    const status = await calls[id](client({ credentials })).catch((error) => error.status)
    expect(seen[0]?.principals ?? status).toEqual(want)
    // A key is no part of the open object beside it.
    expect(seen[0]?.request.query?.rest).toBeUndefined()
  })

  test('a scheme without a checker refuses everyone, unless checking is skipped', async () => {
    const init = { method: 'POST', headers: { Authorization: 'bearer good', 'X-Tenant': 'a' } }
    const refused = await serve({}, { authenticate: { bearer: () => true } }).ask('/admin', init)
    expect([refused.status, refused.headers.get('WWW-Authenticate')]).toEqual([
      401,
      expect.stringMatching(/^Bearer, .*Basic realm/),
    ])
    expect((await serve().ask('/admin', init)).status).toBe(401)
    expect((await serve({}, { authenticate }).ask('/admin', init)).status).toBe(204)
    expect((await serve({}, { authenticate: 'skip' }).ask('/undeclared')).status).toBe(204)
  })
})

describe('a reply', () => {
  const pet = { id: 1, name: 'Rex' }
  const withPin = { ...pet, pin_code: '1234' }

  test('has the status and headers that the handler sets, or the status that fits its body', async () => {
    const addPet = ({ body }, context) => {
      if (body.name === 'known') return undefined
      context.status = 201
      for (const cookie of ['a=1', 'b=2']) context.headers.append('Set-Cookie', cookie)
      return pet
    }
    const { ask } = serve({ addPet })
    const added = await ask('/pets', post('{"name":"new"}'))
    expect([added.status, added.headers.getSetCookie(), await added.json()]).toEqual([
      201,
      ['a=1', 'b=2'],
      pet,
    ])
    expect((await ask('/pets', post('{"name":"known"}'))).status).toBe(204)
  })

  test('may be a declared error, or a Response', async () => {
    const getPet = ({ path }, { fail }) =>
      path.id === 1
        ? fail(404, { reason: 'None.', trace: 'x' })
        : path.id === 2
          ? fail(410)
          : new Response('own')
    const { ask } = serve({ getPet })
    const replies = await Promise.all([1, 2, 3].map((id) => ask(`/pets/${id}`)))
    expect(await Promise.all(replies.map(async (each) => `${each.status} ${await each.text()}`))).toEqual([
      '404 {"reason":"None."}',
      '410 ',
      '200 own',
    ])
  })

  test('to a thrown error reveals nothing, and the error is logged', async () => {
    const error = new Error('password')
    const getPet = (_, context) => {
      context.headers.set('X-Secret', 'password')
      throw error
    }
    const { ask, errors } = serve({ getPet })
    const response = await ask('/pets/1')
    expect([...response.headers.keys()]).toEqual(['content-type'])
    expect(await response.json()).toEqual({
      type: 'about:blank',
      title: 'Internal Server Error',
      status: 500,
    })
    expect(errors).toEqual([error])
  })

  test('has no writeOnly property, wherever it stands', async () => {
    const vault = {
      animals: ['Cat', 'Dog', 'Other'].map((kind) => ({ kind, chip: 'c' })),
      byName: {
        rex: { ...withPin, friends: [{ ...withPin, *[Symbol.iterator]() {} }, { toJSON: () => withPin }] },
      },
      login: { user: 'u', token: 't' },
    }
    const before = JSON.stringify(vault)
    const get = (value) => calls.getVault(serve({ getVault: () => value }).client())
    expect(await get(vault)).toEqual({
      animals: [{ kind: 'Cat' }, { kind: 'Dog', chip: 'c' }, { kind: 'Other' }],
      byName: { rex: { ...pet, friends: [pet, pet] } },
      login: { user: 'u' },
    })
    expect(JSON.stringify(vault)).toBe(before)
    expect(await get({ login: { app: 'a', token: 't' } })).toEqual({ login: { app: 'a', token: 't' } })
  })

  test('that is a stream goes item by item, and ends when the caller leaves', async () => {
    const ended = vi.fn()
    async function* watchPets() {
      try {
        while (true) yield withPin
      } finally {
        ended()
      }
    }
    for await (const item of await calls.watchPets(serve({ watchPets }).client())) {
      expect(item).toEqual(pet)
      break
    }
    await vi.waitFor(() => expect(ended).toHaveBeenCalled(), { interval: 1 })
  })

  test('that breaks off in a stream is an error for the caller, and is logged', async () => {
    const error = new Error('password')
    async function* watchPets() {
      yield pet
      throw error
    }
    const { ask, errors } = serve({ watchPets })
    await expect((await ask('/feed')).text()).rejects.toThrow('The stream broke off')
    expect(errors).toEqual([error])
  })
})

test('handlers are typed by the description, and an implementation of PetApi fits', async () => {
  const output = await generated(shop, { modules: ['server'], split: 'model' })
  expectToCompile(
    output.root,
    `import type { PetApi } from './out/api.js'
    import { createHandler, type Handlers } from './out/server.js'
    declare const api: PetApi
    export const handle: (request: Request) => Promise<Response> = createHandler(api, {
      authenticate: { basic: ({ username }) => username, bearer: (token, { scopes }) => scopes.includes(token) },
    })
    export const handlers: Handlers[] = [
      { getPet: ({ path }, context) => (path.id ? { id: path.id, name: '' } : context.fail(404, { reason: '' })) },
      { getPet: (_, { fail }) => fail(410), deletePet() {}, async *watchPets() { yield { id: 1, name: '' } } },
      // @ts-expect-error
      { getPet: (_, { fail }) => fail(409) },
      // @ts-expect-error
      { getPet: (_, { fail }) => fail(404, { reason: 1 }) },
      // @ts-expect-error
      { getPet: () => ({ name: '' }) },
    ]
    // @ts-expect-error
    createHandler({}, { authenticate: { other: () => true } })`,
  )
})

test('under camelCase, a hidden property passes by neither of its names', async () => {
  const output = await generated(shop, {
    modules: ['server'],
    mapping: { typescript: { 'property-names': 'camel' } },
  })
  class Pets {
    #id = 7
    addPet({ body }) {
      expect(body).toEqual({ name: 'Rex', pinCode: '1' })
      return { ...body, id: this.#id, addedAt: 'now' }
    }
  }
  const body = JSON.stringify({ id: 1, name: 'Rex', pin_code: '1', added_at: 'then', addedAt: 'then' })
  const response = await output.load('server').createHandler(new Pets())(
    new Request('http://shop.test/pets', post(body)),
  )
  expect(await response.json()).toEqual({ id: 7, name: 'Rex', added_at: 'now' })
})

test('a flaw that two parts of a schema find is told once', () => {
  const flaw = { path: ['body'], message: 'Too short' }
  expect(badRequest([flaw, { ...flaw }]).problem.errors).toEqual([{ pointer: '/body', detail: 'Too short' }])
})

test('under a mapping, an entity is sent as its toJSON gives it, and never by its fields', async () => {
  const owner = object({ full_name: string, pin_code: { ...string, writeOnly: true } })
  const born = object({ born_at: { ...string, format: 'date-time' } })
  const schemas = {
    Plain: { allOf: [born, object({ its_owner: owner })] },
    Joint: { anyOf: [born, object({ its_owner: owner })] },
    Closed: {
      oneOf: [string, object({ ...born.properties, its_owner: owner }, [], { additionalProperties: false })],
    },
  }
  const get = (name) => [`/${name}`, { get: { operationId: name, responses: { 200: content(ref(name)) } } }]
  const paths = Object.fromEntries(Object.keys(schemas).map(get))
  const output = await generated(description(schemas, { paths }), { modules: ['server'], mapping: MAPPING })
  class Entity {
    constructor(row) {
      this.row = row
    }
    toJSON() {
      return { ...this.row }
    }
  }
  const fallback = () =>
    new Entity({ bornAt: new Date(0), itsOwner: new Entity({ fullName: 'Kim', pinCode: '1' }) })
  const handle = output.load('server').createHandler({}, { fallback })
  for (const path of Object.keys(paths)) {
    expect(await (await handle(new Request(`http://shop.test${path}`))).json(), path).toEqual({
      born_at: '1970-01-01T00:00:00.000Z',
      its_owner: { full_name: 'Kim' },
    })
  }
})

test('heirs, long integers, unions and events arrive as the client has sent them, and so does an echo', async () => {
  const long = { ...integer, format: 'int64' }
  const time = { ...string, format: 'date-time' }
  const schemas = {
    Animal: object({ kind: string, leg_count: { ...integer, default: 4 } }, ['kind'], {
      discriminator: { propertyName: 'kind' },
    }),
    Cat: { allOf: [ref('Animal'), object({ born_at: time, chip_id: long })] },
    Herd: object({ animals: list(ref('Animal')), ids: { ...list(long), uniqueItems: true }, size: integer }),
    Item: object({ data: ref('Herd'), eventType: string, eventId: string, reconnectionInterval: string }),
  }
  const text = { ...string, contentMediaType: 'application/json', contentSchema: object({ at: time }) }
  const post = (operationId, reply, parameters) => ({
    post: { operationId, parameters, requestBody: content(ref('Herd')), responses: { 200: reply } },
  })
  const events = (itemSchema) => content(undefined, 'text/event-stream', { itemSchema })
  const search = content(
    object({ up_to: { anyOf: [integer, list(integer)] } }),
    'application/x-www-form-urlencoded',
  )
  const paths = {
    '/echo': post('echo', content(ref('Herd')), [{ name: 'all', in: 'querystring', ...search }]),
    '/wrapped': post('wrapped', events(ref('Item'))),
    '/parsed': post('parsed', events(object({ data: text }))),
  }
  const output = await generated(description(schemas, { openapi: '3.2.0', paths }), {
    modules: ['client', 'server'],
    mapping: MAPPING,
  })
  expectToCompile(output.root)
  const cat = { kind: 'Cat', bornAt: new Date(5), chipId: 2n ** 63n - 1n }
  const body = { animals: [cat], ids: [2n ** 62n, 2n ** 62n + 1n], size: 2 ** 60 }
  const filled = { ...body, animals: [{ ...cat, legCount: 4 }] }
  const item = { data: filled, eventType: 'a', eventId: '1', reconnectionInterval: '1.00:00:01.500' }
  const seen = []
  const handle = output.load('server').createHandler({
    echo: (request) => seen.push(request) && request.body,
    wrapped: () => [item],
    parsed: () => [{ data: '', parsed: { at: new Date(0) } }],
  })
  const { createClient, echo, wrapped, parsed } = output.load('client')
  const client = createClient({
    baseUrl: 'http://shop.test',
    fetch: (url, init) => handle(new Request(url, init)),
  })
  const first = async (stream) => (await (await stream)[Symbol.asyncIterator]().next()).value
  expect(await echo(client, { body, query: { upTo: [1, 2] } })).toEqual(filled)
  expect(seen).toEqual([{ body: filled, query: { upTo: [1, 2] } }])
  expect(await first(wrapped(client))).toEqual(item)
  expect(await first(parsed(client))).toEqual({
    data: '{"at":"1970-01-01T00:00:00.000Z"}',
    parsed: { at: new Date(0) },
  })
})

test("follows the mapping's base path and result-style, beside names that the runtime uses", async () => {
  const names = [
    'Request',
    'Response',
    'Headers',
    'Handler',
    'Routes',
    'Checker',
    'Refusal',
    'File',
    'HandlerOptions',
  ]
  const document = {
    ...shop,
    servers: [{ url: 'https://shop.test/v2/' }],
    components: {
      ...shop.components,
      schemas: Object.fromEntries(names.map((name) => [name, object({ id: integer })])),
    },
    paths: {
      '/a/{id}': {
        get: {
          operationId: 'serve',
          parameters: [inPath('id', integer)],
          responses: { 200: content(ref('Request')), '4XX': content(ref('File')) },
        },
        put: { operationId: 'default', parameters: [inPath('id')], ...noContent },
      },
    },
  }
  const mapping = { options: { 'base-path': { 'server-url': true } }, map: { 'result-style': 'all' } }
  const output = await generated(document, { modules: ['server'], mapping })
  expectToCompile(output.root)
  const handle = output.load('server').createHandler({
    serve: ({ path }) => ({ status: path.id, body: path }),
    default: () => ({ status: 204 }),
  })
  const response = await handle(new Request('https://shop.test/v2/a/418'))
  expect([response.status, await response.json()]).toEqual([418, { id: 418 }])
  expect((await handle(new Request('https://shop.test/v2/a/1', { method: 'PUT' }))).status).toBe(204)
})

test('a description without operations gives a handler that finds nothing', async () => {
  const output = await generated({ ...shop, paths: {}, components: {} }, { modules: ['server'] })
  expectToCompile(output.root)
  expect((await output.load('server').createHandler({})(new Request('http://shop.test/'))).status).toBe(404)
})
