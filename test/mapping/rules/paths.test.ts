import { expect, test } from 'vitest'
import { array, integer, object, ref, ruled, string } from './support.ts'

const schemas = {
  Shop: object({
    id: integer,
    paid: integer,
    owner: object({ id: integer, phone: string }),
    first_name: string,
    '@odata.type': string,
    url: string,
    URL: string,
  }),
  Order: object({
    shopId: integer,
    shop: ref('Shop'),
    gift: { anyOf: [ref('Gift'), { type: 'null' }] },
    wrapped: { allOf: [ref('Gift')], description: 'A gift' },
    lines: array(object({ sku: string })),
    extras: { type: 'object', additionalProperties: object({ price: integer }) },
    payment: { oneOf: [object({ iban: string }), ref('Card')] },
  }),
  Gift: object({ note: string }),
  Card: object({ last4: string }),
  Rush: { allOf: [ref('Gift'), object({ fee: integer })] },
  'billing.meter': object({ id: string, 'event.name': string }),
  'billing.alert': object({ title: string }),
  'full-repository': object({ node: string }),
  Tree: array(ref('Tree')),
}

test.each([
  ['Shop', ['Shop']],
  ['shop.OWNER', ['Shop.owner']],
  ['Shop.Owner.Phone', ['Shop.owner.phone']],
  ['Shop.FirstName', ['Shop.first_name']],
  ['Shop.@odata.type', ['Shop.@odata.type']],
  ['Shop.url', ['Shop.url']],
  ['Shop.URL', ['Shop.URL']],
  ['FullRepository.node', ['full-repository.node']],
  ['billing.meter', ['billing.meter']],
  ['Billing.Meter.event.name', ['billing.meter.event.name']],
  ['BillingMeter.EventName', ['billing.meter.event.name']],
  ['ShopOwner', ['Shop.owner']],
  ['ShopOwner.phone', ['Shop.owner.phone']],
  ['orderlinesitem.sku', ['Order.lines[].sku']],
  ['Order.lines.sku', ['Order.lines[].sku']],
  ['Order.extras.price', ['Order.extras{}.price']],
  ['Order.payment.iban', ['Order.payment.iban']],
  ['Order.payment.last4', ['Card.last4']],
  ['Order.shop.owner.phone', ['Shop.owner.phone']],
  ['Order.gift.note', ['Gift.note']],
  ['Order.wrapped.note', ['Gift.note']],
  ['Rush.note', ['Rush.note']],
  ['*.id', ['Shop.id', 'Shop.owner.id', 'billing.meter.id']],
  ['Shop.*.phone', ['Shop.owner.phone']],
  ['Gift.*', ['Gift.note']],
  ['*.*.sku', ['Order.lines[].sku']],
  ['Order.*.phone', []],
  ['billing.*', ['billing.alert', 'billing.meter']],
  ['Shop.*Id', ['Shop.id']],
  ['Order.*id', ['Order.shopId']],
  ['full*', ['full-repository']],
  ['Tree.*.*', []],
])('%s names %j', async (path, want) => {
  const { trace } = await ruled(schemas, { [path]: { description: 'Ruled' } })
  const named = trace.filter(({ verdicts }) => !verdicts[0].inheritedFrom).map((decision) => decision.path)
  expect(named.sort()).toEqual(want)
})

test.each([
  ['Shpo.id', 'No model is named "Shpo".', 'Did you mean "Shop.id"?'],
  ['Shop.onwer.phone', 'Shop has no property "onwer".', 'Did you mean "Shop.owner.phone"?'],
  ['ShopOwnr.phone', 'No model is named "ShopOwnr".', 'Did you mean "ShopOwner.phone"?'],
  ['billing.metre', 'No model is named "billing".', 'Did you mean "billing.meter"?'],
  ['Order.gift.nots', 'Order.gift has no property "nots".', 'Did you mean "Order.gift.note"?'],
  ['Rush.somewhere', 'Rush has no property "somewhere".', 'It has fee and note.'],
  ['Shop.id.x', 'Shop.id has no property "x".', 'It has no properties.'],
  ['Shop.', 'Shop has no property "".', expect.stringContaining('It has id, paid')],
  ['', 'No model is named "".', expect.stringContaining('starts with')],
])('"%s" is not found', async (path, message, hint) => {
  const { problems, api, before } = await ruled(schemas, { [path]: { include: false } })
  expect(problems).toMatchObject([{ code: 'rule-path-not-found', message, hint }])
  expect(problems[0].at.path).toEqual(['rules', path])
  expect(api).toBe(before)
})

test('each rule is checked, and wildcards are exempt', async () => {
  const { checks, codes } = await ruled(schemas, { 'Shop.id': {}, Nope: {}, '*.nope': {}, '*.id': {} })
  expect(checks.map(({ outcome }) => outcome)).toEqual(['found', 'not-found', 'wildcard', 'wildcard'])
  expect(codes).toEqual(['rule-path-not-found'])
})

test('a path through a reference edits the shared model, and says so', async () => {
  const { changed, problems } = await ruled(schemas, { 'Order.shop.url': { maxLength: 3 } })
  expect(changed).toEqual(['Shop'])
  expect(problems).toMatchObject([
    { code: 'rule-edits-shared-model', message: expect.stringContaining('Shop everywhere') },
  ])
})

test('a path takes the reading that leads to its end', async () => {
  const { changed } = await ruled(
    { a: object({ b: object({ c: string }) }), 'a.b': object({ d: string }) },
    { 'a.b.c': { maxLength: 1 } },
  )
  expect(changed).toEqual(['a'])
})

test.each([
  ['Pet.name', 'declared'],
  ['ZooPet.name', 'referenced'],
])('of two models of one name, %s is the %s one', async (path, origin) => {
  const { api, before } = await ruled(
    { Pet: object({ name: string, other: { $ref: 'zoo.json#/$defs/Pet' } }) },
    { [path]: { maxLength: 1 } },
    { files: { 'zoo.json': { $defs: { Pet: object({ name: string }) } } } },
  )
  const changed = [...api.models.values()].filter((model) => model !== before.models.get(model.id))
  expect(changed.map((model) => model.origin)).toEqual([origin])
})
