import { describe, expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { recordingServer } from '../../support/server.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, string } from './cases.ts'
import { content, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const values = ['blue', ['blue', 'black', 'brown'], { R: 100, G: 200, B: 150 }]
const binary = { type: 'string', format: 'binary' }

async function sender(parameter) {
  const path = parameter.in === 'path' ? '/a/{color}/z' : '/a'
  const get = { operationId: 'paint', parameters: [{ name: 'color', schema: {}, ...parameter }] }
  const { module, client, server } = await served({ [path]: { get } })
  const group = { header: 'headers', cookie: 'cookies' }[parameter.in] ?? parameter.in
  return async (color) => {
    await module.paint(client, { [group]: { color } })
    const { url, headers } = server.last()
    return { path: url.slice(3, -2), query: url.slice(3), header: headers.color, cookie: headers.cookie }[
      parameter.in
    ]
  }
}

describe('parameters', () => {
  test.each([
    ['path', 'matrix', false, ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
    ['path', 'matrix', true, ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
    ['path', 'label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
    ['path', 'label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
    ['path', undefined, undefined, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
    ['path', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
    ['query', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
    ['query', undefined, undefined, 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
    [
      'query',
      'spaceDelimited',
      false,
      'color=blue',
      'color=blue%20black%20brown',
      'color=R%20100%20G%20200%20B%20150',
    ],
    [
      'query',
      'pipeDelimited',
      undefined,
      'color=blue',
      'color=blue%7Cblack%7Cbrown',
      'color=R%7C100%7CG%7C200%7CB%7C150',
    ],
    [
      'query',
      'deepObject',
      true,
      'color=blue',
      'color%5B0%5D=blue&color%5B1%5D=black&color%5B2%5D=brown',
      'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150',
    ],
    ['header', undefined, undefined, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
    ['header', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
    ['cookie', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
    [
      'cookie',
      'cookie',
      undefined,
      'color=blue',
      'color=blue; color=black; color=brown',
      'R=100; G=200; B=150',
    ],
  ])('in %s, style %s, explode %s', async (location, style, explode, ...wanted) => {
    const send = await sender({ in: location, style, explode })
    const sent = []
    for (const value of values) sent.push(await send(value))
    expect(sent).toEqual(wanted)
  })

  test.each([
    [{ in: 'path' }, 'a/b?c#d é', 'a%2Fb%3Fc%23d%20%C3%A9'],
    [{ in: 'path' }, '%2e%2e', '%252e%252e'],
    [{ in: 'path' }, 0, '0'],
    [{ in: 'path', style: 'matrix' }, '', ';color'],
    [{ in: 'query' }, 'a&b=c+d\n', 'color=a%26b%3Dc%2Bd%0A'],
    [{ in: 'query' }, '', 'color='],
    [{ in: 'query' }, false, 'color=false'],
    [{ in: 'query' }, undefined, ''],
    [{ in: 'query', explode: false }, ['a,b', 'c'], 'color=a%2Cb,c'],
    [{ in: 'query', explode: false }, [], ''],
    [{ in: 'query', allowReserved: true }, 'a/b?c:%20%&#+', 'color=a/b?c:%20%25%26%23%2B'],
    [{ in: 'query', style: 'deepObject' }, { a: { b: 1 }, c: null }, 'color%5Ba%5D%5Bb%5D=1'],
    [{ in: 'query', schema: undefined, ...content({}) }, { a: [1] }, 'color=%7B%22a%22%3A%5B1%5D%7D'],
    [{ in: 'header' }, 'a/b "c"', 'a/b "c"'],
    [{ in: 'cookie', style: 'cookie' }, 'a=; admin=1', 'color=a=%3B%20admin=1'],
  ])('%j sends %j as %s', async (parameter, value, wanted) => {
    expect(await (await sender(parameter))(value)).toBe(wanted)
  })

  test.each([
    [{ in: 'path' }, '..'],
    [{ in: 'path' }, '.'],
    [{ in: 'path' }, ''],
    [{ in: 'path' }, undefined],
    [{ in: 'path', style: 'label' }, '.'],
    [{ in: 'header' }, 'a\r\nX-Admin: 1'],
  ])('%j refuses %j, which would not stay in its place', async (parameter, value) => {
    await expect((await sender(parameter))(value)).rejects.toThrow(TypeError)
  })

  test("Swagger's collection formats", async () => {
    const formats = [undefined, 'ssv', 'tsv', 'pipes', 'multi']
    const parameters = formats.map((collectionFormat, index) => ({
      name: `p${index}`,
      in: 'query',
      type: 'array',
      collectionFormat,
    }))
    const { load } = await generated({ swagger: '2.0', info: {}, paths: { '/a': { get: { parameters } } } })
    const server = await recordingServer()
    const { createClient, getA } = load('client')
    await getA(createClient(server), {
      query: Object.fromEntries(parameters.map(({ name }) => [name, [1, 2]])),
    })
    expect(server.last().url).toBe('/a?p0=1,2&p1=1%202&p2=1%092&p3=1%7C2&p4=1&p4=2')
  })

  test("Swagger's collection formats in a path, in a header and nested", async () => {
    const parameter = (name, place, collectionFormat) => ({
      name,
      in: place,
      type: 'array',
      collectionFormat,
    })
    const parameters = [
      parameter('a', 'path', 'pipes'),
      parameter('b', 'header', 'ssv'),
      parameter('c', 'query', 'pipes'),
    ]
    const { load } = await generated({ swagger: '2.0', info: {}, paths: { '/{a}': { get: { parameters } } } })
    const server = await recordingServer()
    const { createClient, getA } = load('client')
    await getA(createClient(server), {
      path: { a: [1, 2] },
      headers: { b: [1, 2] },
      query: { c: [[1, 2], [3]] },
    })
    expect([server.last().url, server.last().headers.b]).toEqual(['/1%7C2?c=1,2%7C3', '1 2'])
  })

  test('a parameter that is the whole query string', async () => {
    const whole = (type) => ({
      get: { parameters: [{ name: 'q', in: 'querystring', ...content(object({ a: string }), type) }] },
    })
    const { module, client, server } = await served({
      '/form': whole('application/x-www-form-urlencoded'),
      '/json': whole(),
    })
    await module.getForm(client, { query: { a: 'b c' } })
    await module.getJson(client, { query: { a: 'b' } })
    expect(server.requests.map(({ url }) => url)).toEqual(['/form?a=b%20c', '/json?%7B%22a%22%3A%22b%22%7D'])
  })
})

describe('bodies', () => {
  async function post(requestBody, body) {
    const { module, client, server, root } = await served({ '/a': { post: { requestBody } } })
    await module.postA(client, { body })
    expectToCompile(root)
    return server.last()
  }
  const form = 'application/x-www-form-urlencoded'

  test.each([
    { given: content({}), body: null, type: 'application/json', sent: 'null' },
    { given: content({}), body: undefined, type: undefined, sent: '' },
    {
      given: content({}, 'application/merge-patch+json'),
      body: { a: 1 },
      type: 'application/merge-patch+json',
      sent: '{"a":1}',
    },
    { given: content(string, 'text/csv'), body: 'a,b', type: 'text/csv', sent: 'a,b' },
    {
      given: content(binary, 'image/*'),
      body: new Blob(['x'], { type: 'image/png' }),
      type: 'image/png',
      sent: 'x',
    },
    ...[
      ['image/jpeg', 'image/jpeg'],
      ['image/gif', 'image/png'],
      ['', 'image/png'],
    ].map(([own, type]) => ({
      given: { content: { 'image/png': {}, 'image/jpeg': {} } },
      body: new Blob(['x'], { type: own }),
      type,
      sent: 'x',
    })),
    {
      given: content({}, 'application/x-ndjson'),
      body: [1, { a: 2 }],
      type: 'application/x-ndjson',
      sent: '1\n{"a":2}\n',
    },
    {
      given: content(object({}), form, {
        encoding: { deep: { style: 'deepObject' }, csv: { explode: false } },
      }),
      body: { a: 'b&c', list: [1, 2], json: { x: 1 }, deep: { x: 1 }, csv: [1, 2], none: undefined },
      type: form,
      sent: 'a=b%26c&list=1&list=2&json=%7B%22x%22%3A1%7D&deep%5Bx%5D=1&csv=1,2',
    },
  ])('$type: $sent', async ({ given, body, type, sent }) => {
    const request = await post(given, body)
    expect([request.headers['content-type'], request.body.toString()]).toEqual([type, sent])
  })

  test('one that GET requires gets a warning', async () => {
    const { codes } = await served({ '/a': { get: { requestBody: { ...content({}), required: true } } } })
    expect(codes).toEqual(['body-unsendable'])
  })

  test('multipart, with content types and arrays of files and of objects', async () => {
    const schema = object({
      files: { type: 'array', items: binary },
      logo: binary,
      tags: { type: 'array', items: object({ n: integer }) },
    })
    const encoding = { logo: { contentType: 'image/png, image/gif' }, note: { contentType: 'text/markdown' } }
    const files = [
      new File([new Uint8Array([0, 255])], 'a"\r\n.bin'),
      new File(['b'], 'b.txt', { type: 'text/plain' }),
    ]
    const { headers, body } = await post(content(schema, 'multipart/form-data', { encoding }), {
      files,
      logo: new Blob(['c']),
      tags: [{ n: 1 }, { n: 2 }],
      note: '# é',
    })
    const parsed = await new Response(body, { headers }).formData()
    const describeFile = async (file) => [file.type, ...new Uint8Array(await file.arrayBuffer())]
    expect(await Promise.all([...parsed.getAll('files'), parsed.get('logo')].map(describeFile))).toEqual([
      ['application/octet-stream', 0, 255],
      ['text/plain', 98],
      ['image/png', 99],
    ])
    expect([...parsed.getAll('tags'), parsed.get('note')]).toEqual(['{"n":1}', '{"n":2}', '# é'])
    expect(body.toString()).toContain('name="tags"\r\nContent-Type: application/json\r\n')
    expect(body.toString()).toContain('name="note"\r\nContent-Type: text/markdown\r\n')
  })
})

describe('the client', () => {
  const securitySchemes = {
    token: { type: 'http', scheme: 'bearer' },
    basic: { type: 'http', scheme: 'basic' },
    key: { type: 'apiKey', in: 'query', name: 'api key' },
    session: { type: 'apiKey', in: 'cookie', name: 'sid' },
    app: { type: 'apiKey', in: 'header', name: 'X-App' },
  }
  const all = {
    token: async () => 't',
    basic: { username: 'é', password: 'p' },
    key: 'k&',
    session: 's=',
    app: 'a',
  }

  test.each([
    { security: undefined, credentials: all, wanted: { authorization: 'Bearer t' } },
    { security: [], credentials: all, wanted: {} },
    { security: [{ basic: [] }], credentials: all, wanted: { authorization: 'Basic w6k6cA==' } },
    {
      security: [{}, { key: [], session: [] }],
      credentials: all,
      wanted: { url: '/a?api%20key=k%26', cookie: 'sid=s=' },
    },
    {
      security: [{ key: [], token: [] }, { app: [] }],
      credentials: { ...all, token: () => undefined },
      wanted: { app: 'a' },
    },
  ])('sends only the credentials of $security', async ({ security, credentials, wanted }) => {
    const document = { security: [{ token: [] }], components: { securitySchemes } }
    const { module, client, server } = await served(
      { '/a': { get: { security } } },
      { document, client: { credentials } },
    )
    await module.getA(client)
    const { url, headers } = server.last()
    expect({
      url,
      authorization: headers.authorization,
      cookie: headers.cookie,
      app: headers['x-app'],
    }).toEqual({ url: '/a', ...wanted })
  })

  test("uses its own fetch and headers, below a call's", async () => {
    const { module, server } = await served({ '/a': { get: {} } })
    const urls = []
    const client = module.createClient({
      baseUrl: `${server.baseUrl}/v1/`,
      headers: { 'X-A': '1', 'X-B': '1' },
      fetch: (url, init) => urls.push(url) && fetch(url, init),
    })
    await module.createApi(client).getA()
    await module.getA(client, {}, { headers: { 'x-b': '2' } })
    expect(urls).toHaveLength(2)
    expect(server.last()).toMatchObject({ url: '/v1/a', headers: { 'x-a': '1', 'x-b': '2' } })
  })

  test('a signal aborts a call', async () => {
    const { module, client, server } = await served({ '/a': { get: {} } })
    const controller = new AbortController()
    server.replyWith(() => controller.abort())
    await expect(module.getA(client, {}, { signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    })
  })
})
