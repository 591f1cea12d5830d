import { operationDocs } from '../../print/doc.ts'
import { arrowEntry, functionHead, methodSignature } from '../../print/layout.ts'
import type { Section } from '../../print/section.ts'
import { type Exchange, sendingOf } from '../../shape/exchange.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'
import { replyName } from '../api/reply.ts'
import { isPromised } from '../api/signature.ts'
import type { Printing } from '../contract.ts'
import { descriptor } from './descriptor.ts'

export interface ClientOperation {
  /** Its functions, one for each content type of its successes. */
  section: Section
  /** Its lines in the object that its group's factory returns. */
  factoryEntries: string
  /** The group's interface returns a wrapper of the user's, such as `Observable`, in place of a promise. */
  isWrapped: boolean
  /** Its methods with promises, for the factory of a group that is wrapped. */
  signatures: string
  /** The interface leaves a further body's method optional, and the factory has it. */
  hasOptionalMethod: boolean
  /** The type of its declared errors, and its lines in `OperationErrors`. */
  errors?: { type: string; entries: string }
}

export function printOperation(
  endpoint: Endpoint,
  exchange: Exchange,
  { newWriter, templates }: Printing,
): ClientOperation | undefined {
  if (endpoint.isExcluded) return undefined
  const writer = newWriter()
  const { operation, typeName, group } = endpoint
  const apiType = (specifier: string): string => {
    writer.import({ module: 'api', file: group.file, specifier, isType: true })
    return specifier
  }
  const request = (method: Method): string =>
    `request${sendingOf(exchange, method).isOptional ? '?' : ''}: ${apiType(method.request)}`
  const parameters = (method: Method): string[] => [
    `client: ${writer.helper('Client')}`,
    request(method),
    `init?: ${writer.helper('CallInit')}<${apiType(replyName(method, writer))}>`,
  ]
  writer.helper('send')

  const texts = exchange.methods.map(({ method, successes }) =>
    templates.render('parts/operation', {
      local: method.local,
      exported: method.exported,
      doc: writer.doc(method.name, operationDocs(operation)),
      isAliased: method.exported !== method.local,
      head: functionHead(
        method.local,
        parameters(method),
        `Promise<${apiType(method.response)}>`,
        method.exported === method.local,
      ),
      entries: descriptor(endpoint, exchange, method, successes, writer),
    }),
  )
  const each = (line: (method: Method) => string): string => endpoint.methods.map(line).join('\n')
  const type = `${typeName}Errors`
  return {
    section: writer.finish(texts.join('\n')),
    factoryEntries: each(({ name, local }) => arrowEntry(name, 'request', `${local}(client, request)`)),
    isWrapped: !isPromised(endpoint, exchange, writer),
    signatures: each((method) =>
      methodSignature(method.name, [request(method)], `Promise<${method.response}>`),
    ),
    hasOptionalMethod: endpoint.methods.some(({ body }) => body),
    errors: exchange.errors.length
      ? { type, entries: each(({ exported }) => `${exported}: ${type};`) }
      : undefined,
  }
}
