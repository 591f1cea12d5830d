import type { Operation } from '../../../../model/api.ts'
import { groupBy } from '../../../../model/group.ts'
import { hang } from '../../../../render/text.ts'
import { block, fitsOnLine } from '../../print/layout.ts'
import { typeKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import { inlineObject, printType, printUnion } from '../../print/type.ts'
import { type ReplyHeader, replyHeadersOf } from '../../shape/headers.ts'
import type { Method } from '../../survey/endpoint.ts'
import { replyTypeName } from '../../survey/endpoint-names.ts'

/** `GetPetReply`. It gives way to a model of that name, so that both modules can be exported together. */
export function replyName(method: Method, { inputs }: SectionWriter): string {
  const name = replyTypeName(method)
  return inputs.hides(name) ? `_${name}` : name
}

/** `ReplyOf<Successes, Errors, Headers>`, without the last arguments if they are empty. */
export function replyType(
  operation: Operation,
  successes: string[],
  errors: string[],
  writer: SectionWriter,
): string {
  const headers = headersType(operation, writer)
  const parts = [
    printUnion(successes),
    ...(errors.length || headers ? [printUnion(errors)] : []),
    ...(headers ? [headers] : []),
  ].map((type) => type.trimStart())
  const name = writer.helper('ReplyOf')
  return fitsOnLine(parts) ? `${name}<${parts.join(', ')}>` : block(`${name}<`, [parts.join(',\n')], '>')
}

/** One type for all replies, so that a header can be read before the status is known. */
function headersType(operation: Operation, writer: SectionWriter): string | undefined {
  const byName = groupBy(replyHeadersOf(operation, writer.inputs), ({ name }) => name)
  const members = Array.from(byName, ([name, all]) => {
    const { schema, description = schema.description, deprecated } = (all[0] as ReplyHeader).declared
    const doc = writer.doc(name, { description, deprecated })
    const type = writer.attempt(
      () => printUnion(all.map(({ shape }) => printType(shape, writer))),
      (printed) => printed === 'unknown',
    )
    return `${doc && `${doc}\n`}${typeKey(name)}?:${hang(type)}`
  })
  return members.length ? inlineObject(members) : undefined
}
