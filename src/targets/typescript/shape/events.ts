import type { Property, Schema } from '../../../model/schema.ts'
import type { DataReading, EventLayout } from '../runtime/client/events.ts'
import type { Inputs } from '../survey/inputs.ts'
import { kindsOf, NON_NULL, NULL, NUMBER, OBJECT, STRING } from '../survey/json-kinds.ts'
import { ancestry, propertiesOf } from './conjuncts.ts'

/** How server-sent events are read, and the schema of the items that result. */
export interface EventReading {
  format: 'events' | 'eventData' | 'eventsAs'
  schema?: Schema
  layout?: EventLayout
}

/** One member of a union of events, or the only kind of event. */
interface Variant {
  schemas: Schema[]
  properties: Map<string, Schema[]>
  /** The values of `event` that it is for. Empty if it is for any. */
  names: string[]
}

/** What frameworks call the fields of an event, the standard's name first. */
const FIELD_NAMES = {
  event: ['event', 'eventType', 'eventName', 'event_type', 'type', 'name'],
  id: ['id', 'eventId', 'lastEventId', 'event_id'],
  retry: ['retry', 'reconnectionInterval', 'reconnectDelay'],
}

const STANDARD = /^(?:data|event|id|retry)$/
const MAX_UNION_DEPTH = 4

/**
 * A schema with only `data`, `event`, `id` and `retry` describes the event, and one without `data` the JSON in it.
 * One with `data` and more may be either, and then each event decides.
 */
export function eventReading(item: Schema | undefined, inputs: Inputs): EventReading {
  const kinds = item ? kindsOf(item, inputs.summary) & ~NULL : STRING
  if (!item || kinds === STRING) return { format: 'events' }
  const variants = variantsOf(item, [], [], inputs, 0)
  const properties = propertiesOf(variants.flatMap(({ schemas }) => schemas))
  const keys = [...properties.keys()]
  if (!keys.length && kinds === NON_NULL) return { format: 'events' }
  const isStandard = keys.every((key) => STANDARD.test(key))
  const hasParsed = variants.some((each) => contentSchemaOf(each, inputs))
  const mayBeEvent = isStandard
    ? properties.has('data') || properties.has('event')
    : hasParsed || variants.every((each) => each.properties.has('data'))
  if (!mayBeEvent) return { format: 'eventData', schema: item }

  const data = readingsOf(variants, inputs)
  const fields = fieldsOf(variants, properties, inputs)
  const readings = Object.values(data).flat()
  if (isStandard && !fields && readings.every((each) => each === 'text'))
    return { format: 'events', schema: item }

  const isWrapper = isStandard || hasParsed || keys.some((key) => FIELD_NAMES.retry.includes(key))
  return {
    format: 'eventsAs',
    schema: hasParsed ? { at: item.at, anyOf: variants.map((each) => withParsed(each, item, inputs)) } : item,
    layout: {
      data,
      ...(fields && { fields }),
      ...(isWrapper ? {} : { itemKeys: itemKeysOf(variants, properties, inputs) }),
    },
  }
}

function variantsOf(
  schema: Schema,
  outer: Schema[],
  tags: string[],
  inputs: Inputs,
  depth: number,
): Variant[] {
  const own = ancestry([schema], inputs).filter((each) => !outer.includes(each))
  const schemas = [...outer, ...own]
  const union = depth < MAX_UNION_DEPTH ? own.find(({ oneOf, anyOf }) => oneOf ?? anyOf) : undefined
  if (union) {
    const { discriminator, oneOf, anyOf } = union
    const tagsOf = ({ ref }: Schema): string[] => {
      if (discriminator?.property !== 'event' || ref === undefined) return tags
      const mapped = discriminator.mapping.filter(({ model }) => model === ref).map(({ tag }) => tag)
      return mapped.length ? mapped : [inputs.model(ref).name]
    }
    return (oneOf ?? anyOf ?? [])
      .filter((member) => kindsOf(member, inputs.summary) & OBJECT)
      .flatMap((member) => variantsOf(member, schemas, tagsOf(member), inputs, depth + 1))
  }
  const properties = propertiesOf(schemas)
  const named = FIELD_NAMES.event.map((name) => properties.get(name)).find(Boolean)
  const listed = ancestry(named ?? [], inputs).findLast((each) => each.enum)?.enum
  return [{ schemas, properties, names: listed?.map(String) ?? tags }]
}

/** The keys that tell the JSON of a whole item from the JSON of its `data`. */
function itemKeysOf(variants: Variant[], properties: Map<string, Schema[]>, inputs: Inputs): string[] {
  const inData = (properties.get('data') ?? []).flatMap((each) => variantsOf(each, [], [], inputs, 0))
  const keys = [...properties.keys()].filter((key) => !inData.some((each) => each.properties.has(key)))
  const needsData = variants.every(({ schemas }) =>
    schemas.some(({ required }) => required?.includes('data')),
  )
  return needsData && keys.includes('data') ? ['data'] : keys
}

function contentSchemaOf({ properties }: Variant, inputs: Inputs): Schema | undefined {
  return ancestry(properties.get('data') ?? [], inputs).findLast((each) => each.contentSchema)?.contentSchema
}

function readingsOf(variants: Variant[], inputs: Inputs): EventLayout['data'] {
  const readingOf = (variant: Variant): DataReading => {
    if (contentSchemaOf(variant, inputs)) return 'parsed'
    const data = variant.properties.get('data') ?? []
    return data.every((each) => kindsOf(each, inputs.summary) & STRING) ? 'text' : 'json'
  }
  const namesOf = ({ names }: Variant): string[] => (names.length && variants.length > 1 ? names : ['*'])
  return Object.fromEntries(
    variants.flatMap(namesOf).map((name) => {
      const found = variants.filter((each) => namesOf(each).includes(name)).map(readingOf)
      // Text fits all data, so it is tried last.
      return [name, (['parsed', 'json', 'text'] as const).filter((each) => found.includes(each))]
    }),
  )
}

/** Nothing if the fields keep the names and types that they arrive with. */
function fieldsOf(
  variants: Variant[],
  properties: Map<string, Schema[]>,
  inputs: Inputs,
): EventLayout['fields'] {
  const schemas = variants.flatMap((variant) => variant.schemas)
  const isClosed = schemas.some(({ additionalProperties }) => additionalProperties?.types?.length === 0)
  const allows = (key: string, kinds: number): boolean =>
    properties.get(key)?.every((each) => kindsOf(each, inputs.summary) & kinds) ?? !isClosed
  const keyOf = (field: keyof typeof FIELD_NAMES): string =>
    FIELD_NAMES[field].find((name) => properties.has(name)) ?? field
  const [event, id, retry] = [keyOf('event'), keyOf('id'), keyOf('retry')]

  const fields: EventLayout['fields'] = {}
  const needsName = schemas.some(({ required }) => required?.includes(event))
  if (allows(event, STRING)) fields[event] = needsName ? 'eventOrMessage' : 'event'
  if (allows(id, STRING | NUMBER)) fields[id] = allows(id, STRING) ? 'id' : 'numericId'
  if (allows(retry, NUMBER)) fields[retry] = 'retry'
  else if (retry === 'reconnectionInterval') fields[retry] = 'timeSpan'
  return Object.keys(FIELD_NAMES).every((field) => fields[field] === field) ? undefined : fields
}

/** The event is spelled out, since its model describes the wire, and a closed one would refuse `parsed`. */
function withParsed(variant: Variant, { at }: Schema, inputs: Inputs): Schema {
  const { schemas, names } = variant
  const parsed = contentSchemaOf(variant, inputs)
  const declared = schemas.flatMap((schema) => schema.properties ?? [])
  const properties = [...variant.properties].map(([name, parts]): Property => {
    const all = name === 'event' && names.length ? [...parts, { at, enum: names }] : parts
    const text: Schema = { at, types: ['string'] }
    const schema = name === 'data' && parsed ? text : all.length > 1 ? { at, allOf: all } : (all[0] as Schema)
    return { ...declared.findLast((each) => each.name === name), name, schema }
  })
  if (parsed) properties.push({ name: 'parsed', schema: parsed })
  const required = [
    ...schemas.flatMap((schema) => schema.required ?? []),
    ...(parsed ? ['data', 'parsed'] : []),
  ]
  const derivedNames = schemas.flatMap((schema) => schema.derivedNames ?? [])
  return { at, types: ['object'], properties, required: [...new Set(required)], derivedNames }
}
