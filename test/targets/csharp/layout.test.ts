import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { builtIn, filesOf, withTemplates } from '../../render/support.ts'
import { ref } from '../../support/hard-cases.ts'
import { description, repository } from '../../support/project.ts'

const text = { type: 'string' }
const api = description({
  Ticket: {
    properties: { size: { type: 'integer', minimum: 1 }, owner: { type: ['string', 'null'], maxLength: 3 } },
  },
  Vehicle: { required: ['kind'], properties: { kind: text }, discriminator: { propertyName: 'kind' } },
  Van: { allOf: [ref('Vehicle'), { properties: { color: { ...text, default: 'red' } } }] },
  CoolVan: { allOf: [ref('Van'), { properties: { celsius: { type: 'integer' } } }] },
})
const run = (templates, global = {}) =>
  filesOf(withTemplates(templates, { target: 'csharp', mapping: { global }, cache: false }, api))
const released = (name) => ({
  [name]: readFileSync(
    join(repository, 'test/compatibility/fixtures/1190011/templates/dotnet', name),
    'utf8',
  ),
})

test.each([{}, { records: true }, { systemTextJson: true }])(
  'with %j, a copy of a template is as good as ours',
  async (global) => {
    const { 'Enum.hbs': other, ...copies } = builtIn('csharp')
    const ours = await run({ 'Enum.hbs': other }, global)
    expect(ours['Ticket.cs']).toContain('ShouldSerializeSize')
    expect(await run(copies, global)).toEqual(ours)
  },
)

test('a released copy of DTO.hbs gets the fields that it prints, and no attribute that needs others', async () => {
  const files = await run(released('DTO.hbs'))
  expect(files['Ticket.cs']).toContain('ShouldSerializeSize')
  expect(files['TicketValidator.cs']).toContain('ShouldSerializeSize')
  expect(files['Ticket.cs']).toContain('[JsonProperty("owner")]')
})

test('a released copy of DTORecord.hbs keeps its parameters and their attributes', async () => {
  const files = await run(released('DTORecord.hbs'), { records: true })
  expect(files['Ticket.cs']).toMatch(/int Size = default,.*\[property: MaxLength\(3\)\]/s)
})

test("Jsome's way to print a default gives C#, and no tag stands before a parameter without one", async () => {
  const each = (end) =>
    `{{#each Properties}}{{Name}}{{#if DefaultValue}} = {{DefaultValue}}{{/if}}${end}{{/each}}`
  const classes = await run({ 'DTO.hbs': each(';') })
  expect(classes['Van.cs']).toBe('Kind = "Van";Color = "red";')
  expect(classes['VanValidator.cs']).not.toContain('CoolVan')
  expect((await run({ 'DTORecord.hbs': each(',') }, { records: true }))['Van.cs']).toBe('Kind,Color = "red",')
  expect((await run({ 'DTORecord.hbs': each(';') }, { records: true }))['Van.cs']).toBe(classes['Van.cs'])
})
