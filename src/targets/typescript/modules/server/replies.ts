import { printConversion } from '../../print/conversion.ts'
import { call, record } from '../../print/layout.ts'
import { literal, quote, statusKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import type { Reply } from '../../shape/exchange.ts'
import type { Format, Payload } from '../../shape/payload.ts'
import type { HiddenFinder } from './hidden.ts'

/** By format, the helper that writes it, and the media type that it gives unless it is told another. */
const WRITERS: Record<Format, [helper: string, usualType?: string]> = {
  json: ['writeJson', 'application/json'],
  byContentType: ['writeAnything', 'application/json'],
  text: ['writeText', 'text/plain'],
  textOrJson: ['writeText', 'text/plain'],
  form: ['writeText'],
  blob: ['writeBlob'],
  multipart: ['writeBlob'],
  jsonLines: ['writeJsonLines', 'application/jsonl'],
  events: ['writeEvents', 'text/event-stream'],
  eventData: ['writeEventData', 'text/event-stream'],
  eventsAs: ['writeEventsAs', 'text/event-stream'],
}

/** `{ 200: { write: writeJson }, 204: {} }`. */
export function replyTable(
  replies: Reply[],
  finder: HiddenFinder,
  writer: SectionWriter,
): string | undefined {
  const entries = replies.map(
    ({ status, payload }) =>
      `${statusKey(status)}: ${record(payload ? entriesOf(payload, finder, writer) : [])}`,
  )
  return entries.length ? record(entries) : undefined
}

function entriesOf(payload: Payload, finder: HiddenFinder, writer: SectionWriter): string[] {
  const { format, layout, shape, content, itemSchema = content.schema } = payload
  const [name, usualType] = WRITERS[format]
  const write = layout ? call(writer.helper(name), literal({ ...layout })) : writer.helper(name)
  // Of a list of types, the first is sent. A range is of use only to a `Blob`, which has a type of its own.
  const type = content.mediaType.replace(/^([^;,]*),.*/s, '$1')
  const isUsable = /^[\w.+*-]+\/[ -~]+$/.test(type) && (format === 'blob' || !type.includes('*'))
  const convert = shape && printConversion(shape, writer)
  const hidden = /^write(?:Text|Blob)$/.test(name) ? undefined : finder.print(itemSchema)
  return [
    `write: ${write}`,
    ...(isUsable && type !== usualType ? [`type: ${quote(type)}`] : []),
    ...(convert ? [`convert: ${convert}`] : []),
    ...(hidden ? [`hidden: ${hidden}`] : []),
  ]
}
