import { expect, test } from 'vitest'
import { codeFrame } from '../../src/diagnostics/frame.ts'
import { Lines } from '../../src/diagnostics/lines.ts'

/** The frame of the first "§" in `text`. */
function frameOf(text) {
  const lines = new Lines(Buffer.from(text))
  const offset = lines.bytes.indexOf('§')
  return codeFrame(lines, lines.position(offset).line, offset).split('\n')
}

test.each([
  [
    'the lines around',
    `${'x\r\n'.repeat(8)}a §\r\nb\r\nc`,
    ['   7 | x', '   8 | x', '>  9 | a §', '     |   ^', '  10 | b'],
  ],
  ['no line after the last', '§\n', ['> 1 | §', '    | ^']],
  ['tabs', '\ta\t§', ['> 1 | \ta\t§', '    | \t \t^']],
  ['wide characters', '名前 §', ['> 1 | 名前 §', '    |      ^']],
  ['control characters', '\x1b[2J\u202e§', ['> 1 | ␛[2J\ufffd§', '    |      ^']],
  [
    'no credentials',
    'http://a:b@h/?v=1&token=c §',
    ['> 1 | http://***@h/?v=1&token=* §', `    | ${' '.repeat(26)}^`],
  ],
])('shows %s', (_, text, want) => {
  expect(frameOf(text)).toEqual(want)
})

test.each([90, 1999, 100_000])('cuts a long line round column %i', (before) => {
  const [line, marker] = frameOf(`${'é'.repeat(before)}§${'é'.repeat(10_000)}`)
  expect(line).toMatch(/^> 1 \| …é{49}§é{49}…$/)
  expect(marker.indexOf('^')).toBe(line.indexOf('§'))
})
