import { expect, test } from 'vitest'
import { createGenerator, generate } from '../../../src/index.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { description, project, writeFiles } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { object, ref } from './cases.ts'
import { content, returning } from './endpoints.ts'

const expectToCompile = sharedCompilation()
const text = { type: 'string' }
const moment = { type: 'string', format: 'date-time' }
const parameter = (place, name, schema = text) => ({ name, in: place, schema, required: place === 'path' })
const empty = { responses: { 204: { description: 'Done.' } } }

function shop(filter = object({ born_at: moment, paging: object({ offset: { type: 'integer' } }) })) {
  const paths = {
    '/pets': {
      get: {
        operationId: 'listPets',
        tags: ['pets', 'shop'],
        security: [{ inQuery: [] }],
        parameters: [
          parameter('query', 'since', moment),
          parameter('query', 'id', { type: 'integer', format: 'int64' }),
          parameter('query', 'cursor'),
          parameter('query', 'free', {}),
          parameter('query', 'token'),
          parameter('header', 'Authorization'),
          parameter('header', 'X-Key'),
          parameter('header', 'X-Tenant'),
          parameter('cookie', 'session'),
        ],
        ...returning(text),
      },
      post: { operationId: 'searchPets', requestBody: content(ref('Filter')), ...returning(text) },
      delete: { operationId: 'delete', ...empty },
    },
    '/verify': { get: { operationId: 'verify', parameters: [parameter('query', 'token')], ...empty } },
  }
  const document = description({ Filter: filter }, { paths })
  document.components.securitySchemes = {
    inQuery: { type: 'apiKey', in: 'query', name: 'token' },
    inHeader: { type: 'apiKey', in: 'header', name: 'x-key' },
    inCookie: { type: 'apiKey', in: 'cookie', name: 'session' },
  }
  return document
}

const mapping = {
  typescript: { 'property-names': 'camel' },
  map: { types: [{ type: 'string:date-time => Date' }, { type: 'integer:int64 => bigint' }] },
}

async function open(options = {}, document = shop()) {
  const output = await generated(document, { modules: ['queries'], mapping, ...options })
  const calls = []
  const client = output.load('client').createClient({
    baseUrl: '/api',
    credentials: { inQuery: 'secret' },
    async fetch(url, init) {
      calls.push({ url, ...init })
      return Response.json('reply')
    },
  })
  return { ...output, queries: output.load('queries'), client, calls }
}

test.each(['none', 'model'])('with split %s, a key holds wire values and no credentials', async (split) => {
  const { queries, client, root } = await open({ split })
  const { listPetsKey, listPetsQuery, searchPetsKey, verifyKey, keyOfApi, keyOfTag } = queries
  const start = ['Test', { pets: true, shop: true }, 'listPets']
  const epoch = '1970-01-01T00:00:00.000Z'
  expect([keyOfApi(), keyOfTag('shop'), listPetsKey()]).toEqual([['Test'], ['Test', { shop: true }], start])
  for (const [request, want] of [
    [undefined, {}],
    [{ query: { cursor: undefined }, headers: undefined }, {}],
    [{ query: { since: new Date(0), id: 5n } }, { query: { since: epoch, id: 5 } }],
    [{ query: { id: 2n ** 53n + 1n } }, { query: { id: '9007199254740993' } }],
    [{ query: { free: [new Date(0), new Set([1]), Number.NaN] } }, { query: { free: [epoch, [1], 'NaN'] } }],
    [{ query: { token: 'a' }, headers: { Authorization: 'b', 'X-Key': 'c' }, cookies: { session: 'd' } }, {}],
    [{ headers: { 'X-Tenant': 'north' } }, { headers: { 'X-Tenant': 'north' } }],
  ]) {
    expect(listPetsQuery(client, request).queryKey).toStrictEqual([...start, want])
  }
  expect(searchPetsKey({ body: { bornAt: new Date(0) } })[3]).toEqual({ body: { born_at: epoch } })
  expect(verifyKey({ query: { token: 'a' } })[3]).toEqual({ query: { token: 'a' } })

  const [one, other] = [new Blob(['a']), new Blob(['b'])]
  const keyWith = (free) => listPetsQuery(client, { query: { free } }).queryKey
  expect(keyWith(one)).toEqual(keyWith(one))
  expect(keyWith(one)).not.toEqual(keyWith(other))
  expectToCompile(root)
})

test('a password has a stand-in in a key, which changes with it', async () => {
  const password = { type: 'string', format: 'password' }
  const document = shop(object({ pass_word: { anyOf: [password, { type: 'null' }] }, born_at: moment }))
  document.paths['/pets'].post.parameters = [parameter('header', 'X-Pin', password)]
  const { queries, root } = await open({}, document)
  const keyWith = (pin, passWord, bornAt = new Date(0)) =>
    JSON.stringify(queries.searchPetsKey({ headers: { 'X-Pin': pin }, body: { passWord, bornAt } }))
  const keys = [keyWith('s-1', 's-2'), keyWith('s-3', 's-2'), keyWith('s-1', 's-3')]
  expect(new Set([...keys, keyWith('s-1', 's-2')]).size).toBe(3)
  expect(keys[0]).toContain('1970')
  expect([...keys, keyWith('s-1', 's-2', new Date(Number.NaN))].join()).not.toContain('s-')
  expectToCompile(root)
})

test('a query sends what its key says, with its signal, and fails only when it runs', async () => {
  const { queries, client, calls } = await open({ name: 'shop' })
  const request = { query: { since: new Date(0), cursor: 'a' } }
  const { queryKey, queryFn, ...rest } = queries.listPetsQuery(client, request)
  expect([queryKey[0], rest]).toEqual(['shop', {}])
  request.query.cursor = 'b'
  request.query.since.setTime(1)
  const { signal } = new AbortController()
  expect(await queryFn({ signal })).toBe('reply')
  expect(calls[0].url).toBe('/api/pets?since=1970-01-01T00%3A00%3A00.000Z&cursor=a&token=secret')
  expect(calls[0].signal).toBe(signal)

  expect(await queries.verifyQuery(client).queryFn({ signal })).toBeNull()
  const invalid = queries.listPetsQuery(client, { query: { since: new Date(Number.NaN), token: 'secret' } })
  expect(JSON.stringify(invalid.queryKey)).not.toContain('secret')
  await expect(invalid.queryFn({ signal })).rejects.toThrow(RangeError)

  const skipToken = Symbol()
  const skipped = queries.listPetsQuery(client, skipToken)
  expect(skipped.queryFn).toBe(skipToken)
  expect(skipped.queryKey).not.toEqual(queries.listPetsQuery(client).queryKey)

  const { mutationKey, mutationFn } = queries.deleteMutation(client, { signal })
  expect(mutationKey).toEqual(['shop', {}, 'delete'])
  // The second argument is TanStack Query's context, and no `RequestInit`.
  expect(await mutationFn(undefined, { meta: {} })).toBeUndefined()
  expect(calls.at(-1)).toMatchObject({ method: 'DELETE', signal })
  expect(calls.at(-1)).not.toHaveProperty('meta')
})

test('an infinite query puts its parameter where the caller says, and makes none up', async () => {
  const { queries, client, calls } = await open()
  const { infiniteQuery, listPetsQuery, searchPetsQuery } = queries
  const getNextPageParam = () => 'next'
  const byCursor = (request) =>
    infiniteQuery(listPetsQuery, client, request, { pageParam: ['query', 'cursor'], getNextPageParam })
  const list = byCursor(undefined)
  expect(list).toMatchObject({ initialPageParam: undefined, getNextPageParam })
  expect(list.queryKey.slice(0, -1)).toEqual(listPetsQuery(client).queryKey)
  // A stored cache gives `null` for `undefined`.
  for (const pageParam of [undefined, null, 'next']) await list.queryFn({ pageParam })
  expect(calls.map(({ url }) => url.replace(/.token=.*/, ''))).toEqual([
    '/api/pets',
    '/api/pets',
    '/api/pets?cursor=next',
  ])
  expect(byCursor({ query: { cursor: 'start' } }).initialPageParam).toBe('start')
  const skipToken = Symbol()
  expect(byCursor(skipToken).queryFn).toBe(skipToken)

  const from = (initialPageParam) =>
    infiniteQuery(
      searchPetsQuery,
      client,
      { body: { bornAt: new Date(0) } },
      { pageParam: ['body', 'paging', 'offset'], initialPageParam, getNextPageParam },
    )
  expect(from(0).queryKey).not.toEqual(from(10).queryKey)
  await from(10).queryFn({ pageParam: 0 })
  expect(JSON.parse(calls.at(-1).body)).toEqual({
    born_at: '1970-01-01T00:00:00.000Z',
    paging: { offset: 0 },
  })
})

test("an operation's name, a tag or a title takes nothing from the module", async () => {
  const ids =
    'getApi getApiKey getApiQuery infinite infiniteQuery operation hashable secrets createClient then'.split(
      ' ',
    )
  const paths = Object.fromEntries(
    ids.map((id) => [
      `/${id}`,
      { get: { operationId: id, tags: ['__proto__', "it's"], ...returning(ref('Parameters')) } },
    ]),
  )
  const schemas = { Parameters: text, QueryKey: text, WeakMap: text, Symbol: text }
  const document = description(schemas, { paths, info: { title: "*/ it's\n", version: '1' } })
  const { queries, client, calls, root } = await open({}, document)
  for (const name of ['getApi', 'getApiKey', 'getApiQuery', 'infinite', 'operation', 'hashable']) {
    const { queryKey, queryFn } = queries[`${name}Query`](client)
    await queryFn()
    expect([queryKey[0], Object.keys(queryKey[1]), calls.at(-1).url]).toEqual([
      "*/ it's",
      ['__proto__', "it's"],
      `/api/${name}`,
    ])
  }
  expectToCompile(root)
})

test('an edit renders only the units that it touches, and gives what a cold run does', async () => {
  const root = project({ 'api.json': shop() })
  const options = { root, input: 'api.json', modules: ['queries'], mapping }
  const generator = createGenerator(options)
  await generator.generate()
  const edited = shop(object({ seen_at: moment }))
  edited.info.title = 'Other'
  writeFiles(root, { 'api.json': edited })
  const { files, stats } = await generator.generate()
  await generator.close()
  expect(stats.reused).toBeGreaterThanOrEqual(3)
  expect(files).toEqual((await generate({ ...options, cache: false })).files)
})
