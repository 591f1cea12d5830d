import { expect, test } from 'vitest'
import { explainPath } from '../../../src/mapping/rules/explain.ts'
import { apiOf, integer, mappingOf, object, ref, string } from './support.ts'

const schemas = {
  Order: object({ total: { type: 'number', minimum: 5 }, note: string, pet: ref('Dog') }),
  Pet: object({ name: string, home: object({ city: string }) }, ['name']),
  Dog: { allOf: [ref('Pet'), object({ age: integer })] },
  Pay: { oneOf: [object({ id: string }, ['id']), object({ id: integer }, ['id'])] },
}

async function explain(path, rules, options) {
  const { places, problem } = explainPath(await apiOf(schemas), mappingOf(rules, options), path)
  const lineOf = (key, { rule, via, outcome, beatenBy, inheritedFrom }) =>
    [key, rule.path, via, outcome, beatenBy?.path, inheritedFrom].filter(Boolean).join(' ')
  const lines = places[0]?.decisions.flatMap(({ key, verdicts }) => verdicts.map((each) => lineOf(key, each)))
  return { places, problem, place: places[0], lines: lines?.sort() }
}

test('gives the result, and each rule that shaped it or lost', async () => {
  const { place, lines } = await explain('order.Total', {
    Order: { minimum: 1, maximum: 9 },
    'Order.total': { minimum: 0, required: true, name: 'sum', default: 'none', pattern: 'a', format: 'N2' },
    '*.total': { minimum: 2 },
  })
  expect(place).toMatchObject({ path: 'Order.total', name: 'sum', wireName: 'total', isRequired: true })
  expect(place.schema).toMatchObject({ types: ['number'], minimum: 0, maximum: 9 })
  expect(place.model).toBe('openapi.json#/components/schemas/Order')
  expect(lines).toEqual([
    'default Order.total exact ignored',
    'format Order.total exact ignored',
    'maximum Order cascade applied',
    'minimum *.total wildcard beaten Order.total',
    'minimum Order cascade beaten Order.total',
    'minimum Order.total exact applied',
    'name Order.total exact applied',
    'pattern Order.total exact ignored',
    'required Order.total exact applied',
  ])
})

test('follows references and bases', async () => {
  const rules = { 'Pet.name': { maxLength: 5, minLength: 1 }, 'Dog.name': { maxLength: 9 } }
  const { place, lines } = await explain('Order.pet.name', rules)
  expect(place).toMatchObject({ path: 'Dog.name', isRequired: true, schema: { minLength: 1, maxLength: 9 } })
  expect(lines).toEqual([
    'maxLength Dog.name exact applied',
    'maxLength Pet.name exact beaten Dog.name Pet',
    'minLength Pet.name exact applied Pet',
  ])
})

test("knows that a base's default was refused", async () => {
  const { lines } = await explain('Dog.home.city', { 'Pet.home.city': { default: 1 } })
  expect(lines).toEqual(['default Pet.home.city exact ignored Pet'])
})

test('joins the declarations in the members of a union', async () => {
  const { place } = await explain('Pay.id', {})
  expect(place).toMatchObject({
    isRequired: true,
    schema: { anyOf: [{ types: ['string'] }, { types: ['integer'] }] },
  })
})

test.each([
  [{ 'Pet.home.city': { include: false } }, {}, ['include Pet.home.city exact applied']],
  [{ 'Pet.home': { include: false } }, {}, ['include Pet.home exact applied']],
  [{ Pet: { include: false } }, {}, ['include Pet exact applied']],
  [{}, { defaultInclude: false }, []],
])('says why it is left out under %j %j', async (rules, options, want) => {
  const { place, lines } = await explain('Pet.home.city', rules, options)
  expect([place.schema, lines]).toEqual([undefined, want])
})

test('explains a model, and each place of a wildcard', async () => {
  expect((await explain('pet', { Pet: { name: 'Animal' } })).place).toMatchObject({
    path: 'Pet',
    name: 'Animal',
  })
  expect((await explain('*.name', {})).places.map(({ path }) => path)).toEqual(['Pet.name', 'Dog.name'])
})

test('suggests a path', async () => {
  expect((await explain('Order.totl', {})).problem).toEqual({
    message: 'Order has no property "totl".',
    hint: 'Did you mean "Order.total"?',
  })
})
