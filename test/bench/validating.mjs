// One contender of validators.mjs. It sends its verdict on each example, and then times those that it is sent.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { repository } from './inputs.mjs'

const load = (...path) => import(pathToFileURL(join(...path)))
const z = await load(repository, 'node_modules/zod/index.js')
const read = (path, revive) => JSON.parse(readFileSync(path, 'utf8'), revive)
const plain = (name) => name.replace(/[^a-z\d]/gi, '').toLowerCase()

/** `spell` gives the export's name for a model, case and marks aside. */
async function withZod(file, spell, testOf = parsing) {
  const exported = Object.entries(await load(process.cwd(), file))
  const schemas = new Map(exported.map(([name, schema]) => [plain(name), schema]))
  return (model) => testOf(schemas.get(plain(spell(model))))
}

const parsing = (schema) => (value) => schema.safeParse(value).success
const withOurs = (testOf) => withZod('ours/schemas.js', (model) => `${model}Schema`, testOf)

/** Each gives a function from a model's name to its test. */
const libraries = {
  ours: withOurs,
  'hey-api': () => withZod('hey/zod.gen.js', (model) => `z${model}`),
  compiled: () => withOurs((schema) => parsing(z.compile(schema))),
  verdict: () =>
    withOurs((schema) => {
      const compiled = z.compile(schema)
      return (value) => z.validate(compiled, value)
    }),
  async ajv() {
    const [{ Ajv }, { default: addFormats }] = await Promise.all([import('ajv'), import('ajv-formats')])
    // Ajv refuses `nullable` without `type`.
    const { components } = read('openapi.json', (_, value) => {
      if (typeof value?.nullable !== 'boolean' || value.type) return value
      const { nullable, ...rest } = value
      return nullable ? { anyOf: [{ type: 'null' }, rest] } : rest
    })
    const ajv = addFormats(new Ajv({ strict: false, logger: false }))
    ajv.addSchema({ components: { schemas: components.schemas } }, 'api')
    return (model) => ajv.getSchema(`api#/components/schemas/${model}`)
  },
}

const testOf = await libraries[process.argv[2]]()
const examples = read('examples.json')
const tests = new Map([...new Set(examples.map(([model]) => model))].map((model) => [model, testOf(model)]))
const cases = examples.map(([model, value]) => ({ test: tests.get(model), value }))

/** The mean time of a pass over the cases, in milliseconds. */
function timePasses(chosen, passes) {
  const start = performance.now()
  for (let pass = 0; pass < passes; pass++) {
    for (const { test, value } of chosen) if (!test(value)) throw new Error('A verdict has changed.')
  }
  return (performance.now() - start) / passes
}

let isWarm = false
process.on('message', (indexes) => {
  const chosen = indexes.map((index) => cases[index])
  // There are hundreds of validators, so V8 takes long to optimise them all.
  if (!isWarm) timePasses(chosen, 1000)
  isWarm = true
  process.send({ milliseconds: timePasses(chosen, 50) })
})
process.send(cases.map(({ test, value }) => test(value)))
