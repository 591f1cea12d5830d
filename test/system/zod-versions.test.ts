import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv/dist/2020.js'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { repository, writeFiles } from '../support/project.ts'
import { randomSchemas, verdictOf } from '../support/random-schemas.ts'
import { generated } from '../support/typescript.ts'

const { all, document, values } = randomSchemas(Number(process.env.SCHEMAS ?? 300))
const newAjv = () => new Ajv({ strict: false, allErrors: true, inlineRefs: false, code: { optimize: false } })
const ajv = newAjv().addSchema(document, 'api')
const expected = all.map((_, index) =>
  values.map((value) => verdictOf(ajv.getSchema(`api#/components/schemas/S${index}`), value)),
)

/** Runs the validators in a process of their own, since `zod/compile` changes every Zod beside it. */
async function tryValidators(zodPackage, { zod = 'classic', preamble = '', prepare = '' }) {
  const files = { 'mapping.yaml': `typescript: { zod: ${zod} }` }
  const output = await generated(document, { files, mapping: 'mapping.yaml', modules: ['schemas'] })
  writeFiles(output.root, {
    'probe.js': `${preamble}
      import * as z from '${zod === 'mini' ? 'zod/mini' : 'zod'}'
      import * as schemas from './out/schemas.ts'
      const values = ${JSON.stringify(values)}
      const results = Array.from({ length: ${all.length} }, (_, index) => {
        const schema = ${prepare}(schemas['S' + index + 'Schema'])
        const verdicts = values.map((value) => schema.safeParse(value).success)
        return { verdicts, input: z.toJSONSchema(schema, { io: 'input' }), output: z.toJSONSchema(schema) }
      })
      console.log(JSON.stringify(results))`,
  })
  const outfile = join(output.root, 'probe.cjs')
  const entryPoints = [join(output.root, 'probe.js')]
  buildSync({ entryPoints, outfile, bundle: true, absWorkingDir: repository, alias: { zod: zodPackage } })
  const results = JSON.parse(
    execFileSync(process.execPath, [outfile], { encoding: 'utf8', maxBuffer: 2 ** 28 }),
  )
  return { results, output }
}

/** The shortest schemas for which `verdictsOf` differs from Ajv's reading of the description. */
function disagreements(verdictsOf) {
  const found = all.flatMap((schema, index) => {
    const wrong = verdictsOf(index).findIndex(
      (verdict, at) => verdict !== undefined && expected[index][at] === !verdict,
    )
    return wrong < 0 ? [] : JSON.stringify({ schema, value: values[wrong], valid: expected[index][wrong] })
  })
  return found.sort((a, b) => a.length - b.length).slice(0, 5)
}

test('the oldest Zod that is tested is the oldest that is claimed', () => {
  const read = (path) => JSON.parse(readFileSync(join(repository, path), 'utf8'))
  const [major, minor, patch] = read('node_modules/zod-oldest/package.json').version.split('.')
  expect(patch).toBe('0')
  expect(readFileSync(join(repository, 'docs/typescript.md'), 'utf8')).toContain(`${major}.${minor} or later`)
})

describe.each(['zod-oldest', 'zod'])('with the package %s', (zodPackage) => {
  test.each([
    ['z.compile', { prepare: 'z.compile' }],
    ['zod/compile', { preamble: "import 'zod/compile'" }],
  ])('validators agree with Ajv under %s', async (_, way) => {
    const { results } = await tryValidators(zodPackage, way)
    expect(disagreements((index) => results[index].verdicts)).toEqual([])
  })

  test.each(['classic', 'mini'])('%s validators and their JSON Schemas agree with Ajv', async (zod) => {
    const { results, output } = await tryValidators(zodPackage, { zod })
    expect(disagreements((index) => results[index].verdicts)).toEqual([])
    const reader = newAjv()
    for (const io of ['input', 'output']) {
      const verdictsOf = (index) => {
        const validate = reader.compile({ ...results[index][io], $id: `${io}${index}` })
        return values.map((value) => verdictOf(validate, value))
      }
      expect(disagreements(verdictsOf), io).toEqual([])
    }
    if (zodPackage === 'zod') expect(output.check()).toEqual([])
  })
})
