import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { description, project } from '../support/project.ts'

async function said(schema, options = {}) {
  const root = project({ 'api.json': description({ S: schema }) })
  const { diagnostics } = await generate({ root, input: 'api.json', cache: false, ...options })
  return diagnostics.map(({ message, hint }) => `${message} ${hint}`).join('\n')
}

test.each([
  [{ type: 'string', enum: [] }, '"enum" is empty'],
  [{ type: 'array', enum: ['a'] }, 'put "enum" under "items"'],
  [{ allOf: [{ type: 'string' }, { type: 'object' }] }, 'different types'],
])('why nothing fits %j', async (schema, reason) => {
  expect(await said(schema)).toContain(reason)
})

test.each([
  ['Date', "TypeScript's type"],
  ['java.time.Instant', 'starts with a capital'],
])('why C# skips %s', async (type, reason) => {
  const mapping = { map: { types: [{ type: `string:date-time => ${type}` }] } }
  const schema = { properties: { at: { type: 'string', format: 'date-time' } } }
  expect(await said(schema, { target: 'csharp', mapping })).toContain(reason)
})
