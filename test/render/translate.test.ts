import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import Handlebars from 'handlebars'
import { expect, test } from 'vitest'
import { compileOptions, helpers } from '../../src/render/helpers.ts'
import { runtime } from '../../src/render/runtime.ts'
import { translate } from '../../src/render/translate.ts'
import { repository } from '../support/project.ts'

const handlebars = Handlebars.create()
handlebars.registerHelper(helpers)

const folder = join(repository, 'templates')
const builtIn = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.hbs'))
  .map((file) => [file, readFileSync(join(folder, file), 'utf8')])

/** Views in which each word of the template may be a field, with any kind of value. */
function viewsFor(source) {
  const words = new Set(source.match(/\{\{.*?\}\}/g)?.flatMap((tag) => tag.match(/[\w-]+/g) ?? []))
  const scalar = fc.constantFrom('', 'a', 'b\n\nc', '\nd', undefined, null)
  const objectOf = (value) => fc.record(Object.fromEntries([...words].map((word) => [word, value])))
  const flat = objectOf(fc.oneof(scalar, fc.array(fc.constant('e'), { maxLength: 2 })))
  return objectOf(fc.oneof(scalar, flat, fc.array(flat, { maxLength: 2 })))
}

function expectSameText(source, views) {
  const translated = new Function(`return ${translate(source)}`)()
  const compiled = handlebars.compile(source, compileOptions)
  for (const view of views) expect(translated(view, runtime), source).toBe(compiled(view))
}

test('each built-in template that is translated gives the text that Handlebars gives', () => {
  for (const [file, source] of builtIn) {
    if (file.startsWith('typescript')) expect(translate(source), file).toBeDefined()
    if (!translate(source) || /\badd /.test(source)) continue
    const views = fc.sample(viewsFor(source), { seed: 1, numRuns: source.includes('{{#') ? 12 : 1 })
    expectSameText(source, JSON.parse(JSON.stringify(views)))
  }
})

test.each([
  '{{#each list}}{{add @index 1}}:{{this}}{{#if @first}}<{{/if}}{{#unless @last}},{{/unless}}{{/each}}',
  '{{#each list}}{{../name}} {{.}};{{else}}{{name}}{{/each}}',
  '{{#if list}}a{{else if name}}b{{else}}c{{/if}} {{~name}} {{! note }}{{list.length}} {{no.such}}',
])('%s', (source) => {
  expectSameText(source, [{}, { list: [], name: false }, { list: [0, 'x'], name: 0 }, { name: 'n' }])
})

test.each(['{{> part}}', '{{#with a}}{{b}}{{/with}}', '{{#each a as |b|}}{{b}}{{/each}}', '{{@root.a}}'])(
  '%s is left to Handlebars',
  (source) => expect(translate(source)).toBeUndefined(),
)
