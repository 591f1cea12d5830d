import { brokenList, record } from '../../print/layout.ts'
import { statusKey } from '../../print/literal.ts'
import type { Section } from '../../print/section.ts'
import { printValidator } from '../../print/validator.ts'
import { encodable } from '../../print/zod.ts'
import type { Exchange } from '../../shape/exchange.ts'
import type { Endpoint } from '../../survey/endpoint.ts'
import type { Printing } from '../contract.ts'

export interface SchemasOperation {
  /** Its lines in `operationSchemas`. */
  entries: string
  /** What those lines import. It has no text. */
  needs: Section
}

/** An operation's entries in `operationSchemas`. Each is a function, so that loading the module builds none. */
export function printOperation(
  { isExcluded }: Endpoint,
  { methods }: Exchange,
  { newWriter }: Printing,
): SchemasOperation | undefined {
  if (isExcluded) return undefined
  const writer = newWriter()
  const entries = methods.map(({ method, successes, sending: { request } }) => {
    writer.view = 'write'
    const requestEntry = request.fields.length
      ? [`request: ${encodable(printValidator(request, writer), writer)}`]
      : []
    writer.view = 'read'
    const responses = successes.flatMap(({ status, payload }) =>
      payload?.shape && payload.format !== 'blob'
        ? `${statusKey(status)}: ${printValidator(payload.shape, writer)}`
        : [],
    )
    return `${method.exported}: () => (${brokenList('{', [...requestEntry, `responses: ${record(responses)}`], '}')}),`
  })
  return { entries: entries.join('\n'), needs: writer.finish('') }
}
