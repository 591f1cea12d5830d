// The guides that need a browser, further packages or several processes. The others are in test/manual.
import { expect, onTestFinished, test, vi } from 'vitest'
import { until } from '../plugin/support.ts'
import { launchBrowser } from '../support/browser.ts'
import { follow } from '../support/guide.ts'
import { codeBlocks } from '../support/manual.ts'
import { writeFiles } from '../support/project.ts'

const rex = { id: 1, name: 'Rex', status: 'sold' }

/** Opens `src/main.ts` through the dev server, and gives the page with a check of its text. */
async function open(reader) {
  writeFiles(reader.root, { 'index.html': '<body><script type="module" src="/src/main.ts"></script></body>' })
  const server = await reader.vite({ host: '127.0.0.1', port: 0 })
  await server.listen()
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const shows = (text) => until(async () => expect(await page.innerText('body')).toContain(text))
  return { page, shows, visit: () => page.goto(server.resolvedUrls.local[0]) }
}

test("the README's edit reaches the page", async () => {
  const reader = follow('../README.md')
  const [edit, text] = codeBlocks('../README.md', undefined, 'diff').map((diff) => ({
    before: /^- +(.*)/m.exec(diff)[1],
    after: /^\+ +(.*)/m.exec(diff)[1],
  }))
  const { shows, visit } = await open(reader)
  await visit()
  await shows(text.before)
  reader.edit('api/openapi.yaml', edit.before, edit.after)
  await shows(text.after)
  expect(reader.typeErrors()).toEqual([])
})

test('a Vite app shows pets before there is a back end', async () => {
  const reader = follow('guides/vite.md')
  const { shows, visit } = await open(reader)
  await visit()
  await shows('Rex is available.')
  expect(reader.typeErrors()).toEqual([])
})

test('a hook lists pets, and fetches them again after adding one', async () => {
  const reader = follow('guides/fetch-and-cache.md')
  reader.section('Without a cache')
  reader.install('react', 'react-dom')
  const { shows, visit, page } = await open(reader)
  expect(reader.typeErrors()).toEqual([])
  writeFiles(reader.root, {
    'src/main.ts': `import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
      import { createElement } from 'react'
      import { createRoot } from 'react-dom/client'
      import { createClient } from 'virtual:openapi/client'
      import { petName } from './pet-name.ts'
      import { usePets } from './use-pets.ts'
      sessionStorage.setItem('token', 'secret')
      const missing = await petName(createClient({ baseUrl: '/api' }), 9)
      function Pets() {
        const { pets, add } = usePets()
        return createElement('button', { onClick: () => add('Tom') }, missing, ' ', pets?.map(({ name }) => name).join())
      }
      createRoot(document.body).render(createElement(QueryClientProvider, { client: new QueryClient() }, createElement(Pets)))`,
  })
  const [pets, tokens] = [[rex], new Set()]
  await page.route('**/api/pets/9', (route) => route.fulfill({ status: 404, json: { reason: 'Gone.' } }))
  await page.route(/\/api\/pets(?:\?|$)/, (route, request) => {
    tokens.add(`${request.method()} ${request.headers().authorization}`)
    if (request.method() === 'GET') return route.fulfill({ json: pets })
    pets.push({ ...request.postDataJSON(), id: 2 })
    return route.fulfill({ status: 201, json: pets[1] })
  })
  await visit()
  await shows('Gone. Rex')
  await page.click('button')
  await shows('Rex,Tom')
  expect([...tokens]).toEqual(['GET undefined', 'POST Bearer secret'])
})

test('the recipes work together', async () => {
  const reader = follow('guides/recipes.md')
  for (const heading of ['Refreshing a token', 'Retries', 'Timeouts']) reader.section(heading)
  reader.install('unplugin-openapi-models', 'zod')
  writeFiles(reader.root, { 'vite.config.ts': codeBlocks('../README.md')[0] })
  const { connect } = await reader.load('src/client.ts')
  const { addPet, listPets } = await reader.load('virtual:openapi/client')
  const statuses = [503, 200, 401, 201]
  const fetch = vi.fn(async () => Response.json([], { status: statuses.shift() }))
  const client = { ...connect('stale', async () => 'fresh'), fetch }
  await listPets(client)
  await addPet(client, { body: rex })
  const tokens = fetch.mock.calls.map(([, { headers }]) => new Headers(headers).get('Authorization'))
  expect(tokens).toEqual([null, null, 'Bearer stale', 'Bearer fresh'])
  expect(reader.typeErrors()).toEqual([])
})

test('the tests with mocks pass and compile', () => {
  expect(follow('guides/mock-and-test.md').typeErrors()).toEqual([])
})

test('CI notices an edit, and one dev server brings the Java up to date', async () => {
  const reader = follow('guides/monorepo-and-ci.md')
  reader.section('With virtual modules')
  expect(reader.read('src/openapi.d.ts')).toContain('virtual:openapi/models')
  reader.edit('api/openapi.yaml', '[available, sold]', '[available, sold, lost]')
  const [typescript, java] = codeBlocks('guides/monorepo-and-ci.md', undefined, 'sh')[1].split('\n')
  expect([reader.run(typescript).status, reader.run(java).status]).toEqual([1, 1])

  reader.section('From one dev server')
  expect((await reader.load('virtual:openapi/models')).PetStatus.Lost).toBe('lost')
  expect(reader.run(java).status).toBe(0)
})

test('openapi-fetch takes the generated paths', async () => {
  const reader = follow('guides/from-openapi-typescript.md')
  const fetch = vi.spyOn(globalThis, 'fetch').mockResolvedValue(Response.json(rex))
  onTestFinished(() => fetch.mockRestore())
  const { findPet } = await reader.load('src/pets.ts')
  expect(await findPet(1)).toEqual(rex)
  expect(fetch.mock.calls[0][0].url).toBe('http://localhost:8080/api/pets/1')
  expect(reader.typeErrors()).toEqual([])
})
