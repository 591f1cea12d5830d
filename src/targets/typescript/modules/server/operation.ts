import type { ModelId } from '../../../../model/schema.ts'
import { reachable } from '../../../../model/traverse/graph.ts'
import { refsOf } from '../../../../model/traverse/walk.ts'
import { sentMethod } from '../../../../model/values/http.ts'
import { printConversion } from '../../print/conversion.ts'
import { operationDocs } from '../../print/doc.ts'
import { block, brokenList } from '../../print/layout.ts'
import { quote } from '../../print/literal.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import type { Exchange } from '../../shape/exchange.ts'
import { contains } from '../../shape/is-mapped.ts'
import { isInheritedName } from '../../shape/object.ts'
import type { Shape } from '../../shape/types.ts'
import type { Endpoint } from '../../survey/endpoint.ts'
import type { Inputs } from '../../survey/inputs.ts'
import type { View } from '../../survey/names.ts'
import type { Printing } from '../contract.ts'
import { orInherited } from '../members.ts'
import { pathOf } from '../path.ts'
import { HiddenFinder } from './hidden.ts'
import { replyTable } from './replies.ts'
import { bodiesOf, marksOf, parametersOf, searchOf } from './request.ts'
import { securityOf } from './security.ts'

export interface ServerOperation {
  /** Its members of `Handlers`. */
  handlers: string
  /** Its entries in the table of routes. */
  routes: string
  /** What those import. It has no text. */
  needs: Section
  /** By view, the models whose rules for hidden properties its routes name. */
  hiding: Record<View, ModelId[]>
}

const MAX_LINE = 118

export function printOperation(
  endpoint: Endpoint,
  exchange: Exchange,
  { newWriter }: Printing,
): ServerOperation | undefined {
  if (endpoint.isExcluded) return undefined
  const writer = newWriter()
  const { inputs } = writer
  const { operation, methods, returnsAll } = endpoint
  const [read, write] = [new HiddenFinder('read', inputs), new HiddenFinder('write', inputs)]
  const isNegotiated = new Set(methods.map(({ mediaType }) => mediaType)).size > 1

  const routes = exchange.methods.map(({ method, successes, sending: { request, body } }) => {
    writer.view = 'write'
    const convert = needsConversion(request, writer) ? printConversion(request, writer) : undefined
    writer.view = 'read'
    const isList = body?.format === 'jsonLines'
    const isStructured = body && body.format !== 'text' && body.format !== 'blob'
    const hidden = isList ? { at: operation.at, items: body.itemSchema } : body?.content.schema
    const entries = Object.entries({
      method: quote(sentMethod(operation)),
      path: pathOf(operation),
      alias: method.name === method.exported ? undefined : quote(method.name),
      marks: marksOf(operation, inputs),
      security: securityOf(operation),
      parameters: parametersOf(operation, inputs),
      search: searchOf(operation, writer),
      bodies: body && bodiesOf(endpoint, method, body, writer),
      hidden: isStructured ? write.print(hidden) : undefined,
      convert,
      hasHeirs: convert && reachesHeirs(request, inputs) ? 'true' : undefined,
      produces: isNegotiated && method.mediaType ? quote(method.mediaType) : undefined,
      successes: replyTable(successes, read, writer),
      errors: replyTable(exchange.errors, read, writer),
      returnsAll: returnsAll ? 'true' : undefined,
    }).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`))
    // Under a key such as `toString`, the compiler does not know what type to expect.
    const type = isInheritedName(method.exported) ? ` satisfies ${writer.helper('Route')}` : ''
    return `${method.exported}: ${brokenList('{', entries, '}')}${type},`
  })
  const handlers = handlersOf(endpoint, exchange, writer)
  return {
    handlers,
    routes: routes.join('\n'),
    needs: writer.finish(''),
    hiding: { read: [...read.models], write: [...write.models] },
  }
}

/** Validators convert a request. Its conversion is needed only for long integers and for heirs. */
function needsConversion(request: Shape, { inputs }: SectionWriter): boolean {
  return contains(request, (part) =>
    part.kind === 'ref'
      ? inputs.summary(part.id).mapping === 'converts'
      : part.kind === 'converted' && /^(?:bigint|text)From(?:Number|Either)$/.test(part.codec),
  )
}

function reachesHeirs(request: Shape, inputs: Inputs): boolean {
  const mayReach = (id: ModelId): boolean => {
    const { mapping, tagProperties } = inputs.summary(id)
    return mapping === 'converts' && !!tagProperties?.length
  }
  const below = (id: ModelId): ModelId[] => refsOf(inputs.schema(id)).filter(mayReach)
  return contains(
    request,
    (part) =>
      part.kind === 'ref' &&
      mayReach(part.id) &&
      [...reachable([part.id], below)].some((id) => inputs.summary(id).heirs?.length),
  )
}

function handlersOf(endpoint: Endpoint, { methods, errors }: Exchange, writer: SectionWriter): string {
  const { operation, group, typeName, returnsAll } = endpoint
  const apiType = (specifier: string): string => {
    writer.import({ module: 'api', file: group.file, specifier, isType: true })
    return specifier
  }
  const members = methods.map(({ method, successes }) => {
    const { exported, request, response } = method
    const isEmpty = !returnsAll && successes.length > 0 && successes.every(({ payload }) => !payload)
    const types = [
      apiType(request),
      isEmpty ? 'void' : apiType(response),
      ...(errors.length ? [apiType(`${typeName}Errors`)] : []),
    ]
    const open = `${exported}?: ${writer.helper('Handler')}<`
    const line = `${open}${types.join(', ')}>`
    const member = line.length < MAX_LINE ? line : block(open, [types.join(',\n')], '>')
    const doc = writer.doc(method.name, operationDocs(operation))
    return `${doc && `${doc}\n`}${orInherited(member, exported)};`
  })
  return members.join('\n')
}
