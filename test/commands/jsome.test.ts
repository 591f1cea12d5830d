import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { readArguments } from '../../src/commands/arguments.ts'
import { generate } from '../../src/commands/generate/command.ts'
import { jsomeHint, withTargetFlags } from '../../src/commands/target-flags.ts'
import { cli, contents, object, startCli } from '../engine/support.ts'
import { project, writeFiles } from '../support/project.ts'
import { recordingServer } from '../support/server.ts'

const read = (line) => withTargetFlags(readArguments(line.split(' '), 'generate', generate))
const pet = { title: 'Pet', ...object({ name: { type: 'string' } }) }
const switches = {
  modern: true,
  records: true,
  systemTextJson: true,
  swashbuckleAttributes: true,
  proto: true,
}

test.each([
  ['-s a -o x -y', { outDir: 'x' }, {}],
  ['generate a -t t', { templates: 't' }, {}],
  ['a --templates t', { templates: 't' }, {}],
  ['a -n A.B', { target: 'csharp', mapping: [] }, { namespace: 'A.B' }],
  ['a -ym -c c.yaml', { target: 'csharp', mapping: ['c.yaml', { global: { modern: true } }] }, {}],
  [
    'a --modern --records --system-text-json --swashbuckle-attributes --proto',
    { target: 'csharp', mapping: [{ global: switches }] },
    {},
  ],
  [
    '--templates b.hbs c.hbs a --template-dir t --target fsharp',
    { target: 'fsharp', templates: 't', mapping: [] },
    { chosenTemplates: ['b.hbs', 'c.hbs'] },
  ],
])('%s', (line, options, host) => {
  expect(read(line)).toEqual({ options: { input: 'a', ...options }, host })
})

test.each([
  ['a -s b', 'a second input'],
  ['a -n 1x', 'not a namespace'],
  ['a -n A -n B', 'set twice'],
  ['a -t t --templates DTO', 'add ".hbs"'],
  ['a --target java -m', '--modern has no meaning'],
  ['a --records --dts a.d.ts', 'Only TypeScript'],
])('"%s" is a mistake', (line, text) => {
  const diagnostics = [expect.toSatisfy(({ message, hint }) => `${message} ${hint}`.includes(text))]
  expect(() => read(line)).toThrow(expect.objectContaining({ diagnostics }))
})

test.each([
  ['a --yes', true],
  ['-s a -o x', true],
  ['a --config shared.yaml --output x', true],
  ['a -c jsome.yaml -o x', true],
  ['a -c jsome.json', true],
  ['a -c shared.yaml -c missing.yaml -o x', false],
  ['a -c jsome.yaml -y --target typescript', false],
  ['a -c jsome.yaml --dts a.d.ts', false],
  ['a -y --modern', false],
])('"%s" is told how to get C#: %s', (line, want) => {
  const root = project({
    'jsome.yaml': 'global:\n  namespace: Shop\n',
    'jsome.json': '{"global":{"modern":true}}',
    'shared.yaml': 'rules:\n  Pod.namespace: { include: false }\n',
  })
  const hint = jsomeHint(readArguments([...line.split(' '), '--root', root], 'generate', generate))
  expect(hint?.includes('--target csharp') ?? false).toBe(want)
})

test("a command line of Jsome's works, and the modifier file's namespace wins", () => {
  const root = project({
    'schemas/pet.json': pet,
    'c.yaml': 'global:\n  namespace: FromFile\n  modern: false\n',
  })
  const { status, stderr } = cli(root, '-s schemas -c c.yaml -n FromFlag -o out -y -m --proto')
  expect([status, stderr]).toEqual([0, expect.stringContaining('c.yaml:2:3 warning namespace-overridden')])
  expect(contents(join(root, 'out'))).toMatchObject({
    'Pet.cs': expect.stringMatching(/namespace FromFile;.*string\? Name/s),
    'Pet_proto.proto': expect.stringContaining('package from_file;'),
  })
  expect(cli(root, 'schemas -n One').stdout).toContain('namespace One;')
  expect(cli(root, 'schemas -n Two').stdout).toContain('namespace Two;')
})

test('a URL is an input, and nothing waits for an open standard input', async () => {
  const server = await recordingServer()
  const root = project()
  const command = `${server.baseUrl}/pet.json -n Shop -o out --no-cache`
  server.reply(404)
  expect(await startCli(root, command).exited).toBe(1)
  server.reply(200, pet)
  expect(await startCli(root, command).exited).toBe(0)
  expect(contents(join(root, 'out'))['Pet.cs']).toContain('class Pet')
})

test('--watch follows templates, also new ones, and the proto lock does not set it off', async () => {
  const root = project({ 'pet.json': pet, 't/One.hbs': '1' })
  const run = startCli(root, 'pet.json --target proto -t t -o out --watch')
  const until = (path, text) =>
    vi.waitFor(() => expect(readFileSync(join(root, 'out', path), 'utf8')).toContain(text), {
      timeout: 20_000,
    })
  // A run may be followed by a silent one. If that met the next edit, the edit's own run would have nothing to do.
  const edit = (files) => setTimeout(500).then(() => writeFiles(root, files))
  await vi.waitFor(() => expect(run.output).toContain('Watching'), { timeout: 20_000 })

  await edit({ 'pet.json': { ...pet, ...object({ age: { type: 'integer' } }) } })
  await until('Pet_proto.proto', 'age = 2')
  await edit({ 't/Two.hbs': 'new {{ClassName}}' })
  await until('Pet_Two.cs', 'new Pet')
  await edit({ 't/One.hbs': 'edited' })
  await until('Pet_One.cs', 'edited')
  run.child.kill('SIGINT')
  await run.exited
  expect(run.output.match(/^Generated/gm)).toHaveLength(4)
  expect(run.output).not.toContain('Up to date')
})
