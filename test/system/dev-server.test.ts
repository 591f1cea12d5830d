import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import openapi from '../../src/vite.ts'
import { app, BROKEN, colors, MODES, until } from '../plugin/support.ts'
import { launchBrowser } from '../support/browser.ts'
import { copyPlayground } from '../support/playground.ts'
import { description, project, writeFiles } from '../support/project.ts'

let browser = null
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser?.close())

const HTML = '<body><p id="text"></p><script type="module" src="/src/page.js"></script></body>'

async function visit(root, options) {
  const server = await createServer({
    root,
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
    ...(options && { configFile: false, plugins: [openapi(options)] }),
  })
  await server.listen()
  const page = await browser.newPage()
  onTestFinished(() => page.close().then(() => server.close()))
  const requests = []
  page.on('request', (request) => requests.push(request))
  await page.goto(server.resolvedUrls.local[0])
  await until(() => expect(server.ws.clients.size).toBe(1))
  return {
    page,
    requests,
    overlay: page.locator('vite-error-overlay'),
    loads: () => requests.filter((request) => request.isNavigationRequest()).length,
    says: (selector, text) => until(async () => expect(await page.innerText(selector)).toBe(text)),
  }
}

function edit(path, from, to) {
  const text = readFileSync(path, 'utf8')
  expect(text).toContain(from)
  writeFileSync(path, text.replace(from, to))
}

test('the playground follows edits, shows errors and keeps what was typed', async () => {
  const root = copyPlayground()
  const [drink, order] = ['drink', 'order'].map((name) => join(root, `api/schemas/${name}.yaml`))
  const { page, overlay, loads, says } = await visit(root)
  await page.fill('[name=name]', 'Window seat')
  await says('#quantity-message', 'Too big: expected number to be <=4')

  // An error comes first: Vite reloads a page whose first update finds an overlay.
  edit(order, '$ref: size.yaml', '$ref: sise.yaml')
  await overlay.waitFor({ state: 'attached' })
  expect(await overlay.locator('.message-body').innerText()).toContain('size.yaml')
  expect(await overlay.locator('.file').innerText()).toMatch(/schemas\/order\.yaml:8:\d+$/)
  expect(await overlay.locator('.frame').innerText()).toMatch(/> 8 \| +\$ref: sise\.yaml\n +\| +\^/)
  edit(order, '$ref: sise.yaml', '$ref: size.yaml')
  await overlay.waitFor({ state: 'detached' })

  edit(drink, '# - matcha_latte', '- matcha_latte')
  await page.getByText('matcha latte').click()
  edit(order, 'maximum: 4', 'maximum: 5')
  await says('#quantity-message', 'Too big: expected number to be <=5')
  await page.fill('[name=quantity]', '5')
  await says('#status', 'valid')

  expect(await page.inputValue('[name=name]')).toBe('Window seat')
  expect(JSON.parse(await page.innerText('#value'))).toMatchObject({ drink: 'matcha_latte', quantity: 5 })
  expect(loads()).toBe(1)
})

describe.each(Object.keys(MODES))('%s', (mode) => {
  const options = { input: 'api/openapi.json', ...MODES[mode].options }
  const files = {
    ...app(mode),
    'index.html': HTML,
    'src/page.js': `import { accepted } from './main.js'
      document.getElementById('text').textContent = accepted
      import.meta.hot.accept()`,
  }

  test('a server that started on a broken file recovers', async () => {
    const root = project({ ...files, 'api/color.yaml': BROKEN })
    const { page, overlay, says } = await visit(root, options)
    // A request that fails must not hide the cause.
    const failing = mode === 'disk' ? '/src/main.js' : '/@id/__x00__virtual:openapi/models'
    await overlay.waitFor({ state: 'attached' })
    await page.keyboard.press('Escape')
    expect(await page.evaluate((url) => fetch(url).then(({ status }) => status), failing)).toBe(500)
    await until(async () =>
      expect(await overlay.locator('.message-body').innerText()).toContain('syntax-error'),
    )
    writeFiles(root, { 'api/color.yaml': colors('green') })
    await says('#text', 'green')
    expect(await overlay.count()).toBe(0)
  })

  test('a page that is loaded during an error shows it, and a mending edit arrives', async () => {
    const root = project(files)
    const { page, overlay, says } = await visit(root, options)
    await says('#text', 'red')
    writeFiles(root, { 'api/color.yaml': BROKEN })
    await overlay.waitFor({ state: 'attached' })
    await page.reload()
    await overlay.waitFor({ state: 'attached' })
    writeFiles(root, { 'api/color.yaml': colors('blue') })
    await says('#text', 'blue')
    await overlay.waitFor({ state: 'detached' })
  })
})

test('a page that uses 2,000 models asks for a few parts, loads once, and follows an edit', async () => {
  const model = (index) => ({
    type: 'object',
    required: ['id'],
    properties: { id: { const: index }, next: { $ref: `#/components/schemas/Model${index >> 1}` } },
  })
  const models = Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [`Model${i}`, model(i)]))
  const root = project({
    'openapi.json': description(models),
    'index.html': HTML,
    'src/page.js': `import 'virtual:openapi/models'
      import { Model1999Schema } from 'virtual:openapi/schemas'
      document.getElementById('text').textContent = Model1999Schema.safeParse({ id: 1999, next: { id: 999 } }).success
      import.meta.hot.accept()`,
  })
  const { requests, loads, says } = await visit(root, { input: 'openapi.json' })
  await says('#text', 'true')
  const parts = requests.filter((request) => request.url().includes('/schemas/part-'))
  expect(parts.length).toBeGreaterThan(2)
  expect(requests.length).toBeLessThan(20)
  expect((await (await parts[0].response()).text()).includes('sourceMappingURL')).toBe(false)

  // It is in an earlier part than the model that the page imports.
  models.Model999.required.push('next')
  writeFiles(root, { 'openapi.json': description(models) })
  await says('#text', 'false')
  expect(loads()).toBe(1)
})
