import { test } from 'vitest'
import { sharedCompilation } from '../support/compiler.ts'
import { description } from '../support/project.ts'
import { agreementProgram, generated, typeExpectations } from '../support/typescript.ts'
import { cases } from '../targets/typescript/cases.ts'

const expectToCompile = sharedCompilation()
const mapping = {
  map: { types: [{ type: 'integer => string' }, { type: 'string => URL' }] },
  rules: { '*.name': { name: 'theName' }, '*.a': { name: 'theA' }, '*.kind': { name: 'theKind' } },
}

// Whatever a mapping does to a model, its validator takes what the description says.
test.each(cases)(
  'z.input under a mapping: $about',
  async ({ schemas, openapi = '3.1.0', valid, illTyped }) => {
    const { root, text } = await generated(description(schemas, { openapi }), {
      mapping,
      modules: ['schemas'],
    })
    expectToCompile(
      root,
      `${agreementProgram(text('schemas'))}\n${typeExpectations('z.input<typeof schemas.SubjectSchema>', { valid, illTyped })}`,
    )
  },
)
