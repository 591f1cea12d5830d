import fc from 'fast-check'
import { description } from '../../../support/project.ts'
import { boolean, content, file, integer, list, number, object, ref, string } from './shop.ts'

export const SEED = Number(process.env.SEED ?? 1)

const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())
const textOf = (characters, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength: 4 })
const plainRecord = (model, requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true })

/** Each delimiter and escape of any style, but for those that a place cannot hold. */
const TEXTS = {
  any: textOf([...'a1 ,;=&+%/?#.|[]{"\\\r\né😀', '%2C', 'true', '\ufeff']),
  path: textOf([...'a1 ,;=&+%/?#|[{é😀', '%2F'], 1),
  header: textOf([...'a1;%+/"', '%2C'], 1),
  word: textOf([...'a1,;=&+%é'], 1),
}

/**
 * Random operations, each with an arbitrary of its requests and one of its replies. A kind is a schema with an
 * arbitrary of its values. If `isMapped`, those are as `MAPPING` makes them.
 */
export function randomOperations(count, isMapped, salt) {
  const draws = fc.sample(fc.nat(), { numRuns: count * 200, seed: SEED * 1000 + salt, unbiased: true })
  const pick = (...options) => options[draws.pop() % options.length]
  const key = isMapped ? camel : (name) => name
  const schemas = {}
  const named = (kind) => {
    const name = `Model${Object.keys(schemas).length}`
    schemas[name] = kind.schema
    return { ...kind, schema: ref(name) }
  }
  const maybeNamed = (kind) =>
    pick(
      named,
      (same) => same,
      (same) => same,
    )(kind)

  const dates = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
  const wholeScalars = (texts) => [
    { schema: string, values: texts },
    { schema: integer, values: fc.maxSafeInteger() },
    { schema: boolean, values: fc.boolean() },
    { schema: { type: 'string', enum: ['1', 'true'] }, values: fc.constantFrom('1', 'true') },
    {
      schema: { ...integer, format: 'int64' },
      values: isMapped ? fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) : fc.integer(),
    },
  ]
  const scalar = (texts, hasDots = true) =>
    maybeNamed(
      pick(
        ...wholeScalars(texts),
        ...(hasDots
          ? [
              {
                schema: number,
                values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each || 0),
              },
              {
                schema: { ...string, format: 'date-time' },
                values: isMapped ? dates : dates.map((each) => each.toISOString()),
              },
            ]
          : []),
      ),
    )
  // No style can say that a list or an object is empty.
  const listOf = ({ schema, values }, minLength = 1) => ({
    schema: list(schema),
    values: fc.array(values, { minLength, maxLength: 3 }),
  })
  const objectOf = (kinds) => {
    const entries = Object.entries(kinds)
    const [[first]] = entries
    return maybeNamed({
      schema: object(Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])), [first]),
      values: plainRecord(Object.fromEntries(entries.map(([name, { values }]) => [key(name), values])), [
        key(first),
      ]),
    })
  }
  const mapOf = ({ schema, values }) => ({
    schema: { type: 'object', additionalProperties: schema },
    values: fc.dictionary(fc.constantFrom('k', 'a b', 'constructor', '__proto__'), values, {
      minKeys: 1,
      maxKeys: 2,
      noNullPrototype: true,
    }),
  })
  const tree = (depth, isJson) => {
    if (!depth) return scalar(TEXTS.any)
    const inner = () => tree(depth - 1, isJson)
    const orNull = ({ schema, values }) => ({
      schema: { anyOf: [schema, { type: 'null' }] },
      values: fc.option(values),
    })
    return pick(
      inner,
      () => listOf(inner(), isJson ? 0 : 1),
      () => objectOf({ first_one: inner(), second_one: inner() }),
      () => mapOf(inner()),
      () => (isJson ? orNull(inner()) : inner()),
    )()
  }
  const flat = (name, item) =>
    pick(
      item,
      () => listOf(item()),
      () => objectOf({ [`${name}_a`]: item(), [`${name}_b`]: item() }),
    )()

  function serialized(name, location) {
    const style = pick(
      ...{
        path: ['simple', 'label', 'matrix', 'json'],
        query: ['form', 'form', 'spaceDelimited', 'pipeDelimited', 'deepObject', 'json'],
        header: ['simple'],
        cookie: ['form', 'cookie'],
      }[location],
    )
    if (style === 'json') return { style, ...objectOf({ the_value: tree(1, true) }) }
    if (style === 'deepObject')
      return { style, explode: true, ...objectOf({ deep_a: tree(2), deep_b: tree(1) }) }
    if (/Delimited/.test(style)) return { style, explode: false, ...listOf(scalar(TEXTS.word)) }
    const texts = style === 'cookie' ? textOf([...'a; é+'], 1) : (TEXTS[location] ?? TEXTS.any)
    return { style, explode: pick(true, false), ...flat(name, () => scalar(texts, style !== 'label')) }
  }

  const blobs = fc
    .uint8Array({ maxLength: 5 })
    .map((bytes) => new File([bytes, '\r\n--'], 'ä"b.png', { type: 'image/png' }))
  function form(type) {
    const { style, explode, ...styled } = serialized('styled', 'query')
    const fields = {
      some_value: scalar(TEXTS.any),
      a_list: listOf(scalar(TEXTS.any)),
      an_object: objectOf({ in_it: tree(1, true) }),
    }
    const upload = { schema: file, values: blobs }
    const { schema, values } = objectOf({ ...fields, styled, the_file: pick(upload, listOf(upload)) })
    const encoding = { styled: style === 'json' ? { contentType: 'application/json' } : { style, explode } }
    // A part has no escapes, so a comma in it could not be told from one between items.
    const hasComma = (value) =>
      typeof value === 'object' ? Object.values(value).some(hasComma) : `${value}`.includes(',')
    const isClear = (value) => explode !== false || !hasComma(value.styled)
    return { ...content(schema, type, { encoding }), values: values.filter(isClear) }
  }
  const whole = ({ schema, values }, type) => ({ ...content(schema, type), values })
  const stream = ({ schema, values }, type) => ({
    ...content(undefined, type, { itemSchema: schema }),
    values: fc.array(values, { maxLength: 3 }),
  })
  const event = (data) => ({
    schema: object({ event: string, data: data.schema }, ['data']),
    values: plainRecord({ event: TEXTS.word, data: data.values }, ['data']),
  })
  const item = () => objectOf({ an_item: tree(2, true) })
  const bothWays = [
    () => whole(item()),
    () => whole(listOf(tree(2, true), 0), 'application/vnd.shop+json'),
    () => whole({ schema: string, values: TEXTS.any.map((text) => `a${text}`) }, 'text/plain'),
    () =>
      whole({ schema: file, values: blobs.map((each) => new Blob([each], { type: each.type })) }, 'image/*'),
    () => stream(item(), pick('application/jsonl', 'application/json-seq')),
  ]
  const forms = ['application/x-www-form-urlencoded', 'multipart/form-data'].map((type) => () => form(type))
  const events = [
    () => stream(item(), 'text/event-stream'),
    () => stream(event(pick(item(), { schema: string, values: textOf([...'a: \né']) })), 'text/event-stream'),
  ]

  const paths = {}
  const operations = Array.from({ length: count }, (_, index) => {
    const groups = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' }
    const parameters = Object.keys(groups).flatMap((location) =>
      ['one', 'two'].map((name) => ({ name, location, ...serialized(name, location) })),
    )
    const { values: bodies, ...requestBody } = pick(...bothWays, ...forms, ...forms)()
    const { values: replies, ...reply } = pick(...bothWays, ...events)()
    const id = `call${index}`
    paths[`/${id}/{one}/x{two}`] = {
      post: {
        operationId: id,
        parameters: parameters.map(({ name, location, style, explode, schema }) => ({
          name,
          in: location,
          required: location === 'path' || name === 'one',
          ...(style === 'json' ? content(schema) : { style, explode, schema }),
        })),
        requestBody: { required: true, ...requestBody },
        responses: { 200: reply },
      },
    }
    const group = (location) => {
      const own = parameters
        .filter((each) => each.location === location)
        .map(({ name, values }) => [name, values])
      return plainRecord(Object.fromEntries(own), location === 'path' ? ['one', 'two'] : ['one'])
    }
    const places = Object.entries(groups).map(([location, name]) => [name, group(location)])
    return { id, requests: plainRecord({ ...Object.fromEntries(places), body: bodies }), replies }
  })
  return { document: description(schemas, { openapi: '3.2.0', paths }), operations }
}

export const MAPPING = {
  typescript: { 'property-names': 'camel' },
  map: { types: [{ type: 'string:date-time => Date' }, { type: 'integer:int64 => bigint' }] },
}
