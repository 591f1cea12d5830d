// Long-lived generators, timed from a save to its result. They run in this process.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createGenerator } from '../../dist/index.js'
import { editor } from './inputs.mjs'
import { median } from './measure.mjs'

/** The schema that gains a property in each description. */
const edited = { github: 'repository', stripe: 'customer', petstore: 'Pet' }
const editsPerRun = 3

export function editorOf(root, name, isFilePerSchema, syntax = 'json') {
  const schema = edited[name]
  return isFilePerSchema
    ? editor(join(root, `schemas/${schema}.${syntax}`), (document) => document)
    : editor(join(root, `openapi.${syntax}`), ({ components }) => components.schemas[schema])
}

/** `update` makes one edit and gives its time. A person pauses between saves, and so does this. */
async function timeEdits(runs, update) {
  const times = []
  for (let count = 0; count < runs * editsPerRun; count++) {
    await new Promise((resolve) => setTimeout(resolve, 700))
    times.push(await update())
  }
  return { milliseconds: median(times) }
}

/** All four modules, written to disk, with the default cache. */
export async function timeGenerator(root, { name, isFilePerSchema, syntax = 'json', split, runs }) {
  const edit = editorOf(root, name, isFilePerSchema, syntax)
  const generator = createGenerator({ root, input: `openapi.${syntax}`, outDir: `live-${split}`, split })
  try {
    edit()
    await generator.generate()
    return await timeEdits(runs, async () => {
      edit()
      const start = performance.now()
      const { stats } = await generator.generate()
      if (stats.written === 0) throw new Error('An edit has changed no file.')
      return performance.now() - start
    })
  } finally {
    await generator.close()
  }
}

/** Asks for `url` and all that it imports, as a browser does: but for the addresses that it has `loaded` already. */
async function load(client, url, loaded) {
  if (loaded.has(url)) return []
  loaded.add(url)
  const { code } = await client.transformRequest(url.replace('/@id/__x00__', '\0').replace(/\?t=\d+$/, ''))
  const imports = Array.from(
    code.matchAll(/(?:import|from) ["'](\/(?:@id|api)\/[^"']+)/g),
    ([, each]) => each,
  )
  return [code, ...(await Promise.all(imports.map((each) => load(client, each, loaded)))).flat()]
}

/** Until Vite has announced an update, and has served the new validator and every other module that the page needs. */
export async function timeDevServer(root, { name, isFilePerSchema, isOnDisk, runs }) {
  const { createServer } = await import('vite')
  const { default: openapi } = await import('../../dist/vite.js')
  const edit = editorOf(root, name, isFilePerSchema)
  const model = edited[name].replace(/^./, (first) => first.toUpperCase())
  const url = isOnDisk ? `/api/schemas/${model}.ts` : 'virtual:openapi/schemas'
  writeFileSync(join(root, 'main.js'), `import '${url}'\nimport.meta.hot.accept()\n`)
  edit()
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [openapi({ input: 'openapi.json', ...(isOnDisk && { outDir: 'api' }) })],
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
  })
  try {
    const { client } = server.environments
    const loaded = new Set()
    await load(client, '/main.js', loaded)
    // Vite's own watcher, which sees the files on disk, starts in the background.
    await new Promise((resolve) => setTimeout(resolve, 3000))
    return await timeEdits(runs, async () => {
      const announced = new Promise((resolve, reject) => {
        client.hot.send = resolve
        setTimeout(reject, 60_000, new Error('Vite has announced no update.')).unref()
      })
      const property = edit()
      const start = performance.now()
      await announced
      const served = await load(client, `/main.js?t=${Date.now()}`, loaded)
      const milliseconds = performance.now() - start
      if (!served.some((code) => code.includes(property))) throw new Error('An update has the old code.')
      return milliseconds
    })
  } finally {
    await server.close()
  }
}
