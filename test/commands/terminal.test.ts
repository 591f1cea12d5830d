import { expect, test } from 'vitest'
import { Terminal } from '../../src/commands/terminal.ts'

function screen({ isTTY = false, env = {} } = {}) {
  const written = []
  const stream = { isTTY, write: (text) => written.push(text) }
  return { terminal: new Terminal({ stdout: stream, stderr: stream, env }), text: () => written.join('') }
}

const many = (length, severity, code) =>
  Array.from({ length }, (_, index) => {
    const place = { file: code, line: index + 1, column: 1, frame: '' }
    return { code, severity, message: 'Odd.', hint: 'Mend it.', ...place }
  })

test.each([
  { isTTY: true, env: {}, colors: true, progress: true },
  { isTTY: true, env: { NO_COLOR: '1' }, colors: false, progress: true },
  { isTTY: true, env: { TERM: 'dumb' }, colors: false, progress: false },
  { isTTY: false, env: {}, colors: false, progress: false },
])('colours and progress with isTTY $isTTY and $env', ({ colors, progress, ...settings }) => {
  const { terminal, text } = screen(settings)
  terminal.progress({ step: 'rendering', done: 1, total: 9 })
  terminal.report(many(1, 'error', 'a'))
  expect(text().includes('Rendering 1/9…\r\x1b[K')).toBe(progress)
  expect(text().includes('\x1b[0m')).toBe(colors)
})

test('many warnings of one code are folded, but each error keeps its place', () => {
  const diagnostics = [
    ...many(30, 'error', 'bad'),
    ...many(50, 'warning', 'odd'),
    ...many(1, 'warning', 'rare'),
  ]
  const { terminal, text } = screen()
  terminal.report(diagnostics)
  expect(text().match(/^\w+(?=:\d+:1 )/gm)).toEqual(['odd', 'odd', 'odd', 'rare', ...Array(30).fill('bad')])
  expect(text()).toContain('47 more odd warnings')

  const verbose = screen()
  verbose.terminal.verbose = true
  verbose.terminal.report(diagnostics)
  expect(verbose.text().match(/Mend it/g)).toHaveLength(81)
})
