import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { generate } from '../../src/index.ts'
import openapi from '../../src/vite.ts'
import { until } from '../plugin/support.ts'
import { launchBrowser } from '../support/browser.ts'
import { RESOLUTIONS, typeCheck } from '../support/compiler.ts'
import { codeBlocks, onDisk } from '../support/manual.ts'
import { project, repository, writeFiles } from '../support/project.ts'
import { runScript } from '../support/tools.ts'

const fixture = (name) => readFileSync(join(repository, 'test/system/fixtures/queries', name), 'utf8')
const options = { input: 'openapi.yaml', mapping: 'mapping.yaml', modules: ['queries'], cache: false }

/** A project with the packages of `npm ci --prefix test/system/queries`. */
function app(files) {
  const inputs = { 'openapi.yaml': fixture('openapi.yaml'), 'mapping.yaml': fixture('mapping.yaml') }
  const root = project({ ...inputs, ...files })
  for (const name of ['@tanstack', '@types', 'react', 'react-dom']) {
    symlinkSync(
      join(repository, 'test/system/queries/node_modules', name),
      join(root, 'node_modules', name),
      'junction',
    )
  }
  return root
}

const ADAPTERS = {
  'react-query': { verb: 'use', give: '', read: '' },
  'vue-query': { verb: 'use', give: '() => ', read: '.value' },
  'svelte-query': { verb: 'create', give: '() => ', read: '' },
  'solid-query': { verb: 'use', give: '() => ', read: '' },
  'angular-query-experimental': { verb: 'inject', give: '() => ', read: '()' },
}

function programs() {
  const adapters = Object.entries(ADAPTERS).map(([name, { verb, give, read }]) => [
    `${name}.ts`,
    fixture('adapter.ts')
      .replace('ADAPTER', `@tanstack/${name}`)
      .replace(/\buse(?=[A-Z])/g, verb)
      .replaceAll('GIVE ', give)
      .replaceAll(' READ', read),
  ])
  const manual = ['Errors', 'Waiting for a parameter', 'Infinite queries', 'A POST as a search', 'Keys']
    .flatMap((heading) => codeBlocks('queries.md', heading))
    .map((code, index) => [`manual-${index}.ts`, code])
  return [...adapters, ...manual, ...['expect.ts', 'react.ts'].map((name) => [name, fixture(name)])]
}

test('all five adapters take the files on disk, with exact types', async () => {
  const root = app({})
  await generate({ ...options, root, outDir: 'out' })
  writeFiles(root, Object.fromEntries(programs().map(([name, code]) => [name, onDisk(code)])))
  expect(typeCheck(root, { ...RESOLUTIONS.bundler, exactOptionalPropertyTypes: true })).toEqual([])
})

test('all five adapters take the virtual module, in TypeScript 5', () => {
  const root = app(Object.fromEntries(programs()))
  const flags = ['--mapping', 'mapping.yaml', '--modules', 'queries', '--dts', 'openapi.d.ts']
  expect(
    runScript(root, [join(repository, 'dist/cli.js'), 'generate', 'openapi.yaml', ...flags]).status,
  ).toBe(0)
  expect(typeCheck(root, { ...RESOLUTIONS.bundler, compiler: 'typescript', declaration: true })).toEqual([])
})

test('React Query runs in Chromium against the mock server', async () => {
  const root = app({
    'index.html': '<div id="app"></div><script type="module" src="/main.js"></script>',
    'main.js': fixture('main.js'),
  })
  const stalled = []
  const stall = {
    name: 'stall',
    configureServer: ({ middlewares }) =>
      void middlewares.use('/stalled', (_, response) => stalled.push(response)),
  }
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [openapi({ ...options, mock: '/api' }), stall],
    server: { host: '127.0.0.1', port: 0 },
  })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close().then(() => server.close()))
  await server.listen()
  const page = await browser.newPage()
  const requests = []
  page.on('request', (request) => requests.push(...(request.url().match(/(?<=\d\/api)\/.*/) ?? [])))
  const shows = (id, want) =>
    until(async () => expect(await page.innerText(`#${id}`)).toBe(JSON.stringify(want)))
  await page.goto(server.resolvedUrls.local[0])

  await shows('list', 'Rex')
  await shows('pages', 1)
  await shows('search', 'Rex')
  await shows('suspended', ['Rex', true])
  await shows('health', ['success', null])
  await shows('error', ['getPetById', 404, { reason: 'No such pet.' }])
  await shows('chosen', ['idle', 'pending'])

  // The last observer of the stalled query leaves, which aborts its request.
  await until(() => expect(stalled.at(-1)?.closed).toBe(false))
  await page.click('#choose')
  await shows('chosen', ['idle', 'success'])
  await until(() => expect(stalled.at(-1).closed).toBe(true))

  await page.click('#add')
  await until(async () => expect(await page.innerText('#added')).toMatch(/^"(?:Rex|Tom)"$/))
  requests.length = 0
  await page.click('#more')
  await shows('pages', 2)
  expect(requests).toEqual(['/pets?limit=5&cursor=second'])

  const matched = (key) =>
    page.evaluate(
      `cache.getQueryCache().findAll({ queryKey: api.${key}, type: 'active' }).map(({ queryKey }) => queryKey[2]).sort().join()`,
    )
  const byId = 'getPetById,getPetById,getPetById'
  expect(await matched('keyOfApi()')).toBe(`checkHealth,${byId},listPets,listPets,searchPets`)
  expect(await matched("keyOfTag('pets')")).toBe(`${byId},listPets,listPets,searchPets`)
  expect(await matched("keyOfTag('search')")).toBe('searchPets')
  expect(await matched('listPetsKey()')).toBe('listPets,listPets')
  expect(await matched('getPetByIdKey({ path: { petId: 2 } })')).toBe('getPetById')
  expect(await matched('searchPetsKey({ body: { bornAfter: new Date(0) } })')).toBe('searchPets')
  expect(await matched('searchPetsKey({ body: { bornAfter: new Date(1) } })')).toBe('')

  writeFiles(root, { 'openapi.yaml': fixture('openapi.yaml').replace('[Rex]', '[Bella]') })
  await until(async () => {
    await page.evaluate('cache.invalidateQueries({ queryKey: api.listPetsKey() })')
    expect(await page.innerText('#list')).toBe('"Bella"')
  })
})
