import { describe, expect, test } from 'vitest'
import { emptyMapping } from '../../../src/mapping/read/empty.ts'
import { toDiagnostics } from '../../../src/source/diagnose.ts'
import { createReader } from '../../../src/source/reader.ts'
import { brief, memoryStore } from '../../source/support.ts'
import { project, writeFiles } from '../../support/project.ts'
import { read, readInline, readYaml, run, type } from './support.ts'

/** `a.b: c` as a file. */
function nested(setting) {
  const [path, value] = setting.split(/: (.*)/)
  return path.split('.').reduceRight((inner, key) => `{ ${key}: ${inner} }`, value)
}

describe('options', () => {
  test.each([
    ['options.package-name: a.b', { packageName: 'a.b' }],
    ['options.package-names: {base: a.b, location: a}', { basePackage: 'a.b', locationPackage: 'a' }],
    ['options.model-name-suffix: 1.10', { typeNameSuffix: '1.10' }],
    ['options.model-type: Record', { modelType: 'record' }],
    ['options.model-accessors: "false"', { modelAccessors: false }],
    ['options.model-unreferenced: yes', { modelUnreferenced: true }],
    ['options.enum-type: framework', { enumType: 'framework' }],
    ['options.one-of-interface: true', { oneOfInterface: true }],
    ['options.response-interface: " True"', { responseInterface: true }],
    ['options.bean-validation: "true"', { beanValidation: 'javax' }],
    ['options.bean-validation: jakarta', { beanValidation: 'jakarta' }],
    ['options.bean-validation: false', { beanValidation: false }],
    ['options.json-property-annotation: auto', { jsonPropertyAnnotation: 'auto' }],
    ['options.javadoc: off', { docs: false }],
    ['options.format-code: true', { formatCode: 'google' }],
    ['options.generated-annotation: false', { generatedAnnotation: false }],
    ['options.generated-date: false', { generatedDate: false }],
    ['options.clear-target-dir: false', { clearTargetDir: false }],
    ['options: {target-dir: {clear: false}, clear-target-dir: true}', { clearTargetDir: false }],
    ['options.target-dir.layout: standard', { layout: 'standard' }],
    ['typescript.property-names: camel', { propertyNames: 'camel' }],
    ['typescript.inline-types: named', { inlineTypes: 'named' }],
    ['typescript.enum-keys: title', { enumKeys: 'title' }],
    ['typescript.one-of: any', { oneOf: 'any' }],
    ['typescript.unchecked-formats: [date-time, uri]', { uncheckedFormats: ['date-time', 'uri'] }],
    ['typescript.unchecked-formats: email', { uncheckedFormats: ['email'] }],
    ['typescript.zod: Mini', { zod: 'mini' }],
    ['options.base-path.server-url: true', { serverUrl: 0 }],
    ['options.base-path.server-url: "1"', { serverUrl: 1 }],
    ['options.base-path.server-url: false', { serverUrl: false }],
    ['options.base-path.properties-name: a.properties', { propertiesName: 'a.properties' }],
    ['options.jackson: v3', { jackson: 'v3' }],
    ['options.spring.annotations: exchange', { springAnnotations: 'exchange' }],
    ['options: {generated: true, package-name-from-path: true}', { packageFromPath: true }],
    ['openapi-processor-micronaut: v2', {}],
    ['compatibility.bean-validation-valid-on-reactive: false', { validOnReactive: false }],
    [
      'compatibility.identifier-word-break-from-digit-to-letter: false',
      { wordBreakFromDigitToLetter: false },
    ],
    ['compatibility.identifier-prefix-invalid-enum-start: false', { prefixInvalidEnumStart: false }],
    ['bean-validation: {a.Min: [b.Int]}', { constraintTargets: { 'a.Min': ['b.Int'] } }],
    ['annotation-targets: {a.B: [type, field]}', { annotationTargets: { 'a.B': ['type', 'field'] } }],
    ['logging: {mapping: true, mapping-target: stdout}', { logMapping: true, logTarget: 'stdout' }],
    ['Global.NAMESPACE: My.Api', { namespace: 'My.Api' }],
    ['global.generateEnumTypes: true', { enumType: 'default' }],
    ['global.generateEnumTypes: false', { enumType: 'string' }],
    ['global: {defaultInclude: false, includeDescriptions: false}', { defaultInclude: false, docs: false }],
    ['global: {modern: true, records: true, proto: false}', { modern: true, records: true, proto: false }],
    ['global.systemTextJson: true', { systemTextJson: true }],
    ['global.swashbuckleAttributes: true', { swashbuckleAttributes: true }],
    ['global.maxDepth: "10"', { maxDepth: 10 }],
    ['global: {typeNamePrefix: A, typeNameSuffix: B}', { typeNamePrefix: 'A', typeNameSuffix: 'B' }],
    ['global: {type_name_prefix: A, type_name_suffix: B}', { typeNamePrefix: 'A', typeNameSuffix: 'B' }],
    ['global: {namespace: , maxDepth: null}', {}],
  ])('%s', (setting, want) => {
    const { mapping, found } = readYaml(nested(setting))
    expect(found).toEqual([])
    expect(mapping.options).toStrictEqual(want)
    expect(Object.keys(mapping.places)).toEqual(Object.keys(want))
  })

  test('that both formats set warn only if they disagree', () => {
    const options = { javadoc: true, 'enum-type': 'framework', 'model-name-suffix': 'Dto' }
    const global = { includeDescriptions: false, generateEnumTypes: true, typeNameSuffix: '' }
    const { mapping, found } = readInline({ global, options })
    expect(mapping.options).toEqual({ docs: true, enumType: 'framework', typeNameSuffix: 'Dto' })
    expect(found).toEqual(['mapping-conflict <mapping>:3:5'])
  })
})

test('each level has its lines and settings', () => {
  const { plain, mapping, found } = readYaml(`
map:
  result: a.Outer<b.Inner>
  single: plain
  result-style: all
  schemas:
    type: integer:year @ a.Year
  extensions:
    x-one: read:all @ a.One
    x-two: [a @ a.A, b @ a.B]
  paths:
    /orders/{id}:
      exclude: true
      null: a.Maybe = Maybe.of("a = b")
      parameters:
        - name: filter:name => a.Filter
        - type: Page @ a.Valid
        - drop: 404
      responses:
        - content: application/*+json => a.Json
      GET: { result: plain => a.Reply, result-status: false }
      COPY: { multi: a.Flux, body-style: object, exclude: false }
`)
  expect(found).toEqual([])
  expect(plain.global).toMatchObject({
    result: { type: type('a.Outer', { arguments: [type('b.Inner')] }) },
    resultStyle: 'all',
    schemas: [{ source: { name: 'integer', format: 'year' } }],
  })
  expect(plain.global.single).toEqual({})
  expect(plain.extensions.map(({ key, source }) => [key, source.name])).toEqual([
    ['x-one', 'read:all'],
    ['x-two', 'a'],
    ['x-two', 'b'],
  ])
  expect(plain.paths).toMatchObject([
    {
      path: '/orders/{id}',
      exclude: true,
      null: { type: type('a.Maybe'), initializer: 'Maybe.of("a = b")' },
      parameterNames: [{ source: { name: 'filter:name' } }],
      parameterTypes: [{ kind: 'annotation' }],
      dropped: [{ name: '404' }],
      responses: [{ source: { name: 'application/*+json' } }],
      methods: [
        { method: 'get', result: { replacement: type('a.Reply') }, resultStatus: false },
        { method: 'copy', multi: { type: type('a.Flux') }, bodyStyle: 'object', exclude: false },
      ],
    },
  ])
  expect(mapping.paths[0].parameterTypes[0].at.id).toBe('m.yaml#/map/paths/~1orders~1{id}/parameters/1/type')
})

test('rules keep their order, and false, 0 and empty text', () => {
  const { plain, found } = readYaml(`
rules:
  Order:
  "*.id": { Include: "false", name: key, description: "", format: yyyy, default: 0 }
  __proto__: { default: { a: [null] }, type: "", include: null }
  Order.total:
    validation: { required: false, minLength: 0, MaxLength: "9", minimum: "-0.5", maximum: 1e3, pattern: " a", message: m }
`)
  expect(found).toEqual([])
  const validation = { required: false, minLength: 0, maxLength: 9, minimum: -0.5, maximum: 1000 }
  expect(plain.rules).toEqual([
    { path: 'Order' },
    { path: '*.id', include: false, name: 'key', description: '', format: 'yyyy', default: 0 },
    { path: '__proto__', default: { a: [null] } },
    { path: 'Order.total', validation: { ...validation, pattern: ' a', message: 'm' } },
  ])
})

test.each([
  ['optoins: {}', 'key-unknown', 'Did you mean "options"?'],
  ['options.packageName: a', 'key-unknown', 'Did you mean "package-name"?'],
  ['options.constructor: a', 'key-unknown', 'The keys here are package-name, '],
  ['map.paths.orders: {}', 'key-unknown', 'Did you mean "/orders"?'],
  ['map.paths./a.gte: {}', 'key-unknown', 'Did you mean "get"?'],
  ['rules.User.name2.x: 1', 'key-unknown', 'Did you mean "name"?'],
  ['rules.User.email.include: false', 'key-unknown', '"User.email"'],
  ['javadoc: true', 'key-misplaced', 'It belongs under "options".'],
  ['options.types: []', 'key-misplaced', 'It belongs under "map", or under "map.paths.<path>".'],
  ['options.rules: {}', 'key-misplaced', 'It belongs at the top level.'],
  ['options.max-depth: 1', 'key-misplaced', 'It belongs under "global", as "maxDepth".'],
  ['map./orders: {}', 'key-misplaced', 'It belongs under "map.paths".'],
  ['map.exclude: true', 'key-misplaced', 'It belongs under "map.paths.<path>".'],
  ['map.paths./a.schemas: []', 'key-misplaced', 'It belongs under "map".'],
  ['rules.A.maxLength: 1', 'key-misplaced', 'It belongs under "rules.<path>.validation".'],
  ['options.model-type: recrod', 'value-invalid', 'Did you mean "record"?'],
  ['options.bean-validation: 1', 'value-invalid', 'Write true, false, javax or jakarta.'],
  ['options.package-name: [a]', 'value-invalid', 'Write text'],
  ['options: [javadoc]', 'value-invalid', 'without dashes'],
  ['map.types: [a => B]', 'value-invalid', '"type: "'],
  ['global.maxDepth: -1', 'value-invalid', 'a whole number from 0'],
  ['global.maxDepth: ""', 'value-invalid', 'a whole number from 0'],
  ['rules.A.validation.minimum: "1,5"', 'value-invalid', 'Write a number.'],
  ['rules.A.validation.maximum: .inf', 'value-invalid', 'Write a number.'],
  ['rules.A.schema: a#B', 'text-ignored', 'Add the type'],
])('%s warns', (setting, code, hint) => {
  const { diagnostics, mapping } = readYaml(`# A comment\n${nested(setting)}`)
  expect(diagnostics).toMatchObject([{ code: `mapping-${code}`, severity: 'warning', line: 2 }])
  expect(diagnostics[0].hint).toContain(hint)
  expect(mapping.options).toEqual({})
})

describe('a file', () => {
  test.each([
    ['m.yaml', ''],
    ['m.json', ' \r\n'],
    ['m.YML', '\ufeff# Nothing yet\n---\n'],
    ['m.json', 'null'],
    ['m.yaml', 'options:\nmap:\n  types:\n    -\nrules:\n'],
  ])('%s with %j is empty', (name, text) => {
    const { mapping, found } = read({ [name]: text })
    expect([mapping, found]).toEqual([emptyMapping(), []])
  })

  test('may be UTF-16 with CRLF', () => {
    const { found, plain } = readYaml(Buffer.from('\ufeffrules:\r\n  Maß:\r\n    type: A<;\r\n', 'utf16le'))
    expect([found, plain.rules]).toEqual([['mapping-line-invalid m.yaml:3:13'], [{ path: 'Maß' }]])
  })

  test.each([
    ['m.txt', 'options: {}', 'mapping-format-unsupported m.txt:1:1'],
    ['m.yaml', 'options:\n  a: [\n', 'syntax-error m.yaml:2:6'],
    ['m.json', '{"global": }', 'syntax-error m.json:1:12'],
    ['m.json', 'global: {}', 'syntax-error m.json:1:1'],
    ['m.yaml', '- a', 'not-a-mapping m.yaml:1:1'],
    ['m.yaml', 'openapi: 3.1.0', 'not-a-mapping m.yaml:1:1'],
  ])('%s with %j is an error', (name, text, want) => {
    expect(read({ [name]: text }).found).toEqual([want])
  })

  test.each([
    ['rules:\n  *.id:\n    include: false', '2:3', '*.id'],
    ['rules:\r\n  A:\r\n    type: @acme/a#B\r\n', '3:11', '@acme/a#B'],
    ['map:\n  result: {package-name}.A # note', '2:11', '{package-name}.A'],
    ['map:\n  responses:\n    - content: */* => Blob', '3:16', '*/* => Blob'],
  ])('with %j is told to use quotes', (text, place, value) => {
    const { found, diagnostics } = readYaml(text)
    expect([found, diagnostics[0].hint]).toEqual([[`syntax-error m.yaml:${place}`], `Write '${value}'.`])
  })

  test('that is missing is an error, and is watched', () => {
    const { found, session } = read({}, ['./api/m.yaml'])
    expect(found).toEqual(['file-not-found api/m.yaml:1:1'])
    expect(session.inputs).toEqual([{ id: 'api/m.yaml', kind: 'file', hash: null }])
  })

  test('is parsed again only when it changes, and always has its warnings', () => {
    const root = project({ 'a.yaml': 'optoins: {}', 'b.yaml': 'rules: {}' })
    const options = { root, input: 'api.yaml', store: memoryStore() }
    const reader = createReader(options)
    const sources = ['a.yaml', 'b.yaml', {}]
    const runs = [run(reader, sources), run(reader, sources), run(createReader(options), sources)]
    writeFiles(root, { 'b.yaml': 'rules: { A: {} }' })
    runs.push(run(reader, sources))
    expect(runs.map(({ parsed }) => parsed)).toEqual([2, 0, 0, 1])
    for (const { found } of runs) expect(found).toEqual(['mapping-key-unknown a.yaml:1:1'])
  })
})

describe('an inline object', () => {
  test('has places with lines and frames, also for later stages', () => {
    const { mapping, session } = readInline({}, { rules: { A: {}, B: { include: undefined } } })
    const problem = { code: 'mapping-conflict', message: '', hint: '', at: mapping.rules[1].at }
    const diagnostics = toDiagnostics([problem], session)
    expect(brief(diagnostics)).toEqual(['mapping-conflict <mapping 2>:4:5'])
    expect(diagnostics[0].frame).toContain('> 4 |     "B": {}')
    expect(session.inputs).toEqual([])
  })

  test('loses nothing silently that JSON cannot hold', () => {
    const validation = { pattern: /a/, minimum: Number.NaN, message: () => 'a', maximum: 5n }
    const { plain, diagnostics } = readInline({ rules: { A: { validation } } })
    expect(diagnostics.map(({ line }) => line)).toEqual([5, 6, 7])
    expect(plain.rules[0].validation).toEqual({ maximum: 5 })
    const cycle = {}
    cycle.map = cycle
    expect(readInline(cycle).found).toEqual(['not-a-mapping <mapping>:1:1'])
  })
})

describe('a later file', () => {
  test('wins each option that it sets', () => {
    const first = {
      options: { javadoc: true, 'model-type': 'record', 'package-names': { base: 'a' } },
      'bean-validation': { A: ['a'], B: ['b'] },
    }
    const second = {
      options: { 'package-name': 'b' },
      global: { includeDescriptions: false },
      'bean-validation': { B: ['c'] },
    }
    const { mapping, found } = readInline(first, second)
    expect(found).toEqual([])
    expect(mapping.options).toEqual({
      docs: false,
      modelType: 'record',
      packageName: 'b',
      constraintTargets: { A: ['a'], B: ['c'] },
    })
    expect(mapping.places.docs.id).toBe('<mapping 2>#/global/includeDescriptions')
  })

  test('replaces lines with the same source, operator and level, and adds its rules', () => {
    const types = (...lines) => ({ types: lines.map((line) => ({ type: line })) })
    const first = {
      map: {
        ...types('A => X', 'A @ X', 'A:b => X'),
        paths: { '/a': { exclude: true, get: types('A => X'), put: types('A => X') } },
        extensions: { 'x-a': 'a @ X', 'x-b': 'a @ X' },
      },
      rules: { A: { name: 'X' } },
    }
    const second = {
      map: {
        ...types('A => Y', 'A => Z'),
        paths: { '/a': { put: types('A => Y') } },
        extensions: { 'x-a': 'a @ Y' },
      },
      rules: { A: { name: 'Y' } },
    }
    const { global, paths, extensions, rules } = readInline(first, second).mapping
    const texts = (lines) => lines.map(({ text }) => text)
    expect(texts(global.types)).toEqual(['A @ X', 'A:b => X', 'A => Y', 'A => Z'])
    expect(
      paths.map(({ exclude, methods }) => [exclude, ...methods.flatMap(({ types }) => texts(types))]),
    ).toEqual([[true, 'A => X', 'A => Y']])
    expect(texts(extensions)).toEqual(['a @ X', 'a @ Y'])
    expect(rules.map(({ name }) => name)).toEqual(['X', 'Y'])
  })
})
