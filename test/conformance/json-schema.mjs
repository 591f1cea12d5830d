// Runs the JSON Schema Test Suite against the built package: node test/conformance/json-schema.mjs <folder>
// The folder holds `draft2020-12/` and `format/`. Each value is tried with Zod, with Zod's compiler and with Zod Mini.
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { transformSync } from 'oxc-transform'
import { compile } from 'zod'
import { generate } from '../../dist/index.js'

const REQUIRED_PASSES = 992
const SUBJECT = '#/components/schemas/Subject'
const OUT_OF_SCOPE = /"\$(?:id|anchor|dynamicRef|dynamicAnchor)":"|"\$ref":"[^#]/

const [suite] = process.argv.slice(2)
if (!suite) {
  console.error('Usage: node test/conformance/json-schema.mjs <folder of the suite>')
  process.exit(2)
}

const root = mkdtempSync(join(tmpdir(), 'json-schema-suite-'))
symlinkSync(
  fileURLToPath(new URL('../../node_modules', import.meta.url)),
  join(root, 'node_modules'),
  'junction',
)
let count = 0

/** The schema as a part of a description. Listed values are data, and stay as they are. */
function rebase(value, key) {
  if (key === 'enum' || key === 'const' || typeof value !== 'object' || value === null) {
    return key === '$ref' && typeof value === 'string' ? SUBJECT + value.slice(1) : value
  }
  if (Array.isArray(value)) return value.map((item) => rebase(item))
  const entries = Object.entries(value).filter(([name]) => name !== '$schema')
  return Object.fromEntries(entries.map(([name, item]) => [name, rebase(item, name)]))
}

async function validatorOf(schema, zod) {
  const folder = join(root, String(count++))
  const components = { schemas: { Subject: rebase(schema) } }
  mkdirSync(folder)
  writeFileSync(join(folder, 'api.json'), JSON.stringify({ openapi: '3.1.0', info: {}, components }))
  writeFileSync(join(folder, 'mapping.yaml'), `typescript: { zod: ${zod} }`)
  const options = {
    input: 'api.json',
    mapping: 'mapping.yaml',
    modules: ['schemas'],
    split: 'none',
    cache: false,
  }
  const { files } = await generate({ root: folder, ...options })
  const { content } = files.find(({ path }) => path === 'schemas.ts')
  writeFileSync(join(folder, 'schemas.mjs'), transformSync('schemas.ts', content).code)
  return (await import(pathToFileURL(join(folder, 'schemas.mjs')))).SubjectSchema
}

const WAYS = {
  plain: (schema) => validatorOf(schema, 'classic'),
  compiled: async (schema) => compile(await validatorOf(schema, 'classic')),
  mini: (schema) => validatorOf(schema, 'mini'),
}

async function run(part, way) {
  const outcomes = { passed: [], 'wrongly refused': [], 'wrongly accepted': [], crashed: [] }
  for (const file of readdirSync(join(suite, part)).sort()) {
    for (const { description, schema, tests } of JSON.parse(readFileSync(join(suite, part, file), 'utf8'))) {
      if (OUT_OF_SCOPE.test(JSON.stringify(schema))) continue
      const validator = WAYS[way](schema)
      for (const test of tests) {
        const name = `${file}: ${description}: ${test.description}`
        try {
          const { success } = (await validator).safeParse(test.data)
          outcomes[success === test.valid ? 'passed' : success ? 'wrongly accepted' : 'wrongly refused'].push(
            name,
          )
        } catch (error) {
          outcomes.crashed.push(`${name}: ${error.message}`)
        }
      }
    }
  }
  const { passed, ...failures } = outcomes
  for (const [kind, names] of Object.entries(failures))
    for (const name of names) console.log(`  ${kind}: ${name}`)
  const total = Object.values(outcomes).flat().length
  const counts = Object.entries(failures).map(([kind, names]) => `${names.length} ${kind}`)
  console.log(`${part}, ${way}: ${passed.length} of ${total} pass; ${counts.join(', ')}\n`)
  return outcomes
}

try {
  for (const way of Object.keys(WAYS)) {
    const [keywords, formats] = [await run('draft2020-12', way), await run('format', way)]
    const faults = [
      keywords['wrongly accepted'],
      keywords.crashed,
      formats['wrongly refused'],
      formats.crashed,
    ].flat()
    if (keywords.passed.length < REQUIRED_PASSES || !formats.passed.length || faults.length)
      process.exitCode = 1
  }
} finally {
  rmSync(root, { recursive: true, force: true })
}
