import { hang } from '../../../../render/text.ts'
import { operationDocs } from '../../print/doc.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import { generic, inlineObject, membersOf, printType, printUnion } from '../../print/type.ts'
import type { Exchange, Reply } from '../../shape/exchange.ts'
import { isStream, type Payload, payloadOf } from '../../shape/payload.ts'
import { preferredBody } from '../../survey/bodies.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'
import type { Printing } from '../contract.ts'
import { replyName, replyType } from './reply.ts'
import { signature } from './signature.ts'

export interface ApiOperation {
  /** Its types, such as `GetPetRequest`. */
  section: Section
  /** Its methods in its group's interface. A webhook has none. */
  signatures?: string
}

/** The type of what a webhook or a callback sends. The server sends it, so it is read like a response. */
export function printWebhook(
  { operation, typeName }: Endpoint,
  { newWriter, templates }: Printing,
): ApiOperation {
  const writer = newWriter()
  const content = preferredBody(operation)
  const type = payloadType(content && payloadOf(content, 'read', writer.inputs), writer)
  const name = `${typeName}Payload`
  const doc = writer.doc(name, operationDocs(operation))
  return { section: writer.finish(templates.render('type', { name, type, doc })) }
}

export function printOperation(
  endpoint: Endpoint,
  exchange: Exchange,
  { newWriter, templates }: Printing,
): ApiOperation {
  const writer = newWriter()
  const { typeName, returnsAll } = endpoint
  const alias = (name: string, type: string): string => templates.render('type', { name, type })
  writer.view = 'write'
  const requests = new Map(exchange.methods.map(({ method, sending }) => [method.request, sending.request]))
  const texts = [...requests].map(([name, request]) => {
    const members = membersOf(request, writer)
    return members.length
      ? templates.render('interface', { name, members })
      : alias(name, '{ [key: string]: never }')
  })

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
    if (method.body) continue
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
  for (const { method, successes } of exchange.methods) {
    texts.push(alias(replyName(method, writer), wholeReply(endpoint, exchange, method, successes, writer)))
  }
  const signatures = exchange.methods.map(({ method, successes }) =>
    signature(endpoint, exchange, method, successes, writer),
  )
  return { section: writer.finish(texts.join('\n')), signatures: signatures.join('\n') }
}

/** What `withResponse` gives for one method, but for the `Response`. */
function wholeReply(
  { operation, typeName, returnsAll }: Endpoint,
  { errors }: Exchange,
  method: Method,
  successes: Reply[],
  writer: SectionWriter,
): string {
  const declared = operation.responses.map(({ status }) => status)
  const anySuccess = (): string => `${writer.helper('StatusIn')}<2>`
  const member = ({ status, payload }: Reply): string => {
    const body =
      payload && successes.length === 1 && !returnsAll ? method.response : payloadType(payload, writer)
    // `fetch` follows a redirect, and gives the status of its end.
    const followed = /^[13]/.test(status) ? ` | ${anySuccess()}` : ''
    return inlineObject([`status: ${statusType(status, declared, writer)}${followed}`, `body:${hang(body)}`])
  }
  return replyType(
    operation,
    successes.length ? successes.map(member) : [`{ status: ${anySuccess()}; body: unknown }`],
    // A `default` that stands for the success describes the failures too.
    [
      ...(errors.length ? [`${typeName}Errors`] : []),
      ...successes.filter(({ status }) => status === 'default').map(member),
    ],
    writer,
  )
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
