// Measures this package beside its peers, and prints Markdown tables. docs/measurements.md gives the method.
// Usage: npm run bench -- [--runs 5] [name…], where a name is a table (`stripe`) or a row of one (`github:idle`).
import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { comparisons, header } from './comparisons.mjs'
import { firstCompletion } from './completion.mjs'
import { table } from './measure.mjs'
import { devServer, growth, schemasModule, titles, typeChecking, yamlFiles } from './reports.mjs'
import { requestsPerSecond } from './requests.mjs'
import { validating } from './validators.mjs'

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '5' } },
  allowPositionals: true,
})
const runs = Number(values.runs)

/** Each table's title and its parts. A part gives a header and some rows. */
const tables = {}
for (const [name, title] of Object.entries(titles)) {
  const parts = Object.entries(comparisons(name, name === 'github' ? runs : Math.ceil(runs / 2)))
    .filter(([part]) => name === 'github' || !['yaml', 'vite', 'edit-files', 'serve-files'].includes(part))
    .map(([part, measure]) => [`${name}:${part}`, async () => [header, await measure()]])
  tables[name] = { title, parts }
}
for (const [name, title, measure] of [
  ['dev', 'From a save to the update in the dev server', devServer],
  ['yaml-files', "GitHub's description as a YAML file per schema", yamlFiles],
  ['tsc', "Type-checking the output for GitHub's description", typeChecking],
  ['editor', "The editor's first completion with GitHub's description", firstCompletion],
  ['validators', "Validating the examples in GitHub's description", validating],
  ['schemas', 'The whole `schemas` module', schemasModule],
  ['growth', 'Growth', growth],
  ['server', 'Requests per second of the `server` module', requestsPerSecond],
]) {
  tables[name] = { title, parts: [[name, () => measure(runs)]] }
}

const names = new Set(
  Object.entries(tables).flatMap(([name, { parts }]) => [name, ...parts.map(([id]) => id)]),
)
if (!Number.isInteger(runs) || runs < 1 || positionals.some((name) => !names.has(name))) {
  console.error(`Usage: npm run bench -- [--runs 5] [name…]\nNames: ${[...names].join(' ')}`)
  process.exit(2)
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GB`
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${memory}, --runs ${runs}`)
for (const [name, { title, parts }] of Object.entries(tables)) {
  const results = []
  for (const [id, measure] of parts) {
    if (positionals.length && !positionals.includes(name) && !positionals.includes(id)) continue
    console.error(`Measuring ${id}…`)
    results.push(await measure())
  }
  const rows = results.flatMap(([, each]) => each)
  if (rows.length) console.log(`\n### ${title}\n\n${table(results[0][0], rows)}`)
}
