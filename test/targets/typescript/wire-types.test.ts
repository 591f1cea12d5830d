import { zodResolver } from '@hookform/resolvers/zod'
import { FormApi } from '@tanstack/form-core'
import { expect, test } from 'vitest'
import { createEngine } from '../../../src/engine/engine.ts'
import { Declarations } from '../../../src/live/declarations.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { codeBlocks, onDisk } from '../../support/manual.ts'
import { description, linkPackages, project, writeFiles } from '../../support/project.ts'
import { generated, loader } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'

const FORMS = ['@hookform/resolvers', '@tanstack/form-core', 'react-hook-form']
const expectToCompile = sharedCompilation(FORMS)

const moment = { ...string, format: 'date-time' }
const [text, date] = ['2031-03-04T05:06:07.000Z', new Date('2031-03-04T05:06:07Z')]
const pets = {
  Visit: object({ seen_at: moment }, ['seen_at']),
  Pet: object(
    { name: { ...string, maxLength: 5 }, born_at: moment, visits: { type: 'array', items: ref('Visit') } },
    ['name', 'born_at'],
  ),
}
const mapping = {
  map: { types: [{ type: 'string:date-time => Date' }, { type: 'integer:int64 => bigint' }] },
  rules: { '*.born_at': { name: 'bornAt' }, '*.seen_at': { name: 'seenAt' } },
}

const zoo = description({
  ...pets,
  PetWire: object({ gauge: integer }),
  Cat: { allOf: [ref('Pet'), object({ the_kind: string, mother: ref('Cat') }, ['the_kind'])] },
  Egg: object({ the_kind: string, laid: { ...moment, default: text } }, ['the_kind']),
  Animal: { oneOf: [ref('Cat'), ref('Egg')], discriminator: { propertyName: 'the_kind' } },
  Favourite: ref('Animal'),
  Diary: { type: 'object', additionalProperties: moment },
  Tag: object({ id: { ...integer, format: 'int64', readOnly: true }, at: moment, wire: ref('PetWire') }, [
    'id',
  ]),
})
const zooMapping = { ...mapping, rules: { ...mapping.rules, '*.the_kind': { name: 'kind' } } }
const zooProgram = `
  import * as z from 'zod'
  import type * as m from 'virtual:openapi/models'
  import * as s from 'virtual:openapi/schemas'
  type Flat<T> = T extends object ? { [K in keyof T]: Flat<T[K]> } : T
  type Same<A, B> = [Flat<A>, Flat<B>, keyof A, keyof B] extends [Flat<B>, Flat<A>, keyof B, keyof A] ? true : false
  type Takes<S, Wire> = Same<z.input<S>, Wire>
  type Pet = { name: string; born_at: string; visits?: { seen_at: string }[] }
  type Cat = Pet & { the_kind: string; mother?: Cat }
  type Egg = { the_kind: string; laid?: string }
  const born = s.PetSchema.pick({ bornAt: true })
  const more = s.PetSchema.omit({ name: true, visits: true }).partial().extend({ n: z.number() })
  export const all: true[] = [] as (
    | Same<s.PetWire2, Pet>
    | Same<m.PetWire, { gauge?: number }>
    | Takes<typeof s.PetSchema, Pet>
    | Takes<typeof s.CatSchema, Cat>
    | Takes<typeof s.EggSchema, Egg>
    | Takes<typeof s.FavouriteSchema, (Cat & { the_kind: 'Cat' }) | (Egg & { the_kind: 'Egg' })>
    | Same<z.input<typeof s.DiarySchema>[string], string>
    | Takes<typeof s.TagSchema, { id: number | bigint; at?: string; wire?: m.PetWire }>
    | Takes<typeof s.TagWritableSchema, { at?: string; wire?: m.PetWire }>
    | Takes<typeof s.PetSchema.shape.bornAt, string>
    | Takes<typeof born, { born_at: string }>
    | Takes<typeof more, { born_at?: string; n: number }>
    | Same<z.output<typeof born>, { bornAt: Date }>
    | Same<z.output<typeof s.PetSchema>, m.Pet>
  )[]
  export const asObject: z.ZodObject = s.PetSchema
  export const asType: z.ZodType<m.Pet> = s.PetSchema
  export const sent: Pet[] = s.PetSchema.array().encode([s.PetSchema.strict().parse({})])
  // @ts-expect-error
  s.PetSchema.decode({ name: 'a', bornAt: 'b' })
  // @ts-expect-error
  s.PetSchema.pick({ born_at: true })`

test.each([
  { by: 'rules', mapping: zooMapping },
  { by: 'property-names', mapping: { map: mapping.map, typescript: { 'property-names': 'camel' } } },
])('z.input is the wire type on disk, with names from $by', async ({ mapping }) => {
  const { root, load } = await generated(zoo, { mapping, split: 'model', modules: ['schemas'] })
  expect(load('schemas').PetSchema.pick({ bornAt: true }).parse({ born_at: text })).toEqual({ bornAt: date })
  expectToCompile(root, onDisk(zooProgram))
})

test('z.input is the wire type, in the declarations of virtual modules', async () => {
  const root = project({ 'openapi.json': zoo })
  const options = { root, input: 'openapi.json', mapping: zooMapping, modules: ['schemas'], cache: false }
  const { files } = await createEngine(options, { virtual: true }).generate()
  writeFiles(root, { 'openapi.d.ts': String(await new Declarations({ name: 'openapi' }).bytesOf(files)) })
  expectToCompile(root, zooProgram)
})

test('z.input is the wire type with Zod Mini', async () => {
  const { root } = await generated(zoo, {
    mapping: { ...zooMapping, typescript: { zod: 'mini' } },
    modules: ['schemas'],
  })
  const program = `import * as z from 'zod/mini'
    import type { Pet } from './out/models.js'
    import { CatSchema, PetSchema, type PetWire2 } from './out/schemas.js'
    export const both = (pet: Pet, wire: PetWire2): [PetWire2, Pet] => [z.encode(PetSchema, pet), z.decode(PetSchema, wire)]
    export const born: Date = z.pick(CatSchema, { bornAt: true }).parse({}).bornAt
    export const asObject: z.ZodMiniObject = PetSchema
    // @ts-expect-error
    z.decode(PetSchema, { name: 'a', bornAt: 'b' })
    // @ts-expect-error
    PetSchema.pick({ name: true })`
  expectToCompile(root, program)
})

test('what is made of a renamed object can be exported with declarations', async () => {
  const { check } = await generated(description(pets), { mapping, modules: ['schemas'] })
  const program = `import { PetSchema } from './out/schemas.js'
    export const made = [PetSchema.pick({ bornAt: true }), PetSchema.array()] as const`
  expect(check(program, { declaration: true })).toEqual([])
})

const resolve = (resolver, values) =>
  resolver(values, undefined, { fields: {}, shouldUseNativeValidation: false })

/** The fields that have errors once `name` is set to `value`. */
function wrongFields(form, name, value) {
  const unmount = form.mount()
  form.setFieldValue(name, value)
  form.validateSync('change')
  unmount()
  return Object.keys(form.state.errorMap.onChange ?? {})
}

test.each([
  { about: 'an unmapped', options: {}, submitted: { born_at: text } },
  { about: 'a mapped', options: { mapping }, submitted: { bornAt: date } },
])('a form holds the wire values of $about model', async ({ options, submitted }) => {
  const { root, load } = await generated(description(pets), { ...options, modules: ['schemas'] })
  const { PetSchema } = load('schemas')
  const wire = { name: 'Rex', born_at: text }
  expect(await resolve(zodResolver(PetSchema), wire)).toEqual({
    values: { name: 'Rex', ...submitted },
    errors: {},
  })
  const { errors } = await resolve(zodResolver(PetSchema), { name: 'Rex', visits: [{ seen_at: 'soon' }] })
  expect(errors).toMatchObject({ born_at: {}, visits: [{ seen_at: {} }] })

  const form = new FormApi({ defaultValues: wire, validators: { onChange: PetSchema } })
  expect(wrongFields(form, 'born_at', 'soon')).toEqual(['born_at'])
  expect(wrongFields(form, 'born_at', text)).toEqual([])
  expectToCompile(
    root,
    `
      import { zodResolver } from '@hookform/resolvers/zod'
      import { FormApi } from '@tanstack/form-core'
      import { useForm } from 'react-hook-form'
      import type * as z from 'zod'
      import type { Pet } from './out/models.js'
      import { PetSchema } from './out/schemas.js'
      const { register, handleSubmit } = useForm({ resolver: zodResolver(PetSchema) })
      register('visits.0.seen_at')
      // @ts-expect-error
      register('bornAt')
      handleSubmit((pet): Pet => pet)
      const defaultValues: z.input<typeof PetSchema> = { name: '', born_at: '' }
      const form = new FormApi({ defaultValues, validators: { onChange: PetSchema } })
      export const born: string = form.getFieldValue('born_at')`,
  )
})

test("the manual's form holds a model's values", async () => {
  const { root, files } = await generated(description(pets), { mapping, modules: ['schemas'] })
  linkPackages(root, FORMS)
  const [example] = codeBlocks('guides/forms.md', 'A form that holds mapped values')
  const program = { path: 'form.ts', content: onDisk(example, '.') }
  const { resolver, formOf } = loader(`${root}/js`, [...files, program])('form')
  const pet = { name: 'Rex', bornAt: date, visits: [{ seenAt: date }] }
  expect(await resolve(resolver, pet)).toEqual({ values: pet, errors: {} })
  const { errors } = await resolve(resolver, { name: 'Rexford', bornAt: date, visits: [{ seenAt: text }] })
  expect(errors).toMatchObject({ name: { type: 'too_big' }, visits: [{ seenAt: { type: 'invalid_type' } }] })

  const form = formOf(pet)
  expect(wrongFields(form, 'bornAt', new Date(Number.NaN))).toEqual(['bornAt'])
  expect(wrongFields(form, 'bornAt', date)).toEqual([])
  expectToCompile(root, onDisk(example))
})
