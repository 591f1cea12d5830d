import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { read, readInline, readYaml, type } from './support.ts'

const inTypes = (line, siblings = {}) => readInline({ map: { types: [{ type: line, ...siblings }] } })

function lineOf(text, siblings) {
  const { plain, found } = inTypes(text, siblings)
  expect(found).toEqual([])
  return plain.global.types[0]
}

describe('a line', () => {
  test.each([
    ['string:date-time => Date', { name: 'string', format: 'date-time' }, 'type'],
    ['string : uuid=>Guid', { name: 'string', format: 'uuid' }, 'type'],
    ['Foo map a.Bar', { name: 'Foo' }, 'type'],
    ['Foo annotate a.Bar', { name: 'Foo' }, 'annotation'],
    ['Foo@beta', { name: 'Foo' }, 'annotation'],
    ['Foo =+ a.Bar', { name: 'Foo' }, 'interface'],
    ['Foo implement a.Bar', { name: 'Foo' }, 'interface'],
    ['my full-name => X', { name: 'my full-name' }, 'type'],
    ['site map => X', { name: 'site map' }, 'type'],
    ['site map index => X', { name: 'site map index' }, 'type'],
    ['site map @ beta', { name: 'site map' }, 'annotation'],
    ['map map map', { name: 'map' }, 'type'],
    ['@id => X', { name: '@id' }, 'type'],
    ['a@b.org @ X', { name: 'a@b.org' }, 'annotation'],
    ['"a => b" => X', { name: 'a => b' }, 'type'],
    ['Foo map @acme/money#Money', { name: 'Foo' }, 'type'],
    ['Foo annotate a.B(sign = "=>")', { name: 'Foo' }, 'annotation'],
    ['Größe => Maß', { name: 'Größe' }, 'type'],
  ])('%s has its source and kind', (text, source, kind) => {
    const line = lineOf(text)
    expect([line.source, line.kind, line.text]).toEqual([source, kind, text])
  })

  test.each([
    ['byte[][]', type('byte', { dimensions: 2 })],
    ['Guid?', type('Guid', { nullable: true })],
    ['int?[]?', type('int', { dimensions: 1, nullable: true, nullableElement: true })],
    ['global::System.Guid', type('global::System.Guid')],
    ['Dictionary<string, int>', type('Dictionary', { arguments: [type('string'), type('int')] })],
    ['a.List<?>', type('a.List', { arguments: [type('?')] })],
    ['a.List<{package-name}.model.A>>', type('a.List', { arguments: [type('{package-name}.model.A')] })],
    ['a.Outer$Inner', type('a.Outer$Inner')],
    ['decimal.js#Decimal', type('Decimal', { module: 'decimal.js' })],
    ['@js-temporal/polyfill#Temporal.Instant', type('Temporal.Instant', { module: '@js-temporal/polyfill' })],
    ['node:buffer#Buffer', type('Buffer', { module: 'node:buffer' })],
    ['@/lib/id#Id', type('Id', { module: '@/lib/id' })],
    ['#lib/id#Id', type('Id', { module: '#lib/id' })],
    ['./app/(my shop)/id.ts#Id[]', type('Id', { module: './app/(my shop)/id.ts', dimensions: 1 })],
    ['Map<string,a/b#C>', type('Map', { arguments: [type('string'), type('C', { module: 'a/b' })] })],
  ])('%s is a type, in a line and in a rule', (text, want) => {
    expect(lineOf(`X => ${text}`).target.type).toEqual(want)
    expect(readInline({ rules: { 'A.b': { type: text } } }).plain.rules[0].type.type).toEqual(want)
  })

  test.each([
    ['beta', []],
    ['@beta()', []],
    ['a.B (value = a.C.class)', [{ name: 'value', value: 'a.C.class' }]],
    ['a.B("x, \\"y)", -1.5e3)', [{ value: '"x, \\"y)"' }, { value: '-1.5e3' }]],
    [
      'a.B(of = {1, -2L,}, on=true)',
      [
        { name: 'of', value: '{1, -2L,}' },
        { name: 'on', value: 'true' },
      ],
    ],
    ['a.B({@C(x = []), byte[].class})', [{ value: '{@C(x = []), byte[].class}' }]],
    ['a.B({package-name}.C.class)', [{ value: '{package-name}.C.class' }]],
  ])('%s has its arguments as written', (text, want) => {
    expect(lineOf(`X @ ${text}`).annotation).toEqual({ name: /[\w.]+/.exec(text)[0], arguments: want })
  })

  test.each(['a.Current() a.User', 'a.Current a.User', '@a.Current a.User'])('add: user => %s', (right) => {
    const { plain, found } = readInline({ map: { parameters: [{ add: `user => ${right}` }] } })
    expect(found).toEqual([])
    expect(plain.global.added).toMatchObject([
      { annotation: { name: 'a.Current' }, target: { type: type('a.User') } },
    ])
  })

  test('takes generics and a schema from beside it', () => {
    expect(lineOf('X => Map', { generics: ['?', './a#B'], schema: './a#BSchema' }).target).toEqual({
      type: type('Map', { arguments: [type('?'), type('B', { module: './a' })] }),
      schema: type('BSchema', { module: './a' }),
    })
    expect(lineOf('X =+ a.I<a.B>').type.arguments).toEqual([type('a.B')])
  })

  test.each([
    ['./money', './api/money'],
    ['../src/money', './src/money'],
    ['..\\src\\money', './src/money'],
    ['../../shared/./money', '../shared/money'],
    ['..', '.'],
    ['money/sub', 'money/sub'],
  ])('in api/, the module %s is %s', (written, module) => {
    const rules = { A: { type: `Set<${written}#M>`, schema: `${written}#S` } }
    const { type: target } = read({ 'api/m.json': { rules } }).plain.rules[0]
    expect([target.type.arguments[0].module, target.schema.module]).toEqual([module, module])
  })
})

describe('a fault in a line', () => {
  test.each([
    ['Foo ‸-> Bar', 'Did you mean "=>"?'],
    ['Foo Bar‸', 'source => Type'],
    ['‸=> Bar', 'source => Type'],
    ['Foo =>‸', 'comment'],
    ['Foo => List<A‸', 'close them'],
    ['Foo => List<A ‸B>', 'commas'],
    ['Foo => List<‸>', 'a name'],
    ['Foo => byte[‸3]', 'byte[]'],
    ['Foo => ./money‸', './money#Name'],
    ['Foo => ./money#‸1', './money#Name'],
    ['Foo @ a.B(x = ‸)', 'a string'],
    ['Foo @ a.B(‸"x)', 'quote'],
    ['Foo @ a.B(1‸; 2)', 'commas'],
  ])('%s is an error at its column', (marked, hint) => {
    const { diagnostics, found, plain } = readYaml(`map:\n  types:\n  - type: ${marked.replace('‸', '')}\n`)
    expect(found).toEqual([`mapping-line-invalid m.yaml:3:${11 + marked.indexOf('‸')}`])
    expect(diagnostics[0].hint).toContain(hint)
    expect(plain.global.types).toEqual([])
  })

  test.each([
    ['m.yaml', 'map:\n  types:\n    - type: "é\\u00e9 @ A(\\"\\\\\\"\\",\\t‸;)"'],
    ['m.yaml', "map:\r\n  types:\r\n    - 'type' :  'it''s 😀 => ‸;' # note"],
    ['m.yaml', 'map:\n  types:\n    - type: >-  # note\n        a =>\n        List<‸;>'],
    ['m.yaml', 'map:\n  types:\n    - type:\n        &line !!str a\n        => ‸;'],
    ['m.yaml', 'map: { types: [{ type: a => B }, { type: "a => ‸;" }] }'],
    ['m.yaml', 'map:\n  types:\n    - type: a => B\n      generics: [C, "D<‸;"]'],
    ['m.yaml', 'map:\n  extensions:\n    x-a:b: a @ ‸;'],
    ['m.yaml', 'x-line: &line a => ;\nmap:\n  types:\n    - ‸type: *line'],
    ['m.yaml', 'rules:\n  A.b: { type: Money, schema: ‸MoneySchema }'],
    ['m.json', '{"Rules": {"A": {"TYPE": /* note */\n "a\\/b#C<‸;"}}}'],
  ])('is found however the file writes it: %s %j', (name, marked) => {
    const before = marked.slice(0, marked.indexOf('‸')).split('\n')
    expect(read({ [name]: marked.replace('‸', '') }).found).toEqual([
      `mapping-line-invalid ${name}:${before.length}:${before.at(-1).length + 1}`,
    ])
  })

  test.each([
    ['types: [type: a => string | null]', '3:29', 'left over'],
    ['types:\n  - type: a => decimal.js #Decimal', '4:26', 'as a comment'],
    ['types: [type: a => b.C() d.E]', '3:11', 'only "add"'],
    ['types: [{type: a => B<C>, generics: [D]}]', '3:29', 'of its own'],
    ['types: [{type: a @ B, schema: a#B}]', '3:25', 'needs a line'],
    ['types: [type: a => B, generics: [D]]', '3:25', 'has no line'],
    ['schemas: [type: a => B]', '3:13', 'means nothing in "schemas"'],
    ['responses: [content: a/b @ B]', '3:15', 'means nothing in "content"'],
  ])('%j warns', (text, place, message) => {
    const { found, diagnostics } = readYaml(`\nmap:\n  ${text}`)
    expect(found).toEqual([`mapping-text-ignored m.yaml:${place}`])
    expect(diagnostics[0].message).toContain(message)
  })

  test.each(['a => string #why', 'a => a.B #Why', 'a => my.type # Why', 'a => my.type #is why'])(
    '%s has a comment',
    (line) => expect(readYaml(`map:\n  types:\n  - type: ${line}\n`).found).toEqual([]),
  )

  test.each([`a => ${'B<'.repeat(50_000)}`, `a @ B(${'{'.repeat(50_000)}`, 'a map '.repeat(20_000)])(
    'an endless line is reported: %#',
    (line) => expect(inTypes(line).found).toHaveLength(1),
  )
})

describe('any line', () => {
  const settings = { seed: 5, numRuns: 300 }
  const word = fc.stringMatching(/^[A-Z_][a-zA-Z0-9]{0,5}$/)
  const name = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join('.'))
  const modules = fc.constantFrom('./src/a', '../a b', 'a.js', '@a/b/c-d', '#a')
  const { anyType } = fc.letrec((tie) => ({
    anyType: fc.record(
      {
        name,
        module: modules,
        arguments: fc.oneof(
          { maxDepth: 3 },
          fc.constant([]),
          fc.array(fc.oneof(fc.constant(type('?')), tie('anyType')), { maxLength: 2 }),
        ),
        dimensions: fc.nat(2),
        nullable: fc.constant(true),
      },
      { requiredKeys: ['name', 'arguments', 'dimensions'] },
    ),
  }))
  const scalar = fc.oneof(
    name,
    fc.integer().map(String),
    fc.string().map((text) => JSON.stringify(text)),
  )
  const value = fc.oneof(
    scalar,
    fc.array(scalar, { maxLength: 3 }).map((items) => `{${items.join(', ')}}`),
  )
  const argument = fc.record({ name: word, value }, { requiredKeys: ['value'] })
  const annotation = fc.record({ name, arguments: fc.array(argument, { maxLength: 3 }) })
  const source = fc.record(
    { name: fc.stringMatching(/^[A-Z]\w{0,4}([ -][A-Z]{1,3})?$/), format: word },
    { requiredKeys: ['name'] },
  )
  const line = fc.oneof(
    fc.record({ kind: fc.constant('type'), source, target: fc.record({ type: anyType }) }),
    fc.record({ kind: fc.constant('interface'), source, type: anyType }),
    fc.record({ kind: fc.constant('annotation'), source, annotation }),
  )

  function print({ kind, source, target, type, annotation }, gap, isWordy) {
    const printType = ({ module, name, arguments: inner, dimensions, nullable }) =>
      [
        module ? `${module}#${name}` : name,
        inner.length > 0 ? `<${gap}${inner.map(printType).join(`,${gap}`)}${gap}>` : '',
        '[]'.repeat(dimensions),
        nullable ? '?' : '',
      ].join('')
    const values = annotation?.arguments.map(({ name, value }) =>
      name ? `${name}${gap}=${gap}${value}` : value,
    )
    const right = annotation
      ? `${annotation.name}${gap}(${values.join(`${gap},`)})`
      : printType(type ?? target.type)
    const operator = { type: ['=>', 'map'], interface: ['=+', 'implement'], annotation: ['@', 'annotate'] }[
      kind
    ]
    const left = source.format ? `${source.name}:${source.format}` : source.name
    return [left, operator[Number(isWordy)], right].join(isWordy ? ' ' : gap)
  }

  test('is read as it was printed', () => {
    const property = fc.property(
      line,
      fc.constantFrom('', ' ', ' \t'),
      fc.boolean(),
      (want, gap, isWordy) => {
        const text = print(want, gap, isWordy)
        expect(lineOf(text)).toEqual({ ...want, text })
      },
    )
    fc.assert(property, settings)
  })

  test('is either read or reported, within its own text', () => {
    const tokens = ['a', 'b.C', ' ', '=>', '=+', ' map ', ...'@<>,()[]{}?#"\'\\/.:=-1\n\0😀']
    const garbage = fc.array(fc.constantFrom(...tokens), { maxLength: 12 }).map((parts) => parts.join(''))
    const property = fc.property(fc.constantFrom('', 'a => ', 'a @ B('), garbage, (start, rest) => {
      const { plain, diagnostics } = inTypes(start + rest)
      const errors = diagnostics.filter(({ severity }) => severity === 'error')
      expect(plain.global.types.length + errors.length).toBe(1)
      for (const { line, column } of errors) {
        expect(line).toBe(5)
        expect(column).toBeGreaterThanOrEqual(18)
        expect(column).toBeLessThanOrEqual(16 + JSON.stringify(start + rest).length)
      }
    })
    fc.assert(property, { ...settings, numRuns: 1000 })
  })
})
