import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { carryHelpers } from '../../../src/targets/typescript/helpers/carry.ts'
import { catalog } from '../../../src/targets/typescript/helpers/catalog.ts'
import { runtimeNames } from '../../../src/targets/typescript/helpers/names.ts'
import { description, project } from '../../support/project.ts'
import { generated, typeCheck } from '../../support/typescript.ts'
import { object, ref, string } from './cases.ts'
import { content, returning } from './endpoints.ts'

test("the validators' helpers are hoisted, since a module calls them before they stand", () => {
  const used = Object.keys(catalog.helpers).flatMap((id) => id.match(/(?<=^schemas\/).+/) ?? [])
  const { declarations } = carryHelpers(catalog, { module: 'schemas', used, clashes: [], described: {} })
  expect(declarations.length).toBeGreaterThan(used.length)
  // Only a parse reads `findings`, and loading a module parses nothing.
  expect(declarations.filter((text) => /^(const|let|class) (?!findings)/m.test(text))).toEqual([])
})

test("the validators' helpers compile with Zod Mini, and only one file has Zod's internals", () => {
  const used = Object.keys(catalog.helpers).flatMap((id) => id.match(/(?<=^schemas\/).+/) ?? [])
  const order = { module: 'schemas', used, isSplit: true, clashes: [], described: {}, zod: 'mini' }
  const { imports, declarations } = carryHelpers(catalog, order)
  expect(typeCheck(project({ 'helpers.ts': [...imports, ...declarations].join('\n') }))).toEqual([])
  const folder = new URL('../../../src/targets/typescript/runtime/schemas/', import.meta.url)
  const hasInternals = (file) => readFileSync(new URL(file, folder), 'utf8').includes('._zod')
  expect(readdirSync(folder).filter(hasInternals)).toEqual(['internals.ts'])
})

test.each(['none', 'model'])('with split: %s, every name of the runtime is free for users', async (split) => {
  const names = [...runtimeNames(catalog)].filter((name) => name !== 'createClient')
  const types = names.filter((name) => /^[A-Z]/.test(name))
  const functions = names.filter((name) => /^[a-z]/.test(name))
  const All = object(Object.fromEntries(types.map((name) => [name, ref(name)])))
  const schemas = Object.fromEntries(types.map((name) => [name, { ...string, format: 'date' }]))
  const post = {
    security: [{ key: [] }],
    requestBody: content(ref('All'), 'multipart/form-data'),
    ...returning(ref('All')),
  }
  const paths = Object.fromEntries(functions.map((id) => [`/${id}`, { post: { operationId: id, ...post } }]))
  const document = description({ ...schemas, All }, { paths })
  document.components.securitySchemes = { key: { type: 'http', scheme: 'bearer' } }
  const files = {
    'mapping.yaml': 'openapi-processor-mapping: v10\nmap:\n  types:\n    - type: string:date => Date',
  }
  const output = await generated(document, { split, files, mapping: 'mapping.yaml' })

  const program = `export type { ${types} } from './out/models.js'\nexport type * as client from './out/client.js'`
  expect(output.check(program)).toEqual([])
  const module = output.load('client')
  expect(functions.filter((name) => !(name in module))).toEqual([])
  const fetch = async (url, { headers }) =>
    Response.json({ Secret: '2024-02-29', url, key: headers.get('Authorization') })
  const client = module.createClient({ fetch, credentials: { key: 'k' } })
  expect(await module.fillPath(client, { body: { FormPart: new Date() } })).toEqual({
    Secret: new Date('2024-02-29'),
    url: '/fillPath',
    key: 'Bearer k',
  })
})
