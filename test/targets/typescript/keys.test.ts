import { expect, test } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'

const expectToCompile = sharedCompilation()
const withKeys = (typescript, schemas, rest = {}) =>
  generated(description(schemas), { mapping: { typescript, ...rest } })
const accepts = (schema, ...values) => values.map((value) => schema.safeParse(value).success)
const sizes = { type: 'string', enum: ['small', 'large'] }
const formatted = (format) => ({ ...string, format })

test('inline-types names the objects and enums in a model, and changes no value', async () => {
  const schemas = {
    Pet: object({
      status: { ...sizes, default: 'small' },
      owner: object({ address: object({ zip: string }, ['zip']) }),
      tags: { type: 'array', items: object({ name: string }) },
      notes: { type: 'object', additionalProperties: sizes },
      maybe: { anyOf: [sizes, { type: 'null' }] },
      stamp: { ...object({ by: string }), readOnly: true },
      kind: { const: 'pet' },
      writable: sizes,
      wire: sizes,
      size: sizes,
      mapped: object({ deep: sizes }),
    }),
    PetSize: integer,
    Toy: { oneOf: ['ball', 'rope'].map((tag) => object({ kind: { const: tag }, size: sizes }, ['kind'])) },
    // An enum of its own gives a member its tags, even if one of them is its name.
    Cat: object({ kind: { enum: ['Cat', 'Kitten'] } }, ['kind']),
    Dog: object({ kind: { enum: ['Dog', 'Puppy'] } }, ['kind']),
    Animal: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
  }
  const rules = { 'Pet.mapped': { type: 'unknown' }, Dog: { name: 'Hound' } }
  const output = await withKeys({ 'inline-types': 'named' }, schemas, { rules })
  const { PetSchema, PetSizeSchema, AnimalSchema, ...others } = output.load('schemas')
  const names = [
    'Cat CatKind Hound HoundKind PetMaybe PetNotesValue PetOwner PetOwnerAddress PetSize2 PetStamp PetStatus',
    'PetTagsItem PetWire PetWritable PetWritableValue Toy ToyBallSize ToyRopeSize',
  ]
  expect(
    Object.keys(others)
      .filter((name) => name.endsWith('Schema'))
      .sort(),
  ).toEqual(
    names
      .flatMap((line) => line.split(' '))
      .map((name) => `${name}Schema`)
      .sort(),
  )
  expect(output.load('models').PetStatus).toEqual({ Small: 'small', Large: 'large' })
  expect(PetSchema.parse({ maybe: null })).toEqual({ status: 'small', maybe: null })
  expect(accepts(PetSchema, { owner: { address: {} } }, { notes: { a: 'huge' } })).toEqual([false, false])
  expect(accepts(PetSizeSchema, 1)).toEqual([true])
  expect(accepts(AnimalSchema, { kind: 'Kitten' }, { kind: 'Cow' })).toEqual([true, false])
  expectToCompile(
    output.root,
    `import { type Pet, PetStatus, type PetWritable } from './out/models.js'
    export const pet: Pet = { status: PetStatus.Large, stamp: {} }
    // @ts-expect-error
    export const written: PetWritable = { stamp: {} }`,
  )
})

test('enum-keys takes keys from titles', async () => {
  const titled = (title, value) => ({ title, const: value })
  const schemas = {
    Mode: { oneOf: [titled('CLOSED', 0), titled('Half open', 4), { const: 7 }, ref('Wide')] },
    Wide: titled('wideOpen', 9),
    Twins: {
      anyOf: [{ oneOf: [titled('Same', 'a'), titled('same', 'b'), titled('Other', 'c')] }, { type: 'null' }],
    },
  }
  const { Mode, Twins, Wide } = (await withKeys({ 'enum-keys': 'title' }, schemas)).load('models')
  expect([Twins, Wide]).toEqual([{ a: 'a', b: 'b', Other: 'c' }, { Value9: 9 }])
  expect(Mode).toEqual({ Closed: 0, HalfOpen: 4, Value7: 7, WideOpen: 9 })
  expect((await withKeys({}, schemas)).load('models').Twins).toEqual({ A: 'a', B: 'b', C: 'c' })
})

test('one-of: any lets members overlap', async () => {
  const oneOf = [object({ a: string }, ['a']), object({ b: string }, ['b'])]
  const schemas = {
    Either: { oneOf },
    Both: { oneOf, anyOf: [{ required: ['c'] }] },
    Neither: { not: { oneOf } },
  }
  const { EitherSchema, BothSchema, NeitherSchema } = (await withKeys({ 'one-of': 'any' }, schemas)).load(
    'schemas',
  )
  const both = { a: '', b: '' }
  expect(accepts(EitherSchema, both, { a: '' }, {})).toEqual([true, true, false])
  expect(accepts(BothSchema, { ...both, c: 1 }, both, { c: 1 })).toEqual([true, false, false])
  expect(accepts(NeitherSchema, both, { a: '' })).toEqual([true, false])
})

test('unchecked-formats takes any text, and keeps what a format means to a mapping', async () => {
  const schemas = {
    Moment: { ...formatted('date-time'), maxLength: 20 },
    Day: formatted('date'),
    Id: formatted('uuid'),
    Address: { oneOf: [formatted('ipv4'), formatted('ipv6')] },
  }
  const output = await withKeys({ 'unchecked-formats': ['date-time', 'date', 'ipv4', 'emial'] }, schemas, {
    map: { types: [{ type: 'string:date => Date' }] },
  })
  const { MomentSchema, DaySchema, IdSchema, AddressSchema } = output.load('schemas')
  expect(accepts(MomentSchema, '2026-03-04T06:00', 'x'.repeat(21), 1)).toEqual([true, false, false])
  expect([...accepts(IdSchema, 'x'), ...accepts(AddressSchema, '::1')]).toEqual([false, true])
  expect(DaySchema.encode(DaySchema.parse('2026-03-04T06:00:00Z'))).toBe('2026-03-04')
  expect(output.diagnostics).toMatchObject([{ code: 'mapping-unmatched', hint: 'Did you mean "email"?' }])
})
