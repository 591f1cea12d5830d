import { brokenList, record } from '../../print/layout.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import { printValidator } from '../../print/validator.ts'
import type { Exchange } from '../../shape/exchange.ts'
import { statusKey } from '../client/operation.ts'

/** An operation's entries in `operationSchemas`. Each is a function, so that loading the module builds none. */
export function schemasSection({ request, methods }: Exchange, writer: SectionWriter): Section {
  writer.view = 'write'
  const requestEntry = request.fields.length ? [`request: ${printValidator(request, writer)}`] : []
  writer.view = 'read'
  const entries = methods.map(({ method, successes }) => {
    const responses = successes.flatMap(({ status, payload }) =>
      payload?.shape && payload.format !== 'blob'
        ? `${statusKey(status)}: ${printValidator(payload.shape, writer)}`
        : [],
    )
    return `${method.exported}: () => (${brokenList('{', [...requestEntry, `responses: ${record(responses)}`], '}')}),`
  })
  return writer.finish('', { operationSchemas: entries.join('\n') })
}
