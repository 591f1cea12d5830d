import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { typeCheck } from '../../../support/compiler.ts'
import { project, repository } from '../../../support/project.ts'

test("all shipped code compiles with ES2021's library, and for create-next-app's target", () => {
  const root = project({ 'newer.ts': 'export const last = [1].at(-1)' })
  for (const path of ['src/targets/typescript/runtime', 'src/model/values/formats.ts']) {
    cpSync(join(repository, path), join(root, path), { recursive: true })
  }
  const lib = ['es2021', 'dom', 'dom.iterable']
  const errors = typeCheck(root, { target: 'es2017', lib, allowImportingTsExtensions: true })
  expect(errors).toEqual([expect.stringMatching(/^newer\.ts.*'at'/)])
})
