import { isDeepStrictEqual } from 'node:util'
import Ajv from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { compile } from 'zod'
import { KEYS, randomSchemas, verdictOf } from '../../support/random-schemas.ts'
import { generated, literalOf } from '../../support/typescript.ts'

const SCHEMAS = Number(process.env.SCHEMAS ?? 600)

/** The type of just this value. It names the absent keys too, since the compiler wants a key in common. */
function typeOf(data) {
  if (Array.isArray(data)) return `[${data.map(typeOf)}]`
  if (data === null || typeof data !== 'object') return literalOf(data)
  return `{ ${KEYS.map((name) => (name in data ? `${name}: ${typeOf(data[name])}` : `${name}?: never`))} }`
}

test('validators, plain and compiled, agree with Ajv on generated schemas and values, and deliver their types', async () => {
  const { all, document, values } = randomSchemas(SCHEMAS)
  const output = await generated(document)
  const ours = output.load('schemas')
  const ajv = new Ajv({ strict: false, allErrors: true, inlineRefs: false, code: { optimize: false } })
  ajv.addSchema(document, 'api')
  const disagreements = []
  const deliveries = []
  let accepted = 0
  for (const [index, schema] of all.entries()) {
    const theirs = ajv.getSchema(`api#/components/schemas/S${index}`)
    const plain = ours[`S${index}Schema`]
    const compiled = compile(plain)
    const verdicts = values.map((data) => {
      const result = plain.safeParse(data)
      const isSame = compiled === plain || isDeepStrictEqual(compiled.safeParse(data).data, result.data)
      return { data, ajv: verdictOf(theirs, data), ours: result.success, isSame }
    })
    accepted += verdicts.filter((verdict) => verdict.ours).length
    for (const { data } of verdicts.filter((verdict) => verdict.ours).slice(0, 6)) {
      deliveries.push(
        `void (valueOf<${typeOf(ours[`S${index}Schema`].parse(data))}>() satisfies m.S${index})`,
      )
    }
    const wrong = verdicts.find((verdict) => verdict.ajv === !verdict.ours || !verdict.isSame)
    if (wrong) disagreements.push(JSON.stringify({ schema, ...wrong }))
  }

  expect(disagreements.sort((a, b) => a.length - b.length).slice(0, 5)).toEqual([])
  expect(accepted / (all.length * values.length)).toBeGreaterThan(0.2)
  expect(accepted / (all.length * values.length)).toBeLessThan(0.8)

  // What a validator delivers is of its model's type.
  const program = `import type * as m from './out/models.js'
    declare function valueOf<T>(): T
    ${deliveries.join('\n')}`
  expect(output.check(program, { exactOptionalPropertyTypes: true })).toEqual([])
})
