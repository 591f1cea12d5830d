import type { Wrapper } from '../../../mapping/types.ts'
import type { Operation } from '../../../model/api.ts'
import type { Docs, TypeExpression } from '../../../model/schema.ts'
import type { Templates } from '../../../render/templates.ts'
import { hang } from '../../../render/text.ts'
import type { Fragment, Piece } from '../fragment.ts'
import { ARRAY } from '../kinds.ts'
import { type MappedType, mappedTypeOf } from '../mapped/types.ts'
import { call } from '../print/layout.ts'
import { quote } from '../print/literal.ts'
import { generic, inlineObject, membersOf, printType, printUnion } from '../print/type.ts'
import type { Scope } from '../scope.ts'
import { createContext } from '../shape/build.ts'
import { typeShape } from '../shape/mapped.ts'
import { type Shape, UNKNOWN } from '../shape/types.ts'
import type { Endpoint, Method } from './endpoint.ts'
import type { Exchange, Reply } from './exchange.ts'
import { parameterName } from './names.ts'
import { isStream, type Payload, payloadOf } from './payload.ts'
import { byPreference } from './responses.ts'

export function operationDocs({ title, description, deprecated }: Operation): Docs {
  const parts = new Set([title?.trim(), description?.trim()].filter(Boolean))
  return { description: [...parts].join('\n\n'), deprecated }
}

/** The type of what a webhook or a callback sends. The server sends it, so it is read like a response. */
export function payloadPiece(
  { operation, typeName }: Endpoint,
  fragment: Fragment,
  templates: Templates,
): Piece {
  const [content] = byPreference(operation.body?.contents ?? [])
  const type = payloadType(content && payloadOf(content, 'read', fragment.scope), fragment)
  const name = `${typeName}Payload`
  return fragment.finish(
    templates.render('type', { name, type, doc: fragment.doc(name, operationDocs(operation)) }),
  )
}

export function apiPiece(
  endpoint: Endpoint,
  exchange: Exchange,
  fragment: Fragment,
  templates: Templates,
): Piece {
  const { typeName, returnsAll } = endpoint
  const alias = (name: string, type: string): string => templates.render('type', { name, type })
  fragment.view = 'write'
  const members = membersOf(exchange.request, fragment)
  const name = `${typeName}Request`
  const texts = [
    members.length
      ? templates.render('interface', { name, members })
      : alias(name, '{ [key: string]: never }'),
  ]

  fragment.view = 'read'
  const declared = endpoint.operation.responses.map(({ status }) => status)
  const result = ({ status, payload }: Reply, isError: boolean): string => {
    const body = payload
      ? `body:${hang(payloadType(payload, fragment))}`
      : isError
        ? 'body: unknown'
        : 'body?: undefined'
    return inlineObject([`status: ${statusType(status, declared, fragment)}`, body])
  }
  for (const { method, successes } of exchange.methods) {
    const types = (): string[] => [
      ...successes.map((reply) => (returnsAll ? result(reply, false) : payloadType(reply.payload, fragment))),
      ...(returnsAll && exchange.errors.length ? [`${typeName}Errors`] : []),
    ]
    const print = (): string => (successes.length || returnsAll ? printUnion(types()) : 'unknown')
    const type = fragment.attempt(print, (printed) => printed === 'unknown')
    if (method.union) texts.push(alias(method.union, type))
    texts.push(alias(method.response, method.union ?? type))
  }
  if (exchange.errors.length) {
    texts.push(alias(`${typeName}Errors`, printUnion(exchange.errors.map((reply) => result(reply, true)))))
  }
  const signatures = exchange.methods.map(({ method, successes }) =>
    signature(endpoint, exchange, method, successes, fragment),
  )
  return fragment.finish(texts.join('\n'), { interface: signatures.join('\n') })
}

function payloadType(payload: Payload | undefined, fragment: Fragment): string {
  if (!payload) return 'undefined'
  const type = payload.shape ? printType(payload.shape, fragment) : fragment.helper('ServerSentEvent')
  return isStream(payload.format) ? generic('AsyncIterable', [type]) : type
}

/** A range is spelled out as literals, so that comparing a status narrows the union. */
function statusType(status: string, declared: string[], fragment: Fragment): string {
  const isExact = (each: string): boolean => /^[1-9]\d\d$/.test(each)
  if (isExact(status)) return status
  const isRange = /^\dXX$/.test(status)
  const firsts = isRange
    ? [status.charAt(0)]
    : [...'2345'].filter((first) => !declared.includes(`${first}XX`))
  const others = declared.filter((each) => isExact(each) && firsts.includes(each.charAt(0)))
  const range = `${fragment.helper('StatusIn')}<${firsts.join(' | ') || 'never'}>`
  return others.length ? `Exclude<${range}, ${others.join(' | ')}>` : range
}

export function methodKey(name: string): string {
  return name === 'new' ? quote(name) : name
}

function signature(
  endpoint: Endpoint,
  exchange: Exchange,
  method: Method,
  successes: Reply[],
  fragment: Fragment,
): string {
  const { operation, typeName, added } = endpoint
  const parameters = [
    `request${exchange.isOptional && !added.length ? '?' : ''}: ${typeName}Request`,
    ...added.map(({ name, type }) => `${parameterName(name)}: ${expressionType(type, endpoint, fragment)}`),
  ]
  const doc = fragment.doc(method.name, operationDocs(operation))
  return `${doc && `${doc}\n`}${call(methodKey(method.name), ...parameters)}: ${returnType(endpoint, method, successes, fragment)};`
}

function expressionType(expression: TypeExpression, { operation }: Endpoint, fragment: Fragment): string {
  const type = mappedTypeOf(expression, () => true) as MappedType
  return printType(
    typeShape(type, UNKNOWN, operation.at, createContext(fragment.scope, 'read', 'blob')),
    fragment,
  )
}

function isMany({ wrappers, returnsAll }: Endpoint, successes: Reply[], { scope }: Fragment): boolean {
  if (!wrappers.multi?.type || returnsAll || !successes.length) return false
  return successes.every(({ payload }) => payload?.format === 'json' && isList(payload.shape, scope))
}

function isList(shape: Shape | undefined, scope: Scope): boolean {
  if (shape?.kind === 'checked') return isList(shape.inner, scope)
  if (shape?.kind !== 'ref') return shape?.kind === 'array'
  return scope.facts(shape.id).kinds === ARRAY && !scope.schema(shape.id).mappedType
}

/** Whether the client's functions, which return promises, fit the interface. */
export function isPromised(endpoint: Endpoint, { methods }: Exchange, fragment: Fragment): boolean {
  const { result, single } = endpoint.wrappers
  const isPromise = !single || (single.type?.name === 'Promise' && single.type.module === undefined)
  return (
    isPromise &&
    !result?.type &&
    !result?.replacement &&
    !methods.some(({ successes }) => isMany(endpoint, successes, fragment))
  )
}

/** As in Java, `result` goes round `single` and `multi`. The default `Promise` goes round everything. */
function returnType(endpoint: Endpoint, method: Method, successes: Reply[], fragment: Fragment): string {
  const { result, single, multi } = endpoint.wrappers
  const wrap = (type: TypeExpression | undefined, inner: string): string => {
    if (!type) return inner
    const name =
      type.module === undefined ? type.name : fragment.externalType({ module: type.module, name: type.name })
    const [argument] = type.arguments
    return `${name}<${wrap(argument?.name === '?' ? undefined : argument, inner)}>`
  }
  const isEmpty = !endpoint.returnsAll && successes.length > 0 && successes.every(({ payload }) => !payload)
  const many = isMany(endpoint, successes, fragment)
  const wrapper: Wrapper | undefined = many ? multi : single
  const value = many ? `${method.response}[number]` : isEmpty ? 'void' : method.response
  const type = result?.replacement
    ? expressionType(result.replacement, endpoint, fragment)
    : wrap(result?.type, wrap(wrapper?.type, value))
  return wrapper ? type : `Promise<${type}>`
}
