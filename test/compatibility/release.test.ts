// What users stored and wrote with a release has to keep working. The fixtures of a release never change.
// `out/` is what that release wrote when the description still had `Retired` and `Pet.retired`.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { rolldown } from 'rolldown'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import plugin from '../../src/rolldown.ts'
import { cli, contents } from '../engine/support.ts'
import { project, repository, TARGETS, writeFiles } from '../support/project.ts'
import { loader, typeCheck } from '../support/typescript.ts'

const release = join(import.meta.dirname, 'fixtures/1190011')
const inputs = {
  input: 'api/openapi.yaml',
  mapping: ['api/mapping.yaml', 'api/modifiers.json'],
  cache: false,
}

function stored(...paths) {
  const root = project()
  for (const path of ['api', ...paths]) cpSync(join(release, path), join(root, path), { recursive: true })
  return root
}

const warnings = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 'note')
const source = (root, path) => ({ path, content: readFileSync(join(root, path), 'utf8') })

/** The lines that a program depends on: declarations, without annotations and bodies. */
function declarations(texts) {
  const lines = texts
    .flatMap((text) => text.split('\n'))
    .filter((line) => !/retired|ShouldSerialize/i.test(line))
  return lines
    .filter((line) => /^\s*(?:public|export|type|module|message|enum|package|namespace) /.test(line))
    .map((line) =>
      line
        .replace(/@\w+(?:\([^)]*\))? /g, '')
        .replace(/ ?(?:\{|=).*/, '')
        .trim(),
    )
}

test.each(TARGETS)('the manifest of %s still says which files are ours', async (target) => {
  const outDir = `out/${target}`
  const root = stored(outDir)
  const before = contents(join(root, outDir))
  writeFiles(root, { [`${outDir}/notes.txt`]: 'Mine.' })

  const result = await generate({ ...inputs, root, target, outDir })

  const after = contents(join(root, outDir))
  expect(warnings(result)).toEqual([])
  expect(after['notes.txt']).toBe('Mine.')
  const gone = Object.keys(before).filter((path) => !(path in after))
  expect(gone).toEqual(Object.keys(before).filter((path) => path.includes('Retired')))
  const kept = Object.keys(before).filter((path) => path in after)
  const released = declarations(kept.map((path) => before[path]))
  expect(released.length).toBeGreaterThan(5)
  expect(declarations(Object.values(after))).toEqual(expect.arrayContaining(released))
  expect(result.files.filter(({ content }) => content.includes('Retired')).length).toBe(+(target === 'proto'))
})

test('the proto lock keeps its numbers', async () => {
  const root = stored('out/proto')
  await generate({ ...inputs, root, target: 'proto', outDir: 'out/proto' })
  const { content } = source(root, 'out/proto/Pet_proto.proto')
  for (const line of ['reserved 2;', 'string name = 3;', 'Toy toy = 7;']) expect(content).toContain(line)
})

test.each([
  { folder: 'typescript', runs: [{ target: 'typescript' }] },
  { folder: 'java', runs: [{ target: 'java' }, { target: 'java', options: { 'model-type': 'record' } }] },
  {
    folder: 'dotnet',
    runs: [
      { target: 'csharp', global: { proto: true } },
      { target: 'csharp', global: { records: true } },
      { target: 'fsharp' },
    ],
  },
])('copies of the $folder templates still replace ours', async ({ folder, runs }) => {
  const templates = `templates/${folder}`
  const root = stored(templates)
  const names = readdirSync(join(root, templates))
  for (const name of names) {
    const path = join(root, templates, name)
    writeFileSync(path, `${readFileSync(path, 'utf8')}\n// from ${name}\n`)
  }

  let output = ''
  for (const { target, ...mapping } of runs) {
    const options = { ...inputs, root, target, mapping: [...inputs.mapping, mapping] }
    const [theirs, ours] = [await generate({ ...options, templates }), await generate(options)]
    const texts = ({ files }) => files.map(({ content }) => content)
    expect(warnings(theirs)).toEqual([])
    expect(theirs.files.map(({ path }) => path)).toEqual(ours.files.map(({ path }) => path))
    if (!mapping.options && !mapping.global?.records && target !== 'typescript') {
      const released = Object.entries(contents(join(release, 'out', target)))
      const expected = declarations(
        released.flatMap(([path, text]) => (path.includes('Retired') ? [] : text)),
      )
      expect(declarations(texts(theirs))).toEqual(expect.arrayContaining(expected))
    }
    output += texts(theirs).join('')
  }
  expect(names.filter((name) => !output.includes(`// from ${name}`))).toEqual([])
})

test('programs that use the Node API and the generated code compile and run', async () => {
  const root = stored('templates/typescript', 'build.ts', 'app.ts')
  symlinkSync(repository, join(root, 'node_modules/unplugin-openapi-models'), 'junction')

  const built = await loader(join(root, 'js'), [source(root, 'build.ts')])('build').run(root)
  expect(built).toMatchObject({
    paths: ['api.ts', 'client.ts', 'models.ts', 'schemas.ts'],
    severities: [],
    again: { parsed: 0, rendered: 0, written: 0, removed: 0, reused: expect.any(Number) },
    plugins: Array(6).fill('object'),
  })

  const typeRoots = [join(repository, 'node_modules/@types')]
  expect(typeCheck(root, { types: ['node'], typeRoots })).toEqual([])
  const files = ['app.ts', ...built.paths.map((path) => `gen/${path}`)].map((path) => source(root, path))
  expect(await loader(join(root, 'js'), files)('app').run()).toBe('Sold.')
})

test('the same program runs on the virtual modules', async () => {
  const root = stored('app.ts')
  const { content } = source(root, 'app.ts')
  writeFiles(root, { 'app.ts': content.replace(/\.\/gen\/(\w+)\.js/g, 'virtual:openapi/$1') })

  const bundle = await rolldown({
    cwd: root,
    input: 'app.ts',
    platform: 'node',
    external: ['zod'],
    plugins: [plugin(inputs)],
  })
  const { output } = await bundle.generate()
  await bundle.close()

  expect(await loader(root, [{ path: 'bundle.ts', content: output[0].code }])('bundle').run()).toBe('Sold.')
  expect(source(root, 'openapi.d.ts').content).toMatch(/declare module ['"]virtual:openapi\/api['"]/)
})

test.each([
  {
    flags: `generate --input api/openapi.yaml -c api/mapping.yaml --mapping api/modifiers.json --out-dir gen --root .
      --modules models,api --split none --name shop --target typescript --cache cache --no-dts --verbose`,
    file: 'gen/api.ts',
  },
  {
    flags: 'api/openapi.yaml --dts shop.d.ts --allow-remote http://localhost:1 --no-cache',
    file: 'shop.d.ts',
  },
  {
    flags: `-s api/openapi.yaml --config api/modifiers.json -n Shop -o Generated -m --records --system-text-json
      --swashbuckle-attributes --proto -y --no-cache`,
    file: 'Generated/Pet.cs',
  },
  { flags: 'validate api/openapi.yaml -c api/modifiers.json' },
  { flags: 'explain Pet.born_at api/openapi.yaml -c api/modifiers.json' },
])('the command line $flags still works', ({ flags, file }) => {
  const root = stored()
  expect(cli(root, flags.replace(/\s+/g, ' '))).toMatchObject({ status: 0 })
  if (file) expect(existsSync(join(root, file))).toBe(true)
})
