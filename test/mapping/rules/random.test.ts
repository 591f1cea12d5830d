import fc from 'fast-check'
import { expect, test } from 'vitest'
import { applyRules } from '../../../src/mapping/rules/apply.ts'
import { explainPath } from '../../../src/mapping/rules/explain.ts'
import { components } from '../../../src/model/traverse/graph.ts'
import { inPlaceRefs, schemasOf, walk } from '../../../src/model/traverse/walk.ts'
import { fits } from '../../../src/model/values/fits.ts'
import { description, project, writeFiles } from '../../support/project.ts'
import { answering, apiIn, mappingOf, ref, typeNamed } from './support.ts'

const MODELS = ['A', 'B', 'C', 'D']
const model = fc.constantFrom(...MODELS)
const key = fc.constantFrom('x', 'y', 'z')
const small = fc.nat(4)
const some = (fields) => fc.record(fields, { requiredKeys: [] })

const leaf = fc.oneof(
  model.map(ref),
  model.map(ref),
  fc.record(
    { type: fc.constant('string'), maxLength: small, default: fc.constant('ab') },
    { requiredKeys: ['type'] },
  ),
  fc.record({ type: fc.constant('integer'), exclusiveMinimum: small }),
  fc.constantFrom({}, { enum: ['a', 'b'] }, { type: 'null' }, { required: ['x'] }),
)

/** A `plain` schema has nothing by which a looser part makes a stricter whole. */
function schemaOf(depth, isPlain = false) {
  if (!depth) return leaf
  const inner = schemaOf(depth - 1, isPlain)
  const members = fc.array(inner, { minLength: 1, maxLength: 3 })
  const discriminator = fc.record({
    propertyName: key,
    mapping: some({ a: model, b: model }),
    defaultMapping: model,
  })
  const properties = fc.dictionary(key, inner, { minKeys: 1 })
  const extras = { required: fc.uniqueArray(key), allOf: members, discriminator }
  return fc.oneof(
    leaf,
    fc.record({ properties, ...extras }, { requiredKeys: ['properties'] }),
    fc.record({ properties, required: extras.required }),
    fc.record({ allOf: members }),
    isPlain ? leaf : fc.record({ oneOf: members, discriminator }, { requiredKeys: ['oneOf'] }),
    isPlain
      ? some({ items: inner, anyOf: members })
      : some({ items: inner, additionalProperties: inner, not: leaf, if: leaf, then: inner, anyOf: members }),
  )
}

const path = fc
  .tuple(
    fc.constantFrom(...MODELS, '*', '*', 'AX', 'BItem'),
    fc.array(fc.oneof(key, fc.constant('*')), { maxLength: 3 }),
  )
  .map(([first, rest]) => [first, ...rest].join('.'))
const setting = fc.oneof(
  fc.record({ include: fc.boolean() }),
  fc.record({ required: fc.boolean() }),
  fc.record({ name: key }),
  fc.record({ maxLength: small }),
  fc.record({ minimum: small }),
  fc.record({ default: fc.constantFrom('a', 1, null, {}) }),
  fc.constantFrom(
    { pattern: '^b' },
    { message: 'Bad' },
    { description: 'Text' },
    { type: typeNamed('string') },
  ),
)
const rules = fc.dictionary(
  path,
  fc.array(setting, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts)),
  { minKeys: 1, maxKeys: 6 },
)
const options = fc.oneof(fc.constant({}), some({ defaultInclude: fc.boolean(), maxDepth: fc.nat(2) }))
const schemas = fc.record(Object.fromEntries(MODELS.map((name) => [name, schemaOf(2)])))

function freeze(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return
  for (const inner of value instanceof Map ? value.values() : Object.values(Object.freeze(value)))
    freeze(inner)
}

const textOf = (api) => JSON.stringify([[...api.models], api.operations])

test('random rules leave a whole Api, and their input as it was', { timeout: 60_000 }, async () => {
  const root = project()
  let changed = 0
  const property = fc.asyncProperty(
    schemas,
    schemaOf(1),
    rules,
    options,
    path,
    async (all, answer, given, global, asked) => {
      writeFiles(root, { 'openapi.json': description(all, answering(answer)) })
      const before = await apiIn(root)
      const text = textOf(before)
      const mapping = mappingOf(given, global)
      freeze([before, mapping])

      const { api } = applyRules(before, mapping, () => {})
      explainPath(before, mapping, asked)
      expect(textOf(before)).toBe(text)
      expect(textOf(applyRules(before, mapping, () => {}).api)).toBe(textOf(api))
      if (api !== before) changed++

      const ids = []
      for (const schema of [
        ...[...api.models.values()].map((each) => each.schema),
        ...api.operations.flatMap(schemasOf),
      ]) {
        walk(schema, ({ ref: id, discriminator }) =>
          ids.push(id, discriminator?.fallback, ...(discriminator?.mapping.map((each) => each.model) ?? [])),
        )
      }
      expect(ids.filter((id) => id !== undefined && !api.models.has(id))).toEqual([])
      const partsOf = (id) => inPlaceRefs(api.models.get(id).schema)
      const loops = components(api.models.keys(), partsOf).filter(
        ([id, other]) => other ?? partsOf(id).includes(id),
      )
      expect(loops).toEqual([])
    },
  )
  await fc.assert(property, { seed: 5, numRuns: 150 })
  expect(changed).toBeGreaterThan(75)
})

const value = (depth) => {
  const scalar = fc.constantFrom('', 'a', 'abcdef', 0, 9, null)
  return depth
    ? fc.oneof(scalar, fc.dictionary(key, value(depth - 1)), fc.dictionary(key, value(depth - 1)))
    : scalar
}
const loosening = fc.constantFrom({ include: false }, { required: false }, { maxLength: 9 }, { minimum: 0 })

test('rules that loosen refuse nothing that was valid, and free what they name', {
  timeout: 60_000,
}, async () => {
  const root = project()
  let freed = 0
  const property = fc.asyncProperty(
    fc.record(Object.fromEntries(MODELS.map((name) => [name, schemaOf(2, true)]))),
    fc.dictionary(path, loosening, { maxKeys: 3 }),
    fc.array(value(2), { minLength: 60, maxLength: 60 }),
    async (all, given, values) => {
      writeFiles(root, { 'openapi.json': description(all) })
      const before = await apiIn(root)
      const mapping = mappingOf({ ...given, 'A.x': { required: false } })
      const { api } = applyRules(before, mapping, () => {})
      const accepts = ({ models }, id, each) =>
        fits(each, models.get(id).schema, (inner) => models.get(inner).schema)
      const isOwn =
        explainPath(before, mapping, 'A.x')
          .places.map((place) => place.path)
          .join() === 'A.x'

      for (const { id, name } of api.models.values()) {
        for (const each of values.filter((candidate) => accepts(before, id, candidate))) {
          expect(accepts(api, id, each)).toBe(true)
          if (name !== 'A' || !isOwn || each?.x === undefined || all.A.anyOf) continue
          const { x, ...rest } = each
          expect(accepts(api, id, rest)).toBe(true)
          freed++
        }
      }
    },
  )
  await fc.assert(property, { seed: 5, numRuns: 200 })
  expect(freed).toBeGreaterThan(10)
})
