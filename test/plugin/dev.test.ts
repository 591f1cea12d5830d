import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createLogger, createServer } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import openapi from '../../src/vite.ts'
import { serve as backEnd } from '../source/support.ts'
import { description, project, writeFiles } from '../support/project.ts'
import { api, app, BROKEN, colors, MODES, served, showing, until } from './support.ts'

const input = 'api/openapi.json'

async function serve(root, options, config = {}) {
  const log = []
  const write = (message) => log.push(message)
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger('silent'), info: write, warn: write, error: write },
    plugins: [openapi({ input, ...options })],
    server: { middlewareMode: true, ws: false, ...config },
    environments: { client: { optimizeDeps: { noDiscovery: true } } },
    optimizeDeps: { exclude: ['zod'] },
  })
  onTestFinished(() => server.close())
  // Vite's own watcher, which sees the files on disk, starts in the background.
  await until(() => expect(server.watcher.getWatched()[join(root, 'src')]).toContain('main.js'))
  const run = async () => ({ ...(await server.ssrLoadModule('/src/main.js')) })
  const lines = () => log.filter((line) => line.startsWith('[openapi]'))
  return {
    server,
    log,
    lines,
    shows: (...values) => until(async () => expect(await run()).toEqual(showing(...values))),
    run,
  }
}

describe.each(Object.keys(MODES))('%s', (mode) => {
  const { options } = MODES[mode]

  test('follows a back end through a restart', async () => {
    const routes = { '/a': served('red') }
    const { origin } = await backEnd(routes)
    const { shows, log } = await serve(project(app(mode)), { ...options, input: `${origin}/a`, poll: 0.02 })
    const mentions = () => log.filter((line) => line.includes('cannot be fetched'))
    await shows('red')
    routes['/a'] = (request) => request.socket.destroy()
    await until(() => expect(mentions()).toHaveLength(1))
    routes['/a'] = served('blue')
    await shows('blue')
    expect(mentions()).toHaveLength(1)
  })

  test('server-side code follows edits, and keeps the last good output', async () => {
    const root = project(app(mode))
    const { shows, run, log } = await serve(root, options)
    await shows('red')
    writeFiles(root, { 'api/color.yaml': BROKEN })
    await until(() => expect(log.join()).toMatch(/api\/color\.yaml:\d+:\d+ error syntax-error/))
    expect(await run()).toEqual(showing('red'))
    writeFiles(root, { 'api/color.yaml': colors('red', 'blue') })
    await shows('red', 'blue')
  })

  test('a comment reloads nothing', async () => {
    const root = project(app(mode))
    const { server, shows, lines } = await serve(root, options)
    await shows('red')
    const send = vi.spyOn(server.environments.ssr.hot, 'send')
    writeFiles(root, { 'api/color.yaml': `${colors('red')}description: A coat.` })
    await until(() => expect(lines()).toHaveLength(1))
    const types = mode === 'disk' ? 'src/api/models/Color.ts' : 'src/openapi.d.ts'
    expect(readFileSync(join(root, types), 'utf8')).toContain('A coat.')

    // Messages keep their order, so one for the comment would come before that for this edit.
    writeFiles(root, { 'src/main.js': 'export {}' })
    await until(() => expect(send).toHaveBeenCalled())
    expect(send.mock.calls[0][0].triggeredBy).toBe(join(root, 'src/main.js'))
  })
})

test('only the modules whose JavaScript changed are invalidated, and one line says so', async () => {
  const root = project(app('virtual'))
  const { server, shows, lines } = await serve(root, {})
  await shows('red')
  writeFiles(root, { [input]: api('color.yaml', { minProperties: 1 }) })
  await until(() => expect(lines()).toHaveLength(1))
  expect(lines()[0]).toMatch(/^\[openapi\] api\/openapi\.json: rendered 1 of 2, updated schemas \(\d+ ms\)$/)
  const { moduleGraph } = server.environments.ssr
  const isKept = (module) => moduleGraph.getModuleById(`\0virtual:openapi/${module}`).transformResult !== null
  expect(['models', 'schemas'].filter(isKept)).toEqual(['models'])
})

test('edits arrive with hot updates off, and after a restart', async () => {
  const root = project(app('virtual'))
  const { server, shows } = await serve(root, {}, { hmr: false })
  await shows('red')
  await server.restart()
  await shows('red')
  writeFiles(root, { 'api/color.yaml': colors('green') })
  await shows('green')
})

test('a warning is logged once, though its line moves', async () => {
  const twice = 'title: A\ntitle: B\n'
  const root = project({ ...app('virtual'), 'api/color.yaml': colors('red') + twice })
  const { shows, log } = await serve(root, {})
  writeFiles(root, { 'api/color.yaml': `\n\n${colors('blue')}${twice}` })
  await shows('blue')
  expect(log.filter((line) => line.includes('duplicate-key'))).toHaveLength(1)
})

test.each([
  { importers: ['ssr'], reloads: true },
  { importers: ['ssr', 'client'], reloads: false },
])('a module that $importers import reloads the page: $reloads', async ({ importers, reloads }) => {
  const main = "export { Color } from 'virtual:openapi/models'\nif (import.meta.hot) import.meta.hot.accept()"
  const root = project({ ...app('virtual'), 'src/main.js': main })
  const { server, lines } = await serve(root)
  for (const name of importers) {
    await server.environments[name].transformRequest('/src/main.js')
    await server.environments[name].transformRequest('virtual:openapi/models')
  }
  const send = vi.spyOn(server.ws, 'send')
  writeFiles(root, { 'api/color.yaml': colors('blue') })
  await until(() => expect(lines()).toHaveLength(1))
  expect(send.mock.calls.some(([{ type }]) => type === 'full-reload')).toBe(reloads)
})

test('a large module is served in parts, of which an edit changes one, and the declarations follow', async () => {
  const link = (index) => ({ $ref: `#/components/schemas/M${index}` })
  const model = (index) => ({
    type: 'object',
    properties: {
      text: { type: 'string', pattern: `^(?:x|${'y'.repeat(3000 + index)})$` },
      // The first two are a cycle, and each of the others needs the one before it.
      other: link(index === 0 ? 1 : index - 1),
      ...(index === 40 && { color: { $ref: '#/components/schemas/Color' } }),
    },
  })
  const models = Object.fromEntries(Array.from({ length: 80 }, (_, index) => [`M${index}`, model(index)]))
  const root = project({
    [input]: description({ ...models, Color: { $ref: 'color.yaml' } }),
    'api/color.yaml': colors('red'),
    'src/main.js': `
      import { M0Schema, M41Schema } from 'virtual:openapi/schemas'
      export const cycle = ['x', 'z'].map((text) => M0Schema.safeParse({ other: { other: { text } } }).success)
      export const accepted = ['red', 'blue'].filter((color) => M41Schema.safeParse({ other: { color } }).success)`,
  })
  const { server, run } = await serve(root)
  expect(await run()).toEqual({ cycle: [true, false], accepted: ['red'] })
  const { idToModuleMap } = server.environments.ssr.moduleGraph
  expect([...idToModuleMap.keys()].filter((id) => id.includes('/part-')).length).toBeGreaterThan(2)

  const changed = []
  server.watcher.on('change', (id) => id.includes('virtual:openapi/schemas') && changed.push(id))
  writeFiles(root, { 'api/color.yaml': colors('blue') })
  await until(async () => expect(await run()).toEqual({ cycle: [true, false], accepted: ['blue'] }))
  expect(changed).toEqual([expect.stringContaining('/part-')])
  await until(() => expect(readFileSync(join(root, 'src/openapi.d.ts'), 'utf8')).toContain('blue'))
})
