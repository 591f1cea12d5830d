import { join } from 'node:path'
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'

const expectToCompile = sharedCompilation()

const schemas = {
  Status: { type: 'string', enum: ['new', 'sold'], default: 'new' },
  Pet: object(
    {
      name: string,
      age: integer,
      status: ref('Status'),
      tags: { type: 'array', items: string, default: ['a'] },
    },
    ['name'],
  ),
  Dog: { allOf: [ref('Pet'), object({ bark: string }, ['bark'])] },
  Tree: object({ name: string, child: ref('Branch') }, ['name']),
  Branch: { allOf: [ref('Tree'), object({ length: integer })] },
  Tally: object({ name: string }, ['name'], { additionalProperties: integer }),
  Pair: object({ name: string, age: integer }, ['name'], { minProperties: 2 }),
  Cat: object({ kind: string, lives: integer }, ['kind', 'lives']),
  Fish: object({ kind: string, fins: integer }, ['kind', 'fins']),
  Animal: { oneOf: [ref('Cat'), ref('Fish')], discriminator: { propertyName: 'kind' } },
  Zoo: object({
    animals: { type: 'array', items: ref('Animal'), uniqueItems: true },
    pair: { allOf: [ref('Tally'), ref('Pair')], dependentRequired: { age: ['born'] } },
    labels: { type: 'object', propertyNames: { maxLength: 2 }, patternProperties: { '^n': integer } },
  }),
}
const load = async (options = {}) => (await generated(description(schemas), options)).load('schemas')

describe.each(['Pet', 'Dog', 'Tree', 'Branch', 'Tally', 'Pair'])('the validator of %s', (name) => {
  test('is a ZodObject whose shape, pick and extend work and are typed', async () => {
    const output = await generated(description(schemas))
    const schema = output.load('schemas')[`${name}Schema`]
    const picked = schema.pick({ name: true })
    expect(schema.shape.name.safeParse(1).success).toBe(false)
    expect(picked.parse({ name: 'a' })).toEqual({ name: 'a' })
    expect(picked.extend({ nick: schema.shape.name }).safeParse({ name: 'a', nick: 1 }).success).toBe(false)
    expectToCompile(
      output.root,
      `
        import * as z from 'zod'
        import { ${name}Schema as schema } from './out/schemas.js'
        export const name: string = schema.shape.name.parse('a')
        export const picked: { name: string } = schema.pick({ name: true }).parse({})
        export const extended: { name: string; nick: number } = schema.extend({ nick: z.number() }).parse({})
        // @ts-expect-error
        export const wrong: number = schema.shape.name.parse('a')
        // @ts-expect-error
        schema.shape.missing`,
    )
  })
})

test('extending an object keeps what it asserts as a whole, also with async refinements', async () => {
  const { PairSchema } = await load()
  const extended = PairSchema.extend({ nick: PairSchema.shape.age.refine(async () => true) })
  expect((await extended.safeParseAsync({ name: 'a' })).success).toBe(false)
  expect((await extended.safeParseAsync({ name: 'a', nick: 1 })).success).toBe(true)
})

test.each([{}, { minProperties: 1 }])('a model that is a map with %j is a ZodObject too', async (rest) => {
  const output = await generated(
    description({ Counts: { type: 'object', additionalProperties: integer, ...rest } }),
  )
  const { CountsSchema } = output.load('schemas')
  expect(CountsSchema.extend({}).safeParse({ a: 'x' }).success).toBe(false)
})

test('parsing keeps unknown keys, and fills in a fresh copy of each default', async () => {
  const { DogSchema } = await load()
  const first = DogSchema.parse({ name: 'a', bark: 'b', more: 1 })
  expect(first).toEqual({ name: 'a', bark: 'b', more: 1, status: 'new', tags: ['a'] })
  first.tags.push('b')
  expect(DogSchema.parse({ name: 'a', bark: 'b' }).tags).toEqual(['a'])
})

test('__proto__ is a key of a map, and never a prototype', async () => {
  const { TallySchema, PetSchema } = await load()
  const tally = TallySchema.parse(JSON.parse('{"name":"a","__proto__":1}'))
  expect(Object.entries(tally)).toEqual([
    ['name', 'a'],
    ['__proto__', 1],
  ])
  expect(PetSchema.parse(JSON.parse('{"name":"a","__proto__":{"isAdmin":true}}')).isAdmin).toBeUndefined()
})

test.each([
  { value: { animals: [{ kind: 'Cat', lives: 'x' }] }, paths: ['animals.0.lives'] },
  { value: { animals: [{ kind: 'Fox' }] }, paths: ['animals.0.kind'] },
  {
    value: {
      animals: [
        { kind: 'Cat', lives: 1 },
        { lives: 1, kind: 'Cat' },
      ],
    },
    paths: ['animals.1'],
  },
  { value: { pair: { name: 'a', age: 1, more: 'x' } }, paths: ['pair.more', 'pair.born'] },
  { value: { pair: 1 }, paths: ['pair'] },
  { value: { labels: { n: 'x', long: 1 } }, paths: ['labels.n', 'labels.long'] },
])('issues stand at $paths, also as a Standard Schema', async ({ value, paths }) => {
  const { ZooSchema } = await load()
  const pathsOf = ({ issues }) => issues.map(({ path }) => path.join('.'))
  expect(pathsOf(ZooSchema.safeParse(value).error)).toEqual(paths)
  expect(pathsOf(ZooSchema['~standard'].validate(value))).toEqual(paths)
})

test('only the helpers that are used are emitted', async () => {
  const { text } = await generated(description({ Pet: object({ name: string }) }))
  expect([...text('schemas').matchAll(/^function (\w+)/gm)].map(([, name]) => name)).toEqual(['define'])
})

test.each(['none', 'model'])(
  'with split: %s, a bundle holds one validator and what it refers to',
  async (split) => {
    const { root } = await generated(description(schemas), { split })
    const stdin = { contents: "export { DogSchema } from './out/schemas.ts'", resolveDir: root }
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      write: false,
      format: 'esm',
      external: ['zod'],
    })
    const names = [...outputFiles[0].text.matchAll(/^var (\w+)Schema/gm)].map(([, name]) => name)
    expect(names).toEqual(['Status', 'Pet', 'Dog'])
  },
)

test.each(['Tree', 'Branch'])('the file of %s can be the first of its cycle to load', async (name) => {
  const output = await generated(description(schemas), { split: 'model' })
  const schema = output.load(join('schemas', name))[`${name}Schema`]
  expect(schema.safeParse({ name: 'a', child: { name: 'b', length: 'x' } }).success).toBe(false)
})
