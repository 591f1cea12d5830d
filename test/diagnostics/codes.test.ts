import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { severities } from '../../src/diagnostics/codes.ts'

test('the manual lists every code with its severity, and no other', () => {
  const manual = readFileSync(new URL('../../docs/diagnostics.md', import.meta.url), 'utf8')
  const listed = [...manual.matchAll(/^\| (`.+?) +\| (error|warning|note) /gm)].flatMap(
    ([, codes, severity]) => codes.split(', ').map((code) => [code.slice(1, -1), severity]),
  )
  expect(Object.fromEntries(listed)).toEqual(severities)
})
