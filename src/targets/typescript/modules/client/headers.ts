import type { Operation } from '../../../../model/api.ts'
import { groupBy } from '../../../../model/group.ts'
import { printConversion } from '../../print/conversion.ts'
import { record } from '../../print/layout.ts'
import { quote, statusKey, valueKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import { type HeaderSyntax, type ReplyHeader, replyHeadersOf } from '../../shape/headers.ts'

/** An operation's `headers`: `{ 200: { 'x-total-count': 'number' } }`. */
export function headerTable(operation: Operation, writer: SectionWriter): string | undefined {
  const byStatus = groupBy(replyHeadersOf(operation, writer.inputs), ({ status }) => status)
  const entryOf = (header: ReplyHeader): string => `${valueKey(header.name)}: ${printHeader(header, writer)}`
  const entries = Array.from(
    byStatus,
    ([status, headers]) => `${statusKey(status)}: ${record(headers.map(entryOf))}`,
  )
  return entries.length ? record(entries) : undefined
}

function printHeader({ syntax, shape }: ReplyHeader, writer: SectionWriter): string {
  const conversion = printConversion(shape, writer)
  if (conversion) return record([...syntaxEntries(syntax), `convert: ${conversion}`])
  return 'type' in syntax ? quote(syntax.type) : record(syntaxEntries(syntax))
}

function syntaxEntries(syntax: HeaderSyntax): string[] {
  if ('type' in syntax) return [`type: ${quote(syntax.type)}`]
  if ('items' in syntax) {
    return [
      `items: ${quote(syntax.items)}`,
      ...(syntax.delimiter ? [`delimiter: ${quote(syntax.delimiter)}`] : []),
    ]
  }
  return [
    `properties: ${record(syntax.properties.map(([name, scalar]) => `${valueKey(name)}: ${quote(scalar)}`))}`,
    ...(syntax.others === 'string' ? [] : [`others: ${quote(syntax.others)}`]),
    ...(syntax.explode ? ['explode: true'] : []),
  ]
}
