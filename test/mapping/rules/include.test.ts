import { describe, expect, test } from 'vitest'
import { applyRules } from '../../../src/mapping/rules/apply.ts'
import { answering, array, integer, mappingOf, object, ref, ruled, string } from './support.ts'

describe('a property', () => {
  test('leaves with all that mentions it', async () => {
    const S = object({ a: string, b: string, c: string }, ['a', 'b'], {
      dependentRequired: { a: ['c'], b: ['a'], c: ['a', 'b'] },
      if: { properties: { a: { const: 'x' } } },
      then: { required: ['c'] },
    })
    const { schema } = await ruled({ S }, { 'S.a': { include: false } })
    expect(schema('S')).toEqual({
      types: ['object'],
      properties: ['b', 'c'].map((name) => ({ name, schema: { types: ['string'] } })),
      required: ['b'],
      dependentRequired: [{ name: 'c', required: ['b'] }],
      excluded: ['a'],
    })
  })

  test('stays if a closer rule says so', async () => {
    const rules = { 'S.b': { include: true }, 'S.*': { include: false } }
    const { schema } = await ruled({ S: object({ a: string, b: string }) }, rules)
    expect(schema('S')).toMatchObject({ properties: [{ name: 'b' }], excluded: ['a'] })
  })

  test('of an excluded hoisted type accepts anything', async () => {
    const result = await ruled(
      { S: object({ a: array(object({ b: string })) }) },
      { SAItem: { include: false } },
    )
    expect([[1], 1].map((a) => result.accepts('S', { a }))).toEqual([true, false])
  })
})

describe('a model', () => {
  const schemas = {
    Audit: object({ by: string, parent: { allOf: [ref('Audit'), object({ hop: integer })] } }, ['by'], {
      title: 'Audit',
    }),
    Order: object({
      audit: { ...ref('Audit'), description: 'Who' },
      all: array(ref('Audit')),
      id: { not: ref('Audit') },
    }),
    Entry: { allOf: [ref('Audit'), object({ id: integer })] },
    Event: {
      oneOf: [ref('Audit'), ref('Entry')],
      discriminator: { propertyName: 'by', mapping: { a: 'Audit', e: 'Entry' } },
    },
    Other: string,
  }

  test('leaves output that compiles and runs, and one warning', async () => {
    const result = await ruled(schemas, { Audit: { include: false } }, { rest: answering(ref('Audit')) })
    expect(result.names).toEqual(['Order', 'Entry', 'Event', 'Other'])
    expect(result.changed).toEqual(['Order', 'Entry', 'Event'])
    expect(JSON.stringify([[...result.api.models.values()], result.api.operations])).not.toContain('Audit')
    expect(result.schema('Order').properties[0].schema).toEqual({ description: 'Who' })
    expect(result.accepts('Order', { audit: 1, all: [null], id: 1 })).toBe(true)
    expect([{ by: '' }, {}, { by: '', id: '' }].map((value) => result.accepts('Entry', value))).toEqual([
      true,
      false,
      false,
    ])
    expect(result.accepts('Event', { by: 'e' })).toBe(true)
    expect(result.check()).toEqual([])
    expect(result.problems).toMatchObject([{ code: 'excluded-model-referenced' }])
    expect(result.problems[0].message).toBe(
      'Audit is excluded, but Order.audit, Order.all, Order.id, Entry, Entry.parent, Event and GET /a refer to it.',
    )
    expect(result.problems[0].at.path).toEqual(['rules', 'Audit', 'include'])
  })

  test('that nothing else refers to leaves silently', async () => {
    const { names, changed, codes } = await ruled(schemas, { Other: { include: false } })
    expect([names.includes('Other'), changed, codes]).toEqual([false, [], []])
  })

  test('is copied with its rules', async () => {
    const result = await ruled(schemas, { Audit: { include: false }, 'Audit.by': { maxLength: 1 } })
    expect(['a', 'ab'].map((by) => result.accepts('Entry', { by }))).toEqual([true, false])
  })

  test.each([
    [{}, []],
    [{ Entry: { include: true } }, ['Entry']],
    [{ Entry: { description: 'Kept' } }, ['Entry']],
    [{ 'Order.audit.by': { maxLength: 1 } }, ['Audit', 'Order']],
    [{ '*.id': { description: 'Id' } }, []],
    [{ 'O*': { include: true }, Other: { include: false } }, ['Order']],
  ])('under defaultInclude: false, %j keeps %j', async (rules, want) => {
    expect((await ruled(schemas, rules, { defaultInclude: false })).names).toEqual(want)
  })

  test('that is included keeps its properties', async () => {
    const result = await ruled(schemas, { Entry: { include: true } }, { defaultInclude: false })
    expect(
      [
        { by: '', id: 1 },
        { by: '', id: '' },
      ].map((value) => result.accepts('Entry', value)),
    ).toEqual([true, false])
    expect(result.problems.map(({ at }) => at.path)).toEqual([['global', 'defaultInclude']])
  })
})

test.each([
  [2, { a: [{ b: { c: 1 } }] }, false, 0],
  [1, { a: [{ b: { c: 1 } }] }, true, 1],
  [1, { a: [{ b: 1 }] }, false, 1],
  [0, { a: [{ b: 1 }] }, true, 1],
])('under maxDepth: %i, %j is valid: %s', async (maxDepth, value, want, warnings) => {
  const result = await ruled(
    { S: object({ a: array(object({ b: object({ c: string }) })) }) },
    {},
    { maxDepth },
  )
  expect(result.accepts('S', value)).toBe(want)
  expect(result.codes).toEqual(Array(warnings).fill('max-depth-exceeded'))
})

describe('what no rule touches', () => {
  test('is not even read without rules', () => {
    const api = new Proxy({}, { get: () => expect.unreachable() })
    expect(applyRules(api, mappingOf({}), () => {}).api === api).toBe(true)
  })

  test('keeps its identity', async () => {
    const schemas = { A: object({ x: string, y: object({ z: string }) }), B: object({ a: ref('A') }) }
    const { api, before, changed, model } = await ruled(
      schemas,
      { '*.x': { include: false } },
      { rest: answering(ref('B')) },
    )
    expect(changed).toEqual(['A'])
    expect(api.operations).toBe(before.operations)
    expect(model('A').schema.properties[0]).toBe(before.models.get(model('A').id).schema.properties[1])
  })
})
