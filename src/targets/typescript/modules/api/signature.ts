import type { Wrapper } from '../../../../mapping/types.ts'
import type { TypeExpression } from '../../../../model/schema.ts'
import { type MappedType, mappedTypeOf } from '../../mapped/types.ts'
import { operationDocs } from '../../print/doc.ts'
import { methodSignature } from '../../print/layout.ts'
import type { SectionWriter } from '../../print/section.ts'
import { printType } from '../../print/type.ts'
import { createContext } from '../../shape/build.ts'
import { type Exchange, type Reply, sendingOf } from '../../shape/exchange.ts'
import { typeShape } from '../../shape/mapped.ts'
import { type Shape, UNKNOWN } from '../../shape/types.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'
import { parameterName } from '../../survey/endpoint-names.ts'
import type { Inputs } from '../../survey/inputs.ts'
import { ARRAY } from '../../survey/json-kinds.ts'

/** An operation's method in its group's interface, with its comment. */
export function signature(
  endpoint: Endpoint,
  exchange: Exchange,
  method: Method,
  successes: Reply[],
  writer: SectionWriter,
): string {
  const { operation, added } = endpoint
  const parameters = [
    `request${sendingOf(exchange, method).isOptional && !added.length ? '?' : ''}: ${method.request}`,
    ...added.map(({ name, type }) => `${parameterName(name)}: ${expressionType(type, endpoint, writer)}`),
  ]
  const result = returnType(endpoint, method, successes, writer)
  const doc = writer.doc(method.name, operationDocs(operation))
  // An implementation need not take a second kind of body.
  const name = method.body ? `${method.name}?` : method.name
  return `${doc && `${doc}\n`}${methodSignature(name, parameters, result)}`
}

function expressionType(expression: TypeExpression, { operation }: Endpoint, writer: SectionWriter): string {
  const type = mappedTypeOf(expression, () => true) as MappedType
  return printType(
    typeShape(type, UNKNOWN, operation.at, createContext(writer.inputs, 'read', 'blob')),
    writer,
  )
}

function isMany({ wrappers, returnsAll }: Endpoint, successes: Reply[], { inputs }: SectionWriter): boolean {
  if (!wrappers.multi?.type || returnsAll || !successes.length) return false
  return successes.every(({ payload }) => payload?.format === 'json' && isList(payload.shape, inputs))
}

function isList(shape: Shape | undefined, inputs: Inputs): boolean {
  if (shape?.kind === 'checked') return isList(shape.inner, inputs)
  if (shape?.kind !== 'ref') return shape?.kind === 'array'
  return inputs.summary(shape.id).kinds === ARRAY && !inputs.schema(shape.id).mappedType
}

/** Whether the client's functions, which return promises, fit the interface. */
export function isPromised(endpoint: Endpoint, { methods }: Exchange, writer: SectionWriter): boolean {
  const { result, single } = endpoint.wrappers
  const isPromise = !single || (single.type?.name === 'Promise' && single.type.module === undefined)
  return (
    isPromise &&
    !result?.type &&
    !result?.replacement &&
    !methods.some(({ successes }) => isMany(endpoint, successes, writer))
  )
}

/** As in Java, `result` goes round `single` and `multi`. The default `Promise` goes round everything. */
function returnType(endpoint: Endpoint, method: Method, successes: Reply[], writer: SectionWriter): string {
  const { result, single, multi } = endpoint.wrappers
  const wrap = (type: TypeExpression | undefined, inner: string): string => {
    if (!type) return inner
    const name =
      type.module === undefined ? type.name : writer.externalType({ module: type.module, name: type.name })
    const [argument] = type.arguments
    return `${name}<${wrap(argument?.name === '?' ? undefined : argument, inner)}>`
  }
  const isEmpty = !endpoint.returnsAll && successes.length > 0 && successes.every(({ payload }) => !payload)
  const many = isMany(endpoint, successes, writer)
  const wrapper: Wrapper | undefined = many ? multi : single
  const value = many ? `${method.response}[number]` : isEmpty ? 'void' : method.response
  const type = result?.replacement
    ? expressionType(result.replacement, endpoint, writer)
    : wrap(result?.type, wrap(wrapper?.type, value))
  return wrapper ? type : `Promise<${type}>`
}
