import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { compileJava, serveJava } from '../support/java.mjs'
import { makeProject, removeProject, writeFiles } from '../support/project.ts'
import { types } from '../targets/java/support.ts'

const fixtures = join(import.meta.dirname, 'fixtures/java')
const checked = { 'bean-validation': 'javax' }

// Debian's validator cannot have constraints on type arguments, so the style with lists has no validation.
const styles = [
  { name: 'classes', options: checked },
  { name: 'records', options: { ...checked, 'model-type': 'record', 'json-property-annotation': 'auto' } },
  { name: 'strings', options: { ...checked, 'enum-type': 'string' }, map: { 'body-style': 'object' } },
  { name: 'primitives', options: { ...checked, 'enum-type': 'framework' }, map: types('integer => int') },
  { name: 'lists', options: {}, map: { ...types('array => java.util.List'), 'body-style': 'object' } },
  { name: 'lomboks', options: { ...checked, 'model-accessors': false }, map: types('object @ lombok.Data') },
]

/** Spring reads the annotations of an interface's parameters only since 5.1, so the controller repeats them. */
function controller(name, api) {
  const methods = [...api.matchAll(/^ {4}Object (\w+)\((.*?)\);$/gms)].map(([, method, parameters]) => {
    const names = parameters.replace(/\([^)]*\)/g, '').match(/\w+(?=,|$)/g)
    return `@Override public Object ${method}(${parameters}) { return echo("${method}", new Object[] {${names}}); }`
  })
  return `package ${name};
    ${api.match(/^import .*/gm).join('\n')}
    @org.springframework.web.bind.annotation.RestController
    public class Controller extends echo.Echo implements ${name}.api.Api { ${methods.join('\n')} }`
}

let root = ''
let server = null

beforeAll(async () => {
  const fixture = (name) => readFileSync(join(fixtures, name), 'utf8')
  root = makeProject({ 'Server.java': fixture('Server.java'), 'Echo.java': fixture('Echo.java') })
  for (const { name, options, map } of styles) {
    const mapping = { options: { 'package-name': name, 'one-of-interface': true, ...options }, map }
    const input = join(fixtures, 'desk.yaml')
    const { files, diagnostics } = await generate({
      root,
      input,
      target: 'java',
      mapping,
      outDir: `src/${name}`,
      cache: false,
    })
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('{name=shelves/*/books/*}'),
    ])
    const api = files.find(({ path }) => path.endsWith('/Api.java')).content
    writeFiles(root, { [`src/${name}/Controller.java`]: controller(name, api) })
  }
  expect(compileJava(root, [])).toEqual([])
  server = await serveJava(root, 'Server', ...styles.map(({ name }) => name))
}, 300_000)

afterAll(async () => {
  await server?.stop()
  removeProject(root)
})

const samples = (arbitrary) => fc.sample(arbitrary, { seed: Number(process.env.SEED ?? 1), numRuns: 20 })
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true })
const text = (limits) => fc.string({ unit: fc.constantFrom(...'aZ9 "\\&=+ü\n'), ...limits })
const positive = fc.integer({ min: 1 })
const day = fc
  .date({ min: new Date('1900'), max: new Date('2100'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10))
const moment = fc
  .tuple(day, fc.constantFrom('T08:30:15Z', 'T23:59:59.123+05:30'))
  .map((parts) => parts.join(''))
const state = fc.constantFrom('new', 'on-hold')
const payment = fc.oneof(
  some({ pay_by: fc.constantFrom('credit', 'debit'), number: text({ minLength: 4 }) }),
  some({ pay_by: fc.constant('Cash') }, { coins: fc.boolean() }),
)
const contact = fc.oneof(
  some({ via: fc.constant('Phone') }, { digits: text() }),
  some({ via: fc.constant('office') }, { room: text() }),
)
const sender = fc.oneof(
  some({ is: fc.constant('Robot') }),
  some({ is: fc.constant('Person') }, { name: text() }),
)
const ticket = some(
  {
    subject: text({ maxLength: 11 }).map((rest) => `T${rest}`),
    closed_at: fc.option(moment, { freq: 2 }),
    'x-count': fc.nat(),
  },
  { state, payment, refunds: fc.array(payment, { maxLength: 3 }), contact, sender },
)
const filter = some({ owner_id: positive }, { opened_on: day, until: day, in_state: state })
const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 })
const listing = some(
  {},
  {
    'page-size': positive,
    offset: fc.integer(),
    order: fc.constantFrom('newest', 'oldest'),
    states: list(state),
    skip: list(day),
  },
)

const pairs = (values) =>
  Object.entries(values).flatMap(([key, value]) => [value].flat().map((each) => [key, String(each)]))
const form = (values) => new URLSearchParams(pairs(values))
const json = (value) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(value),
})
function parts(values) {
  const body = new FormData()
  for (const [key, value] of pairs(values)) body.append(key, value)
  return { method: 'POST', body }
}

describe.each(styles)('$name', ({ name, options, map }) => {
  const isRecord = options['model-type'] === 'record'
  /** The arguments that the controller got, or the status of a failure. */
  async function send(path, init) {
    const response = await fetch(`${server.url}/${name}${path}`, init)
    const body = await response.text()
    return response.ok ? JSON.parse(body) : response.status
  }

  test('a body comes back equal', async () => {
    for (const value of samples(ticket)) expect(await send('/tickets', json(value))).toEqual([value])
    for (const value of samples(filter)) expect(await send('/filters', json(value))).toEqual([value])
  })

  test('a member of a oneOf needs no tag where it stands alone', async () => {
    expect(await send('/cards', json({ number: '1234' }))).toEqual([{ number: '1234' }])
  })

  test('parameters arrive, with their defaults', async () => {
    for (const [on, only, query, since] of samples(fc.tuple(day, state, listing, fc.option(moment)))) {
      const { 'page-size': size = 20, offset = null, order = 'newest', states = null, skip = null } = query
      const got = await send(`/days/${on}/${only}?${form(query)}`, {
        headers: since ? { 'x-since': since } : {},
      })
      expect(got).toEqual([on, only, size, offset, order, states, skip, since])
    }
    expect(await send('/v1/shelves/1/books/2')).toEqual(['1', '2'])
  })

  // Spring fills an object through its constructor only since 5.0.
  test.skipIf(isRecord)('a query object arrives whole', async () => {
    for (const value of samples(filter)) expect(await send(`/search?${form(value)}`)).toEqual([value])
    expect(await send('/search?owner_id=one')).toBe(400)
  })

  test('a form arrives whole', async () => {
    for (const value of samples(filter)) {
      const fields = ['owner_id', 'opened_on', 'until', 'in_state'].map((key) => value[key] ?? null)
      expect(await send('/search', { method: 'POST', body: form(value) })).toEqual(
        map?.['body-style'] ? [value] : fields,
      )
    }
  })

  test('only the required parts are demanded', async () => {
    for (const value of samples(some({ text: fc.constant('Call back') }, { due_on: day, pages: positive })))
      expect(await send('/notes', parts(value))).toEqual([
        null,
        value.text,
        value.due_on ?? null,
        value.pages ?? null,
      ])
    expect(await send('/notes', parts({ pages: 1 }))).toBe(400)
  })

  test('an invalid body gets a 400', async () => {
    const unreadable = [
      { state: 'lost' },
      { 'x-count': 'many' },
      { closed_at: 'soon' },
      { payment: { pay_by: 'cheque' } },
      { payment: { number: '1234' } },
      { contact: { via: 'pigeon' } },
    ]
    const refused = [
      { subject: undefined },
      { subject: null },
      { subject: 'aT' },
      { subject: 'T'.repeat(13) },
      { 'x-count': -1 },
      { payment: { pay_by: 'debit', number: '1' } },
      { refunds: [{ pay_by: 'credit' }] },
    ]
    const flaws = [
      ...unreadable,
      ...(options['bean-validation'] ? refused : []),
      ...(isRecord ? [{ closed_at: undefined }] : []),
    ]
    const valid = samples(ticket)
    for (const [index, flaw] of flaws.entries())
      expect([flaw, await send('/tickets', json({ ...valid[index], ...flaw }))]).toEqual([flaw, 400])
  })

  test('an invalid parameter gets a 400', async () => {
    const queries = [
      'offset=1.5',
      'order=best',
      'skip=1/2/24',
      ...(options['bean-validation'] ? ['page-size=0'] : []),
    ]
    for (const path of [
      '2024-02-30/new',
      '2024-02-29/lost',
      ...queries.map((query) => `2024-02-29/new?${query}`),
    ])
      expect([path, await send(`/days/${path}`)]).toEqual([path, 400])
    if (options['bean-validation'])
      expect(await send('/search', { method: 'POST', body: form({ owner_id: 0 }) })).toBe(400)
  })
})
