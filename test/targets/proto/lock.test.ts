import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createEngine } from '../../../src/engine/engine.ts'
import { generate } from '../../../src/index.ts'
import { contents, failureOf, object } from '../../engine/support.ts'
import { description, project, writeFiles } from '../../support/project.ts'

const LOCK = 'out/openapi.proto.lock'
const text = { type: 'string' }
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const fields = (names) => object(Object.fromEntries(names.split(' ').map((name) => [name, text])))

/** Generates one version of a description after another, into one folder. */
function history() {
  const root = project()
  const options = { root, input: 'api.json', target: 'proto', outDir: 'out' }
  async function next(schemas, more = {}) {
    writeFiles(root, { 'api.json': description(schemas) })
    const result = await generate({ ...options, ...more })
    const all = result.files.map(({ content }) => content).join('\n')
    /** What a message or an enum holds, as `name=number` and as its `reserved` statements. */
    const body = (name) =>
      [
        ...(new RegExp(`^\\w+ ${name} \\{$(.*?)^\\}`, 'ms').exec(all)?.[1] ?? '').matchAll(
          /(\w+) = (-?\d+)|reserved [^;]*/g,
        ),
      ]
        .map(([whole, field, number]) => (field ? `${field}=${number}` : whole))
        .join(' ')
    return { ...result, body, codes: result.diagnostics.map(({ code }) => code) }
  }
  return { root, options, next, lock: () => readFileSync(join(root, LOCK), 'utf8') }
}

describe('numbers', () => {
  test('stay with their fields, are reserved when these go, and come back with them', async () => {
    const { next } = history()
    expect((await next({ Pet: fields('a b c') })).body('Pet')).toBe('a=1 b=2 c=3')
    expect((await next({ Pet: fields('d c a') })).body('Pet')).toBe('reserved 2 reserved "b" d=4 c=3 a=1')
    await next({ Other: fields('x') })
    expect((await next({ Pet: fields('e b a') })).body('Pet')).toBe(
      'reserved 3, 4 reserved "c", "d" e=5 b=2 a=1',
    )
  })

  test('of string enums do the same, and an integer is its own', async () => {
    const { next } = history()
    await next({ S: { enum: ['a', 'b'] }, N: { enum: [0, 5, 7] } })
    const { body } = await next({ S: { enum: ['c', 'b'] }, N: { enum: [7, -2] } })
    expect(body('S')).toBe('reserved 1 reserved "S_A" S_UNSPECIFIED=0 S_B=2 S_C=3')
    expect(body('N')).toBe('reserved 5 reserved "N_VALUE_5" N_UNSPECIFIED=0 N_VALUE_MINUS_2=-2 N_VALUE_7=7')
  })

  test('of variants do not follow their order, nor those of a base its first heir', async () => {
    const { next } = history()
    const discriminator = { propertyName: 'kind' }
    const pets = { Cat: fields('kind'), Dog: fields('kind'), Base: { ...fields('kind size'), discriminator } }
    await next({ ...pets, Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator } })
    const { body } = await next({
      ...pets,
      Pet: { oneOf: [ref('Dog'), ref('Cat')], discriminator },
      Heir: { allOf: [ref('Base'), fields('more')] },
    })
    expect([body('Pet'), body('Base')]).toEqual(['dog=2 cat=1', 'kind=1 size=2 heir=3'])
  })

  test('outlast any name that a mapping gives', async () => {
    const { next } = history()
    await next({ Pet: object({ a: text, owner: fields('x y') }) })
    const mapping = {
      global: { typeNamePrefix: 'Api' },
      rules: { Pet: { name: 'Animal' }, 'Pet.owner': { name: 'keeper' } },
    }
    const { body, codes } = await next({ Pet: object({ owner: fields('y x'), a: text }) }, { mapping })
    expect([body('ApiAnimal'), body('ApiAnimalKeeper'), codes]).toEqual(['keeper=2 a=1', 'y=2 x=1', []])
  })

  test('follow a schema that is renamed, or moved out of its parent', async () => {
    const { next } = history()
    await next({
      Pet: object({ tag: ref('Tag'), owner: fields('a b') }),
      Tag: object({ x: text, y: fields('m n') }),
    })
    const { body, codes } = await next({
      Pet: object({ tag: ref('Label'), owner: ref('Person') }),
      Label: object({ y: fields('n m'), x: text }),
      Person: fields('b a'),
    })
    expect([...['Label', 'LabelY', 'Person'].map(body), codes]).toEqual(['y=2 x=1', 'n=2 m=1', 'b=2 a=1', []])
  })

  test('follow a schema back to a name that it had', async () => {
    const { next } = history()
    const version = (name, names) => next({ Pet: object({ tag: ref(name) }), [name]: fields(names) })
    await version('Tag', 'a')
    await version('Label', 'a b')
    const { body, codes } = await version('Tag', 'c b a')
    expect([body('Tag'), codes]).toEqual(['c=3 b=2 a=1', []])
  })

  test('follow a name that is only spelled otherwise', async () => {
    const { next } = history()
    await next({ pet_shop: object({ a: text, owner: fields('x y') }) })
    const { body, codes } = await next({ PetShop: object({ owner: fields('y x'), a: text }) })
    expect([body('PetShop'), body('PetShopOwner'), codes]).toEqual(['owner=2 a=1', 'y=2 x=1', []])
  })

  test('of a variant outlast its tag', async () => {
    const { next } = history()
    const pets = (mapping) => ({
      Cat: fields('kind'),
      Dog: fields('kind'),
      Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind', mapping } },
    })
    await next(pets({}))
    expect((await next(pets({ cat: 'Cat', dog: 'Dog' }))).body('Pet')).toBe('cat=1 dog=2')
    expect((await next(pets({ kitten: 'Cat', cat: 'Cat', dog: 'Dog' }))).body('Pet')).toBe('cat=1 dog=2')
  })

  test("of a list's items depend neither on its name in code nor on who refers to it", async () => {
    const { next } = history()
    const list = (names) => ({ type: 'array', items: fields(names) })
    await next({ Pets: list('a b') })
    const mapping = { rules: { Pets: { name: 'Zoo' } } }
    expect((await next({ Pets: list('b a') }, { mapping })).body('ZooItem')).toBe('b=2 a=1')
    const { body } = await next({ Pets: list('b a'), Shop: object({ pets: ref('Pets') }) })
    expect(body('PetsItem')).toBe('b=2 a=1')
  })

  test.each([
    ['proto', 'Properties', fields],
    ['proto.string_enum', 'Constants', (names) => ({ enum: names.split(' ') })],
  ])('that %s.hbs gives by position are warned of once they move', async (name, list, make) => {
    const { root, next } = history()
    const codesOf = async (number, names) => {
      writeFiles(root, { [`own/${name}.hbs`]: `{{#each ${list}}}{{Name}} = {{${number}}};{{/each}}` })
      return (await next({ Pet: make(names) }, { templates: 'own' })).codes
    }
    expect(await codesOf('add @index 1', 'a b')).toEqual([])
    expect(await codesOf('add @index 1', 'b')).toEqual(['proto-lock-ignored'])
    expect(await codesOf('Number', 'b')).toEqual([])
  })

  test('skip those that protobuf keeps, and can be given by hand', async () => {
    const { root, next } = history()
    writeFiles(root, { [LOCK]: { version: 1, messages: { Pet: { b: 18_999 } }, enums: {} } })
    expect((await next({ Pet: fields('a b') })).body('Pet')).toBe('a=20000 b=18999')
  })

  test('leave a contested name with the older field', async () => {
    const { next } = history()
    await next({ Pet: fields('petId') })
    expect((await next({ Pet: fields('pet_id petId') })).body('Pet')).toBe('pet_id_2=2 pet_id=1')
  })

  test('never move and are never used twice, whatever the edits, and a cold run agrees', async () => {
    const { options, next } = history()
    const given = new Map()
    const names = fc.shuffledSubarray([...'abcdefgh'], { minLength: 1 })
    for (const version of fc.sample(names, { numRuns: 15, seed: 1 })) {
      const { body, files } = await next({ Pet: fields(version.join(' ')) })
      for (const [, name, number] of body('Pet').matchAll(/(\w)=(\d+)/g)) {
        expect(number).toBe(given.get(name) ?? String(given.size + 1))
        given.set(name, number)
      }
      const gone = [...given].filter(([name]) => !version.includes(name)).map(([, number]) => number)
      expect(/reserved ([\d, ]+) /.exec(body('Pet'))?.[1] ?? '').toBe(gone.join(', '))
      expect((await generate({ ...options, cache: false })).files).toEqual(files)
    }
  })
})

describe('a field whose type changes', () => {
  test.each([
    [{ type: 'integer' }, { type: 'integer', format: 'int64' }, []],
    [text, { ...text, format: 'byte' }, []],
    [{ type: 'integer' }, text, ['proto-type-changed']],
    [text, { enum: ['a'] }, ['proto-type-changed']],
    [{ type: 'array', items: text }, text, ['proto-type-changed']],
    [{ enum: ['a'] }, { enum: [1] }, ['proto-type-changed']],
    [ref('Cat'), ref('Dog'), ['proto-type-changed']],
  ])('from %j to %j keeps its number', async (before, after, want) => {
    const { next } = history()
    const others = { Cat: fields('x'), Dog: fields('y') }
    await next({ Pet: object({ a: before }), ...others })
    const { body, codes } = await next({ Pet: object({ a: after }), ...others })
    expect([body('Pet'), codes]).toEqual(['a=1', want])
  })

  test.each([
    ['"int32"', '"string"', 'a=1'],
    ['"a"', '"old a"', 'reserved 1 reserved "old_a" a=2'],
  ])('is warned of until %s in the lock becomes %s', async (from, to, want) => {
    const { root, next, lock } = history()
    await next({ Pet: object({ a: { type: 'integer' } }) })
    await next({ Pet: fields('a') })
    expect((await next({ Pet: fields('a') }, { cache: false })).codes).toEqual(['proto-type-changed'])
    writeFiles(root, { [LOCK]: lock().replace(from, to) })
    const { body, codes } = await next({ Pet: fields('a') })
    expect([body('Pet'), codes]).toEqual([want, []])
  })
})

describe('the lock', () => {
  test('is an input, but writing it is no change', async () => {
    const { root, options, next, lock } = history()
    await next({ Pet: fields('a') })
    const engine = createEngine(options)
    expect((await engine.generate()).stats).toMatchObject({ parsed: 0, rendered: 0, written: 0 })
    expect(engine.watched().files).toContain(join(root, LOCK))
    writeFiles(root, { [LOCK]: lock().replace('"number": 1', '"number": 7') })
    expect((await engine.generate()).files[0].content).toContain('a = 7')
    await engine.close()
  })

  test('is all that a fresh clone needs, also with other line ends', async () => {
    const [first, clone] = [history(), history()]
    await first.next({ Pet: fields('a b') })
    const committed = first.lock().replaceAll('\n', '\r\n')
    writeFiles(clone.root, { [LOCK]: committed })
    expect((await clone.next({ Pet: fields('b a') })).body('Pet')).toBe('b=2 a=1')
    expect(clone.lock()).toBe(committed)
    const { body, codes } = await clone.next({ Pet: fields('c b a') })
    expect([body('Pet'), codes]).toEqual(['c=3 b=2 a=1', []])
  })

  test('survives an editor that saves it as UTF-16', async () => {
    const { root, next, lock } = history()
    await next({ Pet: fields('a b') })
    const before = lock()
    writeFileSync(join(root, LOCK), `\ufeff${before}`, 'utf16le')
    await next({ Pet: fields('b a') })
    expect(lock()).toBe(before)
  })

  test('is listed by a check, which does not write it', async () => {
    const { root, options, next, lock } = history()
    await next({ Pet: fields('a') })
    const before = lock()
    writeFiles(root, { 'api.json': description({ Pet: fields('a b') }) })
    const engine = createEngine(options)
    for (const _ of [1, 2]) {
      expect((await engine.check()).changes.map(({ path }) => path)).toEqual([
        'Pet_proto.proto',
        'openapi.proto.lock',
      ])
    }
    expect(lock()).toBe(before)
  })

  test('stays while C# goes without proto', async () => {
    const { root, next } = history()
    const beside = (proto) => ({ target: 'csharp', mapping: { global: { proto } } })
    await next({ Pet: fields('a b') }, beside(true))
    await next({ Pet: fields('b a') }, beside(false))
    expect(Object.keys(contents(join(root, 'out'))).filter((path) => path.includes('proto'))).toEqual([
      'openapi.proto.lock',
    ])
    const { body, files } = await next({ Pet: fields('c b a') }, beside(true))
    expect(body('Pet')).toBe('c=3 b=2 a=1')
    expect(files.map(({ path }) => path)).toEqual([
      'Pet.cs',
      'PetValidator.cs',
      'Pet_proto.proto',
      'openapi.proto.lock',
    ])
  })

  test('is missed if files change without it', async () => {
    const { root, next } = history()
    await next({ Pet: fields('a b') })
    rmSync(join(root, LOCK))
    expect((await next({ Pet: fields('a b') })).codes).toEqual([])
    rmSync(join(root, LOCK))
    expect((await next({ Pet: fields('b a') })).codes).toEqual(['proto-lock-missing'])
  })

  test('is neither read nor written without outDir', async () => {
    const { root, next } = history()
    const { body, codes } = await next({ Pet: fields('a b') }, { outDir: undefined })
    expect([body('Pet'), codes]).toEqual(['a=1 b=2', ['proto-lock-unused']])
    expect(existsSync(join(root, 'openapi.proto.lock'))).toBe(false)
  })

  test.each([
    ['"version": 1', '"version": 2', 'proto-lock-unsupported', 2],
    ['"version": 1', '"version": "x"', 'proto-lock-invalid', 2],
    ['"number": 2', '"number": 1', 'proto-lock-invalid', 6],
    ['"number": 2', '"number": 19000', 'proto-lock-invalid', 6],
    ['"number": 2', '"number": 1.5', 'proto-lock-invalid', 6],
    ['"b"', '"a"', 'proto-lock-invalid', 6],
    ['      "b"', '<<<<<<< HEAD\n      "b"', 'proto-lock-invalid', 6],
    ['"enums"', '"enms": {}, "enums"', 'proto-lock-invalid', 9],
    [/"b".*/s, '', 'proto-lock-invalid', expect.any(Number)],
    [/.*/s, '', 'proto-lock-invalid', 1],
  ])('with %s as %j is refused, and nothing is written', async (from, to, code, line) => {
    const { root, next, lock } = history()
    await next({ Pet: fields('a b') })
    writeFiles(root, { [LOCK]: lock().replace(from, to) })
    const before = contents(join(root, 'out'))
    expect((await failureOf(next({ Pet: fields('c') }))).diagnostics).toMatchObject([
      { code, file: LOCK, line },
    ])
    expect(contents(join(root, 'out'))).toEqual(before)
  })
})
