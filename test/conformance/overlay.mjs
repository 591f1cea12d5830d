// Checks overlays against the Overlay Specification's own examples and schema tests.
// Usage: node test/conformance/overlay.mjs <folder with compliant-sets/ and tests/>
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import { load } from 'js-yaml'
import { createServer } from 'vite'

const root = resolve(process.argv[2])

// The package does not export the overlaid document, so Vite runs the source.
const vite = await createServer({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
})
const { createReader } = await vite.ssrLoadModule('/src/source/reader.ts')
const { readDocuments } = await vite.ssrLoadModule('/src/source/documents.ts')

async function apply(overlay, input) {
  const codes = []
  const session = createReader({ root, input }).begin()
  const report = ({ code }) => codes.push(code)
  const { result } = await readDocuments(session, report, ({ roots }) => roots[0].value, [overlay])
  return { result, codes }
}

const outcomes = []
const sets = readdirSync(join(root, 'compliant-sets'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => `compliant-sets/${name}`)
for (const set of sets) {
  const { result } = await apply(`${set}/overlay.yaml`, `${set}/openapi.yaml`)
  outcomes.push([set, isDeepStrictEqual(result, load(readFileSync(join(root, set, 'output.yaml'), 'utf8')))])
}
for (const folder of ['v1.0/pass', 'v1.0/fail', 'v1.1/pass', 'v1.1/fail']) {
  for (const name of readdirSync(join(root, 'tests', folder))) {
    const overlay = `tests/${folder}/${name}`
    const { codes } = await apply(overlay, `${sets[0]}/openapi.yaml`)
    const isRefused = codes.some((code) => code === 'overlay-invalid' || !code.startsWith('overlay-'))
    outcomes.push([overlay, isRefused === folder.endsWith('fail')])
  }
}
await vite.close()

const failed = outcomes.filter(([, passes]) => !passes)
for (const [name] of failed) console.log(`FAIL ${name}`)
console.log(`${outcomes.length - failed.length} of ${outcomes.length} overlay cases pass.`)
process.exitCode = failed.length > 0 ? 1 : 0
