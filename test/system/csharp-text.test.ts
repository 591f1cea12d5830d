import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { awkwardModels } from '../support/awkward-models.ts'
import { addProbe, load, probe, STYLES } from '../support/csharp.mjs'
import { compile } from '../support/dotnet.mjs'
import { hardCases, ref } from '../support/hard-cases.ts'
import { description, makeProject, removeProject } from '../support/project.ts'

const { texts, api } = awkwardModels(60)
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
const each = (names, schemaOf) => Object.fromEntries(names.map((name) => [name, schemaOf(name)]))

/** Each is the name of a model, and of a property beside those that need the framework's type of that name. */
const taken =
  `System Newtonsoft FluentValidation Validators Type Object List Dictionary DateTime DateTimeKind Required
  RequiredAttribute JsonObject JsonProperty JsonPropertyAttribute JsonIgnoreCondition JsonConstructor NullValueHandling
  ObjectCreationHandling JsonConvert JsonSerializer JObject JsonConverter JsonException AbstractValidator Enumerable
  Discriminator ByProperties TypeOf Read Write CanWrite Equals Clone Deconstruct EqualityContract Level Pet PetValidator
  PetConverter AdditionalProperties Validate Probe record global var ExplicitNulls NoteNull MetadataNamesConverter
  MetadataPropertyHandling JTokenWriter ValidationResult`.split(/\s+/)
const needy = {
  kind: { type: 'string' },
  $id: { type: ['string', 'null'] },
  huge: { type: 'number', maximum: 1e300 },
  at: { type: 'string', format: 'date-time', default: '2020-01-02T03:04:05Z' },
  rank: { type: 'integer', enum: [1, 2], default: 1 },
  items: { type: 'array', uniqueItems: true, items: ref('Pet'), default: [] },
  map: { type: 'object', additionalProperties: ref('PetValidator') },
}
const names = description({
  ...each(taken, (name) => object({ [name]: { type: 'string' }, ...needy }, { minProperties: 1 })),
  Members: object(
    { ...each([...taken, 'MembersRank'], () => ({ type: 'string' })), ...needy },
    { additionalProperties: true },
  ),
  Choice: { oneOf: taken.map(ref), discriminator: { propertyName: 'kind' } },
  Heir: { allOf: [ref('Members'), object({ own: { type: 'string' } })] },
  Family: { oneOf: [ref('Members'), ref('Heir')], discriminator: { propertyName: 'kind' } },
  Self: object({ next: ref('Self') }),
  Endless: object({ next: { ...ref('Endless'), default: {} } }),
})

const PATTERN_PIECES =
  String.raw`a z 0 - _ ^ $ . * + ? | ( ) [ ] [^ { } {2} {2,1} {99999999999} (?: (?= (?<! (?<n> (?<$> (?i) (?>
  \ \d \w \b \B \1 \8 \0 \k<n> \k \_ \- \/ \< \é \A \z \h \c \x4 \x41 \u004 \u0041 \u{41} \u{1F600} \p \p{L} \p{Letter}
  \p{Script=Han} [:alpha:] && 😀 [a-z] [\w-.] [^] [] (a)`.split(/\s+/)
const patterns = fc.sample(
  fc
    .array(fc.constantFrom(...PATTERN_PIECES), { minLength: 1, maxLength: 5 })
    .map((pieces) => pieces.join('')),
  { numRuns: Number(process.env.RUNS ?? 1500), seed: Number(process.env.SEED ?? 1), unbiased: true },
)
const patterned = description(
  Object.fromEntries(
    Array.from({ length: 50 }, (_, group) => {
      const own = patterns.filter((_, index) => index % 50 === group)
      return [
        `P${group}`,
        object(Object.fromEntries(own.map((pattern, index) => [`p${index}`, { type: 'string', pattern }]))),
      ]
    }),
  ),
)

const styles = ['Classic', 'Modern', 'ModernRecords']
const root = makeProject({
  'Awkward.json': api,
  'Hard.json': hardCases,
  'Names.json': names,
  'Patterns.json': patterned,
})
const outputs = []
let problems = ['Nothing was compiled.']

afterAll(() => removeProject(root))
beforeAll(async () => {
  for (const input of ['Awkward', 'Hard', 'Names', 'Patterns']) {
    for (const style of input === 'Patterns' ? ['Classic'] : styles) {
      const mapping = { global: { namespace: input + style, ...STYLES[style] } }
      const outDir = `out/${input}${style}`
      const { files } = await generate({
        root,
        input: `${input}.json`,
        mapping,
        target: 'csharp',
        outDir,
        cache: false,
      })
      outputs.push({ outDir, files })
    }
  }
  addProbe(root)
  problems = compile(root, { isProgram: true })
}, 300_000)

test('awkward text, names and patterns compile, and every validator can be made', () => {
  expect(problems).toEqual([])
  expect(load(root)).toEqual([])
})

test('every file is in its folder, under a name that is distinct on any disk', () => {
  for (const { outDir, files } of outputs) {
    const paths = files.map(({ path }) => path)
    expect(
      readdirSync(join(root, outDir))
        .filter((name) => name.endsWith('.cs'))
        .sort(),
    ).toEqual(paths.toSorted())
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length)
    expect(paths.filter((path) => /^\.|^con\.|[\\/:*?"<>|\p{Cc}]/iu.test(path))).toEqual([])
  }
})

describe.each(styles)('in the %s style', (style) => {
  const tries = (type, values) =>
    probe(
      root,
      values.map((value) => ({ ...STYLES[style], type: `Awkward${style}.${type}`, value })),
    )

  test('names, defaults and patterns keep their text', () => {
    const [initial, wrong] = tries('Holder', [{}, each(texts, () => 'wrong')])
    expect([initial.value, initial.errors]).toEqual([each(texts, (text) => text), []])
    expect(wrong.errors.filter((error) => error.includes(': Must match pattern: ^'))).toHaveLength(
      texts.length,
    )
    const demanded = each(texts, () => 'a')
    expect(tries('Demands', [demanded])).toMatchObject([{ value: demanded, errors: [] }])
  })

  test('each tag chooses a type of its own', () => {
    const results = tries(
      'Tagged',
      texts.map((kind) => ({ kind })),
    )
    expect(results.map(({ value }) => value.kind)).toEqual(texts)
    expect(new Set(results.map(({ type }) => type)).size).toBe(texts.length)
    if (!STYLES[style].swashbuckleAttributes) return
    const described = probe(
      root,
      results.map(({ type }) => ({ ...STYLES[style], type: `Awkward${style}.${type}`, value: {} })),
    )
    expect(described.map((result) => result.description ?? '')).toEqual(texts.map((text) => text.trim()))
  })
})
