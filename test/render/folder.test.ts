import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createEngine } from '../../src/engine/engine.ts'
import { createGenerator, generate } from '../../src/index.ts'
import { contents, failureOf } from '../engine/support.ts'
import { writeFiles } from '../support/project.ts'
import { builtIn, byPath, filesOf, pets, withTemplates } from './support.ts'

const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`)
const list =
  '---\nextension: md\ndescription: Lists: all\n---\n# {{name}} é\n{{#each properties}}\n- {{name}}\n{{/each}}\n'

describe('a template of a built-in name', () => {
  test('replaces that one, and the rest fall back', async () => {
    const options = withTemplates({ 'type.hbs': 'export type {{name}} ={{hang type}}; // mine\n' })
    const [files, plain] = [await filesOf(options), await filesOf({ ...options, templates: undefined })]
    expect(Object.keys(files)).toEqual(Object.keys(plain))
    expect(files['models/Status.ts']).toContain("export type Status = 'on-hold' | 'sold'; // mine\n")
    expect(files['models/Named.ts']).toBe(plain['models/Named.ts'])
  })

  test('shapes virtual modules too, which do without the added ones', async () => {
    const options = withTemplates({
      'file.hbs': `// mine\n${builtIn('typescript')['file.hbs']}`,
      'list.hbs': list,
    })
    const { files, diagnostics } = await createEngine(options, { virtual: true }).generate()
    expect(files.map(({ path }) => path)).toEqual(['models.ts', 'schemas.ts', 'api.ts', 'client.ts'])
    expect(files[0].content).toMatch(/^\/\/ mine\n/)
    expect(diagnostics).toMatchObject([
      { code: 'template-unused', severity: 'note', file: 'templates/list.hbs' },
    ])
  })
})

describe('any other template', () => {
  test('renders once per model, with its extension', async () => {
    const files = await filesOf(withTemplates({ 'list.hbs': list }))
    expect(Object.keys(files).filter((path) => path.endsWith('.md'))).toEqual([
      'Named_list.md',
      'Pet_list.md',
      'Status_list.md',
    ])
    expect(files['Pet_list.md']).toBe("# Pet é\n- name\n- 'tag-list'\n- status\n")
  })

  test('has variables that make working code', async () => {
    const meta = `// {{description}}
export default {
  name: '{{name}}', isEnum: {{isEnum}},
  properties: { {{#each properties}}{{name}}: [{{wireName}}, \`{{type}}\`, {{required}}, '{{description}}'],{{/each}} },
  values: { {{#each values}}{{name}}: {{literal}},{{/each}} },
}`
    const files = await filesOf(withTemplates({ 'meta.hbs': meta }))
    expect((await load(files['Pet_meta.ts'])).default).toEqual({
      name: 'Pet',
      isEnum: false,
      properties: {
        name: ['name', 'string', true, 'Its name'],
        'tag-list': ['tag-list', 'string[]', false, ''],
        status: ['status', 'Status', false, ''],
      },
      values: {},
    })
    expect((await load(files['Status_meta.ts'])).default).toMatchObject({
      isEnum: true,
      values: { OnHold: 'on-hold', Sold: 'sold' },
    })
  })

  test('makes no file where it has nothing to say', async () => {
    const files = await filesOf(withTemplates({ 'only.hbs': '{{#if isEnum}}{{name}}{{/if}}\n' }))
    expect(Object.keys(files).filter((path) => path.includes('_only'))).toEqual(['Status_only.ts'])
  })

  test('takes its files with it when it goes', async () => {
    const options = withTemplates({ 'list.hbs': list, 'x.hbs': 'x' }, { outDir: 'out' })
    await generate(options)
    rmSync(join(options.root, 'templates/list.hbs'))
    expect((await generate(options)).stats).toMatchObject({ rendered: 0, written: 0, removed: 3 })
  })

  test.each([
    ['interfce.hbs', '{{name}}', ['Did you mean "interface.hbs"? If not, give it front matter.']],
    ['Type.hbs', '{{name}}', ['Did you mean "type.hbs"? If not, give it front matter.']],
    ['types.hbs', '---\n---\n{{name}}', []],
    ['constructor.hbs', '{{name}}', []],
  ])('%s is taken for a misspelling, or not', async (name, text, hints) => {
    const { diagnostics } = await generate(withTemplates({ [name]: text }))
    expect(diagnostics.map(({ hint }) => hint)).toEqual(hints)
  })
})

test.each([
  ['a byte-order mark', 'list.hbs', `\uFEFF${list}`],
  ['CRLF', 'list.hbs', list.replaceAll('\n', '\r\n')],
  ['CR', 'list.hbs', list.replaceAll('\n', '\r')],
  ['UTF-16', 'list.hbs', Buffer.from(`\uFEFF${list}`, 'utf16le')],
  ['Windows-1252', 'list.hbs', Buffer.from(list, 'latin1')],
  ['an upper-case extension', 'list.HBS', list],
  [
    'loose front matter',
    'list.hbs',
    list.replace('---\nextension: md', '--- \n# A\nauthor: me\nExtension : ".md" # b'),
  ],
])('a file with %s reads like a clean one', async (_, name, content) => {
  const files = await filesOf(withTemplates({ [name]: content, '.#list.hbs': '{{', 'notes.txt': '{{' }))
  expect(files['Named_list.md']).toBe('# Named é\n- name\n')
})

describe('the cache', () => {
  test.each(['one process', 'new processes'])('redoes only what used a template, in %s', async (mode) => {
    const options = withTemplates({ 'list.hbs': list })
    const generator = createGenerator(options)
    async function after(files) {
      writeFiles(options.root, files)
      const result = await (mode === 'one process' ? generator.generate() : generate(options))
      expect(byPath(result)).toEqual(await filesOf({ ...options, cache: false }))
      return result.stats.rendered
    }
    const own = builtIn('typescript')
    expect(await after({})).toBe(6)
    expect(await after({})).toBe(0)
    expect(await after({ 'templates/list.hbs': `${list}!` })).toBe(3)
    expect(await after({ 'templates/list.hbs': list.replace(': md', ': txt') })).toBe(3)
    expect(await after({ 'templates/interface.hbs': `// 1\n${own['interface.hbs']}` })).toBe(1)
    expect(await after({ 'templates/interface.hbs': `// 2\n${own['interface.hbs']}` })).toBe(1)
    expect(await after({ 'templates/file.hbs': `// 3\n${own['file.hbs']}` })).toBe(0)
    rmSync(join(options.root, 'templates/interface.hbs'))
    expect(await after({})).toBe(1)
    const edited = structuredClone(pets)
    edited.components.schemas.Status.enum.push('lost')
    expect(await after({ 'api.json': edited })).toBe(2)
    await generator.close()
  })

  test('does not serve what was made with another folder, or with none', async () => {
    const options = withTemplates({ 'type.hbs': '// mine' })
    const plain = await filesOf({ ...options, templates: undefined })
    expect((await filesOf(options))['models/Status.ts']).toContain('// mine')
    expect(await filesOf({ ...options, templates: undefined })).toEqual(plain)
  })
})

describe('the folder', () => {
  test('is watched with its files, also while it is missing', async () => {
    const options = withTemplates({})
    const engine = createEngine(options)
    expect((await failureOf(engine.generate())).diagnostics).toMatchObject([
      { code: 'file-not-found', file: 'templates' },
    ])
    expect(engine.watched().folders).toEqual([join(options.root, 'templates')])
    writeFiles(options.root, { 'templates/list.hbs': list })
    await engine.generate()
    expect(engine.watched().files).toContain(join(options.root, 'templates/list.hbs'))
    await engine.close()
  })

  test('is worth a warning if it has no template', async () => {
    const { diagnostics } = await generate(withTemplates({ 'typescript/type.hbs': '' }))
    expect(diagnostics).toMatchObject([{ code: 'template-folder-empty', severity: 'warning' }])
  })
})

test.each(['{{#if name}}', '{{add name 1}}'])('the fault %s leaves the output as it was', async (text) => {
  const options = withTemplates({ 'list.hbs': list }, { outDir: 'out' })
  await generate(options)
  const before = contents(join(options.root, 'out'))
  writeFiles(options.root, { 'templates/list.hbs': text, 'templates/type.hbs': '// mine' })
  expect((await failureOf(generate(options))).message).toContain('templates/list.hbs:1:1')
  expect(contents(join(options.root, 'out'))).toEqual(before)
})
