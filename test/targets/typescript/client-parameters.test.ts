import { describe, expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { object, string } from './cases.ts'
import { content, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const form = 'application/x-www-form-urlencoded'
const parameter = (name, place, rest = {}) => ({ name, in: place, schema: {}, ...rest })
const get = (operationId, ...parameters) => ({ get: { operationId, parameters } })
const mapped = (map) => ({
  mapping: 'mapping.yaml',
  files: { 'mapping.yaml': JSON.stringify({ 'openapi-processor-mapping': 'v13', map }) },
})

describe('allowReserved', () => {
  const reserved = (name, place, style) => parameter(name, place, { allowReserved: true, style })
  const paths = {
    '/a/{p}/z': get(
      'send',
      ...['path', 'query', 'header', 'cookie'].map((place) => reserved(place[0], place)),
    ),
  }
  const value = 'a:%20%/?#&+;\\'
  const request = { path: { p: value }, query: { q: value }, headers: { h: value }, cookies: { c: value } }

  test('lets through all but what would end the value in its place', async () => {
    const { module, client, server, root } = await served(paths)
    await module.send(client, request)
    expect(server.last()).toMatchObject({
      url: '/a/a:%20%25%2F%3F%23&+;%5C/z?q=a:%20%25/?%23%26%2B;%5C',
      headers: { h: value, cookie: 'c=a:%20%25/?#&+%3B%5C' },
    })
    for (const p of ['%2e%2E', '.%2e', '%2e', '..'])
      await expect(module.send(client, { path: { p } })).rejects.toThrow('cannot stand for')
    expectToCompile(root)
  })

  test('holds only in the query before 3.2', async () => {
    const { module, client, server } = await served(paths, { document: { openapi: '3.1.0' } })
    await module.send(client, { path: { p: ':%20' }, query: { q: ':' }, cookies: { c: ':' } })
    expect(server.last()).toMatchObject({ url: '/a/%3A%2520/z?q=:', headers: { cookie: 'c=%3A' } })
  })

  test('holds in a urlencoded form, and changes no part of a multipart one', async () => {
    const encoding = { a: { allowReserved: true } }
    const post = (type) => ({ post: { requestBody: content(object({ a: string }), type, { encoding }) } })
    const { module, client, server } = await served({ '/a': post(form), '/b': post('multipart/form-data') })
    await module.postA(client, { body: { a: 'x=/%20' } })
    expect(`${server.last().body}`).toBe('a=x=/%20')
    await module.postB(client, { body: { a: 'x=/%20' } })
    expect(`${server.last().body}`).toContain('\r\n\r\nx=/%20\r\n')
  })
})

test('a path variable with a pattern takes the values that fit it, and keeps their slashes', async () => {
  const { module, client, server, root, text } = await served({
    '/v1/{book.name=shelves/*/books/*}:move': get('move', parameter('book.name', 'path')),
    '/files/{name=**}': get('file'),
    '/trees/{name=a.b/**}': get('tree'),
    '/one/{name=*}': get('one'),
    '/odd/{a=b}': get('odd', parameter('a=b', 'path')),
  })
  const url = async (operation, value, name = 'name') => {
    await module[operation](client, { path: { [name]: value } })
    return server.last().url
  }
  expect(await url('move', 'shelves/é/books/2:x?', 'book.name')).toBe(
    '/v1/shelves/%C3%A9/books/2%3Ax%3F:move',
  )
  expect(await url('file', 'a/%2e%2e/b\\#')).toBe('/files/a/%252e%252e/b%5C%23')
  expect([await url('tree', 'a.b'), await url('tree', 'a.b/c/d')]).toEqual(['/trees/a.b', '/trees/a.b/c/d'])
  expect([await url('one', 'a/b'), await url('odd', 'c', 'a=b')]).toEqual(['/one/a%2Fb', '/odd/c'])

  for (const value of ['shelves/1', 'shelves/1/books/2/pages/3', 'users/1/books/2', 'shelves/../books/2'])
    await expect(url('move', value, 'book.name')).rejects.toThrow('cannot stand for')
  for (const value of ['', '/a', 'a/', 'a//b', 'a/../b', './a', undefined])
    await expect(url('file', value)).rejects.toThrow('cannot stand for')
  await expect(url('tree', 'axb/c')).rejects.toThrow('cannot stand for')
  expect(text('api')).not.toContain("'name=")
  expectToCompile(root)
})

test('a querystring is written by its media type and its encoding', async () => {
  const whole = (...given) => ({ name: 'all', in: 'querystring', ...content(...given) })
  const encoding = { ids: { explode: false }, by: { style: 'deepObject' }, to: { allowReserved: true } }
  const { module, client, server, root, codes } = await served({
    '/form': get('form', whole({}, form, { encoding })),
    '/text': get('plain', whole(string, 'application/jsonpath')),
  })
  await module.form(client, { query: { ids: [1, 2], by: { a: 1 }, to: 'a/b', near: { b: 2 }, all: [3, 4] } })
  await module.form(client, { query: 'a=b c&d=#' })
  await module.form(client)
  await module.plain(client, { query: '$.a.b[1:1]' })
  expect(server.requests.map(({ url }) => url)).toEqual([
    '/form?ids=1,2&by%5Ba%5D=1&to=a/b&near=%7B%22b%22%3A2%7D&all=3&all=4',
    '/form?a=b+c&d=%23',
    '/form',
    '/text?%24.a.b%5B1%3A1%5D',
  ])
  expect(codes).toEqual([])
  expectToCompile(root)
})

test('the client compiles under "strict" alone', async () => {
  const { check } = await generated(description({}, { paths: { '/a': get('a') } }), { modules: ['client'] })
  expect(check('export {}', { noUncheckedIndexedAccess: false, exactOptionalPropertyTypes: false })).toEqual(
    [],
  )
})

test('a method is sent as it is written', async () => {
  const additionalOperations = { Flush: { operationId: 'some' }, FLUSH: { operationId: 'all' } }
  const methods = []
  const fetch = async (_, { method }) => {
    methods.push(method)
    return new Response()
  }
  const { module, client, codes } = await served(
    { '/a': { additionalOperations, query: {} } },
    { client: { fetch } },
  )
  for (const name of ['some', 'all', 'queryA']) await module[name](client)
  expect([methods, codes]).toEqual([['Flush', 'FLUSH', 'QUERY'], []])
})

test('a scheme may be named by a URI, and a certificate takes no credential', async () => {
  const key = (name) => ({ type: 'apiKey', in: 'header', name })
  const secured = (...keys) => ({ get: { security: [Object.fromEntries(keys.map((each) => [each, []]))] } })
  const { module, client, server, codes, root } = await served(
    {
      '/a': { get: {} },
      '/b': secured('tls', 'own'),
      '/c': secured('shared.json#/far', './shared.json#/own', 'shared.json#/aliased'),
      '/d': secured('tls'),
    },
    {
      document: {
        security: [{ '#/components/securitySchemes/own': [], '#/components/securitySchemes/tls': [] }],
        components: {
          securitySchemes: {
            own: key('k1'),
            tls: { type: 'mutualTLS' },
            alias: { $ref: 'shared.json#/aliased' },
          },
        },
      },
      files: { 'shared.json': { far: key('k2'), own: key('k3'), aliased: key('k4') } },
      client: { credentials: { own: '1', far: '2', './shared.json#/own': '3', alias: '4' } },
    },
  )
  for (const name of ['getA', 'getB', 'getC', 'getD']) await module[name](client)
  const sent = server.requests.map(({ headers: { k1, k2, k3, k4 } }) => [k1, k2, k3, k4].join(''))
  expect([sent, codes]).toEqual([['1', '1', '234', ''], []])
  expectToCompile(root)
})

describe('what the client cannot send', () => {
  const required = parameter('X-Branch', 'header', { required: true })
  const drop = { parameters: [{ drop: 'X-Branch' }] }
  const fields = { type: 'object', properties: { 'X-Branch': string }, required: ['X-Branch'] }
  const whole = { name: 'all', in: 'querystring', ...content({}) }

  test.each([
    [{ trace: {} }, {}, ['method-unsendable']],
    [{ additionalOperations: { CONNECT: {}, Post: {}, 'A B': {} } }, {}, Array(3).fill('method-unsendable')],
    [{ trace: {} }, { modules: ['api'] }, []],
    [{ trace: {} }, mapped({ paths: { '/a': { exclude: true } } }), []],
    [
      { get: { security: [{ typo: [] }, { '#/nowhere': [] }] } },
      {},
      Array(2).fill('security-scheme-missing'),
    ],
    [get('a', whole, parameter('q', 'query')), {}, ['parameter-invalid']],
    [get('a', parameter('h', 'header', { style: 'form' })), {}, ['keyword-invalid']],
    [
      { ...get('a', required), put: { parameters: [required] } },
      mapped(drop),
      ['required-parameter-dropped'],
    ],
    [{ post: { requestBody: content(fields, form) } }, mapped(drop), ['required-parameter-dropped']],
    [get('a', parameter('X-Branch', 'header')), mapped(drop), []],
  ])('is reported, case %#', async (item, options, wanted) => {
    const { codes } = await generated(description({}, { openapi: '3.2.0', paths: { '/a': item } }), options)
    expect(codes).toEqual(wanted)
  })
})
