import { expect, test } from 'vitest'
import * as z from 'zod'
import {
  condition,
  contains,
  dependentRequired,
  minProperties,
  not,
  uniqueItems,
} from '../../../../src/targets/typescript/runtime/schemas/checks.ts'
import {
  allOf,
  anyOf,
  discriminated,
  oneOf,
} from '../../../../src/targets/typescript/runtime/schemas/composition.ts'
import { dateTime, email, uri } from '../../../../src/targets/typescript/runtime/schemas/formats.ts'
import { integer, multipleOf } from '../../../../src/targets/typescript/runtime/schemas/numbers.ts'
import {
  ownKeys,
  patternProperties,
  record,
} from '../../../../src/targets/typescript/runtime/schemas/objects.ts'
import { renamed } from '../../../../src/targets/typescript/runtime/schemas/renaming.ts'
import { unevaluatedProperties } from '../../../../src/targets/typescript/runtime/schemas/unevaluated.ts'
import { oneOfValues } from '../../../../src/targets/typescript/runtime/schemas/values.ts'
import { where } from '../../../../src/targets/typescript/runtime/schemas/where.ts'

const checked = (check) => where(z.unknown(), check)
const cat = { tags: ['cat'], schema: z.object({ lives: z.number() }) }
const withDefault = z.object({ a: z.number().default(1) })

test.each([
  ['integer', integer(), 2 ** 60, 1.5, ''],
  ['multipleOf', multipleOf(z.number(), 0.01), 19.99, 19.995, ''],
  ['dateTime', dateTime(), '2016-12-31T15:59:60-08:00', '2016-12-31T15:59:60Z', ''],
  ['email', email(), '"a b"@c', 'a..b@c', ''],
  ['oneOfValues', oneOfValues([{ a: 1, b: 2 }]), { b: 2, a: 1 }, { a: 1 }, ''],
  ['record', record(z.number()), { constructor: 1 }, JSON.parse('{"__proto__":"a"}'), '__proto__'],
  [
    'patternProperties',
    patternProperties(z.looseObject({}), [[/^x/, z.number()]], z.never()),
    { x: 1 },
    { x: '' },
    'x',
  ],
  ['renamed', renamed(z.object({ b: z.number() }), { a: 'b' }), { a: 1 }, { a: '' }, 'a'],
  ['renamed, with a rival', renamed(z.object({ b: z.number() }), { a: 'b' }), { a: 1 }, { a: 1, b: 2 }, ''],
  ['renamed, closed', renamed(z.strictObject({ b: z.number() }), { a: 'b' }), { a: 1 }, { a: 1, b: 1 }, ''],
  ['allOf', allOf(z.looseObject({}), z.strictObject({})), {}, { a: 1 }, ''],
  ['anyOf', anyOf([z.string(), z.number()]), 1, true, ''],
  ['discriminated', discriminated('kind', [cat]), { kind: 'cat', lives: 9 }, { kind: 'cat' }, 'lives'],
  ['minProperties', where(withDefault, minProperties(1)), { a: 2 }, {}, ''],
  ['not', checked(not(z.string())), 1, 'a', ''],
  ['condition', checked(condition({ test: z.string(), ifFalse: z.null() })), 'a', 1, ''],
  ['contains', checked(contains(z.string(), 1, 1)), [1, 'a'], ['a', 'b'], ''],
  ['uniqueItems', checked(uniqueItems()), [1, '1'], [{}, {}], '1'],
  ['dependentRequired', checked(dependentRequired('a', ['b'])), {}, { a: 1 }, 'b'],
  ['unevaluated', checked(unevaluatedProperties(z.null(), { keys: ['a'] })), { a: 1 }, { b: 1 }, 'b'],
])('%s', (_, schema, valid, invalid, path) => {
  for (const each of [schema, z.compile(schema)]) {
    expect(each.parse(valid)).toEqual(schema.parse(valid))
    expect(each.safeParse(invalid).error.issues.map((issue) => issue.path.join())).toEqual([path])
  }
})

const outcomeOf = ({ data, error }) => data ?? error?.issues

test('oneOf gives the values and the issues of z.xor', async () => {
  const members = [
    z.looseObject({ a: z.number(), filled: z.number().default(1) }),
    z.strictObject({ a: z.string(), b: z.unknown() }).nullable(),
    renamed(z.looseObject({ ownName: z.number() }), { c: 'ownName' }),
    ownKeys(z.looseObject({ constructor: z.number() })),
    z.string(),
  ]
  const entries = [
    ['a', 1],
    ['a', ''],
    ['b', null],
    ['c', 1],
    ['ownName', 1],
    ['constructor', 1],
  ]
  const objects = entries.flatMap((one) => entries.map((other) => Object.fromEntries([one, other])))
  const [ours, plain] = [oneOf(members), z.xor(members)]
  for (const value of [...objects, {}, [], null, 'text', 1]) {
    const expected = outcomeOf(plain.safeParse(value))
    expect(outcomeOf(ours.safeParse(value))).toEqual(expected)
    expect(outcomeOf(await ours.safeParseAsync(value))).toEqual(expected)
    expect(z.compile(z.array(ours)).safeParse([value]).data?.[0]).toEqual(plain.safeParse(value).data)
    expect(outcomeOf(ours.safeEncode(value))).toEqual(outcomeOf(plain.safeEncode(value)))
  }
  expect(z.toJSONSchema(ours)).toEqual(z.toJSONSchema(plain))
})

test.each([
  ['plain', (member) => member],
  // As under `import 'zod/compile'`.
  ['compiled', z.compile],
])('oneOf tries only the %s members that can match, and nesting does not multiply the work', (_, prepare) => {
  let reads = 0
  const counted = z.unknown().refine(() => ++reads)
  const other = z.object({ other: counted })
  let [schema, valid, invalid] = [
    z.object({ end: counted, last: z.number() }),
    { end: 1, last: 1 },
    { end: 1 },
  ]
  for (let depth = 0; depth < 12; depth++) {
    schema = oneOf([prepare(z.object({ next: schema })), other])
    ;[valid, invalid] = [{ next: valid }, { next: invalid }]
  }
  expect(schema.safeParse(valid).success).toBe(true)
  expect(reads).toBe(1)
  expect(schema.safeParse(invalid).success).toBe(false)
  expect(reads).toBeLessThan(12 ** 3)
})

test.each([
  ['integer', integer(), 1, [1.5, '1', Infinity, null]],
  ['uri', uri(), 'urn:a', ['a b', ['urn:a'], null]],
  ['dateTime', dateTime(), '2020-01-01T00:00:00Z', ['2020-01-01', ['2020-01-01T00:00:00Z']]],
])('the short cut of %s changes no result, and a check that is added holds', (_, schema, valid, invalid) => {
  for (const value of [valid, ...invalid]) {
    expect(schema.safeParse(value).success).toBe(value === valid)
    expect(outcomeOf(schema.safeParse(value))).toEqual(outcomeOf(schema.clone().safeParse(value)))
  }
  expect(schema.refine(() => false).safeParse(valid).success).toBe(false)
})
