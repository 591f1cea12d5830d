import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { makeProject, removeProject, writeFiles } from '../support/project.ts'
import { agreementProgram, loader, RESOLUTIONS, typeCheck, typeExpectations } from '../support/typescript.ts'

const folder = join(import.meta.dirname, 'typescript')
const cases = readdirSync(folder).map((name) => ({
  name,
  ...JSON.parse(readFileSync(join(folder, name, 'expect.json'), 'utf8')),
}))

describe.each(['model', 'none'])('with split: %s', (split) => {
  const loaders = new Map()
  let root = ''

  beforeAll(async () => {
    root = makeProject()
    for (const { name, models } of cases) {
      const options = { root: join(folder, name), input: 'openapi.yaml', split, cache: false }
      const { files } = await generate({ ...options, outDir: join(root, name, 'out') })
      loaders.set(name, loader(join(root, name, 'js'), files))
      const expectations = Object.entries(models).map(([model, values]) =>
        typeExpectations(`m.${model}`, values),
      )
      writeFiles(join(root, name), {
        'literals.ts': `import type * as m from './out/models.js'\n${expectations.join('\n')}`,
        'agreement.ts': agreementProgram(files.map(({ content }) => content).join('\n')),
      })
    }
  })
  afterAll(() => removeProject(root))

  test.each([
    { compiler: 'typescript-native', resolution: 'bundler' },
    { compiler: split === 'none' ? 'typescript' : 'typescript-native', resolution: 'nodenext' },
  ])('the types hold for $compiler under $resolution resolution', ({ compiler, resolution }) => {
    expect(typeCheck(root, { compiler, ...RESOLUTIONS[resolution] })).toEqual([])
  })

  test.each(cases)('$name: $about', ({ name, models }) => {
    const schemas = loaders.get(name)('schemas')
    for (const [model, { valid, invalid, illTyped }] of Object.entries(models)) {
      const accepts = (value) => schemas[`${model}Schema`].safeParse(value).success
      expect(valid.filter((value) => !accepts(value))).toEqual([])
      expect([...invalid, ...illTyped].filter(accepts)).toEqual([])
    }
  })
})
