import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { codeBlocks, onDisk } from '../../support/manual.ts'
import { loader } from '../../support/typescript.ts'
import { integer, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const paths = {
  '/pets': {
    get: {
      operationId: 'listPets',
      parameters: [{ name: 'limit', in: 'query', schema: integer }],
      ...returning({ type: 'array', items: string }, { 404: {} }),
    },
    put: { operationId: 'putPet', requestBody: content(string), responses: { 204: {} } },
    post: { operationId: 'addPet', responses: { 204: {} } },
  },
}
const document = {
  security: [{ bearerAuth: [] }],
  components: { securitySchemes: { bearerAuth: { type: 'http', scheme: 'bearer' } } },
}

/** The manual's recipe beside a client. `usage` is its second block, as the body of a function. */
async function recipe(heading) {
  const { root, files, server } = await served(paths, { document, modules: ['client'] })
  const [code, usage = ''] = codeBlocks('guides/recipes.md', heading)
  const program = usage
    ? `${onDisk(code)}import { listPets, withResponse } from './out/client.js'
      export async function usage(client: Client, show: (pets: string[]) => void) {${usage}}`
    : onDisk(code)
  expectToCompile(root, program)
  const load = loader(join(root, 'js'), [
    ...files.map((file) => ({ ...file, path: `out/${file.path}` })),
    { path: 'recipe.ts', content: program },
  ])
  const module = load('out/client')
  const client = (options) => module.createClient({ baseUrl: server.baseUrl, ...options })
  return { ...module, ...load('recipe'), server, client }
}

test('calls that fail together share one refresh, and a late one needs none', async () => {
  const { createSession, putPet, client, server } = await recipe('Refreshing a token')
  const renew = vi.fn(async () => 'fresh')
  const session = createSession('stale', renew)
  const own = client({ credentials: { bearerAuth: session.token }, middleware: [session.middleware] })
  const refused = []
  server.replyWith((response) => {
    if (server.last().headers.authorization === 'Bearer fresh') {
      response.writeHead(204).end()
      refused.pop()?.writeHead(401).end()
    } else if (refused.push(response) === 3)
      for (const each of refused.splice(0, 2)) each.writeHead(401).end()
  })
  await Promise.all(['a', 'b', 'c'].map((body) => putPet(own, { body })))
  expect(renew).toHaveBeenCalledTimes(1)
  const resent = server.requests.slice(3).map(({ body }) => `${body}`)
  expect(resent.sort()).toEqual(['"a"', '"b"', '"c"'])

  server.reply(401)
  renew.mockRejectedValueOnce(new Error('Signed out'))
  await expect(putPet(own)).rejects.toThrow('Signed out')
  await expect(putPet(own)).rejects.toMatchObject({ status: 401 })
  expect(server.requests).toHaveLength(9)
})

test('retries repeat what is safe to repeat, and wait as they are told', async () => {
  const { retry, putPet, addPet, client, server } = await recipe('Retries')
  const own = client({ middleware: [retry({ delay: 1 })] })
  const answers = [(response) => response.destroy(), (response) => response.writeHead(503).end()]
  server.replyWith((response) => (answers.shift() ?? ((last) => last.writeHead(204).end()))(response))
  await putPet(own, { body: 'a' })
  expect(server.requests.splice(0).map(({ body }) => `${body}`)).toEqual(['"a"', '"a"', '"a"'])

  for (const [call, status, headers, attempts] of [
    [putPet, 503, {}, 3],
    [addPet, 503, {}, 1],
    [putPet, 400, {}, 1],
    [putPet, 429, { 'retry-after': '3600' }, 1],
    [putPet, 429, { 'retry-after': 'Wed, 21 Oct 2015 07:28:00 GMT' }, 3],
  ]) {
    server.replyWith((response) => response.writeHead(status, headers).end())
    await expect(call(own)).rejects.toMatchObject({ status })
    expect(server.requests.splice(0)).toHaveLength(attempts)
  }

  const timers = vi.spyOn(globalThis, 'setTimeout')
  onTestFinished(() => timers.mockRestore())
  const stop = new AbortController()
  server.replyWith((response) => response.writeHead(429, { 'retry-after': '17' }).end())
  const waiting = putPet(own, {}, { signal: stop.signal })
  await vi.waitFor(() => expect(timers).toHaveBeenCalledWith(expect.any(Function), 17_000))
  stop.abort(new Error('Enough'))
  await expect(waiting).rejects.toThrow('Enough')
})

test('a timeout ends a silent call, and so does the signal of the call', async () => {
  const { timeout, addPet, client, server } = await recipe('Timeouts')
  const patient = client({ middleware: [timeout(60_000)] })
  await addPet(patient)
  const stop = new AbortController()
  server.replyWith(() => stop.abort(new Error('Enough')))
  await expect(addPet(patient, {}, { signal: stop.signal })).rejects.toThrow('Enough')
  await expect(addPet(client({ middleware: [timeout(10)] }))).rejects.toMatchObject({ name: 'TimeoutError' })
})

test('paging follows each next link with credentials, but not to another origin', async () => {
  const { usage, client, server } = await recipe('Paging by `Link`')
  const other = await served({})
  const links = {
    '/pets?limit=2': `</pets?p=9>; rel="last"; title="a, b", <${server.baseUrl}/pets?p=2,3>; rel="next"`,
    '/pets?p=2,3': '<?p=4>; rel=next',
    '/pets?p=4': '</pets>; rel="prev first"',
  }
  server.replyWith((response) => {
    const { url } = server.last()
    response.writeHead(200, { link: links[url] }).end(JSON.stringify([url]))
  })
  const own = client({ credentials: { bearerAuth: 't' } })
  const seen = []
  await usage(own, (pets) => seen.push(...pets))
  expect(seen).toEqual(Object.keys(links))
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(Array(3).fill('Bearer t'))

  links['/pets?limit=2'] = `<${other.server.baseUrl}/pets>; rel="next"`
  await expect(usage(own, () => {})).rejects.toThrow('The next page is on')
  expect(other.server.requests).toEqual([])
})
