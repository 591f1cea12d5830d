import { expect, test } from 'vitest'
import { nearest, shortlister } from '../../src/diagnostics/suggest.ts'

const words = [
  'Garden',
  'Flower',
  'Trowel',
  'Basket',
  'Meadow',
  'Orchid',
  'Shovel',
  'Tomato',
  'Willow',
  'Cactus',
]
const names = words.flatMap((a) => words.flatMap((b) => words.map((c) => a + b + c)))

test.each([
  'MeadowOrchidTomatoDto',
  'XeadowOrchidTomato',
  'MeadowOrhcidTomato',
  'meadoworchidtomato',
  'MyMeadowOrchidTomato',
])('a short list of a thousand names holds the one that %s means', (typed) => {
  const shortlist = shortlister(names)(typed)
  expect(shortlist.length).toBeLessThan(100)
  expect(nearest(typed, shortlist)).toBe('MeadowOrchidTomato')
})

test.each([
  ['tpye', 'type'],
  ['TYPE', 'type'],
  ['tame', undefined],
])('%s is nearest to %s', (typed, meant) => {
  expect(nearest(typed, ['title', 'type'])).toBe(meant)
})
