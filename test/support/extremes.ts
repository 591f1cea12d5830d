import { description } from './project.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const string = { type: 'string' }
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const named = (count, make, prefix = 'S') => Object.fromEntries(times(count, (n) => [prefix + n, make(n)]))

/** `S0` to `S<count>`, each made from a reference to the next. */
const chain = (count, link, last = object({ end: string })) => ({
  ...named(count, (n) => link(ref(`S${n + 1}`), n)),
  [`S${count}`]: last,
})

/** Levels of two schemas, each made from both of the next level: 2^count ways lead to the end. */
const diamonds = (count, link) => ({
  ...named(count, (n) => link([ref(`S${n + 1}`), ref(`T${n + 1}`)], `s${n}`)),
  ...named(count, (n) => link([ref(`T${n + 1}`), ref(`S${n + 1}`)], `t${n}`), 'T'),
  [`S${count}`]: object({ s: string }),
  [`T${count}`]: object({ t: string }),
})

const nested = (depth, wrap) => times(depth, (n) => n).reduce(wrap, string)
const tagged = (n) => object({ kind: { const: `k${n}` }, [`p${n}`]: string }, { required: ['kind'] })

const schemas = {
  'a chain of aliases': () => chain(3000, (next) => next),
  'a chain of properties': () => chain(3000, (next) => object({ next })),
  'a chain of arrays': () => chain(3000, (items) => ({ type: 'array', items })),
  'a chain of maps': () => chain(3000, (additionalProperties) => ({ type: 'object', additionalProperties })),
  'a chain of wrappers': () => chain(3000, (next) => ({ allOf: [next], description: 'A wrapper.' })),
  'a chain of heirs': () => chain(200, (next, n) => ({ allOf: [next, object({ [`p${n}`]: string })] })),
  'a chain of unions': () => chain(3000, (next) => ({ anyOf: [next, string] })),
  'a chain of negations': () => chain(3000, (not) => ({ not })),
  'a ring of properties': () => chain(3000, (next) => object({ next }), object({ first: ref('S0') })),
  'a ring of heirs': () =>
    chain(200, (next, n) => ({ allOf: [next, object({ [`p${n}`]: string })] }), { allOf: [ref('S0')] }),
  'allOf diamonds': () => diamonds(60, (both, name) => ({ allOf: [...both, object({ [name]: string })] })),
  'closed allOf diamonds': () =>
    diamonds(60, (allOf, name) => ({ allOf, properties: { [name]: string }, unevaluatedProperties: false })),
  'oneOf diamonds': () => diamonds(60, (oneOf) => ({ oneOf })),
  'property diamonds': () => diamonds(60, ([a, b]) => object({ a, b, id: { ...string, readOnly: true } })),
  'a product of unions': () => ({
    S0: {
      allOf: times(40, (n) => ({ oneOf: [object({ [`a${n}`]: string }), object({ [`b${n}`]: string })] })),
    },
  }),
  'a huge enum': () => ({ S0: { ...string, enum: times(150_000, (n) => `v${n}`) } }),
  'a huge union': () => ({ S0: { oneOf: times(5000, (n) => ref(`T${n}`)) }, ...named(5000, tagged, 'T') }),
  'a huge discriminated union': () => ({
    S0: { oneOf: times(5000, (n) => ref(`T${n}`)), discriminator: { propertyName: 'kind' } },
    ...named(5000, tagged, 'T'),
  }),
  'a huge union of constants': () => ({ S0: { oneOf: times(50_000, (n) => ({ const: n })) } }),
  'a huge object': () => {
    const properties = named(50_000, () => string)
    return { S0: object(properties, { required: Object.keys(properties) }) }
  },
  'names that all clash': () =>
    Object.fromEntries(
      times(5000, (n) => [`a${n.toString(2).replace(/0/g, '-').replace(/1/g, '.')}`, object({})]),
    ),
  'deep objects': () => ({ S0: nested(90, (inner) => object({ inner })) }),
  'deep unions': () => ({ S0: nested(45, (inner, n) => ({ oneOf: [object({ inner }), { const: n }] })) }),
  'deep conditions': () => ({
    S0: nested(16, (inner) => ({ if: inner, then: string, unevaluatedProperties: false })),
  }),
}

const content = { 'application/json': { schema: ref('S0') } }
const paths = {
  '/s': { post: { requestBody: { content }, responses: { 200: { description: 'OK', content } } } },
}

/** Descriptions within the limits, each of a shape that naive code would take for ever on, or overflow the stack. */
export const extremes = Object.fromEntries(
  Object.entries(schemas).map(([name, make]) => [
    name,
    () => description({ S0: string, Holder: object({ held: ref('S0') }), ...make() }, { paths }),
  ]),
)
