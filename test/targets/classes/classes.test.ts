import { expect, test } from 'vitest'
import { Classes } from '../../../src/targets/classes/classes.ts'
import { nameDeclarations } from '../../../src/targets/classes/names.ts'
import { Namespace, pascalCase } from '../../../src/targets/naming.ts'
import { apiOf, array, integer, object, ref, string } from '../../mapping/rules/support.ts'

const nameInline = (parent, step) => `${parent}${pascalCase(step.name ?? step.kind)}${step.index ?? ''}`

async function classesOf(schemas) {
  const api = await apiOf(schemas)
  const classes = new Classes(api.models, { nameInline })
  const values = Object.fromEntries(
    [...api.models.values()].map((model) => [model.name, classes.ofModel(model)]),
  )
  return { classes, values }
}

function show(value) {
  const inner = value.item ?? value.value
  const type = inner ? `${value.kind}<${show(inner)}>` : (value.declaration?.name ?? value.type ?? value.kind)
  return value.nullable ? `${type}?` : type
}

const fieldsOf = ({ declaration }) =>
  declaration.fields.map(({ name, required, value }) => `${name}${required ? '!' : ''}: ${show(value)}`)

const shared = {
  Id: string,
  Ids: array(ref('Id')),
  Pet: object({ id: ref('Id') }),
  Alias: ref('Pet'),
  Tree: array(ref('Tree')),
  Color: { enum: ['red', 'blue'] },
}

test.each([
  [ref('Ids'), 'array<string>'],
  [ref('Alias'), 'Pet'],
  [ref('Tree'), 'array<array<any>>'],
  [{}, 'any'],
  [{ type: ['string', 'integer'] }, 'any'],
  [{ type: ['number', 'integer', 'null'] }, 'number?'],
  [{ type: 'object' }, 'map<any>'],
  [{ additionalProperties: object({ a: string }) }, 'map<HolderXValue>'],
  [array(object({ a: string })), 'array<HolderXItem>'],
  [{ allOf: [ref('Color'), { description: 'A' }] }, 'Color'],
  [{ allOf: [ref('Pet')], nullable: true }, 'Pet?'],
  [{ allOf: [object({ a: string })] }, 'HolderX'],
  [{ anyOf: [ref('Pet'), { type: 'null' }] }, 'Pet?'],
  [{ oneOf: [{ const: 1 }, { const: 2 }] }, 'HolderX'],
  [{ oneOf: [string, ref('Color')] }, 'string'],
  [{ oneOf: [string, ref('Pet')] }, 'HolderX'],
  [{ enum: ['a', 1] }, 'any'],
])('%j is %s', async (x, want) => {
  const { values } = await classesOf({ ...shared, Holder: object({ x }) })
  expect(fieldsOf(values.Holder)).toEqual([`x: ${want}`])
})

test('flattens allOf, and hoists an inherited inline type once', async () => {
  const { values } = await classesOf({
    A: object({ kind: { enum: ['a', 'b'] }, size: { ...integer, minimum: 3 }, box: object({ w: integer }) }),
    B: { allOf: [ref('A'), { required: ['kind', 'own'] }, object({ b: string })] },
    C: {
      properties: { own: string },
      allOf: [ref('B'), object({ size: { minimum: 1, maximum: 9 }, box: object({ h: integer }) })],
    },
  })
  expect(fieldsOf(values.C)).toEqual([
    'own!: string',
    'kind!: AKind',
    'size: integer',
    'box: CAllOf1Box',
    'b: string',
  ])
  const [, , size, box] = values.C.declaration.fields
  expect(size.value.keywords).toMatchObject({ minimum: 3, maximum: 9 })
  expect(fieldsOf(box.value)).toEqual(['w: integer', 'h: integer'])
  expect(values.C.declaration.bases.map(({ name }) => name)).toEqual(['A', 'B'])
})

test('finds the tags of a union and of the models that extend a base', async () => {
  const { values } = await classesOf({
    Pet: object({ kind: string }, [], { discriminator: { propertyName: 'kind', mapping: { c: 'Cat' } } }),
    Cat: { allOf: [ref('Pet')] },
    Dog: { allOf: [ref('Pet'), object({ bark: string })] },
    Either: {
      oneOf: [ref('Dog'), object({ kind: { const: 'x' } })],
      discriminator: { propertyName: 'kind' },
    },
  })
  const tags = ({ declaration }) => declaration.variants.map(({ value, tags }) => `${show(value)}=${tags}`)
  expect(tags(values.Pet)).toEqual(['Cat=c', 'Dog=Dog'])
  expect(tags(values.Either)).toEqual(['Dog=Dog', 'EitherOneOf1=x'])
  expect(values.Dog.declaration.discriminator).toBeUndefined()
})

test('survives stacked diamonds and a chain longer than the stack', async () => {
  const schemas = { D0: object({ a: string }), L0: object({ a: string }) }
  for (let i = 1; i <= 60; i++)
    schemas[`D${i}`] = { allOf: [ref(`D${i - 1}`), ref(`D${i - 1}`), object({ a: {} })] }
  for (let i = 6000; i > 0; i--) schemas[`L${i}`] = object({ next: ref(`L${i - 1}`) })
  const { values } = await classesOf(schemas)
  expect(fieldsOf(values.D60)).toEqual(['a: string'])
  expect(fieldsOf(values.L6000)).toEqual(['next: L5999'])
})

test('a model keeps its name against a hoisted type', async () => {
  const { classes } = await classesOf({ A: object({ b: object({ x: string }) }), AB: object({ y: string }) })
  const names = nameDeclarations(classes.declarations, new Namespace(), pascalCase)
  expect(classes.declarations.map((each) => `${names.get(each)}.${each.fields[0].name}`)).toEqual([
    'A.b',
    'AB2.x',
    'AB.y',
  ])
})
