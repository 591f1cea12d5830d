import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { integer, object, ref, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const schemas = {
  Pet: object({ name: { ...string, maxLength: 3 } }, ['name']),
  Problem: object({ reason: string }, ['reason']),
}
const responses = {
  200: content(ref('Pet')),
  202: content(string, 'text/plain'),
  204: {},
  404: content(ref('Problem')),
  '5XX': content(integer),
}
const pets = { '/pets': { get: { operationId: 'find', responses } } }

async function collect(stream) {
  const items = []
  for await (const item of await stream) items.push(item)
  return items
}

describe('successes', () => {
  test.each([
    { status: 200, body: '{"name":"a"}', wanted: { name: 'a' } },
    { status: 200, body: '{"name":"a"}', type: 'text/plain', wanted: { name: 'a' } },
    { status: 201, body: '{"name":"a"}', wanted: { name: 'a' } },
    { status: 200, body: '', wanted: undefined },
    { status: 202, body: '12', type: 'text/plain', wanted: '12' },
    { status: 204, body: '', wanted: undefined },
  ])('$status with $body', async ({ status, body, type, wanted }) => {
    const { module, client, server } = await served(pets, { schemas })
    server.reply(status, body, type)
    expect(await module.find(client)).toEqual(wanted)
  })

  test('each content type has its method, and binary is a Blob', async () => {
    const types = { 'text/csv': {}, 'application/json': { schema: ref('Pet') }, 'application/pdf': {} }
    const { module, client, server, root } = await served(
      { '/report': { get: { responses: { '2XX': { content: types } } } } },
      { schemas },
    )
    server.reply(206, '{"name":"a"}')
    expect(await module.getReport(client)).toEqual({ name: 'a' })
    expect(await module.getReportTextCsv(client)).toBe('{"name":"a"}')
    expect(await module.getReportApplicationPdf(client)).toBeInstanceOf(Blob)
    expect(server.requests.map(({ headers }) => headers.accept)).toEqual([
      'application/json',
      'text/csv',
      'application/pdf',
    ])
    expectToCompile(
      root,
      `import type { Api } from './out/api.js'
        export const api: Api = {
          getReport: async () => ({ name: 'a' }),
          getReportTextCsv: async () => 'a',
          getReportApplicationPdf: async () => new Blob(),
        }`,
    )
  })

  test('without a 2xx, default is the success, but only for a 2xx', async () => {
    const { module, client, server } = await served({
      '/a': { get: { responses: { default: content(integer) } } },
    })
    server.reply(200, 1)
    expect(await module.getA(client)).toBe(1)
    server.reply(400, 1)
    await expect(module.getA(client)).rejects.toMatchObject({ status: 400, body: 1 })
  })
})

describe('failures', () => {
  test.each([
    { status: 404, body: { reason: 'gone' }, isDeclared: true },
    { status: 503, body: 7, isDeclared: true },
    { status: 418, body: { tea: true }, isDeclared: false },
    { status: 502, body: '<html>Bad gateway</html>', type: 'text/html', isDeclared: false },
    { status: 200, body: '<html>Sign in</html>', type: 'text/html', isDeclared: false },
    { status: 404, body: undefined, isDeclared: false },
  ])('$status with $body is an ApiError', async ({ status, body, type, isDeclared }) => {
    const { module, client, server } = await served(pets, { schemas })
    server.reply(status, body, type)
    const error = await module.find(client).catch((thrown) => thrown)
    expect([error instanceof Error, error instanceof module.ApiError]).toEqual([true, true])
    expect([error.status, error.response.status, error.body]).toEqual([status, status, body])
    expect(module.isApiError(error, 'find')).toBe(isDeclared)
  })

  test('an error narrows to those that its operation declares', async () => {
    const { root } = await served(pets, { schemas })
    const program = `import { isApiError } from './out/client.js'
      export function explain(error: unknown): string | undefined {
        if (!isApiError(error, 'find')) return undefined
        return error.status === 404 ? error.body.reason : error.body.toFixed() + error.response.url
      }`
    expectToCompile(root, program)
  })

  test('with result-style: all, the status tells the body, and only the undeclared is thrown', async () => {
    const { module, client, server, root } = await served(pets, {
      schemas,
      mapping: { map: { 'result-style': 'all' } },
    })
    server.reply(404, { reason: 'gone' })
    expect(await module.find(client)).toEqual({ status: 404, body: { reason: 'gone' } })
    for (const status of [201, 418]) {
      server.reply(status)
      await expect(module.find(client)).rejects.toMatchObject({ status })
    }
    const program = `import type { FindResponse } from './out/api.js'
      export function show(result: FindResponse): string {
        if (result.status === 200) return result.body.name
        if (result.status === 404) return result.body.reason
        if (result.status === 202 || result.status === 204) return result.body ?? ''
        return result.body.toFixed()
      }`
    expectToCompile(root, program)
  })
})

describe('streams', () => {
  const stream = (type, itemSchema) => ({
    '/s': { get: { responses: { 200: { content: { [type]: { itemSchema } } } } } },
  })
  const events = ': hello\r\n\r\nevent: add\r\nid: 1\r\ndata: {"name":\r\ndata: "é"}\r\n\r\ndata: [DONE]\n\n'

  test.each([
    {
      type: 'application/jsonl',
      item: ref('Pet'),
      text: '{"name":"é"}\r\n\n{"name":"b"}',
      wanted: [{ name: 'é' }, { name: 'b' }],
    },
    {
      type: 'application/json-seq',
      item: ref('Pet'),
      text: '\x1e{\n"name":"é"}\n\x1e{"name":"b"}\n',
      wanted: [{ name: 'é' }, { name: 'b' }],
    },
    {
      type: 'text/event-stream',
      item: undefined,
      text: events,
      wanted: [
        { event: 'add', id: '1', data: '{"name":\n"é"}' },
        { id: '1', data: '[DONE]' },
      ],
    },
    {
      type: 'text/event-stream',
      item: object({ data: ref('Pet') }),
      text: events,
      wanted: [{ event: 'add', id: '1', data: { name: 'é' } }],
    },
    { type: 'text/event-stream', item: ref('Pet'), text: events, wanted: [{ name: 'é' }] },
  ])('$type of $item, a byte at a time', async ({ type, item, text, wanted }) => {
    const { module, client, server, root } = await served(stream(type, item), { schemas })
    server.replyWith(async (response) => {
      response.writeHead(200, { 'content-type': type })
      for (const byte of Buffer.from(text))
        await new Promise((resolve) => response.write(Buffer.of(byte), () => setTimeout(resolve)))
      response.end()
    })
    expect(await collect(module.getS(client))).toEqual(wanted)
    expectToCompile(
      root,
      "import type { GetSResponse } from './out/api.js'\nexport const take = (r: GetSResponse): AsyncIterable<object> => r",
    )
  })

  test.each([
    ['text/event-stream', 'text/html'],
    ['application/jsonl', 'text/html'],
    ['application/jsonl', 'application/jsonl'],
  ])('a page in place of %s is an ApiError, as %s', async (declared, type) => {
    const { module, client, server } = await served(stream(declared, integer))
    server.replyWith((response) => response.writeHead(200, { 'content-type': type }).end('<p>Log in'))
    await expect(collect(module.getS(client))).rejects.toMatchObject({ name: 'ApiError', body: '<p>Log in' })
  })

  test('an item arrives before the end, and leaving the loop closes the connection', async () => {
    const { module, client, server } = await served(stream('application/x-ndjson', integer))
    const closed = new Promise((resolve) =>
      server.replyWith((response) => response.on('close', resolve).write('1\n')),
    )
    for await (const item of await module.getS(client)) {
      expect(item).toBe(1)
      break
    }
    await closed
  })
})

test('requests and replies are validated only on request', async () => {
  const post = { requestBody: content(ref('Pet')), ...returning(ref('Pet')) }
  const { module, client, server, load } = await served({ '/a': { post } }, { schemas })
  const { operationSchemas } = load('schemas')
  const long = { name: 'too long' }
  server.reply(200, long)
  expect(await module.postA(client, { body: long })).toEqual(long)
  await expect(
    module.postA({ ...client, validateRequests: operationSchemas }, { body: long }),
  ).rejects.toMatchObject({
    issues: [{ path: ['body', 'name'] }],
  })
  expect(server.requests).toHaveLength(1)
  await expect(module.postA({ ...client, validateResponses: operationSchemas })).rejects.toMatchObject({
    body: long,
    cause: { issues: [{ path: ['name'] }] },
  })
})

const plain = { 200: responses[200], 404: responses[404] }

test.each([
  { split: 'none', replies: plain, limit: 2500 },
  { split: 'model', replies: plain, limit: 2500 },
  // Text brings the decoding of charsets with it.
  { split: 'none', replies: responses, limit: 3000 },
])(
  'with split: $split, one call bundles to under $limit bytes, without Zod or other operations',
  async ({ split, replies, limit }) => {
    const put = {
      operationId: 'save',
      security: [{ token: [] }],
      requestBody: content(ref('Pet')),
      tags: ['pet'],
      responses: replies,
    }
    const document = { components: { securitySchemes: { token: { type: 'oauth2' } } } }
    const { root } = await served({ ...pets, '/pet/{id}': { put } }, { schemas, document, split })
    const stdin = { contents: "export { createClient, save } from './out/client.ts'", resolveDir: root }
    const { outputFiles, metafile } = await build({
      stdin,
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
      format: 'esm',
    })
    expect(Object.keys(metafile.inputs).filter((path) => /zod|schemas/.test(path))).toEqual([])
    expect(outputFiles[0].text).not.toContain('/pets')
    expect(gzipSync(outputFiles[0].text).length).toBeLessThan(limit)
  },
)
