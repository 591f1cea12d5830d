import { join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import openapi from '../../src/vite.ts'
import { project } from '../support/project.ts'
import { drivers } from './drivers.ts'
import { app, runBundle } from './support.ts'

// Adds an import of the user's module, spelled as the target spells one: from the root, or from the file.
vi.mock('../../src/targets/typescript/plan.ts', async (original) => {
  const actual = await original()
  function planTypeScript(input, modules) {
    const plan = actual.planTypeScript(input, modules)
    const from = input.layout.virtualName ? './src/money' : '../money.js'
    const add = (file) => ({ ...file, content: `${file.content}export { currency } from '${from}';\n` })
    const assemble = (outputs) =>
      plan.assemble(outputs).map((file) => (file.path === 'models.ts' ? add(file) : file))
    return { ...plan, assemble }
  }
  return { ...actual, planTypeScript }
})

const options = { input: 'api/openapi.json', mapping: undefined }
const files = (from) => ({
  ...app('virtual'),
  'src/money.ts': "export const currency = 'EUR'",
  'src/main.js': `export { currency } from '${from}'`,
})

test.each(Object.keys(drivers))("%s finds the user's module from generated code", async (bundler) => {
  for (const [from, outDir] of [['virtual:openapi/models'], ['./api/models.js', 'src/api']]) {
    const root = project(files(from))
    expect(await drivers[bundler].build(root, { ...options, outDir })).toEqual({ errors: '', warnings: '' })
    expect(runBundle(root)).toEqual({ currency: 'EUR' })
  }
})

test("so does Vite's dev server, from the plugin's root", async () => {
  const root = project(files('virtual:openapi/models'))
  const server = await createServer({
    root: join(root, 'src'),
    configFile: false,
    plugins: [openapi({ ...options, root: '..' })],
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true, exclude: ['zod'] },
  })
  onTestFinished(() => server.close())
  expect((await server.ssrLoadModule('/main.js')).currency).toBe('EUR')
})
