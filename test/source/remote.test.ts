import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { limits } from '../../src/source/limits.ts'
import { createReader } from '../../src/source/reader.ts'
import { project } from '../support/project.ts'
import { memoryStore, read, run, serve } from './support.ts'

const patience = { silence: 5000, total: 10_000, retries: [1, 1] }
const fetchAll = (input, options = {}) => read({}, { input, patience, ...options })
const to = ($ref) => ({ $ref })
const status =
  (code, headers = {}) =>
  (_, response) =>
    response.writeHead(code, headers).end()
const redirect = (location) => status(302, { location })
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code)

test('follows references, fetching each document once', async () => {
  const { origin, requests } = await serve({
    '/v1/a': [to('b#/x'), to('./b#/y'), to('/c')],
    '/v1/b': { x: to('d'), y: to('a#/0') },
    '/c': {},
    '/v1/d': {},
  })
  const { result, found, parsed } = await fetchAll(`${origin}/v1/a`)
  expect(result).toMatchObject({
    [`${origin}/v1/b#/x`]: `${origin}/v1/d#`,
    [`${origin}/v1/b#/y`]: `${origin}/v1/a#/0`,
  })
  expect([found, parsed, requests.length]).toEqual([[], 4, 4])
})

test('fetches several at once, but not all', async () => {
  let [open, most] = [0, 0]
  const slow = (_, response) => {
    most = Math.max(most, ++open)
    setTimeout(() => response.end('{}', () => open--), 30)
  }
  const { origin } = await serve({ '/a': Array.from({ length: 30 }, (_, n) => to(`b?n=${n}`)), '/b': slow })
  expect((await fetchAll(`${origin}/a`)).parsed).toBe(31)
  expect(most).toBeGreaterThan(1)
  expect(most).toBeLessThanOrEqual(8)
})

test('references are relative to where a redirect led', async () => {
  const { origin } = await serve({ '/a': redirect('/v2/a'), '/v2/a': to('b'), '/v2/b': to('a') })
  const { result } = await fetchAll(`${origin}/a`)
  expect(result).toEqual({ [`${origin}/a#`]: `${origin}/v2/b#`, [`${origin}/v2/b#`]: `${origin}/a#` })
})

test('another origin needs allowRemote, also behind a redirect or an $id', async () => {
  const other = await serve({ '/b': {} })
  const { origin } = await serve({
    '/a': [to(`${other.origin}/b`), to('moved')],
    '/moved': redirect(`${other.origin}/b`),
  })
  const refused = await fetchAll(`${origin}/a`)
  expect(codes(refused)).toEqual(['ref-not-allowed', 'ref-not-allowed'])
  expect(refused.diagnostics[1].hint).toContain(`"${other.origin}" to allowRemote`)
  expect(codes(await read({ a: to(`${other.origin}/b`) }))).toEqual(['ref-not-allowed'])
  const published = { a: { $id: `${other.origin}/a`, use: to('b') } }
  expect(codes(await read(published))).toEqual(['file-not-found'])
  expect(other.requests).toEqual([])

  const allowRemote = [`${other.origin}/`]
  expect(codes(await fetchAll(`${origin}/a`, { allowRemote }))).toEqual([])
  expect((await read(published, { allowRemote })).result).toEqual({ 'a#/use': `${other.origin}/b#` })
})

test('a fetched document reads no local file', async () => {
  const root = project({ 'b.json': { private: true } })
  const path = join(root, 'b.json')
  const url = pathToFileURL(path).href
  const refs = [to(url), to(` ${url}`), to(path), to('b.json'), to('moved'), { $id: url, use: to('b.json') }]
  const { origin } = await serve({ '/a': refs, '/moved': redirect(url) })
  const { result, diagnostics, session } = await run(createReader({ root, input: `${origin}/a` }))
  expect([result, diagnostics.length]).toEqual([{}, refs.length])
  expect(session.inputs.filter(({ kind }) => kind !== 'url')).toEqual([])
})

test.each([
  ['a missing document', status(404), 'fetch-failed', 1],
  ['a failing server', status(503), 'fetch-failed', 3],
  ['a dropped connection', (request) => request.socket.destroy(), 'fetch-failed', 3],
  ['a redirect loop', redirect('/a'), 'fetch-failed', 11],
  ['a login page', (_, response) => response.end('<html>'), 'markup-page', 1],
  [
    'a huge document',
    (_, response) => response.writeHead(200, { 'content-length': limits.fileBytes + 1 }).write('{'),
    'limit-exceeded',
    1,
  ],
])('%s is reported after a bounded number of requests', async (_, route, code, count) => {
  const { origin, requests } = await serve({ '/a': route })
  expect([codes(await fetchAll(`${origin}/a`)), requests.length]).toEqual([[code], count])
})

test.each([
  ['never answers', () => {}, { silence: 50 }],
  ['stops halfway', (_, response) => response.write('{'), { silence: 50 }],
  ['never finishes', (_, response) => response.write('{'), { total: 50 }],
])('a server that %s times out', async (_, route, limit) => {
  const { origin } = await serve({ '/a': route })
  const { diagnostics } = await fetchAll(`${origin}/a`, {
    patience: { silence: 1e6, total: 1e6, retries: [], ...limit },
  })
  expect(diagnostics).toMatchObject([{ code: 'fetch-failed', message: expect.stringContaining('timed out') }])
})

test('a retry mends a passing failure', async () => {
  const { origin, requests } = await serve({
    '/a': (_, response) => response.writeHead(requests.length < 3 ? 502 : 200).end('a: 1'),
  })
  expect(await fetchAll(`${origin}/a`)).toMatchObject({ value: { a: 1 }, found: [] })
})

test('an ETag spares the download, and a change is seen', async () => {
  let version = 1
  const answers = []
  const { origin } = await serve({
    '/a': (request, response) => {
      answers.push(request.headers['if-none-match'] === `"${version}"` ? 304 : 200)
      response.writeHead(answers.at(-1), { etag: `"${version}"` }).end(`v: ${version}`)
    },
  })
  const options = { root: project(), input: `${origin}/a`, store: memoryStore() }
  const { inputs } = (await run(createReader(options))).session
  expect(await createReader(options).begin().unchanged(inputs)).toBe(true)
  expect(await run(createReader(options))).toMatchObject({ value: { v: 1 }, parsed: 0 })
  version = 2
  expect(await createReader(options).begin().unchanged(inputs)).toBe(false)
  expect((await run(createReader(options))).value).toEqual({ v: 2 })
  expect(answers).toEqual([200, 304, 304, 200, 304])
})

test('the cached copy stands in for a server that is down, but not for a document that is gone', async () => {
  const routes = { '/a': { a: 1 } }
  const { origin } = await serve(routes)
  const options = { root: project(), input: `${origin}/a`, store: memoryStore(), patience }
  const { inputs } = (await run(createReader(options))).session
  routes['/a'] = (request) => request.socket.destroy()
  expect(await createReader(options).begin().unchanged(inputs)).toBe(false)
  expect(await run(createReader(options))).toMatchObject({
    value: { a: 1 },
    found: [`fetch-fallback ${origin}/a:1:1`],
  })
  routes['/a'] = status(404)
  expect(codes(await run(createReader(options)))).toEqual(['fetch-failed'])
})

test('credentials reach their own origin and nothing else', async () => {
  const other = await serve({ '/c': {} })
  const withLogin = (origin) => origin.replace('//', '//me:s3cret%40@')
  const routes = { '/b': redirect(`${other.origin}/c`) }
  const { origin, requests } = await serve(routes)
  routes['/a'] = [to('b'), to(`${withLogin(origin)}/gone?api_key=s3cret`)]
  const store = memoryStore()
  const input = `${withLogin(origin)}/a?v=1&token=s3cret`
  const { result, diagnostics, session } = await fetchAll(input, { allowRemote: [other.origin], store })
  expect(requests[0].url).toBe('/a?v=1&token=s3cret')
  expect(new Set(requests.map(({ authorization }) => authorization))).toEqual(
    new Set([`Basic ${btoa('me:s3cret@')}`]),
  )
  expect(other.requests.map(({ authorization }) => authorization)).toEqual([undefined])
  expect(diagnostics).toMatchObject([{ code: 'fetch-failed', file: `${origin}/a?v=1` }])
  expect(JSON.stringify([result, diagnostics, session.inputs, [...store.entries.keys()]])).not.toContain(
    's3cret',
  )
})

test('two documents behind one id are not mistaken for each other', async () => {
  const { origin } = await serve({
    '/a': [to('b?key=1'), to('b?key=2')],
    '/b': (request, response) => response.end(JSON.stringify([request.url])),
  })
  expect(codes(await fetchAll(`${origin}/a`))).toEqual(['ref-ambiguous'])
})

test('a malformed URL is reported without its password', async () => {
  const { diagnostics } = await fetchAll('http://me:s3cret@[oops/a')
  expect(diagnostics).toMatchObject([{ code: 'fetch-failed', file: 'http://[oops/a' }])
})
