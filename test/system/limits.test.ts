import { spawnSync } from 'node:child_process'
import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { limits } from '../../src/source/limits.ts'
import { extremes } from '../support/extremes.ts'
import { description, project, repository, TARGETS, writeFiles } from '../support/project.ts'

/** The caps are far above what is needed. They turn a hang or a blow-up into a failure. */
function capped(root, { megabytes, seconds }, ...args) {
  const options = { cwd: root, encoding: 'utf8', timeout: seconds * 1000 } as const
  return spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`, ...args], options)
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const inputOf = (text) => (root) => writeFiles(root, { input: text })
const laughs = times(30, (n) => `a${n + 1}: &a${n + 1} [${times(9, () => `*a${n}`)}]`).join('\n')
const nestedSchema = times(300, (n) => n).reduce((items) => ({ items }), {})

test.each([
  [
    'a file that is too large',
    (root) => {
      writeFiles(root, { input: '' })
      truncateSync(join(root, 'input'), limits.fileBytes + 1)
    },
    'limit-exceeded',
  ],
  [
    'too many files',
    (root) => writeFiles(root, Object.fromEntries(times(limits.files + 1, (n) => [`input/${n}.json`, {}]))),
    'limit-exceeded',
  ],
  ['JSON that is nested too deeply', inputOf('{"a":'.repeat(1e6)), 'limit-exceeded'],
  ['YAML that is nested too deeply', inputOf(`a:\n  ${'- '.repeat(1e6)}`), 'limit-exceeded'],
  ['aliases that multiply', inputOf(`openapi: 3.1.0\na0: &a0 1\n${laughs}`), 'limit-exceeded'],
  ['a schema that is nested too deeply', inputOf(description({ S: nestedSchema })), 'schema-too-deep'],
])('%s is refused with little time and memory', (_, prepare, code) => {
  const root = project()
  prepare(root)
  const cli = join(repository, 'dist/cli.js')
  const { status, stderr } = capped(
    root,
    { megabytes: 256, seconds: 30 },
    cli,
    'generate',
    'input',
    '--no-cache',
  )
  expect([status, [...new Set(stderr.match(/(?<=error )[\w-]+(?=:)/g))]]).toEqual([1, [code]])
})

const GENERATE_EACH = `
  import { generate } from '${pathToFileURL(join(repository, 'dist/index.js'))}'
  const [options, ...inputs] = process.argv.slice(1)
  for (const input of inputs) {
    const { files } = await generate({ ...JSON.parse(options), input, cache: false })
    console.log(files.length ? input : 'nothing')
  }`

const withEverything = { options: { 'model-unreferenced': true, 'bean-validation': true } }

test.each([
  ...TARGETS.map((target) => ({ target, mapping: withEverything })),
  { target: 'typescript', modules: ['mocks'] },
  { target: 'typescript', mapping: { map: { types: [{ type: 'string => URL' }] } } },
])(
  'within the limits, no shape blows up $target or overflows its stack (%#)',
  { timeout: 240_000 },
  (options) => {
    const inputs = Object.keys(extremes)
    const root = project(Object.fromEntries(inputs.map((name) => [name, JSON.stringify(extremes[name]())])))
    const program = ['--input-type=module', '--eval', GENERATE_EACH, JSON.stringify(options), ...inputs]
    const { stdout, stderr } = capped(root, { megabytes: 1024, seconds: 200 }, ...program)
    expect([...stdout.trim().split('\n'), stderr]).toEqual([...inputs, ''])
  },
)
