import type { Wrapper } from '../../../../mapping/types.ts'
import type { Operation } from '../../../../model/api.ts'
import type { Docs, TypeExpression } from '../../../../model/schema.ts'
import type { Templates } from '../../../../render/templates.ts'
import { hang } from '../../../../render/text.ts'
import { type MappedType, mappedTypeOf } from '../../mapped/types.ts'
import { call } from '../../print/layout.ts'
import { quote } from '../../print/literal.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import { generic, inlineObject, membersOf, printType, printUnion } from '../../print/type.ts'
import { createContext } from '../../shape/build.ts'
import type { Exchange, Reply } from '../../shape/exchange.ts'
import { typeShape } from '../../shape/mapped.ts'
import { isStream, type Payload, payloadOf } from '../../shape/payload.ts'
import { type Shape, UNKNOWN } from '../../shape/types.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'
import { parameterName } from '../../survey/endpoint-names.ts'
import type { Inputs } from '../../survey/inputs.ts'
import { ARRAY } from '../../survey/json-kinds.ts'
import { byPreference } from '../../survey/responses.ts'

export function operationDocs({ title, description, deprecated }: Operation): Docs {
  const parts = new Set([title?.trim(), description?.trim()].filter(Boolean))
  return { description: [...parts].join('\n\n'), deprecated }
}

/** The type of what a webhook or a callback sends. The server sends it, so it is read like a response. */
export function payloadSection(
  { operation, typeName }: Endpoint,
  writer: SectionWriter,
  templates: Templates,
): Section {
  const [content] = byPreference(operation.body?.contents ?? [])
  const type = payloadType(content && payloadOf(content, 'read', writer.inputs), writer)
  const name = `${typeName}Payload`
  return writer.finish(
    templates.render('type', { name, type, doc: writer.doc(name, operationDocs(operation)) }),
  )
}

export function apiSection(
  endpoint: Endpoint,
  exchange: Exchange,
  writer: SectionWriter,
  templates: Templates,
): Section {
  const { typeName, returnsAll } = endpoint
  const alias = (name: string, type: string): string => templates.render('type', { name, type })
  writer.view = 'write'
  const members = membersOf(exchange.request, writer)
  const name = `${typeName}Request`
  const texts = [
    members.length
      ? templates.render('interface', { name, members })
      : alias(name, '{ [key: string]: never }'),
  ]

  writer.view = 'read'
  const declared = endpoint.operation.responses.map(({ status }) => status)
  const result = ({ status, payload }: Reply, isError: boolean): string => {
    const body = payload
      ? `body:${hang(payloadType(payload, writer))}`
      : isError
        ? 'body: unknown'
        : 'body?: undefined'
    return inlineObject([`status: ${statusType(status, declared, writer)}`, body])
  }
  for (const { method, successes } of exchange.methods) {
    const types = (): string[] => [
      ...successes.map((reply) => (returnsAll ? result(reply, false) : payloadType(reply.payload, writer))),
      ...(returnsAll && exchange.errors.length ? [`${typeName}Errors`] : []),
    ]
    const print = (): string => (successes.length || returnsAll ? printUnion(types()) : 'unknown')
    const type = writer.attempt(print, (printed) => printed === 'unknown')
    if (method.union) texts.push(alias(method.union, type))
    texts.push(alias(method.response, method.union ?? type))
  }
  if (exchange.errors.length) {
    texts.push(alias(`${typeName}Errors`, printUnion(exchange.errors.map((reply) => result(reply, true)))))
  }
  const signatures = exchange.methods.map(({ method, successes }) =>
    signature(endpoint, exchange, method, successes, writer),
  )
  return writer.finish(texts.join('\n'), { interface: signatures.join('\n') })
}

function payloadType(payload: Payload | undefined, writer: SectionWriter): string {
  if (!payload) return 'undefined'
  const type = payload.shape ? printType(payload.shape, writer) : writer.helper('ServerSentEvent')
  return isStream(payload.format) ? generic('AsyncIterable', [type]) : type
}

/** A range is spelled out as literals, so that comparing a status narrows the union. */
function statusType(status: string, declared: string[], writer: SectionWriter): string {
  const isExact = (each: string): boolean => /^[1-9]\d\d$/.test(each)
  if (isExact(status)) return status
  const isRange = /^\dXX$/.test(status)
  const firsts = isRange
    ? [status.charAt(0)]
    : [...'2345'].filter((first) => !declared.includes(`${first}XX`))
  const others = declared.filter((each) => isExact(each) && firsts.includes(each.charAt(0)))
  const range = `${writer.helper('StatusIn')}<${firsts.join(' | ') || 'never'}>`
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
  writer: SectionWriter,
): string {
  const { operation, typeName, added } = endpoint
  const parameters = [
    `request${exchange.isOptional && !added.length ? '?' : ''}: ${typeName}Request`,
    ...added.map(({ name, type }) => `${parameterName(name)}: ${expressionType(type, endpoint, writer)}`),
  ]
  const doc = writer.doc(method.name, operationDocs(operation))
  return `${doc && `${doc}\n`}${call(methodKey(method.name), ...parameters)}: ${returnType(endpoint, method, successes, writer)};`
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
