import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse, stringify } from 'yaml'
import { generate } from '../../src/index.ts'
import { awkwardText } from '../support/awkward.ts'
import { project, repository, TARGETS, writeFiles } from '../support/project.ts'
import { typeCheck } from '../support/typescript.ts'

const SEED = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 250)

const example = (path) =>
  JSON.parse(readFileSync(join(repository, 'node_modules/@readme/oas-examples', path), 'utf8'))
const descriptions = [
  '2.0/json/petstore.json',
  '3.0/json/petstore.json',
  '3.0/json/discriminators.json',
  '3.0/json/callbacks.json',
  '3.0/json/file-uploads.json',
  '3.0/json/circular.json',
  '3.1/json/train-travel.json',
  '3.1/json/webhooks.json',
].map(example)

const mapping = parse(`
options: { model-name-suffix: Dto, base-path: { server-url: true }, bean-validation: jakarta, javadoc: true, one-of-interface: true }
map:
  result: ./result#Result
  types:
    - type: string:date-time => Date
    - type: array => java.util.List
    - { type: Category => ./own#Category<string>, schema: ./own#CategorySchema }
    - type: Pet @ a.Tag(value = "x", 1)
    - type: Pet =+ ./own#Base
  parameters: [{ name: petId => bigint }, { add: user => a.User }, { drop: api_key }]
  responses: [{ content: application/xml => string }]
  extensions: { x-kind: a @ b.C }
  paths: { /pet: { result-style: all, post: { exclude: true, multi: a.Flux, "null": a.Maybe } } }
global: { namespace: Shop, maxDepth: 3, modern: true, generateEnumTypes: true }
rules:
  Pet.name: { name: title, default: Rex, validation: { minLength: 1, pattern: ^., message: Bad } }
  Order.id: { type: Guid, description: An id }
  '*.status': { validation: { required: true } }
  Tag: { include: false }
`)

const ownTypes = {
  'result.ts': 'export type Result<T> = { value: T }',
  'own.ts': `import * as z from 'zod'
    export type Base = object
    export type Category<T> = { id: T }
    export const CategorySchema = z.object({ id: z.string() })`,
}

const KEYWORDS =
  `$ref $id type format enum const default items prefixItems properties additionalProperties required allOf anyOf
  oneOf not if discriminator nullable readOnly pattern minimum multipleOf maxLength schema content in name style`.split(
    /\s+/,
  )
const oddValue = fc.oneof(
  awkwardText,
  fc.constantFrom(
    null,
    true,
    false,
    0,
    -1,
    1.5,
    1e300,
    '',
    '#',
    '#/paths',
    '(',
    'array',
    'object',
    'integer',
  ),
  fc.constantFrom([], {}, [null], [[]], [{}], { $ref: '#' }, { a: null }, ['a', 1, null]),
)
const index = fc.noBias(fc.nat(1e6))
const wound = fc.record({
  kind: fc.constantFrom('remove', 'replace', 'replace', 'copy', 'refer', 'rename', 'add', 'add'),
  at: index,
  from: index,
  value: oddValue,
  keyword: fc.constantFrom(...KEYWORDS),
})
const cut = fc.record({ at: index, length: fc.nat(12), text: fc.oneof(fc.constant(''), awkwardText) })

function* slotsOf(owner, pointer = '#') {
  for (const [key, value] of Object.entries(owner)) {
    const own = `${pointer}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`
    yield { owner, key, value, pointer: own }
    if (value && typeof value === 'object' && !/^examples?$/.test(key)) yield* slotsOf(value, own)
  }
}

function damaged(original, wounds) {
  const document = structuredClone(original)
  for (const { kind, at, from, value: odd, keyword } of wounds) {
    const slots = [...slotsOf(document)]
    const [{ owner, key, value }, other] = [slots[at % slots.length], slots[from % slots.length]]
    const put = (name, given) =>
      Object.defineProperty(owner, name, {
        value: structuredClone(given),
        enumerable: true,
        configurable: true,
      })
    if (kind === 'remove' || kind === 'rename') delete owner[key]
    if (kind === 'rename') put(String(odd), value)
    if (kind === 'replace') put(key, odd)
    if (kind === 'copy') put(key, other.value)
    if (kind === 'refer') put(key, { $ref: other.pointer })
    if (kind === 'add') put(keyword, from % 2 ? odd : other.value)
  }
  return document
}

const textOf = (document, isYaml, cuts) =>
  cuts.reduce(
    (text, { at, length, text: put }) =>
      text.slice(0, at % text.length) + put + text.slice((at % text.length) + length),
    isYaml ? stringify(JSON.parse(JSON.stringify(document))) : JSON.stringify(document, null, 1),
  )

test('a damaged description or mapping gives diagnostics, or output that compiles', {
  timeout: RUNS * 400,
}, async () => {
  const root = project(ownTypes)
  const outcomes = { output: 0, refusal: 0 }
  const damage = fc.record({
    wounds: fc.array(wound, { maxLength: 6 }),
    cuts: fc.oneof({ weight: 6, arbitrary: fc.constant([]) }, fc.array(cut, { minLength: 1, maxLength: 2 })),
    isYaml: fc.boolean(),
  })
  const cases = fc.record({
    which: fc.nat(descriptions.length - 1),
    target: fc.constantFrom(...TARGETS),
    ofDescription: damage,
    ofMapping: fc.option(damage, { freq: 2 }),
  })
  const property = fc.asyncProperty(cases, async ({ which, target, ofDescription, ofMapping }) => {
    const text = (original, { wounds = [], isYaml, cuts = [] }) =>
      textOf(damaged(original, wounds), isYaml, cuts)
    writeFiles(root, {
      'openapi.yaml': text(descriptions[which], ofDescription),
      'mapping.yaml': text(mapping, ofMapping ?? {}),
    })
    const result = await generate({
      root,
      input: 'openapi.yaml',
      mapping: 'mapping.yaml',
      target,
      cache: false,
      // A damaged mapping may name a module that does not exist.
      ...(target === 'typescript' && !ofMapping && { outDir: `out/${outcomes.output}`, split: 'none' }),
    }).catch((error) => (error.cause || !error.diagnostics ? Promise.reject(error.cause ?? error) : error))
    outcomes[result.files ? 'output' : 'refusal']++
    expect(result.diagnostics.some(({ severity }) => severity === 'error')).toBe(!result.files)
    for (const { code, file, line, column, hint } of result.diagnostics) {
      expect([code, Boolean(file && line > 0 && column > 0 && hint)]).toEqual([code, true])
    }
  })
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true })
  expect(Math.min(outcomes.output, outcomes.refusal)).toBeGreaterThan(RUNS / 8)
  expect(typeCheck(root)).toEqual([])
})
