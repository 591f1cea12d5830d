import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { compile } from 'zod'
import { generate } from '../../../src/index.ts'
import { description, makeProject, removeProject, writeFiles } from '../../support/project.ts'
import { agreementProgram, loader, typeCheck, typeExpectations } from '../../support/typescript.ts'
import { cases } from './cases.ts'

const outcomes = new Map()
let root = ''
let errors = []

beforeAll(async () => {
  root = makeProject()
  for (const [index, { openapi = '3.1.0', schemas, ...values }] of cases.entries()) {
    const folder = join(root, `case${index}`)
    writeFiles(folder, { 'api.json': description(schemas, { openapi }) })
    const { files, diagnostics } = await generate({
      root: folder,
      input: 'api.json',
      outDir: 'out',
      cache: false,
    })
    writeFiles(folder, {
      'literals.ts': `import type { Subject } from './out/models.js'\n${typeExpectations('Subject', values)}`,
      'agreement.ts': agreementProgram(files.map(({ content }) => content).join('\n')),
    })
    outcomes.set(index, { diagnostics, load: loader(join(folder, 'js'), files) })
  }
  errors = typeCheck(root)
})
afterAll(() => removeProject(root))

test.each(cases.map((each, index) => ({ ...each, index })))(
  '$about',
  ({ index, valid, invalid = [], illTyped = [] }) => {
    const { diagnostics, load } = outcomes.get(index)
    const { SubjectSchema } = load('schemas')
    expect(diagnostics).toEqual([])
    expect(errors.filter((error) => !/^case\d/.test(error) || error.startsWith(`case${index}/`))).toEqual([])
    for (const schema of [SubjectSchema, compile(SubjectSchema)]) {
      expect(valid.filter((value) => !schema.safeParse(value).success)).toEqual([])
      expect([...invalid, ...illTyped].filter((value) => schema.safeParse(value).success)).toEqual([])
    }
  },
)
