import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { capture } from '../../src/mapping/operations/patterns.ts'
import { description, project, TARGETS } from '../support/project.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const object = (properties) => ({ type: 'object', properties })
const operation = (operationId, tags, model, rest) => ({
  operationId,
  tags,
  responses: { 200: { description: '', content: { 'application/json': { schema: ref(model) } } } },
  ...rest,
})
const name = { type: 'string' }
const shop = description(
  {
    Pet: object({ toy: ref('Toy') }),
    Toy: object({ name }),
    Order: object({ name }),
    Spare: object({ name }),
  },
  {
    paths: {
      '/pets': {
        get: operation('PetController_list', ['pets'], 'Pet'),
        post: operation('PetController_add', ['pets', 'admin'], 'Pet', { deprecated: true }),
      },
      '/store/orders': {
        get: operation('getOrders', ['store'], 'Order'),
        put: operation(undefined, [], 'Order'),
      },
    },
  },
)
const run = (mapping, options) =>
  generate({ root: project({ 'a.json': shop }), input: 'a.json', cache: false, mapping, ...options })
const textOf = ({ files }) => files.map(({ content }) => content).join('\n')

async function outcome(...sections) {
  const result = await run(
    sections.map((operations) => ({ operations })),
    { modules: ['api'] },
  )
  return {
    methods: [...textOf(result).matchAll(/^ {2}(\w+)\(.*Promise</gm)].map(([, method]) => method).sort(),
    said: result.diagnostics.map(({ code, line, hint }) => `${code} ${line} ${hint}`),
  }
}

test.each([
  ['a*', 'abc', ['bc']],
  ['*_*', 'a_b_c', ['a', 'b_c']],
  ['a*a', 'a', undefined],
  ['*b*b', 'ab', undefined],
  ['a.c', 'abc', undefined],
])('%s against %s', (pattern, text, want) => expect(capture(pattern, text)).toEqual(want))

test.each([
  [{ include: ['tag:admin'] }, 'petControllerAdd'],
  [{ include: ['tag:s*', '*_list'] }, 'getOrders petControllerList'],
  [{ include: ['get /store/*'] }, 'getOrders'],
  [{ include: '/store/*' }, 'getOrders putStoreOrders'],
  [{ include: ['* /pets'], exclude: ['deprecated'] }, 'petControllerList'],
  [{ exclude: ['tag:pets', 'PUT *'] }, 'getOrders'],
  [{ include: ['Pet*'], rename: { '*Controller_*': '$2$1', getOrders: 'orders' } }, 'addPet listPet'],
  [{ include: ['Pet*'], rename: { PetController_add: 'adopt', '*_*': '$2All' } }, 'adopt listAll'],
])('%j', async (operations, methods) => {
  expect(await outcome(operations)).toEqual({ methods: methods.split(' '), said: [] })
})

test('a later mapping replaces a list, and adds its renames', async () => {
  const first = { include: ['tag:store'], rename: { '*_list': 'all' } }
  expect((await outcome(first, { include: ['tag:pets'], rename: { '*_add': 'add' } })).methods).toEqual([
    'add',
    'all',
  ])
})

test.each([
  [{ include: ['tag:store', 'tag:pet'] }, /^mapping-unmatched 5 Did you mean "tag:pets"/],
  [{ exclude: ['tags:pets'] }, /^mapping-unmatched 4 Did you mean "tag:pets"/],
  [{ exclude: ['pets'] }, /^mapping-unmatched 4 Did you mean "tag:pets"/],
  [{ rename: { getOrder: 'a' } }, /^mapping-unmatched 4 Did you mean "getOrders"/],
  [{ rename: { 'get*': '$2' } }, /^mapping-value-invalid 4/],
  [{ rename: { '*_*': '$1' } }, /^operation-id-duplicate 4/],
])('%j warns', async (operations, want) => {
  expect((await outcome(operations)).said).toEqual([expect.stringMatching(want)])
})

test.each(TARGETS)('in %s, a tag brings only its models', async (target) => {
  const operations = { include: ['tag:pets'], rename: { '*Controller_*': '$2$1' } }
  const modelsOf = (result) =>
    ['Pet', 'Toy', 'Order', 'Spare'].filter((model) => textOf(result).includes(model))
  const result = await run({ operations, map: { paths: { '/store/orders': { exclude: true } } } }, { target })
  const warnings = result.diagnostics.filter(({ severity }) => severity !== 'note')
  expect([modelsOf(result), warnings]).toEqual([['Pet', 'Toy'], []])
  expect(textOf(result).includes(' listPet(')).toBe(target === 'typescript' || target === 'java')
  expect(
    modelsOf(await run({ operations, options: { 'model-unreferenced': true } }, { target })),
  ).toHaveLength(4)
})

test.each(['typescript', 'csharp', 'fsharp', 'proto'])('in %s, a parent brings its heirs', async (target) => {
  const schemas = {
    ...shop.components.schemas,
    Pet: { ...object({ name }), discriminator: { propertyName: 'name' } },
    Kitten: { allOf: [ref('Pet'), object({ toy: ref('Toy') })] },
  }
  const root = project({ 'a.json': { ...shop, components: { schemas } } })
  const text = textOf(await run({ operations: { include: ['tag:pets'] } }, { root, target }))
  expect(['Kitten', 'Toy', 'Order'].filter((model) => text.includes(model))).toEqual(['Kitten', 'Toy'])
})
