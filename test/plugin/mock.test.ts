import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, createLogger, createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import openapi from '../../src/vite.ts'
import { description, project, writeFiles } from '../support/project.ts'
import { BROKEN, colors, MODES, until } from './support.ts'

const json = (schema) => ({ content: { 'application/json': { schema } } })
const color = { $ref: 'color.yaml' }
const responses = { 200: { description: 'The color.', ...json(color) } }
const files = {
  'api/openapi.json': description(
    {},
    { paths: { '/color': { get: { responses }, put: { requestBody: json(color), responses } } } },
  ),
  'api/color.yaml': colors('red'),
  'api/own.js': 'export const own = true',
  'index.html': '<script type="module" src="/api/own.js"></script>',
}
const options = { input: 'api/openapi.json', modules: ['models'], mock: '/api/' }

async function serve(root, given) {
  const log = []
  const write = (message) => log.push(message)
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger('silent'), warn: write, error: write },
    plugins: [openapi(given)],
    server: { host: '127.0.0.1', port: 0, ws: false },
    optimizeDeps: { noDiscovery: true },
  })
  onTestFinished(() => server.close())
  await server.listen()
  const ask = (path, init) => fetch(new URL(path, server.resolvedUrls.local[0]), init)
  return {
    ask,
    log,
    answers: (want) => until(async () => expect(await (await ask('/api/color')).json()).toBe(want)),
  }
}

test.each(Object.keys(MODES))(
  '%s: the dev server answers from the description, and follows each save',
  async (mode) => {
    const root = project(files)
    const { ask, log, answers } = await serve(root, { ...options, ...MODES[mode].options })
    await answers('red')
    const put = async (body) =>
      (await ask('/api/color', { method: 'PUT', headers: { 'Content-Type': 'application/json' }, body }))
        .status
    expect([await put('"red"'), await put('"blue"'), await put(`"${'x'.repeat(2 ** 21)}"`)]).toEqual([
      200, 400, 413,
    ])
    expect((await ask('/api/nothing')).status).toBe(404)
    expect(await (await ask('/api/own.js')).text()).toContain('export const own')
    expect(await (await ask('/apiary')).text()).toContain('<script')
    expect(log).toEqual([])

    writeFiles(root, { 'api/color.yaml': BROKEN })
    await until(() => expect(log).toHaveLength(1))
    await answers('red')
    writeFiles(root, { 'api/color.yaml': colors('blue') })
    await answers('blue')
    expect(log).toHaveLength(1)

    const written =
      mode === 'disk'
        ? readdirSync(join(root, 'src/api')).join()
        : readFileSync(join(root, 'openapi.d.ts'), 'utf8')
    expect(written).toContain('models')
    expect(written).not.toMatch(/mock|server/)
  },
)

test('a mapping may import a module of the user, and each entry has its own path', async () => {
  const root = project({
    ...files,
    'api/color.yaml': 'type: string\nformat: color\nexamples: [red]',
    'api/paint.ts': `
      import * as z from 'zod'
      export type Paint = { name: string }
      export const PaintCodec = z.codec(z.string(), z.custom<Paint>(), { decode: (name) => ({ name }), encode: ({ name }) => name })`,
    'other.json': description(
      {},
      { paths: { '/color': { get: { responses: { 204: { description: 'None.' } } } } } },
    ),
  })
  const mapping = {
    map: { types: [{ type: 'string:color => ./api/paint#Paint', schema: './api/paint#PaintCodec' }] },
  }
  const { ask, answers } = await serve(root, [
    { ...options, mapping },
    { input: 'other.json', name: 'other', mock: '/api/v2' },
  ])
  await answers('red')
  expect((await ask('/api/v2/color')).status).toBe(204)
})

test('until the description is sound, a reply says what is wrong', async () => {
  const root = project({ ...files, 'api/color.yaml': BROKEN })
  const { ask, answers } = await serve(root, options)
  expect(await (await ask('/api/color')).json()).toMatchObject({
    status: 500,
    detail: expect.stringContaining('color.yaml'),
  })
  writeFiles(root, { 'api/color.yaml': colors('red') })
  await answers('red')
})

test('a build has nothing of it', async () => {
  const root = project({
    ...files,
    'api/own.js': "import * as models from 'virtual:openapi/models'\nconsole.log(models)",
  })
  const bundle = async (mock) => {
    const plugins = [openapi({ ...options, mock })]
    const { output } = await build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins,
      build: { write: false },
    })
    return output.map(({ code, source }) => code ?? source)
  }
  expect(await bundle('/api')).toEqual(await bundle(undefined))
})

test.each([
  { given: { ...options, mock: 'api' }, want: /option-invalid/ },
  { given: { ...options, mock: '/' }, want: /option-invalid/ },
  { given: [options, { ...options, name: 'other', mock: '/api' }], want: /mocked below "\/api"/ },
])('$given is refused', async ({ given, want }) => {
  await expect(serve(project(files), given)).rejects.toThrow(want)
})
