import { expect, test } from 'vitest'
import { ApiError, createClient } from '../../../../src/targets/typescript/runtime/client/index.ts'
import { json } from '../../../../src/targets/typescript/runtime/client/readers.ts'
import {
  inCookie,
  inHeader,
  inQuery,
  oneOfSchemes,
} from '../../../../src/targets/typescript/runtime/client/security.ts'
import { send } from '../../../../src/targets/typescript/runtime/client/send.ts'
import { jsonBody } from '../../../../src/targets/typescript/runtime/client/writers.ts'

const base = { id: 'get', method: 'GET', path: '/a' }

/** What `fetch` is called with. */
async function sent(operation, request, { init, ...options } = {}) {
  const calls = []
  const fetch = async (url, given) => {
    calls.push({ url, ...given, headers: Object.fromEntries(given.headers) })
    return new Response()
  }
  const credentials = { key: 'k', word: 'secret', path: 'a/b' }
  await send(createClient({ baseUrl: '/api/', fetch, credentials, ...options }), request, init, {
    ...base,
    ...operation,
  })
  return calls[0]
}

test.each([
  [{ path: '/a/{x}.{y}' }, { path: { x: 'b/c', y: [1, 2] } }, '/api/a/b%2Fc.1,2'],
  [{ path: '/{x}', styles: { path: { x: { style: 'matrix' } } } }, { path: { x: 1 } }, '/api/;x=1'],
  [{ path: '/a?fixed' }, { query: { q: 1, none: undefined } }, '/api/a?fixed&q=1'],
  [
    { search: encodeURIComponent, security: oneOfSchemes([inQuery('key', 'key')]) },
    { query: 'a b' },
    '/api/a?a%20b&key=k',
  ],
])('the URL of %o', async (operation, request, url) => {
  expect((await sent(operation, request)).url).toBe(url)
})

test.each(['', '.', '..', undefined])('%o cannot be a segment of a path', async (x) => {
  await expect(sent({ path: '/a/{x}' }, { path: { x } })).rejects.toThrow('cannot stand for {x}')
})

test('headers come from the client, the secrets, the request and the call, and the later wins', async () => {
  const security = oneOfSchemes([inHeader('word', 'b'), inHeader('word', 'c'), inCookie('path', 's')])
  const { headers, body } = await sent(
    { security, body: jsonBody(), accept: 'text/plain' },
    { headers: { c: 'request', d: 'request' }, cookies: { r: 'a/b' }, body: null },
    { headers: { a: 'client', b: 'client', cookie: 'own=1' }, init: { headers: { d: 'call' } } },
  )
  expect(body).toBe('null')
  expect(headers).toEqual({
    ...{ a: 'client', b: 'secret', c: 'request', d: 'call', cookie: 'own=1; r=a%2Fb; s=a/b' },
    ...{ accept: 'text/plain', 'content-type': 'application/json' },
  })
})

const named = (name) => async () => name
const replies = { successes: { 200: named('200') }, errors: { 404: named('404'), '4XX': named('4XX') } }

test.each([
  [200, replies, { result: '200' }],
  [201, replies, { result: '200' }],
  [404, replies, { body: '404', declaredBy: 'get' }],
  [409, replies, { body: '4XX', declaredBy: 'get' }],
  [500, replies, { body: 'text' }],
  [500, { successes: { default: named('default') } }, { body: 'text' }],
  [302, { successes: { 302: named('302') } }, { result: '302' }],
  [404, { errors: { 404: named(undefined) } }, {}],
  [200, { successes: { 200: json } }, { body: 'text' }],
  [404, { ...replies, returnsAll: true }, { result: { status: 404, body: '404' } }],
  [201, { ...replies, returnsAll: true }, { body: 'text' }],
])('a reply %i, case %#', async (status, operation, want) => {
  const client = createClient({ fetch: async () => new Response('text', { status }) })
  const outcome = await send(client, {}, {}, { ...base, ...operation }).then(
    (result) => ({ result }),
    (error) => (error instanceof ApiError ? { body: error.body, declaredBy: error.declaredBy } : error),
  )
  expect(outcome).toEqual(want)
})
