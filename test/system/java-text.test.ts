import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { compileJava, runJava } from '../support/java.mjs'
import { description, project, writeFiles } from '../support/project.ts'
import { content, object, query, ref } from '../targets/java/support.ts'

const AWKWARD = [
  ...[
    '"',
    "'",
    '`',
    '"""',
    '\\',
    '\\\\',
    '*/',
    '/*',
    '*',
    '/',
    '\\u002a/',
    '\\u000a',
    '\\u',
    '&#42;/',
    '${',
    '#{',
    '{{',
    '}',
  ],
  ...[
    '\n',
    '\r',
    '\t',
    '\u2028',
    '\u0085',
    '\0',
    '\0date\0',
    '\x1a',
    '\u202e',
    '\ud800',
    '😀',
    'İ',
    'ß',
    'ä',
    '語',
    ' ',
    '@deprecated',
  ],
  ...[
    '../',
    '..\\',
    '.',
    '__proto__',
    'constructor',
    'class',
    'String',
    'Override',
    'toString',
    'java',
    'con',
    '_',
    '$',
    '1',
    'a',
    'A',
    '[',
    'a.B',
  ],
]
const text = fc
  .array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join(''))
const texts = fc.uniqueArray(text, { minLength: 3, maxLength: 6 })
const samples = fc.sample(
  fc.record({
    model: text,
    tag: text,
    id: text,
    path: text,
    parameter: text,
    fallback: text,
    prose: text,
    names: texts,
    values: texts,
  }),
  { seed: 7, numRuns: 150 },
)

/** A pattern that matches only this text. */
const patternOf = (literal) => literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

function describing({ model, tag, id, path, parameter, fallback, prose, names, values }) {
  const docs = { description: prose }
  const properties = names.map((name) => [name, { type: 'string', pattern: patternOf(name), ...docs }])
  const pointer = model.replaceAll('~', '~0').replaceAll('/', '~1')
  const get = {
    ...docs,
    summary: prose,
    tags: [tag],
    operationId: id,
    parameters: [
      query(parameter, { type: 'string', default: fallback }, docs),
      { name: parameter, in: 'header', schema: { type: 'string', enum: values, ...docs } },
    ],
    responses: { 200: { ...content(ref(encodeURIComponent(pointer))), ...docs } },
  }
  return description(
    { [model]: object(Object.fromEntries(properties), docs) },
    { paths: { [`/${path}`]: { get } } },
  )
}

test('awkward text compiles, keeps its value, and stays inside outDir', async () => {
  const root = project({
    'out/Texts.java': readFileSync(join(import.meta.dirname, 'fixtures/java/Texts.java')),
  })
  // A reference cannot hold half of a surrogate pair.
  const cases = samples.map((sample) => ({ ...sample, model: sample.model.toWellFormed() }))
  const interfaces = []
  for (const [index, sample] of cases.entries()) {
    writeFiles(root, { 'api.json': describing(sample) })
    const modelType = index % 2 ? 'record' : 'default'
    const options = {
      'package-name': `p${index}`,
      javadoc: true,
      'bean-validation': 'jakarta',
      'model-type': modelType,
    }
    const outDir = `out/${index}`
    const { files } = await generate({
      root,
      input: 'api.json',
      target: 'java',
      mapping: { options },
      outDir,
      cache: false,
    })
    for (const { path } of files) expect(path).toMatch(/^p\d+\/[a-z]+\/[^/\\.]+\.java$/)
    interfaces.push(
      files
        .find(({ path }) => path.includes('/api/'))
        .path.slice(0, -5)
        .replaceAll('/', '.'),
    )
  }
  expect(readdirSync(root).sort()).toEqual(['api.json', 'node_modules', 'out', 'package.json'])

  const out = join(root, 'out')
  expect(compileJava(out, ['-proc:none', '-Xlint:dep-ann', '-Werror'])).toEqual([])
  expect(JSON.parse(runJava(out, 'Texts', ...interfaces))).toEqual(
    cases.map(({ path, parameter, fallback, names, values }) => ({
      // It is read from the annotation, before Spring has turned these expressions back into text.
      path: `/${path.replace(/[$#](?=\{)/g, "#{'$&'}")}`,
      parameter,
      fallback,
      values,
      properties: Object.keys(Object.fromEntries(names.map((name) => [name]))).map((name) => [
        name,
        patternOf(name),
      ]),
    })),
  )
})
