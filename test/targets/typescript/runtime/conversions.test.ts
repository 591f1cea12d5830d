import { expect, test } from 'vitest'
import * as z from 'zod'
import * as codecs from '../../../../src/targets/typescript/runtime/schemas/codecs.ts'
import * as conversions from '../../../../src/targets/typescript/runtime/shared/conversions.ts'
import { fields, items } from '../../../../src/targets/typescript/runtime/shared/structures.ts'
import { together } from '../../../../src/targets/typescript/runtime/shared/together.ts'
import { either } from '../../../../src/targets/typescript/runtime/shared/unions.ts'

const [codecOf, conversionOf] = [codecs, conversions].map((module) => new Map(Object.entries(module)))
const { dateFromDay, urlFromText } = conversions
const day = new Date('2024-02-29')

test.each([
  ['dateFromText', '2024-02-29T00:00:00.000Z', day],
  ['dateFromWholeSeconds', '2024-02-29T00:00:00Z', day],
  ['dateFromDay', '2024-02-29', day],
  ['dateFromSeconds', 2, new Date(2000)],
  ['dateFromMilliseconds', 2, new Date(2)],
  ['bigintFromText', '9007199254740993', 9007199254740993n],
  ['urlFromText', 'a://b/c', new URL('a://b/c')],
  ['textFromNumber', 1.5, '1.5'],
  ['textFromBoolean', false, 'false'],
  ['numberFromText', '1.5', 1.5],
  ['booleanFromText', 'false', false],
  ['booleanFromNumber', 0, false],
])('%s goes both ways, in the client and in a validator', (name, wire, value) => {
  const [convert, codec] = [conversionOf.get(name), codecOf.get(name)(z.unknown())]
  expect([convert(wire, false), codec.parse(wire)]).toEqual([value, value])
  expect([convert(value, true), codec.encode(value)]).toEqual([wire, wire])
  expect([convert(null, false), convert(null, true)]).toEqual([null, null])
})

test.each([
  ['dateFromText', 'soon'],
  ['bigintFromText', '1.5'],
  ['urlFromText', 'no url'],
  ['numberFromText', ' '],
  ['booleanFromText', 'yes'],
])('the validator of %s has an issue with %o, and does not throw', (name, wire) => {
  expect(codecOf.get(name)(z.string()).safeParse(wire).success).toBe(false)
})

test('a leap second is the one before it, and other text is no date', () => {
  expect(conversions.dateFromText('2016-12-31T23:59:60Z', false)).toEqual(new Date('2016-12-31T23:59:59Z'))
  expect(() => conversions.dateFromText('May 3', false)).toThrow(RangeError)
})

test.each([
  [fields({ born_on: ['born', dateFromDay] }), { born_on: '2024-02-29', a: 1 }, { born: day, a: 1 }],
  [items(undefined, [dateFromDay]), ['2024-02-29', '2024-02-29'], [day, '2024-02-29']],
  [conversions.setFromArray(items(dateFromDay)), ['2024-02-29'], new Set([day])],
  [conversions.mapFromObject(fields({}, dateFromDay)), { a: '2024-02-29' }, new Map([['a', day]])],
  [together(fields({ a: ['b'] }), fields({ c: dateFromDay })), { a: 1, c: '2024-02-29' }, { b: 1, c: day }],
  [either([{ kinds: ['string', 'URL'] }, urlFromText]), 'no url', 'no url'],
  [either([{ keys: [{ names: ['k'], values: [1] }] }, fields({ a: ['b'] })]), { k: 2, a: 1 }, { k: 2, a: 1 }],
])('a structure goes both ways, case %#', (convert, wire, value) => {
  expect(convert(wire, false)).toEqual(value)
  expect(convert(value, true)).toEqual(wire)
})
