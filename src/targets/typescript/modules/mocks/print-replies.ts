import type { Json } from '../../../../model/schema.ts'
import { brokenList, call, record } from '../../print/layout.ts'
import { literal, quote, statusKey, valueKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import { printTemplate } from './print.ts'
import type { MockedMethod, MockedReply } from './replies.ts'

/** A function's entry in the table of `createMockHandler`. */
export function printReplies({ name, replies }: MockedMethod, writer: SectionWriter): string {
  const entries = replies.map((reply) => `${statusKey(reply.status)}: ${printReply(reply, writer)}`)
  return `${valueKey(name)}: () => (${record(entries)}),`
}

function printReply({ body, headers }: MockedReply, writer: SectionWriter): string {
  const content = body && printBody(body, writer)
  if (!headers.length) return content ?? '{}'
  const entries = headers.map((header) => `${valueKey(header.name)}: ${printHeader(header, writer)}`)
  return brokenList('{', [...(content ? [`...${content}`] : []), `headers: ${record(entries)}`], '}')
}

function printBody(
  { format, mediaType, layout, template }: NonNullable<MockedReply['body']>,
  writer: SectionWriter,
): string {
  const body = printTemplate(template, writer)
  const typed = (helper: string, usual: string): string =>
    call(
      writer.helper(helper),
      body,
      ...(mediaType === usual || mediaType.includes('*') ? [] : [quote(mediaType)]),
    )
  switch (format) {
    case 'json':
    case 'byContentType':
      return typed('json', 'application/json')
    case 'jsonLines':
      return typed('jsonLines', 'application/jsonl')
    case 'events':
    case 'eventsAs':
      return call(writer.helper('eventStream'), body, ...(layout ? [literal(layout as unknown as Json)] : []))
    case 'eventData':
      return call(writer.helper('dataStream'), body)
    case 'blob':
      return typed('bytes', 'application/octet-stream')
    default:
      return typed('text', 'text/plain')
  }
}

function printHeader({ syntax, template }: MockedReply['headers'][number], writer: SectionWriter): string {
  const value = printTemplate(template, writer)
  if ('type' in syntax) return syntax.type === 'json' ? call(writer.helper('jsonText'), value) : value
  const marks = 'items' in syntax ? [syntax.delimiter ?? []].flat() : syntax.explode ? [',', '='] : []
  return call(writer.helper('joined'), value, ...marks.map(quote))
}
