import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { addProbe, load, STYLES } from '../support/csharp.mjs'
import { compile } from '../support/dotnet.mjs'
import { ref } from '../support/hard-cases.ts'
import { description, project, writeFiles } from '../support/project.ts'

const MODELS = ['A', 'B', 'C', 'D', 'E']
const KEYS = ['a', 'b', 'kind']
const TYPES =
  `object string bool byte sbyte ushort int uint long ulong float double decimal char Guid? DateTime DateTimeOffset
  DateOnly TimeOnly TimeSpan Uri byte[] int?[] string[][] HashSet IEnumerable<Plain> IReadOnlyDictionary Dictionary<int,Plain>
  JsonElement System.Version dynamic Plain`.split(/\s+/)

const Plain = { properties: { a: { type: 'string' } } }

const some = (keys) => fc.record(keys, { requiredKeys: [], noNullPrototype: true })
const number = fc.constantFrom(0, 1, -1, 2, 0.5, 1e-30, 2 ** 31, -(2 ** 63), 2 ** 63, 1e30, 1e300)
const count = fc.constantFrom(0, 1, 2, 2 ** 32)
const text = fc.constantFrom('', 'A', 'B', '1', '2020-01-02', '2020-01-02T03:04:05.678Z', '03:04:05')
const value = fc.oneof(number, text, fc.constantFrom(null, true, false, [], [1], ['A'], {}, { a: 'A' }))
const typed = (type, keys) =>
  fc.tuple(fc.constantFrom(type, type, [type, 'null']), some(keys)).map(([type, rest]) => ({ type, ...rest }))
const listed = (each) => ({ default: each, enum: fc.array(each, { minLength: 1, maxLength: 3 }) })
const reference = fc.constantFrom(...MODELS).map(ref)
const discriminator = fc.constantFrom(...KEYS).map((propertyName) => ({ propertyName }))

const { model } = fc.letrec((tie) => ({
  scalar: fc.oneof(
    typed('integer', { ...listed(number), minimum: number, exclusiveMaximum: number, multipleOf: number }),
    typed('number', { ...listed(number), maximum: number, multipleOf: number, format: fc.constant('float') }),
    typed('string', {
      ...listed(text),
      minLength: count,
      maxLength: count,
      format: fc.constant('date-time'),
    }),
    typed('boolean', listed(fc.boolean())),
    some(listed(value)),
    reference,
  ),
  object: fc
    .tuple(
      fc.dictionary(fc.constantFrom(...KEYS), tie('schema'), { minKeys: 1, noNullPrototype: true }),
      typed('object', { required: fc.subarray(KEYS), default: value, maxProperties: count, discriminator }),
    )
    .map(([properties, rest]) => ({ properties, ...rest })),
  composed: fc.oneof(
    fc.record({ allOf: fc.tuple(reference, tie('object')) }),
    fc.record({ oneOf: fc.array(fc.oneof(reference, tie('object')), { maxLength: 3 }), discriminator }),
  ),
  schema: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'schema' },
    { weight: 4, arbitrary: tie('scalar') },
    typed('array', { items: tie('schema'), default: value, minItems: count, uniqueItems: fc.boolean() }),
    typed('object', { additionalProperties: tie('schema'), default: value, minProperties: count }),
    tie('model'),
  ),
  model: fc.oneof(tie('object'), tie('composed')),
}))
const rule = some({
  type: fc.constantFrom(...TYPES),
  default: value,
  validation: some({ required: fc.boolean(), minimum: number, maxLength: fc.constant(3) }),
})
const setup = fc.record({
  schemas: fc.record(Object.fromEntries(MODELS.map((name) => [name, model]))),
  rules: some({ 'A.a': rule, 'B.b': rule, 'C.kind': rule, 'D.a': rule }),
  style: fc.constantFrom(...Object.values(STYLES)),
})

test('random schemas and rules compile and load in any style', async () => {
  const numRuns = Number(process.env.RUNS ?? 120)
  const setups = fc.sample(setup, { numRuns, seed: Number(process.env.SEED ?? 1), unbiased: true })
  const root = project()
  let generated = 0
  for (const [index, { schemas, rules, style }] of setups.entries()) {
    // The namespace hides `System.Type`.
    const mapping = { global: { namespace: `Run${index}.Type`, ...style }, rules }
    writeFiles(root, { 'api.json': description({ ...schemas, Plain }), 'mapping.json': mapping })
    const options = { root, input: 'api.json', mapping: 'mapping.json', outDir: `Run${index}`, cache: false }
    try {
      await generate({ ...options, target: 'csharp' })
      generated++
    } catch (error) {
      if (!error.diagnostics) throw error
    }
  }
  expect(generated).toBeGreaterThan(numRuns * 0.8)
  addProbe(root)
  expect(compile(root, { isProgram: true })).toEqual([])
  expect(load(root)).toEqual([])
})
