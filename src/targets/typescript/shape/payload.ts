import type { Content } from '../../../model/api.ts'
import { blank } from '../../../model/blank.ts'
import type { Schema } from '../../../model/schema.ts'
import { isFormMediaType, isJsonMediaType } from '../../../model/values/media-type.ts'
import type { Inputs } from '../survey/inputs.ts'
import { ANY, ARRAY, kindsOf, NULL, OBJECT, STRING } from '../survey/json-kinds.ts'
import { isBinary } from '../survey/metadata.ts'
import type { View } from '../survey/names.ts'
import { createContext } from './build.ts'
import { ancestry, propertiesOf } from './conjuncts.ts'
import { type Shape, UNKNOWN } from './types.ts'

/** How a body is read or written. The client's helper for reading it has this name. */
export type Format = 'json' | 'text' | 'textOrJson' | 'blob' | 'form' | 'multipart' | StreamFormat

/**
 * JSON Lines, or server-sent events: as they are (`events`), with `data` parsed (`jsonEvents`), or only that data.
 */
type StreamFormat = 'jsonLines' | 'events' | 'jsonEvents' | 'eventData'

export interface Payload {
  content: Content
  format: Format
  /** For a stream, of one item. Events without a schema have none. */
  shape: Shape | undefined
}

const LINES = /^[^/]+\/(?:x-)?(?:jsonl|jsonlines|json-lines|ndjson|stream\+json|(?:.*\+)?json-seq)\s*(?:;|$)/i
const TEXT = /^text\/|[/+-](?:xml|yaml|javascript|html|graphql|sql|jwt|urlencoded)\b/i
const BYTES = /^(?:image|audio|video|font|multipart)\/|\/(?:octet-stream|pdf|g?zip)/i

export function isStream(format: Format): boolean {
  return format === 'jsonLines' || format === 'events' || format === 'jsonEvents' || format === 'eventData'
}

/**
 * How a body of one media type is sent or read. Only JSON and forms have structure: XML is text, whatever its
 * schema.
 */
export function payloadOf(content: Content, view: View, inputs: Inputs): Payload {
  const { mediaType, at } = content
  const schema = content.schema ?? blank(at)
  const shapeOf = (each: Schema): Shape =>
    createContext(inputs, view, isFormMediaType(mediaType) ? 'blob' : 'text').shapeOf([each])
  const payload = (format: Format, shape: Shape | undefined): Payload => ({ content, format, shape })

  const isEvents = view === 'read' && /^text\/event-stream/i.test(mediaType)
  if (isEvents || LINES.test(mediaType)) {
    const item = itemSchemaOf(content, inputs)
    if (!isEvents) return payload('jsonLines', item ? shapeOf(item) : UNKNOWN)
    const format = item && eventFormat(item, inputs)
    return item && format ? payload(format, shapeOf(item)) : payload('events', undefined)
  }

  const kinds = kindsOf(schema, inputs.summary) & ~NULL
  const isUntyped = kinds === (ANY & ~NULL)
  const mapped = schema.mappedType?.type.name
  if (
    mapped === undefined ? kinds & STRING && ancestry([schema], inputs).some(isBinary) : mapped === 'Blob'
  ) {
    return payload('blob', { kind: 'blob' })
  }
  if (isJsonMediaType(mediaType)) return payload('json', shapeOf(schema))
  if (view === 'write' && isFormMediaType(mediaType) && kinds & OBJECT) {
    const object = createContext(inputs, view, 'blob').shapeOf([schema], OBJECT)
    return payload(/^multipart/i.test(mediaType) ? 'multipart' : 'form', object)
  }

  const text =
    kinds === STRING || (isUntyped && mapped)
      ? shapeOf(schema)
      : ({ kind: 'string', constraints: [] } satisfies Shape)
  if (TEXT.test(mediaType) && !mediaType.startsWith('image/')) return payload('text', text)
  if (mapped === undefined && (isUntyped || BYTES.test(mediaType))) return payload('blob', { kind: 'blob' })
  if (kinds !== STRING) return payload('json', shapeOf(schema))
  return payload(mediaType.includes('*') && view === 'read' ? 'textOrJson' : 'text', text)
}

/** The schema of one item of a stream. Before OpenAPI 3.2, `schema` described an item, or an array of them. */
function itemSchemaOf({ itemSchema, schema }: Content, inputs: Inputs): Schema | undefined {
  if (itemSchema || !schema) return itemSchema
  const kinds = kindsOf(schema, inputs.summary) & ~NULL
  if (kinds === ARRAY) return ancestry([schema], inputs).findLast(({ items }) => items)?.items
  return kinds === STRING ? undefined : schema
}

/**
 * A schema with only `data`, `event`, `id` and `retry` describes the event. Any other describes the JSON in its
 * `data`.
 */
function eventFormat(item: Schema, inputs: Inputs): StreamFormat | undefined {
  const kinds = kindsOf(item, inputs.summary) & ~NULL
  if (kinds === STRING) return undefined
  const line = ancestry([item], inputs)
  const members = line.flatMap(({ oneOf, anyOf }) => oneOf ?? anyOf ?? [])
  const properties = propertiesOf([...line, ...ancestry(members, inputs)])
  if (!properties.size) return kinds === (ANY & ~NULL) ? undefined : 'eventData'
  if (
    [...properties.keys()].some((name) => !/^(?:data|event|id|retry)$/.test(name)) ||
    !(properties.has('data') || properties.has('event'))
  ) {
    return 'eventData'
  }
  return properties.get('data')?.some((data) => !(kindsOf(data, inputs.summary) & STRING))
    ? 'jsonEvents'
    : 'events'
}
