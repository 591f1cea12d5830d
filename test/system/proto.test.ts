import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { contents, object } from '../engine/support.ts'
import { awkwardModels } from '../support/awkward-models.ts'
import { hardCases } from '../support/hard-cases.ts'
import { description, project, repository, writeFiles } from '../support/project.ts'

const petstore = join(repository, 'node_modules/@readme/oas-examples/2.0/json/petstore.json')
const gitHub = join(repository, 'test/bench/node_modules/@octokit/openapi/generated/api.github.com.json')

/** Runs protoc on all files in `out`. It may have nothing to say, not even of an unused import. */
function protoc(root, flags, input?) {
  const cwd = join(root, 'out')
  const files = readdirSync(cwd).filter((name) => name.endsWith('.proto'))
  const { error, stdout, stderr } = spawnSync('protoc', ['--fatal_warnings', ...flags, ...files], {
    cwd,
    input,
    maxBuffer: 2 ** 28,
  })
  if (error) throw new Error(`This needs protoc, with its well-known imports: ${error.message}`)
  expect(stderr.toString()).toBe('')
  return stdout
}

async function generated(api, options = {}, root = project()) {
  if (typeof api !== 'string') writeFiles(root, { 'api.json': api })
  const input = typeof api === 'string' ? api : 'api.json'
  return {
    root,
    ...(await generate({ root, input, target: 'proto', outDir: 'out', cache: false, ...options })),
  }
}

/** What protoc has understood, in its text format. */
function described(root) {
  protoc(root, ['--descriptor_set_out=../set.bin', '--include_source_info'])
  const flags = ['--decode=google.protobuf.FileDescriptorSet', 'google/protobuf/descriptor.proto']
  return protoc(root, flags, readFileSync(join(root, 'set.bin'))).toString()
}

const ESCAPES = { n: '\n', r: '\r', t: '\t' }
function valuesOf(key, text) {
  const byte = (_, code) =>
    code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code)
  return [...text.matchAll(new RegExp(`^ *${key}: "(.*)"$`, 'gm'))].map(([, value]) =>
    Buffer.from(value.replace(/\\(\d{3}|.)/g, byte), 'latin1').toString(),
  )
}

test.each([
  ['the petstore', petstore, {}, 6],
  ['the petstore beside C#', petstore, { target: 'csharp', mapping: { global: { proto: true } } }, 6],
  ['the hard cases', hardCases, {}, 55],
  [
    'the hard cases with a mapping',
    hardCases,
    {
      mapping: {
        global: { namespace: 'Com.Google.Ünï', generateEnumTypes: false, typeNameSuffix: 'Entry' },
        rules: { 'Order.id': { type: 'Guid' }, 'Order.lines': { type: 'My.Lines' }, Dog: { include: false } },
      },
    },
    50,
  ],
  ["GitHub's description", gitHub, {}, 2500],
])('protoc accepts %s', async (_, api, options, least) => {
  const { root, files } = await generated(api, options)
  protoc(root, ['--descriptor_set_out=../set.bin'])
  expect(files.filter(({ content }) => /^message /m.test(content)).length).toBeGreaterThanOrEqual(least)
})

test('what was encoded before a change is read rightly after it', async () => {
  const [text, number] = [{ type: 'string' }, { type: 'integer' }]
  const { root } = await generated(
    description({ Pet: object({ name: text, age: number, mood: { enum: ['sad', 'calm'] } }) }),
  )
  const bytes = protoc(root, ['--encode=generated.Pet'], 'name: "Rex" age: 3 mood: PET_MOOD_CALM')
  const changed = object({ weight: number, mood: { enum: ['calm', 'wild'] }, name: text })
  await generated(description({ Pet: changed }), {}, root)
  expect(protoc(root, ['--decode=generated.Pet'], bytes).toString()).toBe(
    'name: "Rex"\nmood: PET_MOOD_CALM\n2: 3\n',
  )
})

test('awkward text stays text, keeps its value, and stays inside outDir', async () => {
  const { texts, api } = awkwardModels(150)
  const { root, files } = await generated(api)
  const paths = Object.keys(contents(root)).filter(
    (path) => !/^(?:node_modules\/|(?:api|package)\.json$)/.test(path),
  )
  expect(paths.filter((path) => !/^out\/[\w.-]+$/.test(path))).toEqual([])
  expect(new Set(files.map(({ path }) => path.toLowerCase())).size).toBe(files.length)

  const set = described(root)
  expect(set.match(/^ {2}message_type/gm)).toHaveLength(texts.length + 3)
  const names = new Set(valuesOf('json_name', set))
  expect(texts.filter((text) => !names.has(text) && !text.includes('\0'))).toEqual([])
  const defaults = valuesOf('leading_comments', set).flatMap(
    (comment) => /^ Default: (.*)$/m.exec(comment)?.[1] ?? [],
  )
  expect(defaults.map((json) => JSON.parse(json)).sort()).toEqual(texts.toSorted())

  // The lock holds them too, and the reserved names are made of them.
  expect((await generated(api, {}, root)).stats.written).toBe(0)
  await generated(description({ Holder: object({ only: {} }), Choice: { enum: ['only'] } }), {}, root)
  expect(described(root).match(/^ {4}reserved_range/gm)).toHaveLength(2 * texts.length)
})
