import { readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { awkwardTexts, patternFor, refTo } from '../../support/awkward.ts'
import { description } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'

const texts = awkwardTexts(60)
const byText = (make) => Object.fromEntries(texts.map(make))

const schemas = byText((text, index) => [
  text,
  {
    type: 'object',
    title: text,
    description: text,
    examples: [text],
    required: [`n${index}`],
    properties: {
      [text]: { type: 'string', description: text, default: text, pattern: patternFor(text) },
      [`n${index}`]: refTo(`${text} kinds`),
    },
  },
])
const enums = byText((text) => [`${text} kinds`, { enum: [text, 'other'], 'x-enum-varnames': [text, text] }])
const paths = byText((text, index) => {
  const content = { 'application/json': { schema: refTo(text) } }
  const post = {
    operationId: text,
    tags: [text],
    summary: text,
    description: text,
    security: [{ [text]: [] }],
    parameters: [{ name: text, in: 'query', description: text, schema: { type: 'string', default: text } }],
    requestBody: { description: text, content },
    responses: { 200: { description: text, content } },
  }
  return [`/${index}`, { post }]
})
const securitySchemes = byText((text) => [
  text,
  { type: 'apiKey', in: 'query', name: 'key', description: text },
])
const document = description(
  {},
  {
    info: { title: texts.join(), version: texts.join() },
    servers: [{ url: `/${texts.join()}` }],
    paths,
    components: { schemas: { ...schemas, ...enums }, securitySchemes },
  },
)

test.each([
  { split: 'model', mapping: { options: { 'base-path': { 'server-url': true } } } },
  {
    split: 'none',
    modules: ['client', 'mocks'],
    mapping: {
      map: { types: [{ type: 'string => ./text#Text' }] },
      rules: { '*.*': { validation: { message: texts.join() } } },
    },
  },
])('awkward text compiles, keeps its value and stays inside outDir, with split: $split', async (options) => {
  const files = { 'text.ts': 'export type Text = string' }
  const output = await generated(document, { ...options, files })

  const paths = output.files.map(({ path }) => path)
  expect(paths.filter((path) => path !== posix.normalize(path) || /^\.\.|^\/|[\\:\0]/.test(path))).toEqual([])
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length)
  expect(readdirSync(output.root).sort()).toEqual([
    'node_modules',
    'openapi.json',
    'out',
    'package.json',
    'text.ts',
  ])
  expect(readdirSync(join(output.root, 'out'), { recursive: true })).toEqual(expect.arrayContaining(paths))
  expect(output.check()).toEqual([])

  const validators = Object.values(output.load('schemas'))
  for (const [index, text] of texts.entries()) {
    const validator = validators.find(({ shape }) => shape?.[`n${index}`])
    const given = { [`n${index}`]: text }
    expect(Object.entries(validator.parse(given)).sort()).toEqual(
      Object.entries({ ...given, [text]: text }).sort(),
    )
    expect(validator.safeParse({ ...given, [text]: `${text}!` }).success).toBe(false)
    expect(validator.safeParse({ [`n${index}`]: `${text}!` }).success).toBe(false)
  }

  const { createClient, ...exported } = output.load('client')
  const sent = new Map()
  const client = createClient({
    baseUrl: 'http://localhost',
    credentials: byText((text) => [text, text]),
    async fetch(url, { body }) {
      sent.set(new URL(url).pathname, [...new URL(url).searchParams])
      return new Response(body, { headers: { 'Content-Type': 'application/json' } })
    },
  })
  const methods = Object.entries(exported)
    .filter(([name]) => /^create.*Api\d*$/.test(name))
    .flatMap(([, create]) => Object.values(create(client)))
  const body = byText((text) => [text, text])
  for (const method of methods) expect(await method({ query: body, body })).toEqual(body)
  for (const [index, text] of texts.entries()) {
    expect(sent.get(`/${index}`)).toEqual([...Object.entries(body), ['key', text]])
  }
})
