import { expect, test } from 'vitest'
import { Names } from '../../../src/targets/java/names.ts'

test.each([
  ['unit-price', 'unitPrice', 'UnitPrice', 'UNIT_PRICE', {}],
  ['HTTPCode', 'httpcode', 'Httpcode', 'HTTPCODE', {}],
  ['ip4addr', 'ip4Addr', 'Ip4Addr', 'IP4_ADDR', {}],
  ['ip4addr', 'ip4addr', 'Ip4addr', 'IP4ADDR', { wordBreakFromDigitToLetter: false }],
  ['3d', 'd', 'D', 'V3_D', {}],
  ['3d', 'd', 'D', 'D', { prefixInvalidEnumStart: false }],
  ['new', 'aNew', 'New', 'NEW', {}],
  ['_id', 'id', 'Id', 'V_ID', {}],
  ['404', 'v404', 'V404', 'V404', {}],
  ['größe', 'größe', 'Größe', 'GRÖSSE', {}],
  ['../😀', 'v', 'V', 'V', {}],
])('%j is %s, %s and %s', (text, variable, type, constant, options) => {
  const names = new Names(options)
  expect([names.variable(text), names.class(text), names.constant(text)]).toEqual([variable, type, constant])
})

test('a prefix and a suffix are never doubled', () => {
  const names = new Names({ typeNamePrefix: 'Api', typeNameSuffix: 'Dto' })
  expect(['Pet', 'ApiPetDto', 'Apiary'].map((name) => names.model(name))).toEqual([
    'ApiPetDto',
    'ApiPetDto',
    'ApiApiaryDto',
  ])
})

test.each(['a', 'ä', '語'])('long names of %s stay distinct, and fit a file name', (letter) => {
  const [one, other] = ['x', 'y'].map((middle) =>
    new Names({}).model(letter.repeat(300) + middle + letter.repeat(300)),
  )
  expect(one).not.toBe(other)
  expect(Buffer.byteLength(one)).toBeLessThanOrEqual(200)
})
