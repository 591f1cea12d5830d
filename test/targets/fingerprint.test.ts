import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Place } from '../../src/diagnostics/place.ts'
import { fingerprint } from '../../src/targets/fingerprint.ts'

test('values that differ only in their structure or type have different fingerprints', () => {
  const values = [
    ...[undefined, null, 'null', '', 0, -0, '0', true, 'true', Number.POSITIVE_INFINITY, Number.NaN],
    ...[[], {}, [[]], [[], []], [[[]]], ['a', 'b'], ['ab'], ['a', ''], [['a'], 'b'], [['a', 'b']]],
    ...[{ a: 'b' }, { ab: '' }, { a: 1, b: 2 }, { b: 2, a: 1 }, { a: { b: 2 } }, { a: {}, b: 2 }],
  ]
  expect(new Set(values.map(fingerprint)).size).toBe(values.length)
})

test('random values have as many fingerprints as texts', () => {
  const values = fc.sample(fc.jsonValue(), { seed: 1, numRuns: 5000 })
  const texts = new Set(values.map((value) => JSON.stringify(value)))
  expect(new Set([...texts].map((text) => fingerprint(JSON.parse(text)))).size).toBe(texts.size)
})

test('where a thing stands, and a key without a value, do not count', () => {
  const here = { at: Place.of('a.yaml', ['x']), type: 'string', format: undefined }
  expect(fingerprint(here)).toBe(fingerprint({ at: Place.of('b.yaml', []), type: 'string' }))
})
