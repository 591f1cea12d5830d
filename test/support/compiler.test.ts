import { expect, test } from 'vitest'
import { typeCheck } from './compiler.ts'
import { project, writeFiles } from './project.ts'

// Most tests expect no errors from `typeCheck`, so they mean something only if it finds those that are there.
test.each([
  { code: "export const a: number = ''", error: 'out/a.ts(1,14): error TS2322' },
  { code: 'export const a = (1', error: 'out/a.ts(1,20): error TS1005' },
  { code: 'export let a = 1\nexport let a = 2', error: 'out/a.ts(2,12): error TS2451' },
  { code: 'const unused = 1', error: 'out/a.ts(1,7): error TS6133' },
  { code: '// @ts-expect-error\nexport {}', error: 'out/a.ts(1,1): error TS2578' },
  { code: "export * from './missing.js'", error: 'out/a.ts(1,15): error TS2307' },
  { code: 'export enum A {}', error: 'out/a.ts(1,13): error TS1294' },
  { code: "import * as z from 'zod'\nz.string().parse('').toFixed()", error: 'out/a.ts(2,22): error TS2551' },
  { code: 'export {}', options: { strickt: true }, error: 'error TS5025' },
  { code: 'export {}', options: { moduleResolution: 'bundler' }, error: 'error TS5109' },
  {
    code: 'export const a = Math.abs(1)',
    options: { declaration: true, isolatedDeclarations: true },
    error: 'out/a.ts(1,14): error TS9010',
  },
])('finds $error', ({ code, options, error }) => {
  expect(typeCheck(project({ 'out/a.ts': code }), options).join('\n')).toContain(error)
})

test('sees files as they are now', () => {
  const root = project({ 'a.ts': 'export const a: 1 = 1' })
  expect(typeCheck(root)).toEqual([])
  writeFiles(root, { 'a.ts': 'export const a: 1 = 2', 'b.ts': 'export const b: 1 = 2' })
  expect(typeCheck(root)).toHaveLength(2)
})

test('a project without files is an error', () => {
  expect(typeCheck(project())).toEqual([expect.stringContaining('TS18003')])
})
