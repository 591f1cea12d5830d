import { expect, test } from 'vitest'
import { constantName, pascalName, plainNumber } from '../../../src/targets/jsome/text.ts'
import { dotNetPattern } from '../../../src/targets/jsome/views/pattern.ts'

test.each([
  ['petId', 'PetId'],
  ['URL_path', 'URL_path'],
  ['ship_toCity', 'ShipTocity'],
  ['full-repository', 'FullRepository'],
  ['io.k8s.Pod', 'IoK8sPod'],
  ['$ref', 'Ref'],
])('the name %s is %s', (source, want) => expect(pascalName(source)).toBe(want))

test.each([
  ['on-hold', 'ON_HOLD'],
  ['onHold', 'ONHOLD'],
  ['2x', 'VALUE_2X'],
  ['*', 'UNKNOWN'],
])('the constant for %s is %s', (value, want) => expect(constantName(value)).toBe(want))

test.each([
  [1.5e21, '1500000000000000000000'],
  [-1.5e-7, '-0.00000015'],
  [0.25, '0.25'],
])('%d is written as %s', (value, want) => expect(plainNumber(value)).toBe(want))

const same = (pattern) => [pattern, pattern]
test.each([
  same(String.raw`^[\w-.]+@([\w-]+\.)+[\w-]{2,4}$`),
  same(String.raw`(?i)\A(?>a+)(?<n>b)\k<n>\p{Lu}\z`),
  [String.raw`a\_\/`, String.raw`a_\/`],
  ['[a-z-[aeiou]]+', '(?:(?![aeiou])[a-z])+'],
  ['[^]', String.raw`[\s\S]`],
  [String.raw`[a-\d]`, String.raw`[a\-\d]`],
  [String.raw`\p{Letter}\u{e9}\u{1F600}+`, String.raw`\p{L}\u00e9(?:😀)+`],
  ['[😀-🙏]', undefined],
  ['[[:alpha:]]', undefined],
  [String.raw`\p{Script=Han}`, undefined],
  [String.raw`(a)\2`, undefined],
  [String.raw`[\8]`, undefined],
  ['a++', undefined],
  ['(', undefined],
])('.NET runs the pattern %s as %s', (pattern, want) => expect(dotNetPattern(pattern)).toBe(want))
