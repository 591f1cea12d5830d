import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { description, project, repository } from '../support/project.ts'
import { runScript, tool } from '../support/tools.ts'

const node24 = join(repository, 'test/bench/node_modules/node/bin/node')
const succeeded = { status: 0, output: expect.any(String) }

const pet = { content: { 'application/json': { schema: { $ref: '#/components/schemas/Pet' } } } }
const document = description(
  { Pet: { type: 'object', required: ['tag'], properties: { tag: { type: 'string', format: 'tag' } } } },
  {
    paths: {
      '/pet': { get: { operationId: 'getPet', responses: { 200: { description: 'A pet.', ...pet } } } },
    },
  },
)

/** The CLI's files, with its defaults, in a project whose mapping names a validator of its own. */
function generatedIn(files, ...flags) {
  const root = project({
    'openapi.json': document,
    'mapping.yaml':
      'map:\n  types:\n    - type: string:tag => ./src/tag#Tag\n      schema: ./src/tag#TagSchema\n',
    'src/tag.ts': `import * as z from 'zod'
      export type Tag = string
      export const TagSchema = z.string().startsWith('#')`,
    ...files,
  })
  const args = ['generate', 'openapi.json', '--mapping', 'mapping.yaml', '--out', 'src/api', ...flags]
  expect(runScript(root, [join(repository, 'dist/cli.js'), ...args])).toEqual(succeeded)
  return root
}

const program = (extension) => `
  import { createClient, getPet } from './api/client${extension}'
  import { PetSchema } from './api/schemas${extension}'
  async function verdicts() {
    const client = createClient({ baseUrl: 'http://localhost', fetch: async () => Response.json({ tag: '#a' }) })
    return [await getPet(client), { tag: 'a' }].map((pet) => PetSchema.safeParse(pet).success).join()
  }`

const compilerOptions = { strict: true, skipLibCheck: true, target: 'es2022', module: 'nodenext', types: [] }

test.each([
  [
    'tsconfig.json',
    { 'tsconfig.json': { compilerOptions: { ...compilerOptions, rewriteRelativeImportExtensions: true } } },
    [],
  ],
  ['the flag', {}, ['--import-extension', '.ts', '--split', 'none']],
])("Node's type stripping loads the files, told by %s", (_, files, flags) => {
  const root = generatedIn(
    { ...files, 'src/main.ts': `${program('.ts')}\nconsole.log(await verdicts())` },
    ...flags,
  )
  expect(runScript(root, ['src/main.ts'], node24)).toEqual({ status: 0, output: 'true,false\n' })
})

test.each(['commonjs', 'nodenext'])(
  'Jest loads the files with module %s, and no moduleNameMapper',
  (module) => {
    const root = generatedIn({
      'package.json': { jest: { preset: 'ts-jest', cacheDirectory: '<rootDir>/node_modules/.cache/jest' } },
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, module, isolatedModules: true, esModuleInterop: true },
      },
      'src/pet.test.ts': `${program('')}\ntest('pets', async () => expect(await verdicts()).toBe('true,false'))`,
    })
    for (const name of ['ts-jest', 'typescript'])
      symlinkSync(tool(name), join(root, 'node_modules', name), 'junction')
    const result = runScript(root, [tool('jest/bin/jest.js'), '--runInBand', '--no-watchman', '--no-color'])
    expect(result).toEqual({ status: 0, output: expect.stringMatching(/Tests: +1 passed/) })
  },
)
