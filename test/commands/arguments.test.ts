import { expect, test } from 'vitest'
import { readArguments } from '../../src/commands/arguments.ts'
import { generate } from '../../src/commands/generate/command.ts'

const read = (line) => readArguments(`generate ${line}`.trim().split(' '), 'generate', generate)

function mistakesIn(line) {
  try {
    return read(line)
  } catch ({ diagnostics }) {
    const typed = `openapi-models generate ${line}`
    return diagnostics.map(({ column, message, hint }) => ({
      at: typed.slice(column - 1),
      text: `${message} ${hint}`,
    }))
  }
}

test.each([
  ['a -o x', { outDir: 'x' }],
  ['--output x a', { outDir: 'x' }],
  ['a --out-dir=-x', { outDir: '-x' }],
  ['--strict a --no-cache --no-dts', { strict: true, cache: false, dts: false }],
  ['--input a --cache false', { cache: false }],
  ['a --modules models,api --modules client', { modules: ['models', 'api', 'client'] }],
  ['a --allow-remote http://127.0.0.1:1 --root r', { allowRemote: ['http://127.0.0.1:1'], root: 'r' }],
  ['a --target typescript --split none --name n', { target: 'typescript', split: 'none', name: 'n' }],
  ['-H A:1 a --header=B:x=y:z --poll 0.5', { headers: { A: '1', B: 'x=y:z' }, poll: 0.5 }],
  ['a --no-poll', { poll: false }],
  ['-- --odd.yaml', { input: '--odd.yaml' }],
])('%s', (line, options) => {
  expect(read(line).options).toEqual({ input: 'a', ...options })
})

test.each([
  ['', '', 'No description is given.'],
  ['a b', 'b', 'a second input'],
  ['a --ot x', '--ot x', 'Did you mean "--out"?'],
  ['a --outDir x', '--outDir x', 'Did you mean "--out-dir"?'],
  ['a -out x', '-out x', 'Did you mean "--out"?'],
  ['a --constructor', '--constructor', 'generate --help'],
  ['a --out', '--out', 'needs a value'],
  ['a --out --check', '--out --check', 'needs a value'],
  ['a --out x -o y', '-o y', 'set twice'],
  ['a --strict=no', '--strict=no', 'takes no value'],
  ['a --modules models,schema', 'models,schema', 'Did you mean "schemas"?'],
  ['a --check', '--check', 'Add --out'],
  ['a -o x --check -w', '--check -w', 'exclude each other'],
])('"%s" is a mistake', (line, at, text) => {
  expect(mistakesIn(line)).toEqual([{ at, text: expect.stringContaining(text) }])
})

test('all mistakes are reported, in order', () => {
  expect(mistakesIn('a --split x --wach').map(({ at }) => at)).toEqual(['x --wach', '--wach'])
})

test.each([
  [['--header', 'A: s3cret', '--oops']],
  [['--header=A: s3cret', '--poll', 'often']],
  [['--headers', 'A: s3cret']],
  [['--header', 'Bearer s3cret']],
  [['--header', 'A:', 'Bearer', 's3cret']],
  [['--header', 'A: s3cret\nB: 1']],
  [['-HA: s3cret']],
])('the mistake in %j is shown without the secret', (args) => {
  const reading = () => readArguments(['a', ...args], 'generate', generate)
  expect(reading).toThrow(/option-/)
  expect(reading).not.toThrow(/s3cret/)
})
