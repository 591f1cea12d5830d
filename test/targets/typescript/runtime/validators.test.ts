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
} from '../../../../src/targets/typescript/runtime/schemas/composition.ts'
import { dateTime, email } from '../../../../src/targets/typescript/runtime/schemas/formats.ts'
import { integer, multipleOf } from '../../../../src/targets/typescript/runtime/schemas/numbers.ts'
import { patternProperties, record } from '../../../../src/targets/typescript/runtime/schemas/objects.ts'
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
