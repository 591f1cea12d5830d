import type { Content } from '../../../model/api.ts'
import { blank } from '../../../model/blank.ts'
import type { Schema } from '../../../model/schema.ts'
import { isUnconstrained, refsOf } from '../../../model/traverse/walk.ts'
import type { EventLayout } from '../runtime/client/events.ts'
import { type MediaKind, mediaKind } from '../runtime/shared/media-types.ts'
import type { Inputs } from '../survey/inputs.ts'
import { ARRAY, kindsOf, NON_NULL, NULL, OBJECT, STRING } from '../survey/json-kinds.ts'
import { isBinary } from '../survey/metadata.ts'
import type { View } from '../survey/names.ts'
import { createContext } from './build.ts'
import { ancestry } from './conjuncts.ts'
import { type EventReading, eventReading } from './events.ts'
import { type Shape, UNKNOWN } from './types.ts'

/** How a body is read or written. The client's helper for reading it has this name. */
export type Format = WholeFormat | 'jsonLines' | EventReading['format']

type WholeFormat = 'json' | 'text' | 'textOrJson' | 'blob' | 'byContentType' | 'form' | 'multipart'

export interface Payload {
  content: Content
  format: Format
  /** For a stream, of one item. Events without a schema have none. */
  shape: Shape | undefined
  /** What a stream's `shape` is made from. */
  itemSchema?: Schema
  /** The argument of `eventsAs`. */
  layout?: EventLayout
  /** Its JSON may be `null`, which many servers send as no body at all. */
  isNullable?: boolean
  /** Its JSON is a string, which many servers send as plain text. */
  isString?: boolean
  /** No item of its JSON lines is a list. */
  hasNoLists?: boolean
  /** The discriminators in its JSON, which are written first. */
  tagProperties?: string[]
}

/** What a schema says of its body. `base64` is `format: byte`, and `value` is anything but a string. */
type Said = 'nothing' | 'string' | 'base64' | 'value'

type Row = Record<Said, WholeFormat>

const always = (format: WholeFormat): Row => ({
  nothing: format,
  string: format,
  base64: format,
  value: format,
})

/**
 * The format of a body that is no stream, by the kind of its media type and by what its schema says. Only JSON and
 * forms have structure: XML is text, whatever its schema.
 */
const FORMATS: Record<Exclude<MediaKind, 'jsonLines'>, Record<View, Row>> = {
  json: { read: { ...always('json'), nothing: 'byContentType' }, write: always('json') },
  text: { read: always('text'), write: always('text') },
  events: { read: always('text'), write: always('text') },
  form: { read: always('text'), write: always('text') },
  multipart: { read: always('blob'), write: always('blob') },
  bytes: { read: always('blob'), write: always('blob') },
  any: {
    read: { nothing: 'blob', string: 'textOrJson', base64: 'blob', value: 'json' },
    write: { nothing: 'blob', string: 'text', base64: 'text', value: 'json' },
  },
  other: { read: always('blob'), write: { nothing: 'blob', string: 'text', base64: 'text', value: 'json' } },
}

const BLOB: Shape = { kind: 'blob' }
const TEXT: Shape = { kind: 'string', constraints: [] }

export function isStream(format: Format): boolean {
  return format === 'jsonLines' || format === 'events' || format === 'eventsAs' || format === 'eventData'
}

/** How a body of one media type is sent or read. */
export function payloadOf(content: Content, view: View, inputs: Inputs): Payload {
  const kind = mediaKind(content.mediaType)
  const isForm = kind === 'form' || kind === 'multipart'
  const { shapeOf } = createContext(inputs, view, isForm ? 'blob' : 'text')
  if (kind === 'jsonLines') {
    const item = itemSchemaOf(content, inputs)
    const hasNoLists = item && !(kindsOf(item, inputs.summary) & ARRAY)
    return {
      content,
      format: 'jsonLines',
      shape: item ? shapeOf([item]) : UNKNOWN,
      itemSchema: item,
      hasNoLists,
    }
  }
  if (kind === 'events' && view === 'read') {
    const { format, schema, layout } = eventReading(itemSchemaOf(content, inputs), inputs)
    return { content, format, shape: schema && shapeOf([schema]), itemSchema: schema, layout }
  }

  const schema = content.schema ?? blank(content.at)
  const kinds = kindsOf(schema, inputs.summary) & ~NULL
  const mapped = schema.mappedType?.type.name
  if (mapped === undefined ? kinds & STRING && ancestry([schema], inputs).some(isBinary) : mapped === 'Blob')
    return { content, format: 'blob', shape: BLOB }
  if (isForm && view === 'write' && kinds & OBJECT)
    return { content, format: kind, shape: shapeOf([schema], OBJECT) }

  const said = saidBy(schema, kind, inputs)
  const usual = FORMATS[kind][view][said]
  // A mapping that gives bytes another type has the last word.
  const format = usual === 'blob' && mapped ? FORMATS.any[view][said] : usual
  if (format === 'blob') return { content, format, shape: BLOB }
  if (format === 'json') {
    const shape = shapeOf([schema])
    if (view === 'write') return { content, format, shape, tagProperties: tagPropertiesOf(schema, inputs) }
    const isNullable =
      shape.kind === 'nullable' || (kinds !== NON_NULL && kindsOf(schema, inputs.summary) !== kinds)
    return { content, format, shape, isNullable, isString: kinds === STRING }
  }
  const isText = format === 'text' || format === 'textOrJson'
  const isDescribed = !isText || kinds === STRING || (mapped && kinds === NON_NULL)
  return { content, format, shape: isDescribed ? shapeOf([schema]) : TEXT }
}

function tagPropertiesOf(schema: Schema, inputs: Inputs): string[] {
  const reached = refsOf(schema).flatMap((id) => inputs.summary(id).tagProperties ?? [])
  return [...new Set(reached.concat(schema.discriminator?.property ?? []))]
}

function saidBy(schema: Schema, kind: MediaKind, inputs: Inputs): Said {
  const kinds = kindsOf(schema, inputs.summary) & ~NULL
  if (schema.mappedType) return kinds === STRING ? 'string' : 'value'
  // Under JSON, `{ required: [id] }` says something even without a type.
  if (kind === 'json') return isUnconstrained(schema) ? 'nothing' : 'value'
  if (kinds === NON_NULL) return 'nothing'
  // springdoc describes `byte[]` as one such string, or as a list of them.
  const strings = kinds === ARRAY ? ancestry([schema], inputs).flatMap(({ items }) => items ?? []) : [schema]
  if (ancestry(strings, inputs).some(({ format }) => format === 'byte')) return 'base64'
  return kinds === STRING ? 'string' : 'value'
}

/** The schema of one item of a stream. Before OpenAPI 3.2, `schema` described an item, or an array of them. */
function itemSchemaOf({ itemSchema, schema }: Content, inputs: Inputs): Schema | undefined {
  if (itemSchema || !schema) return itemSchema
  const kinds = kindsOf(schema, inputs.summary) & ~NULL
  if (kinds === ARRAY) return ancestry([schema], inputs).findLast(({ items }) => items)?.items
  return kinds === STRING ? undefined : schema
}
