import { describe, expect, test, vi } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const short = { ...string, maxLength: 3 }
const info = { id: 'putPet', method: 'PUT', path: '/pets/{id}', tags: ['pet', 'shop'] }
const put = {
  operationId: 'putPet',
  tags: info.tags,
  parameters: [{ name: 'ids', in: 'query', schema: { type: 'array', items: integer } }],
  requestBody: content(short),
  security: [{ token: [], key: [], session: [] }],
  ...returning(short),
}
const securitySchemes = {
  token: { type: 'oauth2' },
  key: { type: 'apiKey', in: 'query', name: 'key' },
  session: { type: 'apiKey', in: 'cookie', name: 'sid' },
}
const pets = () => served({ '/pets/{id}': { put } }, { document: { components: { securitySchemes } } })
const path = { id: '1' }

test('middleware runs in order, sees no secret, and gets fresh ones each time that it sends', async () => {
  const { module, client, server } = await pets()
  server.reply(200, '"ok"')
  let count = 0
  const credentials = { token: async () => `t${++count}`, key: () => `k${count}`, session: () => `s${count}` }
  const seen = []
  const twice = async (call, next) => {
    call.init.headers.set('X-Trace', 'outer')
    await (await next(call)).text()
    return next({ ...call, url: `${call.url}?again` })
  }
  const watch = (call, next) => {
    seen.push([call.operation, call.url.replace(server.baseUrl, ''), [...call.init.headers.keys()]])
    return next(call)
  }
  expect(
    await module.putPet({ ...client, credentials, middleware: [twice, watch] }, { path, body: 'a' }),
  ).toBe('ok')
  const names = ['accept', 'content-type', 'x-trace']
  expect(seen).toEqual([
    [info, '/pets/1', names],
    [info, '/pets/1?again', names],
  ])
  expect(
    server.requests.map(({ url, headers, body }) => [url, headers.authorization, headers.cookie, `${body}`]),
  ).toEqual([
    ['/pets/1?key=k1', 'Bearer t1', 'sid=s1', '"a"'],
    ['/pets/1?again&key=k2', 'Bearer t2', 'sid=s2', '"a"'],
  ])

  const cached = { ...client, credentials, middleware: [() => Response.json('old')] }
  expect([await module.putPet(cached, { path }), count]).toEqual(['old', 2])
})

test('querySerializer writes the query, and a secret is added to it', async () => {
  const { module, client, server } = await pets()
  const querySerializer = vi.fn(({ ids }) => `ids[]=${ids.join('&ids[]=')}`)
  const own = { ...client, querySerializer, credentials: { token: 't', key: 'k', session: 's' } }
  server.reply(200, '"ok"')
  await module.putPet(own, { path, query: { ids: [1, 2] } })
  await module.putPet(own, { path })
  expect(server.requests.map(({ url }) => url)).toEqual(['/pets/1?ids[]=1&ids[]=2&key=k', '/pets/1?key=k'])
  expect(querySerializer.mock.calls).toEqual([[{ ids: [1, 2] }, info]])
})

test('onInvalid is told of a bad request and a bad reply, and the call goes on', async () => {
  const { module, client, server, load } = await pets()
  const { operationSchemas } = load('schemas')
  const onInvalid = vi.fn()
  const own = {
    ...client,
    validateRequests: operationSchemas,
    validateResponses: operationSchemas,
    onInvalid,
  }
  server.reply(200, '"too long"')
  expect(await module.putPet(own, { path, body: 'long' })).toBe('too long')
  expect(onInvalid.mock.calls).toMatchObject([
    [{ issues: [{ path: ['body'] }] }, info],
    [{ issues: [{ path: [] }] }, info],
  ])
  server.reply(200, '{')
  await expect(module.putPet(own, { path })).rejects.toBeInstanceOf(module.ApiError)
})

test("an operation's own servers take the place of the description's, and of no other", async () => {
  const responses = { 204: {} }
  const files = { url: 'https://{host}.test/', variables: { host: { default: 'files' } } }
  const { module } = await served(
    {
      '/a': {
        servers: [files, { url: 'https://mirror.test' }],
        get: { responses },
        put: { servers: [{ url: '/v2' }], responses },
        post: { servers: [], responses },
      },
      '/b': { get: { responses } },
    },
    {
      document: {
        servers: [{ url: 'https://api.test/v1/' }, { url: 'https://mirror.test' }, { url: '/v1' }],
      },
    },
  )
  for (const [name, baseUrl, want] of [
    ['getA', 'https://api.test/v1', 'https://files.test/a'],
    ['postA', 'https://api.test/v1/', 'https://files.test/a'],
    ['getA', 'https://mirror.test', 'https://mirror.test/a'],
    ['getA', '/proxy', '/proxy/a'],
    ['putA', 'https://api.test/v1', 'https://api.test/v2/a'],
    ['putA', '/v1', '/v2/a'],
    ['getB', 'https://api.test/v1', 'https://api.test/v1/b'],
  ]) {
    const fetch = vi.fn(async () => new Response(null, { status: 204 }))
    await module[name](module.createClient({ baseUrl, fetch }))
    expect(fetch.mock.calls[0][0], `${name} at ${baseUrl}`).toBe(want)
  }
})

describe('withResponse', () => {
  test.each(['none', 'model'])(
    'with split: %s, gives each declared reply, and rejects others',
    async (split) => {
      const responses = {
        200: { ...content(ref('Pet')), headers: { 'X-Total': { required: true, schema: integer } } },
        202: {},
        404: { ...content(string), headers: { 'Retry-After': { schema: integer } } },
        '5XX': {},
      }
      const { module, client, server, root } = await served(
        {
          '/pets/{id}': { get: { operationId: 'getPet', responses } },
          '/any': { get: { responses: { default: content(string) } } },
          '/moved': { get: { responses: { 302: {} } } },
        },
        { schemas: { Pet: object({ name: string }, ['name']) }, split },
      )
      const ask = (status, text, operation = module.getPet) => {
        const headers = { 'x-total': '7', 'retry-after': '3' }
        server.replyWith((response) => response.writeHead(status, headers).end(text))
        return module.withResponse(operation, client, { path })
      }
      const reply = (ok, status, body, headers = {}) => ({
        ok,
        status,
        body,
        headers,
        response: expect.any(Response),
      })
      expect(await ask(200, '{"name":"Rex"}')).toEqual(reply(true, 200, { name: 'Rex' }, { 'x-total': 7 }))
      expect(await ask(404, '"gone"')).toEqual(reply(false, 404, 'gone', { 'retry-after': 3 }))
      expect(await ask(200, '"a"', module.getAny)).toEqual(reply(true, 200, 'a'))
      expect(await ask(500, '"a"', module.getAny)).toEqual(reply(false, 500, 'a'))
      const moved = await ask(200, 'end', module.getMoved)
      expect([moved.ok, moved.status, await moved.response.text()]).toEqual([true, 200, 'end'])
      for (const status of [202, 503]) expect(await (await ask(status, 'raw')).response.text()).toBe('raw')
      for (const [status, text] of [
        [418, 'tea'],
        [201, '{}'],
        [404, '<html>'],
        [404, ''],
      ]) {
        await expect(ask(status, text)).rejects.toMatchObject({ name: 'ApiError', status })
      }
      expectToCompile(
        root,
        `import { createClient, getAny, getPet, type Middleware, withResponse } from './out/client.js'
      const pass: Middleware = (call, next) => (call.init.headers.has(call.operation.id) ? new Response() : next(call))
      const client = createClient({ middleware: [pass] })
      const { ok, status, body, headers, response } = await withResponse(getPet, client, { path: { id: '1' } })
      headers['x-total'] satisfies number | undefined
      response satisfies Response
      if (ok) status satisfies 200 | 202
      if (status === 200) body.name satisfies string
      if (status === 404) [ok, body] satisfies [false, string]
      ;(await withResponse(getAny, client)).body satisfies string
      // @ts-expect-error
      body.name
      // @ts-expect-error
      headers['x-other']
      // @ts-expect-error
      withResponse(getPet, client)
      // @ts-expect-error
      withResponse(getPet, client, { path: { id: 1 } })
      export const fake: typeof getPet = async (_client, _request, _init?: RequestInit) => undefined`,
      )
    },
  )

  const list = (items) => ({ type: 'array', items })
  const point = object({ x: integer, y: string })
  const HEADERS = [
    [{ schema: { type: 'number' } }, '-1.5e2', -150, 'number'],
    [{ schema: { type: 'boolean' } }, 'False', false, 'boolean'],
    [{ schema: string }, '007', '007', 'string'],
    [{}, '1', '1', 'string'],
    [{ schema: { type: ['integer', 'string', 'null'] } }, 'soon', 'soon', 'number | string'],
    [{ $ref: '#/components/headers/Count' }, '0', 0, 'number'],
    [{ schema: list(integer) }, '1, 2', [1, 2], 'number[]'],
    [{ schema: list(string) }, '"a,b", <c,d>; e,,f', ['"a,b"', '<c,d>; e', '', 'f'], 'string[]'],
    [{ schema: point }, 'x,1,y,2', { x: 1, y: '2' }, '{ x?: number }'],
    [{ schema: point, explode: true }, 'x=1,y=a=b', { x: 1, y: 'a=b' }, '{ x?: number }'],
    [content(point), '{"x":1}', { x: 1 }, '{ x?: number }'],
    [{ schema: { ...integer, format: 'int64' } }, '9007199254740993', 9007199254740993n, 'bigint'],
    [{ schema: { ...string, format: 'date-time' } }, '1970-01-01T00:00:01Z', new Date(1000), 'Date'],
    [{ schema: { ...string, format: 'date-time' } }, 'Thu, 01 Jan 1970 00:00:01 GMT', new Date(1000), 'Date'],
  ]

  test('parses headers by their schemas and the mapping, or throws', async () => {
    const column = (index, prefix = 'h') =>
      Object.fromEntries(HEADERS.map((row, at) => [prefix + at, row[index]]))
    const headers = { ...column(0, 'H'), 'Set-Cookie': { schema: list(string) }, Absent: { schema: integer } }
    const { module, client, server, root } = await served(
      { '/a': { get: { responses: { 204: { headers } } } } },
      {
        schemas: { Count: integer },
        document: { components: { headers: { Count: { schema: ref('Count') } } } },
        files: {
          'mapping.yaml': `options: { model-unreferenced: false }
map: { types: [{ type: 'integer:int64 => bigint' }, { type: 'string:date-time => Date' }] }`,
        },
        mapping: 'mapping.yaml',
      },
    )
    const ask = (sent, own = client) => {
      server.replyWith((response) => response.writeHead(204, sent).end())
      return module.withResponse(module.getA, own)
    }
    const cookies = { 'set-cookie': ['a=1; Expires=Thu, 01 Jan 2099 00:00:00 GMT', 'b=2'] }
    expect((await ask({ ...column(1), ...cookies })).headers).toStrictEqual({ ...column(2), ...cookies })
    for (const bad of [
      { h0: '' },
      { h1: 'yes' },
      { h6: '1,x' },
      { h8: 'x' },
      { h9: 'x,y' },
      { h12: 'never' },
    ]) {
      await expect(ask(bad)).rejects.toMatchObject({
        cause: { message: expect.stringContaining(Object.keys(bad)[0]) },
      })
    }
    const onInvalid = vi.fn()
    expect((await ask({ h0: 'many', h2: 'a' }, { ...client, onInvalid })).headers).toEqual({ h2: 'a' })
    expect(onInvalid).toHaveBeenCalledTimes(1)
    expectToCompile(
      root,
      `import { createClient, getA, withResponse } from './out/client.js'
      const { headers } = await withResponse(getA, createClient())
      ${HEADERS.map((row, at) => `headers.h${at} satisfies ${row[3]} | undefined`).join('\n')}`,
    )
  })

  test("reads Swagger's headers, and a dead reference among them stops nothing", async () => {
    const headers = { Ids: { ...list(integer), collectionFormat: 'pipes' }, Lost: { $ref: '#/nowhere' } }
    const { module, client, server, codes } = await served(
      { '/a': { get: { responses: { 204: { headers } } } } },
      { document: { openapi: undefined, swagger: '2.0' } },
    )
    server.replyWith((response) => response.writeHead(204, { ids: '1|2', lost: '3' }).end())
    expect((await module.withResponse(module.getA, client)).headers).toEqual({ ids: [1, 2], lost: '3' })
    expect(codes).toEqual(['response-header-invalid'])
  })

  test.each(['none', 'model'])('with split: %s, new exports give way to the description', async (split) => {
    const { module, client, server, root } = await served(
      { '/a': { get: { operationId: 'withResponse', ...returning(ref('WithResponseReply')) } } },
      { schemas: { Middleware: string, CallInit: string, WithResponseReply: string }, split },
    )
    server.reply(200, '"a"')
    expect(await module.withResponse(client)).toBe('a')
    expect(await module._withResponse(module.withResponse, client)).toMatchObject({ status: 200, body: 'a' })
    expectToCompile(
      root,
      ['models', 'api', 'client'].map((name) => `export * from './out/${name}.js'`).join('\n'),
    )
  })
})
