// Edits a description 500 times under one generator, and fails if the memory that stays in use grows.
// Usage, after a build: node --expose-gc test/bench/memory.mjs [description.json]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createGenerator } from '../../dist/index.js'

const edits = 500
const interval = 100
const tolerance = 1.1

/** Small enough as JSON for each version of it to pass through the cache of parsed documents. */
function sample() {
  const model = (index) => {
    const fields = Array.from({ length: 12 }, (_, field) => [
      `field${field}`,
      { type: 'string', maxLength: index },
    ])
    const parent = { $ref: `#/components/schemas/Model${index >> 1}` }
    return [`Model${index}`, { type: 'object', properties: { ...Object.fromEntries(fields), parent } }]
  }
  const schemas = Object.fromEntries(Array.from({ length: 500 }, (_, index) => model(index)))
  return { openapi: '3.1.0', info: { title: 'Sample', version: '1' }, paths: {}, components: { schemas } }
}

async function megabytesInUse() {
  // Buffers are released a turn after the collection that finds them unused.
  for (let pass = 0; pass < 2; pass++) {
    globalThis.gc()
    await new Promise((resolve) => setTimeout(resolve, 50))
  }
  const { heapUsed, external } = process.memoryUsage()
  return (heapUsed + external) / 2 ** 20
}

if (!globalThis.gc) throw new Error('Run this with node --expose-gc.')
const description = process.argv[2] ? JSON.parse(readFileSync(process.argv[2], 'utf8')) : sample()
const { schemas } = description.components
const root = mkdtempSync(join(tmpdir(), 'openapi-models-'))
const generator = createGenerator({ root, input: 'openapi.json', outDir: 'out', cache: 'cache' })
const readings = []
try {
  for (let edit = 1; edit <= edits; edit++) {
    // A new name each time, so that anything that is kept by name, path or hash would pile up.
    delete schemas[`Edit${edit - 1}`]
    schemas[`Edit${edit}`] = { type: 'object', properties: { [`field${edit}`]: { type: 'integer' } } }
    writeFileSync(join(root, 'openapi.json'), JSON.stringify(description))
    await generator.generate()
    if (edit % interval > 0) continue
    readings.push(await megabytesInUse())
    console.log(`after ${edit} edits: ${readings.at(-1).toFixed(1)} MB`)
  }
} finally {
  await generator.close()
  rmSync(root, { recursive: true, force: true })
}
if (readings.at(-1) > readings[0] * tolerance) {
  console.error('Memory has grown.')
  process.exitCode = 1
}
