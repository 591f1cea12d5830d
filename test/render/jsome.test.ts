import { describe, expect, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { generate } from '../../src/index.ts'
import { failureOf } from '../engine/support.ts'
import { hardCases } from '../support/hard-cases.ts'
import { description } from '../support/project.ts'
import { builtIn, byPath, filesOf, withTemplates } from './support.ts'

const shop = description({
  order: {
    description: 'A <big> & "new" order',
    type: 'object',
    required: ['orderId'],
    properties: {
      orderId: { type: 'integer', format: 'int64' },
      ship_date: { type: 'string', format: 'date-time' },
      tags: { type: 'array', items: { type: 'string' }, maxItems: 3 },
      status: { type: 'string', enum: ['on-hold'] },
      owner: { type: 'object', properties: { rank: { type: 'integer', enum: [3] } } },
    },
  },
})
const mapping = { global: { namespace: 'Shop.Api', generateEnumTypes: true } }
const inShop = (templates, options = {}) =>
  withTemplates(templates, { target: 'csharp', mapping, ...options }, shop)
const choosing = async (chosenTemplates, options) =>
  byPath(await createEngine(options, { chosenTemplates }).generate())

describe('a template that was written for Jsome', () => {
  test('renders per definition, with its variables, helpers, escaping and front matter', async () => {
    const template = `---
extension: txt
description: Fields: all of them
---
{{Namespace}}.{{ClassName}}: {{Description}} {{{Description}}}
{{#each Properties}}
{{add @index 1}} {{snake_case Name}} {{JsonPropertyName}} {{Type}} {{proto_type Type}} {{IsRequired}}{{#each ValidationRules}} {{Rule}}{{/each}}
{{/each}}
`
    const files = await filesOf(inShop({ 'Fields.hbs': template, 'Plain.hbs': '{{ClassName}}' }))
    expect(
      files['order_Fields.txt'],
    ).toBe(`Shop.Api.Order: A &lt;big&gt; &amp; &quot;new&quot; order A <big> & "new" order
1 order_id orderId long int64 True
2 ship_date ship_date DateTime google.protobuf.Timestamp False
3 tags tags List&lt;string&gt; repeated string False Must
4 status status string string False Must
5 owner owner OrderOwner OrderOwner False
`)
    expect(files['OrderOwner_Plain.cs']).toBe('OrderOwner')
  })

  test('keeps its role if it has one of the five names', async () => {
    const templates = {
      'DTO.hbs': 'class {{ClassName}}',
      'DTORecord.hbs': 'record {{ClassName}}',
      'Validator.hbs': '{{#each Properties}}{{#each ValidationRules}}{{Message}};{{/each}}{{/each}}',
      'Enum.hbs': '{{EnumName}}{{#each Values}} {{Name}}={{Value}}{{/each}}',
      'Constants.hbs': '{{ClassName}}{{#each Constants}} {{Name}}={{Value}}{{/each}}',
    }
    expect(await filesOf(inShop(templates))).toMatchObject({
      'order.cs': 'class Order',
      'orderValidator.cs': 'Must contain at most 3 items;Must be one of: &quot;on-hold&quot;;',
      'OrderOwnerRank.cs': 'OrderOwnerRank Value3=3',
      'OrderStatusConstants.cs': 'OrderStatusConstants ON_HOLD=on-hold',
    })
    const records = inShop(templates, { mapping: { global: { records: true } } })
    expect((await filesOf(records))['order.cs']).toBe('record Order')
  })

  test('is only warned of a variable that is empty where it stands', async () => {
    const template = '{{../ClassName}}{{#if EnumName}}!{{/if}}{{#each Properties}}{{ClassName}}.{{/each}}'
    const result = await generate(inShop({ 'Dots.hbs': template }))
    expect(byPath(result)['order_Dots.cs']).toBe('.....')
    expect(result.diagnostics).toMatchObject(Array(3).fill({ code: 'template-variable-misplaced', line: 1 }))
    const { diagnostics } = await failureOf(generate(inShop({ 'Typo.hbs': '{{ClasName}}' })))
    expect(diagnostics).toMatchObject([{ code: 'template-unknown-variable' }])
  })

  test('for proto is a whole file, and can use the locked numbers', async () => {
    const template =
      'syntax = "proto3";\nmessage {{ClassName}} { {{#each Properties}}{{proto_type Type}} {{snake_case Name}} = {{Number}};{{/each}} }'
    const files = await filesOf(inShop({ 'proto.hbs': template, 'DTO.hbs': '' }, { target: 'proto' }))
    expect(files['OrderOwner_proto.proto']).toBe(
      'syntax = "proto3";\nmessage OrderOwner { OrderOwnerRank rank = 1; }',
    )
    expect(Object.keys(files).filter((path) => !path.includes('_proto.'))).toEqual(['openapi.proto.lock'])
  })

  test.each([
    ['FSharp', 'namespace {{Namespace}}'],
    ['FSharpModule', 'module {{Namespace}}.{{ClassName}}'],
  ])('for F# (%s) is a whole file, with native types', async (name, head) => {
    const template = `---\nextension: fs\n---\n${head}\n{{#each Properties}}{{Type}};{{/each}}`
    const files = await filesOf(inShop({ [`${name}.hbs`]: template }, { target: 'fsharp' }))
    expect(files[`order_${name}.fs`]).toMatch(
      /^\w+ Shop.Api[.\w]*\nint64;DateTime;string list;OrderStatus;OrderOwner;$/,
    )
    expect(files['Models.props'].match(/\w+(?=\.fs)/g)).toEqual([
      'Support',
      'OrderStatus_FSharp',
      'OrderOwnerRank_FSharp',
      `OrderOwner_${name}`,
      `order_${name}`,
    ])
  })
})

test.each([
  ['typescript', 'typescript', {}],
  ['java', 'java', { options: { 'package-name': 'a', 'model-unreferenced': true } }],
  ['csharp', 'csharp', mapping],
  ['csharp', 'csharp', { global: { records: true, modern: true, systemTextJson: true } }],
  ['proto', 'csharp', { global: { proto: true } }],
  ['fsharp', 'fsharp', {}],
  ['fsharp', 'csharp', {}],
])('copies of the templates in %s change nothing (%#)', async (folder, target, mapping) => {
  const copies = Object.entries(builtIn(folder))
  expect(copies.length).toBeGreaterThan(1)
  const quiet = { options: { 'generated-date': false } }
  const options = withTemplates(
    Object.fromEntries(copies),
    { target, mapping: [mapping, quiet], cache: false },
    hardCases,
  )
  expect(await filesOf(options)).toEqual(await filesOf({ ...options, templates: undefined }))
})

describe('templates that are chosen by name', () => {
  test.each([
    ['DTO.hbs', 'order.cs'],
    ['Validator.hbs Mine.hbs', 'orderValidator.cs order_Mine.cs'],
    ['FSharp.hbs', 'order_FSharp.fs'],
    ['FSharpModule.hbs', 'order_FSharpModule.fs'],
    ['DTO.hbs FSharp.hbs FSharpModule.hbs', 'order.cs order_FSharp.fs order_FSharpModule.fs'],
    ['proto.hbs', 'order_proto.proto'],
    ['TypeScript.hbs', 'models/Order.ts'],
    ['more/Deep.hbs', 'order_Deep.cs'],
  ])('%s are the only ones', async (names, want) => {
    const options = inShop({ 'Mine.hbs': 'mine', 'Broken.hbs': '{{', 'more/Deep.hbs': 'deep' })
    const paths = Object.keys(await choosing(names.split(' '), options))
    expect(paths.filter((path) => /^order|\/Order\./.test(path)).join(' ')).toBe(want)
  })

  test('need no folder, and DTORecord alone means records', async () => {
    const files = await choosing(['DTORecord.hbs'], inShop({}, { templates: undefined }))
    expect(files['order.cs']).toContain('partial record Order')
  })

  test('must exist', async () => {
    const { diagnostics } = await failureOf(choosing(['Fsharp.hbs'], inShop({ 'Mine.hbs': '' })))
    expect(diagnostics).toMatchObject([{ code: 'template-not-found', hint: 'Did you mean "FSharp.hbs"?' }])
  })
})

test.each([
  [{ target: 'proto' }, 1],
  [{ target: 'fsharp' }, 1],
  [{ mapping: { global: { proto: true } } }, 2],
])('with %j, an edit renders only what it touches', async (more, rendered) => {
  const options = inShop({}, { templates: undefined, outDir: 'out', ...more })
  await generate(options)
  const rules = { 'order.tags': { description: 'New.' } }
  const edited = { ...options, mapping: [options.mapping, { rules }] }
  const { files, stats } = await generate(edited)
  expect(stats.rendered).toBe(rendered)
  expect(files).toEqual((await generate({ ...edited, cache: false })).files)
})

test.each(['csharp', 'fsharp', 'proto'])(
  '%s can have proto files, and needs no formatter',
  async (target) => {
    const mapping = { options: { 'format-code': true }, global: { proto: true } }
    const result = await generate(inShop({}, { templates: undefined, outDir: 'out', target, mapping }))
    expect(result.diagnostics).toEqual([])
    expect(Object.keys(byPath(result))).toContain('order_proto.proto')
  },
)
