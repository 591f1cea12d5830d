import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cli, contents, object } from '../engine/support.ts'
import { description, project, writeFiles } from '../support/project.ts'

const api = description({ Order: object({ total: { type: 'number', minimum: 0 } }) })
const mapping = `rules:
  "*.total":
    validation: { minimum: 1 }
  Order.total:
    validation: { minimum: 5 }
`
const shop = () => project({ 'api/openapi.json': api, 'api/mapping.yaml': mapping })

test('explain finds the project, and prints the type and each rule that won or lost', () => {
  const { status, stdout, stderr } = cli(shop(), 'explain order.total')
  expect([status, stderr]).toEqual([0, 'Using api/openapi.json and api/mapping.yaml.\n'])
  expect(stdout.split('\n').slice(1)).toEqual([
    '  name: total',
    '  type: number',
    '  required: false',
    '  minimum: 5',
    '  ✓ minimum: 5, by the rule "Order.total"  (api/mapping.yaml:4:3)',
    '  ✗ minimum: 1, by the rule "*.total" (wildcard), loses to "Order.total"  (api/mapping.yaml:2:3)',
    '',
  ])
})

test('explain names the keys under typescript that shaped a property', () => {
  const order = object({
    pay_mode: { oneOf: ['a', 'b'].map((value) => ({ const: value, title: `Mode ${value}` })) },
    sent_to: object({ sent_at: { type: 'string', format: 'date-time' }, sentAt: {} }),
  })
  const keys = ['property-names: camel', 'inline-types: named', 'enum-keys: title', 'one-of: any']
  const root = project({
    'api/openapi.json': description({ Order: order }),
    'api/mapping.yaml': ['typescript:', ...keys, 'unchecked-formats: [date-time]'].join('\n  '),
  })
  const explain = (path) => cli(root, `explain ${path}`).stdout.trimEnd().split('\n  ').slice(1)
  expect(explain('Order.pay_mode')).toEqual([
    'name: payMode ("pay_mode" on the wire)',
    'type: OrderPayMode',
    'required: false',
    '✓ name: "payMode", by "property-names: camel"  (api/mapping.yaml:2:3)',
    '✓ the type OrderPayMode, by "inline-types: named"  (api/mapping.yaml:3:3)',
    '✓ keys from the titles, by "enum-keys: title"  (api/mapping.yaml:4:3)',
    '✓ several members may match, by "one-of: any"  (api/mapping.yaml:5:3)',
  ])
  expect(explain('Order.sent_to.sent_at')).toEqual([
    'name: sent_at',
    'type: string',
    'required: false',
    '✗ name: "sentAt", by "property-names: camel", would clash  (api/mapping.yaml:2:3)',
    '✓ the format "date-time" is not checked, by "unchecked-formats"  (api/mapping.yaml:6:3)',
  ])
})

test.each([
  ['explain api/openapi.json Order.total', 0, 'minimum: 0'],
  ['explain Order.total --modern', 0, /type: decimal\?.*Order\.total/s],
  ['explain Order.total --target fsharp', 0, 'type: decimal option'],
  ['explain Order.total --target proto', 0, 'type: optional double'],
  ['explain Order.totl', 1, 'Did you mean "Order.total"?'],
  ['explain api/openapi.json', 2, 'No <path> is given'],
  ['init lost.yaml', 1, 'file-not-found'],
])('"%s" exits with %i', (args, status, text) => {
  const result = cli(shop(), args)
  expect([result.status, status ? result.stderr : result.stdout]).toEqual([
    status,
    typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text),
  ])
})

test('validate ticks the paths of rules, and fails on one that names nothing', () => {
  const root = shop()
  const command = 'validate api/openapi.json --mapping api/mapping.yaml'
  expect(cli(root, command)).toMatchObject({
    status: 0,
    stdout: '* *.total: a wildcard, not checked\n✓ Order.total\napi/openapi.json is valid.\n',
  })
  writeFiles(root, { 'api/mapping.yaml': mapping.replace('Order.total', 'Order.totl') })
  expect(cli(root, command)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('• Order.totl: not found'),
    stderr: expect.stringContaining('api/mapping.yaml:4:3 warning rule-path-not-found'),
  })
})

test('init writes a mapping, prints a command that works, and overwrites nothing', () => {
  const root = project({ 'api/openapi.json': api })
  const [, command] = /npx unplugin-openapi-models (.*)/.exec(cli(root, 'init').stdout)
  expect(cli(root, command)).toMatchObject({ status: 0, stderr: '' })
  expect(contents(join(root, 'src/api'))['models/Order.ts']).toContain('interface Order')

  writeFiles(root, { 'api/mapping.yaml': mapping, 'vite.config.ts': '' })
  expect(cli(root, 'init').stdout).toMatch(
    /Kept api\/mapping.yaml.*vite.config.ts.*unplugin-openapi-models\/vite/s,
  )
  expect(readFileSync(join(root, 'api/mapping.yaml'), 'utf8')).toBe(mapping)
})
