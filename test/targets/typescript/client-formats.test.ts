import { describe, expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { content } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const binary = { type: 'string', format: 'binary' }
const bytes = Uint8Array.of(0x89, 0xff, 0xfe, 0)
const file = { bytes: [...bytes] }
const json = 'application/json'
const sse = 'text/event-stream'
const multipart = 'multipart/form-data'

/** A path for each operation, named by its id. */
const pathsOf = (method, operations) =>
  Object.fromEntries(
    Object.entries(operations).map(([id, each]) => [`/${id}`, { [method]: { operationId: id, ...each } }]),
  )
const ok = (response) => ({ responses: { 200: response } })

/** Generates in the first test that asks. The loaded modules outlive that test's folder. */
function generatedOnce(document, options) {
  let loading = null
  const load = ({ load, codes }) => ({ module: load('client'), schemas: load('schemas'), codes })
  return () => (loading ??= generated(document, options).then(load))
}

/** Calls a function with validation on, and gives its result with files and streams spelled out. */
async function answered(output, name, body, type, status = 200) {
  const { module, schemas } = await output()
  const fetch = async () =>
    new Response(typeof body === 'string' ? Buffer.from(body) : body, {
      status,
      headers: type ? { 'content-type': type } : {},
    })
  const validateResponses = schemas.operationSchemas
  const result = await module[name](module.createClient({ fetch, validateResponses }))
  if (result instanceof Blob) return { bytes: [...new Uint8Array(await result.arrayBuffer())] }
  if (!result?.[Symbol.asyncIterator]) return result
  const items = []
  for await (const item of result) items.push(item)
  return items
}

describe('replies', () => {
  const lift = { ...string, contentMediaType: json, contentSchema: ref('Lift') }
  const stream = (itemSchema) => ok({ content: { [sse]: { itemSchema } } })
  const schemas = {
    Lift: object({ crane: string }, ['crane']),
    Raised: { ...object({ event: string, data: lift }, ['event']), additionalProperties: false },
    Count: { type: ['integer', 'null'] },
    Noted: object({ event: string, data: string }, ['event']),
  }
  const operations = {
    sheet: ok(content(ref('Lift'), 'application/vnd.ms-excel')),
    spring: ok(content({ ...string, format: 'byte' }, '*/*')),
    amazon: ok(content(ref('Lift'), 'application/x-amz-json-1.1')),
    model: ok(content(ref('Lift'))),
    maybe: ok(content({ oneOf: [{ type: 'null' }, ref('Lift')] })),
    maybeNamed: ok(content(ref('Count'))),
    csv: ok(content(string, 'text/csv')),
    open: ok(content({})),
    silent: {},
    moved: { responses: { 302: {}, default: content(ref('Lift')) } },
    raw: stream(undefined),
    dotnet: stream(
      object({ data: ref('Lift'), eventType: string, eventId: string, reconnectionInterval: string }),
    ),
    either: stream(object({ type: string, data: ref('Lift') })),
    pings: stream({
      anyOf: [object({ type: string }), object({ type: string, data: object({ type: string }) })],
    }),
    named: stream({
      ...object({ event: string, data: string }, ['event']),
      oneOf: [
        { properties: { event: { const: 'note' } } },
        { properties: { event: { const: 'lift' }, data: lift } },
      ],
    }),
    tagged: stream({ oneOf: [ref('Raised'), ref('Noted')], discriminator: { propertyName: 'event' } }),
    mixed: stream({
      oneOf: [
        object({ event: { const: 'message' }, data: string }, ['event']),
        object({ event: { const: 'count' }, data: integer }, ['event']),
      ],
    }),
    gateway: ok(content({ title: 'Stream result of Lift', ...object({ result: ref('Lift') }) })),
  }
  const document = description(schemas, { openapi: '3.2.0', paths: pathsOf('get', operations) })
  const output = generatedOnce(document)
  const text = '{"crane":"a"}'
  const value = { crane: 'a' }

  test.each([
    ['sheet', bytes, 'application/vnd.ms-excel', file],
    ['sheet', '', 'application/vnd.ms-excel', { bytes: [] }],
    ['spring', bytes, 'image/png', file],
    ['amazon', text, 'application/x-amz-json-1.1', value],
    ['maybe', text, json, value],
    ['maybe', '', undefined, null],
    ['maybeNamed', '', json, null],
    ['csv', '', 'text/csv', ''],
    ['csv', Uint8Array.of(0xe9), 'text/csv; charset="ISO-8859-1"', 'é'],
    ['csv', Uint8Array.of(0xff, 0xfe, 0xe9, 0), 'text/csv', 'é'],
    ['open', bytes, 'image/png', file],
    ['open', bytes, undefined, file],
    ['open', '12', 'text/plain', '12'],
    ['open', text, json, value],
    ['open', text, undefined, value],
    ['open', '', undefined, undefined],
    ['open', 'data: a\n\n', sse, [{ data: 'a' }]],
    ['silent', bytes, 'application/pdf', file],
    ['moved', bytes, 'application/pdf', file],
    ['raw', '', sse, []],
    ['raw', 'data: a\n\n', 'text/plain', [{ data: 'a' }]],
    [
      'raw',
      'id: 1\nretry: 5\nevent: x\n\ndata: a\n\nid: \0\nretry: 1s\ndata: b\r\rid\ndata: c\n\n',
      sse,
      [
        { id: '1', retry: 5, data: 'a' },
        { id: '1', data: 'b' },
        { id: '', data: 'c' },
      ],
    ],
    [
      'dotnet',
      `event: up\nid: 7\nretry: 1500\ndata: ${text}\n\n`,
      sse,
      [{ data: value, eventType: 'up', eventId: '7', reconnectionInterval: '00:00:01.500' }],
    ],
    ['pings', 'data: {"type":"ping"}\n\n', sse, [{ type: 'ping' }]],
    ['either', `event: up\ndata: ${text}\n\n`, sse, [{ type: 'up', data: value }]],
    ['either', `data: {"type":"up","data":${text}}\n\n`, sse, [{ type: 'up', data: value }]],
    [
      'named',
      `event: note\ndata: 1\n\nevent: lift\ndata: ${text}\n\n`,
      sse,
      [
        { event: 'note', data: '1' },
        { event: 'lift', data: text, parsed: value },
      ],
    ],
    ['tagged', `event: Raised\ndata: ${text}\n\n`, sse, [{ event: 'Raised', data: text, parsed: value }]],
    [
      'mixed',
      'data: 1\n\nevent: count\ndata: 1\n\n',
      sse,
      [
        { event: 'message', data: '1' },
        { event: 'count', data: 1 },
      ],
    ],
    ['gateway', `{"result":${text}}\n{"result":${text}}\n`, json, [{ result: value }, { result: value }]],
  ])('%s delivers %j as %s', async (name, body, type, wanted) => {
    expect(await answered(output, name, body, type)).toEqual(wanted)
  })

  test.each([
    ['model', '', json, 200, { body: undefined }],
    ['csv', bytes, 'image/png', 200, { body: expect.any(Blob) }],
    ['moved', text, json, 500, { body: value, declaredBy: 'moved' }],
    ['raw', text, json, 200, { body: value }],
    ['raw', '', 'text/plain', 200, {}],
    ['gateway', '', 'text/plain', 200, {}],
    ['dotnet', 'data: oops\n\n', sse, 200, { body: 'oops' }],
    ['named', 'event: lift\ndata: {}\n\n', sse, 200, { cause: { name: 'ZodError' } }],
  ])('%s throws for %j as %s', async (name, body, type, status, wanted) => {
    await expect(answered(output, name, body, type, status)).rejects.toMatchObject({ status, ...wanted })
  })

  test('a fetch without a body stream gives the events at the end', async () => {
    const { raw, createClient } = (await output()).module
    const reply = { ok: true, status: 200, headers: new Headers(), text: async () => 'data: a\n\n' }
    const stream = await raw(createClient({ fetch: async () => reply }))
    expect((await stream.next()).value).toEqual({ data: 'a' })
  })

  test("an event's name narrows `parsed`", async () => {
    const program = `import type { NamedResponse, TaggedResponse } from './out/api.js'
      export async function* cranes(named: NamedResponse, tagged: TaggedResponse): AsyncIterable<string> {
        for await (const item of named) if (item.event === 'lift') yield item.parsed.crane + item.data
        for await (const item of tagged) if (item.event === 'Raised') yield item.parsed.crane
      }`
    expectToCompile((await generated(document)).root, program)
  })

  test('`parsed` is converted as the mapping says', async () => {
    const data = { ...string, contentSchema: object({ at: { ...string, format: 'date-time' } }) }
    const paths = pathsOf('get', { times: stream(object({ data })) })
    const mapping = { map: { types: [{ type: 'string:date-time => Date' }] } }
    const mapped = generatedOnce(description({}, { openapi: '3.2.0', paths }), { mapping })
    const [item] = await answered(mapped, 'times', 'data: {"at":"1970-01-01T00:00:00Z"}\n\n', sse)
    expect(item.parsed).toEqual({ at: new Date(0) })
  })

  test("Swagger's `produces` describes a download without a schema, and no error", async () => {
    const responses = {
      200: { description: '' },
      404: { description: '', schema: object({ crane: string }) },
    }
    const paths = pathsOf('get', {
      backup: { produces: ['application/x-tar'], responses },
      ping: { produces: [json, 'application/xml'], responses },
    })
    const swagger = generatedOnce({ swagger: '2.0', info: { title: 'A', version: '1' }, paths })
    expect(await answered(swagger, 'backup', bytes, 'application/x-tar')).toEqual(file)
    expect(await answered(swagger, 'ping', '', json)).toBeUndefined()
    await expect(answered(swagger, 'backup', text, json, 404)).rejects.toMatchObject({
      body: value,
      declaredBy: 'backup',
    })
  })
})

describe('uploads', () => {
  const schemas = { Scan: object({ picture: binary }), Label: object({ text: string }) }
  const taking = (types) => ({
    requestBody: {
      content: Object.fromEntries(Object.entries(types).map(([type, schema]) => [type, { schema }])),
    },
  })
  const encoding = { label: { contentType: 'application/xml' }, deep: { style: 'deepObject' } }
  const operations = {
    scan: taking({ [json]: ref('Scan'), [multipart]: ref('Scan') }),
    label: taking({
      'application/json-patch+json': ref('Label'),
      [json]: ref('Label'),
      [multipart]: ref('Label'),
    }),
    edit: taking({ 'application/json-patch+json': { type: 'array' }, [json]: ref('Label') }),
    note: taking({ 'text/plain; charset="ISO-8859-1"; format=flowed': string }),
    form: taking({ 'application/x-www-form-urlencoded': ref('Scan') }),
    parts: { requestBody: content(object({ label: ref('Label') }), multipart, { encoding }) },
  }
  const picture = new File(['PIXELS'], 'a.png')
  const formData = new FormData()
  formData.set('picture', picture)
  const document = description(schemas, { paths: pathsOf('post', operations) })
  const output = generatedOnce(document)

  async function sent(name, request, init) {
    const { module } = await output()
    const requests = []
    const fetch = async (url, given) => requests.push(new Request(url, given)) && new Response()
    await module[name](module.createClient({ baseUrl: 'http://localhost', fetch }), request, init)
    return requests[0]
  }

  test('text is labelled with the charset that it is sent in', async () => {
    const request = await sent('note', { body: 'é' })
    expect(request.headers.get('Content-Type')).toBe('text/plain; charset=utf-8; format=flowed')
    expect(await request.text()).toBe('é')
  })

  test('a discriminator is written first, at any depth', async () => {
    const gifts = {
      Toy: object({ kind: string, colour: string }),
      Gift: { oneOf: [ref('Toy')], discriminator: { propertyName: 'kind' } },
      Box: object({ gifts: { type: 'array', items: ref('Gift') }, inner: ref('Box') }),
    }
    const paths = pathsOf('post', { give: taking({ [json]: object({ box: ref('Box') }) }) })
    const { root, load } = await generated(description(gifts, { paths }))
    const { give, createClient } = load('client')
    const bodies = []
    const fetch = async (_, { body }) => bodies.push(body) && new Response()
    const box = { inner: { gifts: [{ colour: 'red', kind: 'Toy' }] }, at: new Date(0), kind: {} }
    await give(createClient({ fetch }), { body: { box } })
    expect(bodies).toEqual([
      '{"box":{"inner":{"gifts":[{"kind":"Toy","colour":"red"}]},"at":"1970-01-01T00:00:00.000Z","kind":{}}}',
    ])
    expectToCompile(root)
  })

  test('a further body has a function only if it holds a file or differs, and no implementation needs it', async () => {
    expect(Object.keys((await output()).module.createApi({})).join(' ')).toBe(
      'scan scanMultipartFormData label edit editApplicationJsonPatchJson note form parts',
    )
    const program = `import type { Api } from './out/api.js'
      import { createApi, createClient } from './out/client.js'
      const done = async () => undefined
      export const api: Api = { scan: done, label: done, edit: done, note: done, form: done, parts: done }
      createApi(createClient()).scanMultipartFormData({ body: { picture: new Blob() } })`
    expectToCompile((await generated(document)).root, program)
  })

  test.each([
    ['scanMultipartFormData', { picture }, 'picture', undefined],
    ['scanMultipartFormData', { picture }, 'picture', multipart],
    ['scanMultipartFormData', { picture }, 'picture', `${multipart}; boundary=other`],
    ['form', { picture }, 'picture', 'application/x-www-form-urlencoded'],
    ['form', formData, 'picture', undefined],
    ['parts', formData, 'picture', undefined],
    ['form', { picture: Buffer.from('PIXELS') }, 'picture', undefined],
    ['parts', { picture: [new TextEncoder().encode('PIXELS').buffer] }, 'picture', undefined],
    ['parts', { deep: { all: [picture] } }, 'deep[all][0]', undefined],
  ])('%s sends the file of %j as %s, given the type %s', async (name, body, field, type) => {
    const request = await sent(name, { body }, { headers: type && { 'Content-Type': type } })
    expect(await (await request.formData()).get(field).text()).toBe('PIXELS')
  })

  test.each([
    ['scan', { body: { picture } }],
    ['form', { body: { nested: { picture } } }],
    ['parts', { body: { list: [{ picture }] } }],
    ['label', { query: { picture } }],
  ])('%s refuses to make text of the file in %j', async (name, request) => {
    await expect(sent(name, request)).rejects.toThrow(/(File|Blob) cannot be sent as text/)
  })

  test('plain JSON beats JSON Patch', async () => {
    expect((await sent('label', { body: {} })).headers.get('Content-Type')).toBe(json)
  })

  test('an object that is to be an XML part gets a warning, and does not pass for XML', async () => {
    expect((await output()).codes).toEqual(['body-unsendable'])
    const request = await sent('parts', { body: { label: { text: 'a' } } })
    expect(await request.text()).toContain('Content-Type: application/json\r\n\r\n{"text":"a"}')
  })
})
