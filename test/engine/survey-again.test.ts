import { expect, test } from 'vitest'
import { createGenerator } from '../../src/index.ts'
import { description, project, writeFiles } from '../support/project.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const api = (pet) =>
  description({
    Owner: { type: 'object', properties: { pet: ref('Pet') } },
    Puppy: { allOf: [ref('Pet')] },
    Pet: pet,
  })
const withProperty = (added) => ({ type: 'object', properties: { name: { type: 'string' }, added } })

test('a running generator notices each edit of properties that shows beyond their model', async () => {
  const root = project()
  const options = { root, input: 'api.json', cache: false }
  const running = createGenerator(options)
  for (const pet of [
    withProperty(undefined),
    withProperty({ type: 'string' }),
    withProperty({ type: 'string', readOnly: true }),
    withProperty(ref('Owner')),
    withProperty({ type: 'string', format: 'binary' }),
    { properties: { name: { type: 'string' } } },
    {},
    { required: ['name'] },
  ]) {
    writeFiles(root, { 'api.json': api(pet) })
    expect((await running.generate()).files).toEqual((await createGenerator(options).generate()).files)
  }
})
