import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { generate } from '../../../src/index.ts'
import { description, project, writeFiles } from '../../support/project.ts'

const shortCut = vi.hoisted(() => ({ isOpen: true, taken: 0 }))
vi.mock('../../../src/targets/typescript/shape/simple.ts', async (original) => {
  const { simpleShape } = await original()
  return {
    simpleShape(...args) {
      const shape = shortCut.isOpen ? simpleShape(...args) : undefined
      if (shape) shortCut.taken++
      return shape
    },
  }
})

const names = ['a', 'b', 'toString']
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 })
const rarely = (arbitrary) => fc.oneof({ weight: 9, arbitrary: fc.constant(undefined) }, arbitrary)
const leaves = ['Text', 'Maybe', 'Thing', 'Any'].map((name) => `#/components/schemas/${name}`)
const schemaOf = (inner) =>
  fc.record({
    type: sometimes(
      fc.constantFrom('string', 'integer', 'number', 'boolean', 'array', 'object', ['string', 'null']),
    ),
    $ref: rarely(fc.constantFrom(...leaves)),
    nullable: rarely(fc.constant(true)),
    enum: rarely(fc.subarray(['x', 'yy', 1, null], { minLength: 1 })),
    format: rarely(fc.constantFrom('binary', 'date')),
    default: rarely(fc.constantFrom('x', 1)),
    readOnly: rarely(fc.constant(true)),
    maxLength: rarely(fc.constant(1)),
    minItems: rarely(fc.constant(1)),
    uniqueItems: rarely(fc.constant(true)),
    required: rarely(fc.subarray(names)),
    items: sometimes(inner),
    properties: sometimes(fc.dictionary(fc.constantFrom(...names), inner)),
    additionalProperties: rarely(fc.boolean()),
    oneOf: rarely(fc.tuple(inner, inner)),
    allOf: rarely(fc.tuple(inner, inner)),
  })
const schema = schemaOf(
  schemaOf(fc.oneof(schemaOf(fc.constant({})), fc.record({ $ref: fc.constantFrom(...leaves) }))),
)

test('the short cut for simple schemas gives the code that the general way gives', async () => {
  const root = project()
  const samples = fc.sample(schema, { seed: 1, numRuns: Number(process.env.RUNS ?? 300) })
  writeFiles(root, {
    'api.json': description({
      Text: { type: 'string' },
      Maybe: { type: ['integer', 'null'] },
      Thing: { type: 'object', properties: { a: { type: 'string' } } },
      Any: {},
      ...Object.fromEntries(samples.map((each, index) => [`Model${index}`, each])),
    }),
  })
  const run = async () => (await generate({ root, input: 'api.json', cache: false })).files
  const quick = await run()
  expect(shortCut.taken).toBeGreaterThan(samples.length)
  shortCut.isOpen = false
  const general = await run()
  for (const [index, file] of quick.entries()) expect(file).toEqual(general[index])
})
