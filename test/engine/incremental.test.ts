import { rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { createGenerator, generate } from '../../src/index.ts'
import { description, linkPackages, makeProject, removeProject, writeFiles } from '../support/project.ts'
import { contents, object } from './support.ts'

/** Some differ only in case or punctuation, and some hide a global, so that one model renames another. */
const names = ['Pet', 'pet', 'PetWritable', 'pet-tag', 'PetTag', 'Record', 'Array', 'Order']
const name = fc.constantFrom(...names)
const link = fc.nat(7).map((index) => ({ link: index }))
const leaf = fc.constantFrom(
  { type: 'string' },
  { type: 'integer', readOnly: true },
  { type: 'string', format: 'date-time', writeOnly: true },
  { type: 'integer', default: 'unfit' },
  { enum: ['a', 'b'] },
  { type: 'object' },
)
const member = fc.oneof(
  leaf,
  link,
  link.map((items) => ({ type: 'array', items })),
)
const schema = fc.oneof(
  leaf,
  { weight: 3, arbitrary: fc.dictionary(fc.constantFrom('id', 'kind', 'next'), member).map(object) },
  fc.tuple(link, member).map(([base, id]) => ({ allOf: [base, object({ id })] })),
  fc.tuple(link, link).map((oneOf) => ({ oneOf, discriminator: { propertyName: 'kind' } })),
)
const file = fc.constantFrom(null, 'a.json', 'b.yaml')
const mapping = fc.subarray(
  [
    { options: { 'model-name-suffix': 'Dto' } },
    { options: { 'model-type': 'record', javadoc: false } },
    { options: { 'bean-validation': false, 'enum-type': 'string' } },
    { map: { types: [{ type: 'string:date-time => Date' }] } },
    { map: { types: [{ type: 'Pet => ./own#Order' }, { type: 'array => Set' }] } },
    { map: { 'result-style': 'all', paths: { '/Pet': { exclude: true } } } },
    { rules: { '*.id': { name: 'key', validation: { required: true } } } },
    { rules: { 'Order.next': { include: false }, PetTag: { name: 'Array' } } },
  ],
  { maxLength: 3 },
)
const schemas = '$.components.schemas'
const actions = fc.shuffledSubarray(
  [
    { target: schemas, update: { Added: object({ id: { type: 'integer', default: 'unfit' } }) } },
    { target: '$..properties', update: { extra: { type: 'boolean' } } },
    { target: '$..properties.id', remove: true },
    { target: '$..allOf[0]', remove: true },
    { target: '$..enum', update: ['c'] },
    { target: "$.paths['/Pet']", remove: true },
    { target: `${schemas}.Added`, copy: `${schemas}.Order` },
  ],
  { minLength: 1, maxLength: 3 },
)
const edit = fc.oneof(
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('overlay'), actions }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('map'), mapping }) },
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('set'), name, schema, file }) },
  fc.record({ kind: fc.constant('rename'), name, to: name }),
  fc.record({ kind: fc.constant('move'), name, file }),
  fc.record({ kind: fc.constantFrom('remove', 'break'), name }),
)

function applyEdit(models, { kind, name, to, schema, file }) {
  const model = models.get(name)
  if (kind === 'set') models.set(name, { schema, file })
  if (kind === 'remove' || kind === 'rename') models.delete(name)
  if (kind === 'rename' && model) models.set(to, model)
  if (kind === 'move' && model) model.file = file
}

/** Each model has an operation, and a link leads to whichever model now has that index. */
function filesOf(models) {
  const present = [...models.keys()]
  const ref = (name) => ({ $ref: `./api.json#/components/schemas/${name}` })
  const linked = (_, value) =>
    typeof value?.link !== 'number' ? value : ref(present[value.link % present.length])
  const files = { 'api.json': description({}), 'a.json': {}, 'b.yaml': {} }
  for (const [name, { schema, file }] of models) {
    const value = JSON.parse(JSON.stringify(schema, linked))
    if (file) files[file][name] = value
    files['api.json'].components.schemas[name] = file ? { $ref: `./${file}#/${name}` } : value
    const body = { description: '', content: { 'application/json': { schema: ref(name) } } }
    files['api.json'].paths[`/${name}`] = { put: { requestBody: body, responses: { 200: body } } }
  }
  return files
}

const outcome = (promise) =>
  promise.then(
    ({ files, diagnostics }) => ({ files, diagnostics }),
    ({ diagnostics }) => ({ diagnostics }),
  )

test('after any edits, a running generator and a cached run give what a cold run gives', async () => {
  let reused = 0
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 8, maxLength: 14 }),
    fc.constantFrom('model', 'none'),
    async (edits, split) => {
      const root = makeProject()
      const options = {
        root,
        input: 'api.json',
        overlay: 'overlay.json',
        split,
        // A mock depends on models that it does not name, and has warnings of its own.
        modules: split === 'none' ? ['client', 'mocks'] : undefined,
        mapping: ['0.json', '1.json', '2.json'],
      }
      const generator = createGenerator({ ...options, outDir: 'live', cache: false })
      const models = new Map()
      let mappings = []
      const overlay = { overlay: '1.1.0', info: { title: '', version: '' }, actions: [{ target: '$' }] }
      const counted = (result) => {
        reused += result.stats.rendered > 0 ? result.stats.reused : 0
        return result
      }
      try {
        for (const each of edits) {
          applyEdit(models, each)
          mappings = each.mapping ?? mappings
          overlay.actions = each.actions ?? overlay.actions
          writeFiles(root, { 'overlay.json': JSON.stringify(overlay, null, 1) })
          writeFiles(
            root,
            Object.fromEntries(options.mapping.map((path, index) => [path, mappings[index] ?? {}])),
          )
          writeFiles(root, { ...filesOf(models), ...(each.kind === 'break' && { 'a.json': '{' }) })
          rmSync(join(root, 'cold'), { recursive: true, force: true })
          const cold = await outcome(generate({ ...options, outDir: 'cold', cache: false }))
          expect(cold.diagnostics.filter(({ code }) => code === 'internal-error')).toEqual([])
          expect(await outcome(generator.generate().then(counted))).toEqual(cold)
          expect(await outcome(generate({ ...options, outDir: 'cached' }))).toEqual(cold)
          if (!cold.files) continue
          expect(contents(join(root, 'live'))).toEqual(contents(join(root, 'cold')))
          expect(contents(join(root, 'cached'))).toEqual(contents(join(root, 'cold')))
        }
      } finally {
        await generator.close()
        removeProject(root)
      }
    },
  )
  await fc.assert(property, { seed: 4, numRuns: 20 })
  expect(reused).toBeGreaterThan(50)
})

test("the same holds after edits to the formatter's settings", async () => {
  const top = makeProject({ 'app/api.json': description({ Pet: object({ id: { type: 'string' } }) }) })
  writeFiles(top, { 'shared.cjs': 'module.exports = { tabWidth: 6 }' })
  linkPackages(top, ['prettier'])
  const mapping = { options: { 'format-code': true } }
  const options = { root: join(top, 'app'), input: 'api.json', outDir: 'out', modules: ['models'], mapping }
  const generator = createGenerator({ ...options, cache: false })
  onTestFinished(() => generator.close().then(() => removeProject(top)))

  // Each edit changes the result, also that of a module which Node has already loaded.
  const edits = [
    ['.editorconfig', '[*]\nindent_size = 8'],
    ['app/prettier.config.mjs', "export { default } from '../shared.cjs'"],
    ['shared.cjs', 'module.exports = { tabWidth: 9, plugins: [{}] }'],
    ['app/out/models/.prettierrc.toml', 'tabWidth = 1'],
  ]
  let previous = await outcome(generator.generate())
  await generate(options)
  for (const [path, content] of edits) {
    writeFiles(top, { [path]: content })
    const cold = await outcome(generate({ ...options, cache: false }))
    expect(cold, path).not.toEqual(previous)
    expect(await outcome(generator.generate()), path).toEqual(cold)
    expect(await outcome(generate(options)), path).toEqual(cold)
    previous = cold
  }
}, 60_000)
