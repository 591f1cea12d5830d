import { description } from './project.ts'

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const object = (properties, required = [], rest = {}) => ({ type: 'object', required, properties, ...rest })
const list = (items, rest = {}) => ({ type: 'array', items, ...rest })
const map = (additionalProperties, rest = {}) => ({ type: 'object', additionalProperties, ...rest })
const text = { type: 'string' }
const each = (names, schemaOf) => Object.fromEntries(names.split(' ').map((name) => [name, schemaOf(name)]))

/** Names that mean something to F#, to proto, or to what is generated beside the models. */
const taken =
  `String List Map Option Some None Ok Error Result Seq System DateTime JsonElement JsonDocument DateTimeKind Dictionary
  Check Support Wire Discriminator EnumConverter JsonConverter JsonPropertyName JsonIgnore JsonIgnoreCondition JsonRequired
  CLIMutable WireAttribute JsonRequiredAttribute Generated Models OrderModule ValuesEntry TotalsEntry StringList Timestamp
  google message type 名前 Ünï order Type Attribute Object Unit`.replace(/\s+/g, ' ')

export const hardCases = description({
  Order: object(
    {
      id: { type: 'integer', format: 'int64', minimum: 0 },
      status: { type: 'string', enum: ['placed', 'on-hold'], default: 'placed' },
      priority: { type: 'integer', enum: [3, -1, 0], default: -1 },
      placedAt: { type: 'string', format: 'date-time', default: '2020-01-02T03:04:05Z' },
      note: { type: ['string', 'null'], maxLength: 3, description: '<b>Bold</b> & (* open' },
      price: { type: 'number', exclusiveMinimum: -1.5, multipleOf: 0.1, default: 0.5 },
      ratio: { type: 'number', format: 'float', maximum: 1, default: 1 },
      paid: { type: 'boolean', default: false, deprecated: true },
      lines: list(object({ sku: { ...text, pattern: '^[A-Z]\\d$' } }, ['sku']), {
        minItems: 1,
        uniqueItems: true,
      }),
      grid: list(list({ type: ['integer', 'null'], maximum: 9 }), { default: [[1, null], []] }),
      totals: map(list(text), { default: { a: ['b'] }, maxProperties: 2 }),
      entry: ref('TotalsEntry'),
      deep: list(map(map(ref('ValuesEntry')))),
      anything: { default: { a: [1] } },
      either: { oneOf: [text, { type: 'integer' }] },
      pet: ref('Pet'),
      shape: ref('Shape'),
      serial: { ...text, readOnly: true },
    },
    ['id', 'note', 'paid', 'serial'],
    { description: 'An order.\n\nOf two paragraphs.' },
  ),
  Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
  Cat: object({ kind: text, lives: { type: 'integer', maximum: 9 }, friend: ref('Pet') }, ['kind']),
  Dog: object({ name: text }),
  Shape: object({ type: text }, ['type'], { discriminator: { propertyName: 'type' } }),
  Circle: { allOf: [ref('Shape'), object({ radius: { type: 'number' } })] },
  Tree: object({ children: list(ref('Tree')), byName: map(ref('Tree')) }),
  Husband: object({ wife: ref('Wife') }, ['wife']),
  Wife: object({ husband: ref('Husband') }, ['husband']),
  Open: object({ known: text }, [], { additionalProperties: true }),
  Stray: object({ words: { type: 'object', allOf: [ref('Words')] } }),
  Bare: { type: 'object' },
  Closed: { type: 'object', additionalProperties: false },
  Tags: list(object({ label: text })),
  Wide: { type: 'integer', enum: [1, 2 ** 40] },
  Many: { type: 'string', enum: Array.from({ length: 600 }, (_, index) => `v${index}`) },
  Words: {
    type: 'string',
    enum: [
      '',
      ...'a A IsA NewA a_1 a1 Tag Tags Item ToString Equals unspecified 2x + - 名 None Words'.split(' '),
    ],
  },
  A: { type: 'string', enum: ['b_c'] },
  AB: { type: 'string', enum: ['c'] },
  A_B: { type: 'integer', enum: [1, 2], 'x-enum-varnames': ['value__', 'c'] },
  Fields: object(
    each(
      'fooBar foo_bar FooBar foobar type done None value Equals CompareTo GetType Fields +1 -1 1 _ $ref 名 é google reserved option [x] __proto__',
      () => text,
    ),
    ['type', 'done', 'None', 'value', '名', '_', 'fooBar', 'FooBar'],
  ),
  ...each(taken, () => object({ at: { type: 'string', format: 'date-time' }, any: {} })),
  Users: object(each(taken, ref)),
})
