import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createGenerator, generate } from '../../../src/index.ts'
import { sharedCompilation } from '../../support/compiler.ts'
import { description, project, repository, writeFiles } from '../../support/project.ts'
import { generated } from '../../support/typescript.ts'
import { integer, object, ref, string } from './cases.ts'
import { returning } from './endpoints.ts'

const expectToCompile = sharedCompilation()

const schemas = {
  Status: { type: 'string', enum: ['new'], description: 'A status.' },
  Pet: object({
    status: ref('Status'),
    tags: { type: 'array', items: string },
    id: { ...string, format: 'uuid', 'x-kind': ['key'] },
  }),
  ApiToyDto: object({ size: integer }, ['size'], { additionalProperties: false }),
}
const document = description(schemas, { paths: { '/pet': { get: returning(ref('Pet')) } } })
const mapped = (mapping, options = {}) => generated(document, { mapping, ...options })
const validators = ({ load }) =>
  Object.keys(load('schemas'))
    .filter((name) => name.endsWith('Schema'))
    .sort()

describe('options', () => {
  test.each([
    [{ options: { 'model-name-suffix': 'Dto' } }, ['ApiToyDto', 'PetDto', 'StatusDto']],
    [{ options: { 'model-name-suffix': 'Donne\u0301e' } }, ['ApiToyDtoDonnée', 'PetDonnée', 'StatusDonnée']],
    [
      { global: { typeNamePrefix: 'Api', type_name_suffix: 'Dto' } },
      ['ApiPetDto', 'ApiStatusDto', 'ApiToyDto'],
    ],
    [{ options: { 'model-unreferenced': false } }, ['Pet', 'Status']],
    [{ rules: { Pet: { name: 'Status' } } }, ['ApiToyDto', 'Pet', 'Status']],
    [
      { options: { 'package-name': 'com.shop', 'model-accessors': false, 'one-of-interface': true } },
      ['ApiToyDto', 'Pet', 'Status'],
    ],
  ])('%j gives %j', async (mapping, names) => {
    const output = await mapped(mapping)
    expect(validators(output)).toEqual(names.map((name) => `${name}Schema`).sort())
    expectToCompile(output.root)
  })

  test('model-type: record is readonly throughout', async () => {
    const { root } = await mapped({ options: { 'model-type': 'record' } })
    const program = `import { PetSchema } from './out/schemas.js'
      import type { Pet } from './out/models.js'
      const pet: Pet = PetSchema.parse({})
      // @ts-expect-error
      pet.id = 'a'
      // @ts-expect-error
      pet.tags?.push('a')`
    expectToCompile(root, program)
  })

  test.each([{ options: { 'enum-type': 'string' } }, { global: { generateEnumTypes: false } }])(
    '%j leaves the union alone',
    async (mapping) => {
      const { load, root } = await mapped(mapping)
      expect(Object.keys(load('models'))).toEqual([])
      expectToCompile(
        root,
        "import type { Status } from './out/models.js'\nexport const status: Status = 'new'",
      )
    },
  )

  test('bean-validation: false leaves schemas out', async () => {
    const { files, root } = await mapped({ options: { 'bean-validation': false } })
    expect(files.map(({ path }) => path)).toEqual(['models.ts', 'api.ts', 'client.ts'])
    expectToCompile(root)
  })

  test.each([
    [{ options: { javadoc: false } }, '/**'],
    [{ global: { includeDescriptions: false } }, '/**'],
    [{ options: { 'generated-annotation': false } }, '//'],
  ])('%j leaves out %s', async (mapping, comment) => {
    const output = await mapped(mapping)
    expect((await mapped({})).text('models')).toContain(comment)
    expect(output.text('models')).not.toContain(comment)
    expectToCompile(output.root)
  })

  test('clear-target-dir: false keeps the files of a model that is gone, until it is on again', async () => {
    const root = project()
    const run = async (schemas, clears) => {
      writeFiles(root, { 'openapi.json': description(schemas) })
      const mapping = { options: { 'clear-target-dir': clears } }
      const { stats } = await generate({
        root,
        input: 'openapi.json',
        outDir: 'out',
        modules: ['models'],
        mapping,
      })
      return [readdirSync(join(root, 'out/models')), stats.removed]
    }
    await run({ A: string, B: string }, false)
    expect(await run({ A: string }, false)).toEqual([['A.ts', 'B.ts'], 0])
    expect(await run({ A: string }, false)).toEqual([['A.ts', 'B.ts'], 0])
    expect(await run({ A: string }, true)).toEqual([['A.ts'], 1])
  })

  test('generated-date moves only when the rest of its file does', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-01-01T00:00:00Z') })
    onTestFinished(() => vi.useRealTimers())
    const root = project({ 'api.json': document })
    const options = {
      root,
      input: 'api.json',
      outDir: 'out',
      mapping: { options: { 'generated-date': true } },
    }
    const yearOf = (name) => /on (\d+)-/.exec(readFileSync(join(root, `out/models/${name}.ts`), 'utf8'))[1]
    await generate(options)
    vi.setSystemTime(new Date('2032-01-01T00:00:00Z'))
    writeFiles(root, {
      'api.json': { ...document, components: { schemas: { ...schemas, ApiToyDto: string } } },
    })
    await generate(options)
    expect([yearOf('Pet'), yearOf('ApiToyDto')]).toEqual(['2031', '2032'])
  })

  test("format-code uses the project's Prettier and follows its settings, or warns", async () => {
    const root = project({ 'api.json': document, '.prettierrc': { semi: false } })
    const options = {
      root,
      input: 'api.json',
      split: 'none',
      modules: ['models'],
      mapping: { options: { 'format-code': true } },
    }
    expect(
      (await generate({ ...options, root: project({ 'api.json': document }) })).diagnostics.map(
        ({ code }) => code,
      ),
    ).toEqual(['formatter-missing'])
    symlinkSync(join(repository, 'node_modules/prettier'), join(root, 'node_modules/prettier'), 'junction')
    expect((await generate(options)).files[0].content).toContain('Status = "new"\n')
    writeFiles(root, { '.prettierrc': { singleQuote: true } })
    expect((await generate(options)).files[0].content).toContain("Status = 'new';\n")
  })
})

describe('lines', () => {
  test('annotations are TSDoc tags', async () => {
    const { text, root } = await mapped({
      map: {
        types: [{ type: 'object @ sealed' }, { type: 'string:uuid @ since("1.2 */")' }],
        schemas: [{ type: 'Status @ beta' }],
        extensions: { 'x-kind': 'key @ primary' },
      },
    })
    expect(text('models')).toContain('/** @sealed */\nexport interface Pet {\n  /** @beta */\n  status')
    expect(text('models')).toContain('* @since 1.2 *\\/\n   * @primary\n')
    expectToCompile(root)
  })

  test("a back end's file works, with one note for each line of another language, even under strict", async () => {
    const types = [
      'string:uuid => java.util.UUID',
      'Pet @ lombok.Builder',
      'Pet =+ java.io.Serializable',
      'array => java.util.List',
    ]
    const mapping = {
      map: { result: 'org.springframework.http.ResponseEntity', types: types.map((type) => ({ type })) },
    }
    const output = await generated({ ...document, paths: {} }, { mapping, strict: true })
    expect(output.codes).toEqual(Array(5).fill('mapping-skipped'))
    expect(output.files).toEqual((await generated({ ...document, paths: {} })).files)
  })

  test.each([
    ['types: [{ type: Pett => unknown }]', 'mapping-unmatched', 'Did you mean "Pet"?'],
    ['types: [{ type: "string:uid => unknown" }]', 'mapping-unmatched', 'Did you mean "string:uuid"?'],
    ['paths: { /pets: { exclude: true } }', 'mapping-unmatched', 'Did you mean "/pet"?'],
    ['paths: { /pet: { put: { exclude: true } } }', 'mapping-unmatched', 'no effect'],
    ['parameters: [{ drop: page }]', 'mapping-unmatched', 'no effect'],
    ['types: [{ type: Pet => Date }]', 'mapped-type-mismatch', 'The mapping wins'],
  ])('%s warns on its line', async (line, code, hint) => {
    const output = await mapped('mapping.yaml', { files: { 'mapping.yaml': `map:\n  ${line}` } })
    expect(output.diagnostics).toMatchObject([
      { code, file: 'mapping.yaml', line: 2, hint: expect.stringContaining(hint) },
    ])
    expectToCompile(output.root)
  })

  test('two targets for one schema are an error, but a name beats a type', async () => {
    const types = (...all) => ({ map: { types: all.map((type) => ({ type })) } })
    await expect(mapped(types('Status => URL', 'Status => Date'))).rejects.toMatchObject({
      diagnostics: [{ code: 'mapping-ambiguous' }],
    })
    expect((await mapped(types('string => Date', 'Status => unknown'))).text('models')).toContain(
      'type Status = unknown',
    )
  })

  test.each(['logger', 'stdout'])('logging.mapping traces lookups and rules to %s', async (target) => {
    const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true)
    onTestFinished(() => write.mockRestore())
    const logging = { mapping: true, 'mapping-target': target }
    const { diagnostics } = await mapped({
      logging,
      map: { types: [{ type: 'Status => unknown' }] },
      rules: { 'Pet.id': { name: 'key' } },
    })
    const logs = {
      logger: diagnostics.map(({ message }) => message).join('\n'),
      stdout: write.mock.calls.join('\n'),
    }
    expect(logs[target]).toContain('Looked up Status, string: Status => unknown')
    expect(logs[target]).toContain('Looked up PetId, string:uuid: no line matches')
    expect(logs[target]).toContain('Pet.id: ✓ name: "key"')
    expect(logs[target === 'logger' ? 'stdout' : 'logger']).toBe('')
  })

  test('a trace on the standard output is printed again when nothing has changed', async () => {
    const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true)
    onTestFinished(() => write.mockRestore())
    const mapping = {
      logging: { mapping: true, 'mapping-target': 'stdout' },
      rules: { 'Pet.id': { name: 'key' } },
    }
    const options = {
      root: project({ 'openapi.json': description(schemas) }),
      input: 'openapi.json',
      mapping,
    }
    await generate(options)
    await generate(options)
    expect(write.mock.calls.filter(([text]) => String(text).includes('Pet.id'))).toHaveLength(2)
  })
})

describe('rules', () => {
  test('a message stands for every issue of its property, and an excluded key may still be sent', async () => {
    const rules = {
      'Pet.id': { validation: { required: true, message: "That's no id" } },
      'ApiToyDto.size': { include: false },
    }
    const { load, root } = await mapped({ rules })
    const { PetSchema, ApiToyDtoSchema } = load('schemas')
    for (const pet of [{}, { id: 'x' }]) {
      expect(PetSchema.safeParse(pet).error.issues).toMatchObject([{ path: ['id'], message: "That's no id" }])
    }
    expect([{}, { size: 1 }, { other: 1 }].map((toy) => ApiToyDtoSchema.safeParse(toy).success)).toEqual([
      true,
      true,
      false,
    ])
    expectToCompile(root)
  })

  test('editing a rule renders only the units that it touches', async () => {
    const rule = (maximum) => ({
      'mapping.json': { rules: { 'ApiToyDto.size': { validation: { maximum } } } },
    })
    const root = project({ 'api.json': document, ...rule(1) })
    const generator = createGenerator({ root, input: 'api.json', mapping: 'mapping.json' })
    onTestFinished(generator.close)
    await generator.generate()
    writeFiles(root, rule(2))
    expect((await generator.generate()).stats).toMatchObject({ parsed: 1, rendered: 1, reused: 3 })
  })
})
