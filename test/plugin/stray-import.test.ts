import { describe, expect, test } from 'vitest'
import { project } from '../support/project.ts'
import { drivers } from './drivers.ts'
import { app, runBundle } from './support.ts'

const options = { input: 'api/openapi.json', modules: ['models'], cache: false }
const importing = (id) => project({ ...app('virtual'), 'src/main.js': `export { Color } from '${id}'` })

describe.each(Object.keys(drivers))('%s', (bundler) => {
  const { build } = drivers[bundler]

  test('names the module that a mistyped name means', async () => {
    const { errors } = await build(importing('virtual:opnapi/models'), options)
    expect(errors).toContain('Did you mean "virtual:openapi/models"?')
  })

  test('names the file that stands for a virtual module beside outDir', async () => {
    const { errors } = await build(importing('virtual:openapi/models'), { ...options, outDir: 'src/api' })
    expect(errors).toContain('Import "src/api/models.ts"')
  })
})

test("an id like ours stays another plugin's", async () => {
  const root = importing('virtual:other/models')
  const { default: openapi } = await import('../../src/rollup.ts')
  const plugins = ['openapi', 'other'].map((name) => openapi({ ...options, root, name }))
  expect(await drivers.rollup.build(root, options, { plugins })).toEqual({ errors: '', warnings: '' })
  expect(runBundle(root)).toEqual({ Color: { Red: 'red' } })
})
