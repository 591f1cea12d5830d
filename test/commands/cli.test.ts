import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { cli, contents, object, shop, stamps, startCli } from '../engine/support.ts'
import { serve } from '../source/support.ts'
import { description, project, repository, writeFiles } from '../support/project.ts'

const generate = 'generate api/openapi.json --modules models'

test('generate writes files, and sums up in one line', () => {
  const root = project(shop())
  const first = cli(root, `${generate} -o out`)
  expect(first).toMatchObject({ status: 0, stderr: '' })
  expect(first.stdout).toMatch(/^Generated 4 files in out \(4 written, [\d.]+ m?s\)\n$/)
  expect(contents(join(root, 'out'))['models/Pet.ts']).toContain('interface Pet')
  expect(cli(root, `${generate} -o out`).stdout).toMatch(/^Up to date: 4 files in out/)
})

test('without a destination, the standard output is the code alone', () => {
  const root = project(shop())
  const { stdout } = cli(root, generate)
  cli(root, `${generate} --split none --out out`)
  expect(stdout).toBe(contents(join(root, 'out'))['models.ts'])
  expect(cli(root, `${generate},schemas`).stdout).toMatch(/^==> models.ts <==\n.*\n==> schemas.ts <==\n/s)
})

test('--dts writes the declarations alone, and --check follows them', () => {
  const root = project(shop())
  const before = contents(root)
  const command = `${generate} --dts types/shop.d.ts --name shop --no-cache`
  expect(cli(root, `${command} --check`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('types/shop.d.ts'),
  })
  cli(root, command)
  const declarations = expect.stringContaining('declare module "virtual:shop/models"')
  expect(contents(root)).toEqual({ ...before, 'types/shop.d.ts': declarations })
  expect(cli(root, `${command} --check`).status).toBe(0)
})

test('--check lists what is out of date, and writes nothing', () => {
  const root = project(shop())
  cli(root, `${generate} --out out --no-cache`)
  expect(cli(root, `${generate} --out out --check`).status).toBe(0)
  writeFiles(root, {
    'api/openapi.json': description({ Order: object({}), Pet: { $ref: 'pet.json' }, Toy: {} }),
  })
  const before = stamps(root)
  const { status, stdout } = cli(root, `${generate} --out out --check`)
  expect(status).toBe(1)
  expect(stdout.split('\n').slice(0, 5)).toEqual([
    'changed   out/.openapi-models.openapi.typescript.list',
    'changed   out/models.ts',
    'changed   out/models/Order.ts',
    'obsolete  out/models/Tag.ts',
    'missing   out/models/Toy.ts',
  ])
  expect(stamps(root)).toEqual(before)
})

test.each([
  ['validate good.json', 0, 'good.json is valid.'],
  ['validate flawed.json', 0, 'is valid, with 1 warning.'],
  ['validate flawed.json --strict', 1, 'error default-mismatch'],
  ['validate invalid.json', 1, 'error openapi-schema'],
  ['generate broken.yaml --out out', 1, 'broken.yaml:2:'],
  ['generate god.json --out out', 1, 'Did you mean "good.json"?'],
  ['generate good.json --out .', 1, 'models.ts:1:1 error output-clash'],
  ['generate good.json --out out --chek', 2, 'Did you mean "--check"?'],
  ['genrate good.json', 2, 'Did you mean "generate"?'],
  ['', 2, 'Usage:'],
  ['--help', 0, 'validate'],
  ['generate --help', 0, '--no-cache'],
  ['help validate', 0, 'openapi-models validate <input>'],
  ['--version', 0, JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8')).version],
])('"%s" exits with %i', (args, status, text) => {
  const root = project({
    'good.json': description({}),
    'flawed.json': description({ Pet: { type: 'integer', default: 'one' } }),
    'invalid.json': description({}, { sever: [] }),
    'broken.yaml': 'openapi: 3.1.0\ninfo: a: b\n',
    'models.ts': 'mine',
  })
  const result = cli(root, args)
  expect(result.status).toBe(status)
  expect(status === 0 ? result.stdout : result.stderr).toContain(text)
  expect(result.stdout + result.stderr).not.toContain('\x1b')
  expect(existsSync(join(root, 'out'))).toBe(false)
})

test('a fault of ours shows its stack only on request', () => {
  const root = project(shop())
  const preload = "String.prototype.toWellFormed = () => { throw new Error('Boom') }"
  const run = (env) => cli(root, `${generate} --no-cache`, { preload, env })
  const { status, stderr } = run()
  expect([status, stderr]).toEqual([1, expect.stringMatching(/internal-error.*Boom/)])
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(run({ OPENAPI_MODELS_DEBUG: '1' }).stderr).toMatch(/^\s+at /m)
})

test('a closed pipe is no error', async () => {
  const run = startCli(project(shop()), generate)
  run.child.stdout.destroy()
  expect(await run.exited).toBe(0)
  expect(run.output).not.toContain('EPIPE')
})

test('--watch follows a URL behind a login, and stops while a check is unanswered', async () => {
  const routes = { '/a': object({ first: {} }) }
  const { origin, requests } = await serve(routes)
  const root = project()
  const run = startCli(root, `${origin}/a --out out --watch --poll 0.02 --header X-Key:1`)
  const until = (check) => vi.waitFor(check, { timeout: 20_000 })
  await until(() => expect(run.output).toContain('Watching'))
  routes['/a'] = (request) => request.socket.destroy()
  await until(() => expect(run.output).toContain('fetch-fallback'))
  routes['/a'] = object({ second: {} })
  await until(() => expect(contents(join(root, 'out/models'))['A.ts']).toContain('second'))
  // A check during that run may have asked for another. It is a check that is to go unanswered, not that run.
  const answered = requests.length
  await until(() => expect(requests.length).toBeGreaterThan(answered + 10))
  await new Promise((resolve) => Object.assign(routes, { '/a': resolve }))
  run.child.kill('SIGINT')
  expect(await run.exited).toBe(0)
  expect(run.output.match(/cannot be fetched/g)).toHaveLength(1)
  expect(requests.filter((request) => request['x-key'] !== '1')).toEqual([])
})

test('--watch starts on a broken description, follows edits, and stops when asked', async () => {
  const root = project(shop())
  rmSync(join(root, 'api/tag.json'))
  const run = startCli(root, `${generate} --out out --watch`)
  const until = (check) => vi.waitFor(check, { timeout: 20_000 })
  const tag = () => contents(join(root, 'out/models'))['Tag.ts']
  await until(() => expect(run.output).toMatch(/tag\.json.*Watching/s))

  for (const name of ['first', 'second']) {
    writeFiles(root, { 'api/tag.json': object({ [name]: {} }) })
    await until(() => expect(tag()).toContain(name))
  }
  writeFiles(root, { 'api/tag.json': '{ "type": ' })
  await until(() => expect(run.output).toContain('syntax-error'))
  expect(tag()).toContain('second')
  expect(run.output.match(/^Generated/gm)).toHaveLength(2)
  run.child.kill('SIGINT')
  expect(await run.exited).toBe(0)
})

test("the help lists Jsome's flags apart from the everyday ones", () => {
  const sections = cli(project(), 'generate --help').stdout.split('\n\n')
  const flagsUnder = (title) => sections.find((text) => text.startsWith(title)).match(/(?<=^.{6}--)[\w-]+/gm)
  const jsomes = flagsUnder("Jsome's flags")
  expect(jsomes).toEqual([
    'templates',
    'namespace',
    'modern',
    'records',
    'system-text-json',
    'swashbuckle-attributes',
    'proto',
    'yes',
    'schema-dir',
  ])
  expect(flagsUnder('Flags')).toEqual(expect.arrayContaining(['out', 'mapping', 'target', 'template-dir']))
  expect(flagsUnder('Flags').filter((flag) => jsomes.includes(flag))).toEqual([])
})
