import { rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.ts'
import { blocksUnder, codeBlocks, fileOf } from '../support/manual.ts'
import { writeFiles } from '../support/project.ts'
import { HOST, OUR_WARNING, openWorkspace, until } from './frameworks/support.ts'

let workspace: Awaited<ReturnType<typeof openWorkspace>>
let browser: Awaited<ReturnType<typeof launchBrowser>>

beforeAll(async () => {
  workspace = await openWorkspace()
  browser = await launchBrowser()
}, 180_000)

afterAll(async () => {
  await browser?.close()
  workspace?.close()
})

/** The app gets a guide's page, and has the lines of its configuration that are about this package. */
function followGuide(app, config, [page, heading]) {
  const withoutMapping = app.read(config).replace(", mapping: 'api/mapping.yaml'", '')
  const files = blocksUnder(page, heading).filter(({ code }) => fileOf(code))
  const [configuration, route] = files.map(({ code }) => code)
  expect(fileOf(configuration)).toBe(config)
  for (const line of configuration.match(/.*openapi.*/g)) expect(withoutMapping).toContain(line)
  writeFiles(app.root, { [fileOf(route)]: route })
}

/** The app's configuration has the very lines that `init` prints, and those of its guide. */
async function initialised(name, config, ...guide) {
  const app = workspace.app(name)
  followGuide(app, config, guide)
  const printed = await app.run('openapi-models init')
  expect(printed).toContain(`Add these lines to ${config}`)
  const lines = printed.match(/(?<=^ {2})\S.*/gm)
  expect(lines).toHaveLength(2)
  for (const line of lines) expect(app.read(config)).toContain(line)
  return app
}

const HANDLE = `import { createHandler } from 'virtual:openapi/server'

export const handle = createHandler(
  { multiply: ({ path, body }) => ({ cents: body.cents * path.count }) },
  { basePath: '/api' },
)
`

/** The app gets the module `server`, and mounts it with the manual's line. The route imports it from `handle`. */
function mount(app, config, framework, handle) {
  const [lines] = codeBlocks('guides/server.md', 'Others')
  const [, file, line] = new RegExp(`^// ${framework}: (.+)\\n(.+)`, 'm').exec(lines)
  const modules = "$&, modules: ['models', 'schemas', 'server']"
  writeFiles(app.root, {
    [config]: app.read(config).replace("mapping: 'api/mapping.yaml'", modules),
    'shared/handle.ts': HANDLE,
    [file]: `import { handle } from '${handle}'\n\n${line}\n`,
  })
}

async function answersFromHandler({ url }) {
  const put = (body) =>
    fetch(`${url}/api/prices/3`, { method: 'PUT', headers: { 'Content-Type': 'application/json' }, body })
  await until(async () => expect(await (await put('"2"')).text()).toBe('"6"'))
  expect(await (await put('2')).json()).toMatchObject({ status: 400, errors: [{ pointer: '/body' }] })
}

/** Opens the page, and gives a check of the colours that it and the server's route accept. */
async function visit(server, { isServerOnly = false } = {}) {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.route(
    (url) => url.hostname !== HOST,
    (route) => route.abort(),
  )
  let isConnected = false
  page.on('websocket', (socket) => socket.on('framereceived', () => (isConnected = true)))
  await page.goto(server.url, { timeout: 90_000 })

  async function shows(colors) {
    const ids = isServerOnly ? ['server'] : ['server', 'client']
    const texts = () => page.locator('p#server, p#client').allTextContents()
    await until(async () => expect(await texts()).toEqual(ids.map(() => colors)))
    if (!isServerOnly) await until(async () => expect(await server.get('/accepted')).toBe(colors))
  }
  return { page, shows, connected: () => until(() => expect(isConnected).toBe(true)) }
}

/** An edit, an error and its repair all reach the open page. */
async function followsEdits(app, line, options) {
  const server = await app.serve(line)
  const { page, shows, connected } = await visit(server, options)
  await shows('red')
  await connected()
  expect(await server.get('/statuses')).toContain('available, sold')
  app.setColors('[red, green]')
  await shows('red,green')
  expect(await server.get('/')).toMatch(/id="server"[^>]*>red,green</)

  app.setColors('[red')
  await until(() => expect(server.output()).toContain('api/openapi.yaml:'))
  if (options?.hasOverlay)
    await page.getByText('api/openapi.yaml:').first().waitFor({ state: 'attached', timeout: 90_000 })
  app.setColors('[blue]')
  await shows('blue')
  if (!options?.isStatic) await answersFromHandler(server)
  expect(server.output()).not.toMatch(OUR_WARNING)
  await page.close()
  await server.stop()
}

/** A built app needs no description. */
async function servesBuild(app, line, colors, options) {
  rmSync(join(app.root, 'api'), { recursive: true })
  const server = await app.serve(line)
  const { shows } = await visit(server, options)
  await shows(colors)
  await answersFromHandler(server)
}

test.each(['turbopack', 'webpack'])('Next.js with %s', async (bundler) => {
  const app = await initialised('next', 'next.config.ts', 'guides/nextjs.md')
  mount(app, 'next.config.ts', 'Next.js', '../../../shared/handle')
  await followsEdits(app, `next dev --${bundler} --hostname ${HOST} --port PORT`, { hasOverlay: true })

  app.setColors('[red')
  const failed = app.launch(`next build --${bundler}`)
  expect(await failed.ended).toBe(1)
  expect(failed.output()).toContain('api/openapi.yaml:')

  app.setColors('[green]')
  const stray = { 'app/stray/route.js': "export { Color as GET } from 'virtual:opnapi/models'" }
  writeFiles(app.root, stray)
  const mistyped = app.launch(`next build --${bundler}`)
  expect(await mistyped.ended).toBe(1)
  expect(mistyped.output()).toContain('Did you mean "virtual:openapi/models"?')
  rmSync(join(app.root, 'app/stray'), { recursive: true })

  // The build checks the types. It is started from outside, as in a monorepo.
  rmSync(join(app.root, 'openapi.d.ts'))
  await app.run(`next build ${basename(app.root)} --${bundler}`, dirname(app.root))
  await servesBuild(app, `next start --hostname ${HOST} --port PORT`, 'green')
})

test('Nuxt', async () => {
  const app = await initialised('nuxt', 'nuxt.config.ts', 'guides/nuxt.md')
  mount(app, 'nuxt.config.ts', 'Nuxt', '#shared/handle')
  await app.run('nuxt prepare')
  await app.run('vue-tsc --build')
  await followsEdits(app, `nuxt dev --host ${HOST} --port PORT --no-fork`, { hasOverlay: true })
  await app.run('nuxt build')
  await servesBuild(app, 'node .output/server/index.mjs', 'blue')
})

test('Astro', async () => {
  const app = await initialised('astro', 'astro.config.ts', 'guides/astro-and-sveltekit.md', 'Astro')
  await app.run('astro check')
  await followsEdits(app, `astro dev --ignore-lock --host ${HOST} --port PORT`, {
    isServerOnly: true,
    isStatic: true,
  })
  await app.run('astro build')
  expect(app.read('dist/index.html')).toContain('<p id="server">blue</p>')
})

test('SvelteKit', async () => {
  const app = await initialised('sveltekit', 'vite.config.ts', 'guides/astro-and-sveltekit.md', 'SvelteKit')
  mount(app, 'vite.config.ts', 'SvelteKit', '../../../../shared/handle')
  await followsEdits(app, `vite dev --host ${HOST} --port PORT`, { isServerOnly: true })
  await app.run('vite build')
  await app.run('svelte-check --fail-on-warnings')
  await servesBuild(app, `vite preview --host ${HOST} --port PORT`, 'blue', { isServerOnly: true })
})
