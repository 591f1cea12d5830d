import { spawnSync } from 'node:child_process'
import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'oxc-transform'

const modules = join(import.meta.dirname, '../../../node_modules')
const compilerOptions = {
  strict: true,
  noEmit: true,
  module: 'nodenext',
  types: [],
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  skipLibCheck: true,
}
const counts = { properties: 0, unknown: 0, never: 0, mocks: 0, validMocks: 0 }

const MIN_VALID_MOCKS = 0.995
const MODULES = ['models', 'schemas', 'api', 'client', 'queries', 'server', 'mocks']

export const optionsFor = () => ({ split: 'none', modules: MODULES })

export function check(folder, outputs, { skipsTypes }) {
  symlinkSync(modules, join(folder, 'node_modules'), 'junction')
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  for (const { name, files } of outputs) {
    const textOf = (module) => files.find(({ path }) => path === `${module}.ts`).content
    for (const { path, content } of files)
      writeFileSync(join(folder, name, path.replace(/ts$/, 'js')), transformSync(path, content).code)
    countVague(textOf('models') + textOf('api'))
  }
  const linesOf = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    })
    const lines = stdout.split('\n').filter((line) => /^\S/.test(line))
    return status === 0 || lines.length ? lines : [stderr.trim() || `exit code ${status}`]
  }
  const reports = linesOf(join(import.meta.dirname, 'load.mjs'), ...outputs.map(({ name }) => name))
  return [
    ...(skipsTypes ? [] : linesOf(join(modules, 'typescript-native/bin/tsc'), '--pretty', 'false')),
    ...reports.flatMap((line) => (line.startsWith('{') ? countMocks(JSON.parse(line), outputs) : line)),
  ]
}

/** A mock may fail only if generating has warned of it, and a warning has to be true. */
function countMocks({ name, count, invalid }, outputs) {
  const { diagnostics } = outputs.find((output) => output.name === name)
  const warnings = diagnostics.filter(({ code }) => code === 'mock-invalid')
  const warned = new Set(warnings.flatMap(({ message }) => /^(mock\S+)\(\)/.exec(message)?.[1] ?? []))
  counts.mocks += count
  counts.validMocks += count - Object.keys(invalid).length
  return [
    ...Object.entries(invalid).flatMap(([mock, why]) =>
      warned.has(mock) ? [] : `${name}: ${mock} fails without a warning: ${why}`,
    ),
    ...[...warned].flatMap((mock) =>
      mock in invalid ? [] : `${name}: ${mock} is valid in spite of its warning`,
    ),
  ]
}

/** Compiling must not be bought with vagueness. An error's undeclared `body` is not a property of a model. */
function countVague(text) {
  for (const [, type] of text.matchAll(/^ +(?:[\w$]+|'.*?')\??:(.*)$/gm)) {
    counts.properties++
    if (/^ unknown(?:\[\])*(?: \| null)?;/.test(type)) counts.unknown++
    if (type === ' never;') counts.never++
  }
}

export const summary = () =>
  `of ${counts.properties} properties, ${counts.unknown} are unknown or a list of unknown, and ${counts.never} are never
  of ${counts.mocks} models' mocks, ${counts.validMocks} pass their validator (${((100 * counts.validMocks) / (counts.mocks || 1)).toFixed(2)}%)`

export const isGoodEnough = () => counts.validMocks >= MIN_VALID_MOCKS * counts.mocks
