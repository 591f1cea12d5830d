import fc from 'fast-check'
import { description } from './project.ts'

const SEED = Number(process.env.SEED ?? 1)
const SHARED = 12

// Small alphabets, so that values often hit what a schema talks about.
export const KEYS = ['a', 'b', 'c', 'ab']
const key = fc.constantFrom(...KEYS)
const count = fc.nat(3)
const number = fc.constantFrom(-1, 0, 0.5, 1, 2, 3, 4.5)
const scalar = fc.oneof(fc.constantFrom(null, true, false, '', 'a', 'ab', 'b', '😀', '1'), number)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie('value'), { maxLength: 3 }), {
    weight: 2,
    arbitrary: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  }),
}))
const typeName = fc.constantFrom(
  'null',
  'boolean',
  'integer',
  'number',
  'string',
  'array',
  'object',
  'object',
)
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 2 })
const pattern = fc.constantFrom('^a', 'b$', '^.$')

/** Schemas that may refer to the first `shared` ones anywhere, and to any shared one for a property or an item. */
function schemas(shared, depth = 3, isNested = false) {
  const limit = isNested ? SHARED : shared
  const reference = limit
    ? [fc.nat(limit - 1).map((index) => ({ $ref: `#/components/schemas/S${index}` }))]
    : []
  const plain = [
    fc.record({ type: fc.oneof(typeName, fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 })) }),
    fc.record({ required: keys }),
    ...reference,
    fc.oneof(
      fc.record({ enum: fc.uniqueArray(value, { minLength: 1, maxLength: 4, selector: JSON.stringify }) }),
      fc.record({ const: value }),
      ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map((name) =>
        fc.record({ [name]: number }),
      ),
      ...['Length', 'Items', 'Properties'].flatMap((what) =>
        [`min${what}`, `max${what}`].map((name) => fc.record({ [name]: count })),
      ),
      fc.record({ multipleOf: fc.constantFrom(0.5, 2) }),
      fc.record({ pattern }),
      fc.constant({ uniqueItems: true }),
      fc.record({ dependentRequired: fc.dictionary(key, keys, { maxKeys: 2 }) }),
      fc.record({ default: value }),
    ),
  ]
  const applicators = []
  if (depth) {
    const [same, inner] = [schemas(shared, depth - 1, isNested), schemas(shared, depth - 1, true)]
    const members = fc.array(same, { minLength: 1, maxLength: 3 })
    applicators.push(
      fc.record({ properties: fc.dictionary(key, inner, { minKeys: 1, maxKeys: 3 }) }),
      fc.oneof(...['allOf', 'anyOf', 'oneOf'].map((name) => fc.record({ [name]: members }))),
      fc.oneof(
        ...['items', 'additionalProperties', 'propertyNames'].map((name) => fc.record({ [name]: inner })),
        fc.record({ prefixItems: fc.array(inner, { minLength: 1, maxLength: 2 }) }),
        fc.record({ patternProperties: fc.dictionary(pattern, inner, { minKeys: 1, maxKeys: 2 }) }),
        fc.record(
          { contains: inner, minContains: count, maxContains: count },
          { requiredKeys: ['contains'] },
        ),
        fc.record({ dependentSchemas: fc.dictionary(key, same, { maxKeys: 2 }) }),
        fc.record({ not: same }),
        fc.record({ if: same, then: same, else: same }, { requiredKeys: ['if'] }),
        fc.record({ unevaluatedProperties: inner }),
      ),
    )
  }
  const merged = fc
    .array(fc.oneof(...plain, ...applicators), { maxLength: 3, size: 'max' })
    .map((parts) => Object.assign({}, ...parts))
  return fc.oneof({ weight: 12, arbitrary: merged.map(withinAgreement) }, fc.boolean())
}

/** Keeps a schema clear of the documented deviations: an inferred type, and listed values with the wrong quotes. */
function withinAgreement(schema) {
  if ('const' in schema || schema.enum) delete schema.type
  // Ajv is wrong about these pairs: it loses evaluated keys, and finds an item in an empty array.
  if (schema.dependentSchemas) delete schema.unevaluatedProperties
  if (schema.prefixItems) delete schema.contains
  if (schema.properties || 'items' in schema || schema.prefixItems) {
    schema.type ??= ['null', 'boolean', 'number', 'string', 'array', 'object']
  }
  return schema
}

/** Ajv's own code throws on some mixes of `patternProperties` and unions. */
export function verdictOf(validate, data) {
  try {
    return validate(data)
  } catch {
    return undefined
  }
}

/** A description of random schemas `S0`, `S1` and so on, and values to try on each. */
export function randomSchemas(count) {
  const sample = (arbitrary, numRuns, salt) =>
    fc.sample(arbitrary, { numRuns, seed: SEED * 1000 + salt, unbiased: true })
  const shared = Array.from({ length: SHARED }, (_, index) => sample(schemas(index, 2), 1, index)[0])
  const all = [...shared, ...sample(schemas(SHARED), count, 100)]
  const document = description(Object.fromEntries(all.map((schema, index) => [`S${index}`, schema])))
  return { all, document, values: sample(value, 150, 101) }
}
