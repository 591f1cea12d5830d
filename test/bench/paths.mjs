// Compares the `paths` module with what openapi-typescript writes under --empty-objects-unknown.
//   node test/bench/paths.mjs [--every N] [--verbose] [--keep] [file.json…]
// Without files it takes every third description of the corpus.
// A schema or an operation agrees if the compiler can assign each tool's type to the other's.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { generate } from '../../dist/index.js'
import { descriptions, directory } from './corpus/descriptions.mjs'
import { causeFinder } from './paths/causes.mjs'
import { theirTypes } from './paths/theirs.mjs'

const GOAL = 0.95
const MAX_BYTES = 2e6
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']
const compiler = join(import.meta.dirname, '../../node_modules/typescript-native/bin/tsc')

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: 'string', default: '3' },
    verbose: { type: 'boolean' },
    keep: { type: 'boolean' },
  },
})

/** What is compared, taken from the description, so that a type which one tool lacks is a difference. */
function subjectsOf(document) {
  const schemas = Object.entries(document.components?.schemas ?? {}).map(([name, node]) => ({
    kind: 'schemas',
    type: `components['schemas'][${JSON.stringify(name)}]`,
    node,
  }))
  const operations = ['paths', 'webhooks'].flatMap((section) =>
    Object.entries(document[section] ?? {})
      .filter(([path]) => !path.startsWith('x-'))
      .flatMap(([path, item]) =>
        METHODS.filter((method) => item[method]).map((method) => ({
          kind: 'operations',
          type: `${section}[${JSON.stringify(path)}]['${method}']`,
          node: [item.parameters, item[method]],
        })),
      ),
  )
  return [...schemas, ...operations]
}

/** The compiler's errors, by file and line. */
function compile(folder) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedLocals: true,
    module: 'preserve',
    types: [],
    lib: ['es2021'],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 }
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], options)
  const errors = [...stdout.matchAll(/^(\d+)\.(\w+)\.ts\((\d+),\d+\): error (TS\d+.*(?:\n .*)*)/gm)]
  // After a syntax error the compiler checks no types, and all would seem to agree.
  if ((status !== 0 && !errors.length) || errors.some((error) => /^TS1\d{3}:/.test(error[4])))
    throw new Error(`The compiler failed: ${stdout.slice(0, 2000)}${stderr}`)
  return errors.map(([, index, file, line, text]) => ({
    index: Number(index),
    file,
    line: Number(line),
    text,
  }))
}

const chosen = positionals.length
  ? positionals.map((path) => resolve(path))
  : descriptions().filter((_, index) => index % Number(values.every) === 0)
const folder = mkdtempSync(join(tmpdir(), 'paths-'))
const compared = []
for (const input of chosen) {
  const path = resolve(directory, input)
  const isSmall = positionals.length > 0 || statSync(path).size <= MAX_BYTES
  const text = isSmall ? readFileSync(path, 'utf8') : ''
  // openapi-typescript would fetch what a reference to another document names.
  const theirs = isSmall && !/"\$ref": ?"[^#]/.test(text) && (await theirTypes(input))
  if (!theirs) {
    console.log(
      `left out: ${input} ${theirs === '' ? 'is refused by openapi-typescript' : isSmall ? 'refers to other files' : 'is too large'}`,
    )
    continue
  }
  const { files } = await generate({ root: directory, input, modules: ['paths'], cache: false })
  const document = JSON.parse(text)
  const subjects = subjectsOf(document)
  const index = compared.push({ input, document, subjects }) - 1
  const lines = subjects.map(
    ({ type }) => `void ((a: ours.${type}, b: theirs.${type}): [typeof b, typeof a] => [a, b])`,
  )
  const imports = ['ours', 'theirs'].map((name) => `import type * as ${name} from './${index}.${name}.js'`)
  writeFileSync(join(folder, `${index}.ours.ts`), files[0].content)
  writeFileSync(join(folder, `${index}.theirs.ts`), theirs)
  writeFileSync(join(folder, `${index}.both.ts`), [...lines, ...(lines.length ? imports : [])].join('\n'))
}

const errors = compile(folder)
const totals = { schemas: { all: 0, same: 0 }, operations: { all: 0, same: 0 } }
const causes = new Map()
for (const [index, { input, document, subjects }] of compared.entries()) {
  const own = errors.filter((error) => error.index === index)
  for (const { file, line, text } of own.filter((error) => error.file === 'ours')) {
    console.log(`FAIL ${input}: ${index}.${file}.ts:${line} ${text}`)
    process.exitCode = 1
  }
  if (own.some(({ file }) => file === 'theirs')) console.log(`openapi-typescript's file has errors: ${input}`)
  const differences = new Map(
    own.filter(({ file }) => file === 'both').map(({ line, text }) => [line - 1, text]),
  )
  if (differences.size) console.log(`${input}: ${differences.size} of ${subjects.length} differ`)
  const causeOf = causeFinder(document)
  for (const [line, { kind, type, node }] of subjects.entries()) {
    totals[kind].all++
    if (!differences.has(line)) {
      totals[kind].same++
      continue
    }
    const cause = causeOf(node)
    causes.set(cause, (causes.get(cause) ?? 0) + 1)
    if (!values.verbose && cause !== 'unexplained') continue
    console.log(
      `  ${index} ${type}: ${cause}\n    ${differences.get(line).split('\n').at(-1).trim().slice(0, 300)}`,
    )
  }
}

console.log(`${compared.length} of ${chosen.length} descriptions are compared`)
for (const [kind, { all, same }] of Object.entries(totals))
  console.log(`${kind}: ${same} of ${all} agree (${((100 * same) / all).toFixed(1)}%)`)
for (const [cause, count] of [...causes].sort((a, b) => b[1] - a[1])) console.log(`  ${count} ${cause}`)
if (!Object.values(totals).every(({ all, same }) => same / all >= GOAL) || causes.has('unexplained'))
  process.exitCode = 1
if (values.keep) console.log(`The output is in ${folder}`)
else rmSync(folder, { recursive: true })
