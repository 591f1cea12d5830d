import { stripVTControlCharacters } from 'node:util'
import { expect, test } from 'vitest'
import { GenerationError } from '../../src/diagnostics/error.ts'
import { formatDiagnostic } from '../../src/diagnostics/format.ts'

const frame = '> 3 | a: b\n    |    ^'
const error = {
  code: 'c',
  severity: 'error',
  message: 'Bad.',
  hint: 'Mend it.',
  file: 'a.yaml',
  line: 3,
  column: 4,
  frame,
}

test('prints the place, the frame and the hint', () => {
  expect(formatDiagnostic(error)).toBe(`a.yaml:3:4 error c: Bad.\n${frame}\n  hint: Mend it.`)
  expect(formatDiagnostic({ ...error, frame: '' })).toBe('a.yaml:3:4 error c: Bad.\n  hint: Mend it.')
})

test('colours change no text', () => {
  const colored = formatDiagnostic(error, { colors: true })
  expect(colored).toContain('\x1b[1;31m^')
  expect(stripVTControlCharacters(colored)).toBe(formatDiagnostic(error))
})

test('an error lists the errors and carries everything', () => {
  const diagnostics = [error, { ...error, severity: 'warning', line: 5 }, { ...error, file: 'b.yaml' }]
  expect(new GenerationError(diagnostics)).toMatchObject({
    name: 'GenerationError',
    message: 'Generation failed with 2 errors:\na.yaml:3:4 error c: Bad.\nb.yaml:3:4 error c: Bad.',
    diagnostics,
  })
})
