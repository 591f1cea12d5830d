import type { Fragment, Piece } from '../fragment.ts'
import { brokenList, record } from '../print/layout.ts'
import { printValidator } from '../print/validator.ts'
import { statusKey } from './client-piece.ts'
import type { Exchange } from './exchange.ts'

/** An operation's entries in `operationSchemas`. Each is a function, so that loading the module builds none. */
export function schemasPiece({ request, methods }: Exchange, fragment: Fragment): Piece {
  fragment.view = 'write'
  const requestEntry = request.fields.length ? [`request: ${printValidator(request, fragment)}`] : []
  fragment.view = 'read'
  const entries = methods.map(({ method, successes }) => {
    const responses = successes.flatMap(({ status, payload }) =>
      payload?.shape && payload.format !== 'blob'
        ? `${statusKey(status)}: ${printValidator(payload.shape, fragment)}`
        : [],
    )
    return `${method.exported}: () => (${brokenList('{', [...requestEntry, `responses: ${record(responses)}`], '}')}),`
  })
  return fragment.finish('', { operationSchemas: entries.join('\n') })
}
