import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { project, repository, writeFiles } from '../support/project.ts'
import { agreementProgram, loader, typeCheck } from '../support/typescript.ts'

const examples = join(repository, 'node_modules/@readme/oas-examples')
const inputs = readdirSync(examples, { recursive: true }).filter((path) =>
  /^\d\.\d.(?:json|yaml).[^\\/]+\.(?:json|yaml)$/.test(path),
)

test('every description of @readme/oas-examples compiles and loads', async () => {
  const root = project()
  expect(inputs.length).toBeGreaterThan(100)
  for (const input of inputs) {
    const folder = join(root, input)
    const { files } = await generate({
      root: examples,
      input,
      outDir: join(folder, 'out'),
      split: 'none',
      cache: false,
    })
    const schemas = files.find(({ path }) => path === 'schemas.ts').content
    writeFiles(folder, { 'agreement.ts': agreementProgram(schemas) })
    const load = loader(join(folder, 'js'), files)
    const { operationSchemas = {}, ...validators } = load('schemas')
    for (const validator of Object.values(validators)) validator.safeParse({})
    for (const build of Object.values(operationSchemas)) build()
    load('client')
  }
  expect(typeCheck(root)).toEqual([])
}, 180_000)
