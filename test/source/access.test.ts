import { generateKeyPairSync, sign } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer, request as forward } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { connect } from 'node:net'
import { join } from 'node:path'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { generate } from '../../src/index.ts'
import { createReader } from '../../src/source/reader.ts'
import { outageOf } from '../../src/source/remote/outage.ts'
import { description, project } from '../support/project.ts'
import { memoryStore, read, run, serve } from './support.ts'

const patience = { silence: 5000, total: 10_000, retries: [1, 1] }
const fetchAll = (input, options = {}) => read({}, { input, patience, ...options })
const status = (code, headers) => (_, response) => response.writeHead(code, headers).end()
const drop = (request) => request.socket.destroy()
const headers = { Authorization: 'Bearer s3cret', 'X-Key': 's3cret\n' }

afterEach(() => void vi.unstubAllEnvs())

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return `127.0.0.1:${server.address().port}`
}

/** A TLS server with the smallest self-signed certificate. Node can make keys, but no certificates. */
async function serveUntrusted() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const der = (tag, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
    const size = body.length < 128 ? [body.length] : [0x82, body.length >> 8, body.length & 255]
    return Buffer.from([tag, ...size, ...body])
  }
  const algorithm = der(0x30, der(6, Buffer.from('2a8648ce3d040302', 'hex')))
  const name = der(0x30, der(0x31, der(0x30, der(6, [0x55, 4, 3]), der(0x0c, 'localhost'))))
  const validity = der(0x30, der(0x17, '000101000000Z'), der(0x18, '99991231235959Z'))
  const key = publicKey.export({ type: 'spki', format: 'der' })
  const signed = der(0x30, der(2, [1]), algorithm, name, validity, name, key)
  const bytes = der(0x30, signed, algorithm, der(3, [0], sign('sha256', signed, privateKey)))
  const cert = `-----BEGIN CERTIFICATE-----\n${bytes.toString('base64')}\n-----END CERTIFICATE-----`
  return `https://${await listen(createTlsServer({ cert, key: privateKey.export({ type: 'pkcs8', format: 'pem' }) }))}`
}

describe('headers', () => {
  test("reach the input's origin, and no other, cache or output", async () => {
    const other = await serve({ '/c': { type: 'string' }, '/d': { type: 'number' } })
    const { origin, requests } = await serve({
      '/a': description({ B: { $ref: 'b' }, D: { $ref: `${other.origin}/d` } }),
      '/b': status(302, { location: `${other.origin}/c` }),
    })
    const root = project()
    const options = { root, input: `${origin}/a`, headers, allowRemote: [other.origin], cache: 'cache' }
    const result = await generate(options)
    const sent = { authorization: 'Bearer s3cret', 'x-key': 's3cret' }
    expect(requests).toMatchObject([sent, sent])
    expect(other.requests).toHaveLength(2)
    const cached = readdirSync(join(root, 'cache')).map((name) =>
      readFileSync(join(root, 'cache', name), 'latin1'),
    )
    expect(cached.length).toBeGreaterThan(0)
    expect(JSON.stringify([other.requests, result, cached])).not.toContain('s3cret')
  })

  test("one caller's copy does not stand in for another's", async () => {
    const routes = { '/a': { a: 1 } }
    const { origin } = await serve(routes)
    const store = memoryStore()
    const codeAs = async (who) =>
      (await fetchAll(`${origin}/a`, { store, headers: { who } })).diagnostics[0]?.code
    await codeAs('first')
    routes['/a'] = drop
    expect([await codeAs('first'), await codeAs('second')]).toEqual(['fetch-fallback', 'fetch-failed'])
  })

  test.each([
    [{ headers: 'Authorization: s3cret' }, 'For example'],
    [{ headers: ['Authorization: s3cret'] }, 'For example'],
    [{ headers: new Headers({ a: 's3cret' }) }, 'For example'],
    [{ headers: { 'Authorization: s3cret': '' } }, 'colons'],
    [{ headers: { A: 's3cret\nB: 1' } }, 'line break'],
    [{ headers: { A: undefined } }, 'unset'],
    [{ header: 'A: s3cret' }, '"headers"'],
  ])('%j is refused without its value', async (options, hint) => {
    const { diagnostics } = await generate({ input: 'a', ...options }).catch((error) => error)
    expect(diagnostics).toMatchObject([{ hint: expect.stringContaining(hint) }])
    expect(JSON.stringify(diagnostics)).not.toContain('s3cret')
  })
})

test('a 401 says how to log in, or that the login was refused', async () => {
  const { origin } = await serve({ '/a': status(401) })
  expect((await fetchAll(`${origin}/a`)).diagnostics[0].hint).toContain('--header')
  const { diagnostics } = await fetchAll(`${origin}/a`, { headers })
  expect(diagnostics[0].hint).toMatch(/"authorization", "x-key".*expired/)
  expect(JSON.stringify(diagnostics)).not.toContain('s3cret')
})

test('a failure of TLS has its own hint', async () => {
  const hintAt = async (origin) => (await fetchAll(`${origin}/a`)).diagnostics[0].hint
  expect(await hintAt(await serveUntrusted())).toContain('NODE_EXTRA_CA_CERTS')
  expect(await hintAt((await serve({})).origin.replace('http', 'https'))).toContain('Try http://')
})

describe('Retry-After', () => {
  test.each([
    ['4', 4000],
    ['Thu, 01 Jan 2015 00:00:07 GMT', 7000],
    ['Wed, 31 Dec 2014 00:00:00 GMT', undefined],
    ['soon', undefined],
  ])('%s is read', (text, pause) => {
    const headers = { 'retry-after': text, date: 'Thu, 01 Jan 2015 00:00:00 GMT' }
    expect(outageOf(new Response(null, { status: 503, headers })).pause).toBe(pause)
  })

  test('is waited for', async () => {
    let opens = 0
    const { origin, requests } = await serve({
      '/a': (_, response) => {
        opens ||= Date.now() + 190
        response.writeHead(Date.now() < opens ? 429 : 200, { 'retry-after': '0.2' }).end('a: 1')
      },
    })
    expect([(await fetchAll(`${origin}/a`)).value, requests.length]).toEqual([{ a: 1 }, 2])
  })

  test('beyond the bound ends the run at once, and holds polls back', async () => {
    const { origin, requests } = await serve({ '/a': status(429, { 'retry-after': '3600' }) })
    const { diagnostics, session } = await fetchAll(`${origin}/a`)
    expect(diagnostics[0].hint).toContain('Retry-After')
    expect([await session.isOutdated(new AbortController().signal), requests.length]).toEqual([false, 1])
  })
})

describe('a proxy', () => {
  /** It leads only to `origin`. With `fail`, it does that in place of forwarding. */
  async function proxyTo(origin, fail) {
    const { hostname: host, port } = new URL(origin)
    const seen = []
    const server = createServer((request, response) => {
      seen.push([request.url, request.headers['proxy-authorization']])
      if (fail) return fail(request, response)
      forward({ host, port, path: new URL(request.url).pathname }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode)),
      ).end()
    }).on('connect', ({ url }, socket) => {
      seen.push([url])
      socket.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n')
      socket.pipe(connect(port, host).on('error', () => {})).pipe(socket)
    })
    return { address: await listen(server), seen }
  }
  function use(variables) {
    for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
      for (const each of [name, name.toUpperCase()]) vi.stubEnv(each, undefined)
    }
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value)
  }

  test('is used, with its login, unless NO_PROXY names the host', async () => {
    const { origin, requests } = await serve({ '/a': { a: 1 } })
    const { address, seen } = await proxyTo(origin)
    for (const variables of [
      { HTTP_PROXY: `http://me:pw@${address}` },
      { http_proxy: address },
      { HTTP_PROXY: address, NO_PROXY: 'localhost, 127.0.0.1' },
      { HTTPS_PROXY: address },
    ]) {
      use(variables)
      expect((await fetchAll(`${origin}/a`)).value).toEqual({ a: 1 })
    }
    expect(requests).toHaveLength(4)
    expect(seen).toEqual([
      [`${origin}/a`, `Basic ${btoa('me:pw')}`],
      [`${origin}/a`, undefined],
    ])
  })

  test('tunnels https, whose certificate is still checked', async () => {
    const origin = await serveUntrusted()
    const { address, seen } = await proxyTo(origin)
    use({ HTTPS_PROXY: address })
    expect((await fetchAll(`${origin}/a`)).diagnostics[0].hint).toContain('NODE_EXTRA_CA_CERTS')
    expect(seen).toEqual([[new URL(origin).host]])
  })

  test.each([
    ['drops the connection', drop],
    ['cannot see the host', status(503)],
    ['bars the host', status(403)],
    ['wants a login', status(407)],
  ])('that %s is passed by, and not asked again', async (_, fail) => {
    const { origin } = await serve({ '/a': { $ref: 'b' }, '/b': {} })
    const { address, seen } = await proxyTo(origin, fail)
    use({ HTTP_PROXY: address })
    expect(await fetchAll(`${origin}/a`)).toMatchObject({ found: [], parsed: 2 })
    expect(seen).toHaveLength(1)
  })

  test.each(['stopped', 'malformed'])(
    'that is %s is named, without its login, if both ways fail',
    async (how) => {
      const [routes, proxy] = [{ '/a': {} }, await serve({})]
      const { origin } = await serve(routes)
      await proxy.stop()
      use({ HTTP_PROXY: proxy.origin.replace('//', how === 'stopped' ? '//me:s3cret@' : '//me:s3cret@[') })
      expect((await fetchAll(`${origin}/a`)).found).toEqual([])
      routes['/a'] = drop
      const { diagnostics } = await fetchAll(`${origin}/a`)
      expect(diagnostics[0].message).toContain('through the proxy')
      expect(JSON.stringify(diagnostics)).not.toContain('s3cret')
    },
  )
})

describe('polling', () => {
  test.each([
    ['http://localhost:1/a', undefined, [2]],
    ['http://[::1]:1/a', undefined, [2]],
    ['http://127.0.0.1:1/a', 5, [5]],
    ['http://127.0.0.1:1/a', false, []],
    ['a.yaml', 5, []],
  ])('%s with %s', (input, poll, want) => {
    expect(
      createEngine({ input, poll })
        .watched()
        .polls.map(({ seconds }) => seconds),
    ).toEqual(want)
  })

  test("sees each document of the input's origin, and an outage as one change", async () => {
    const other = await serve({ '/c': {} })
    const routes = { '/a': [{ $ref: 'b' }, { $ref: `${other.origin}/c` }], '/b': {} }
    const { origin } = await serve(routes)
    const reader = createReader({
      root: project(),
      input: `${origin}/a`,
      allowRemote: [other.origin],
      patience,
    })
    let last = await run(reader)
    const isOutdated = () => last.session.isOutdated(new AbortController().signal)
    expect([await isOutdated(), other.requests.length]).toEqual([false, 1])
    routes['/b'] = { b: 1 }
    expect(await isOutdated()).toBe(true)

    const working = { ...routes }
    Object.assign(routes, { '/a': drop, '/b': drop })
    last = await run(reader)
    expect(last.found).toEqual([`fetch-fallback ${origin}/a:1:1`])
    Object.assign(routes, { '/a': status(503), '/b': status(502) })
    expect(await isOutdated()).toBe(false)
    Object.assign(routes, working)
    expect(await isOutdated()).toBe(true)
  })
})
