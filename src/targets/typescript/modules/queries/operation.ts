import { printConversion } from '../../print/conversion.ts'
import { operationDocs } from '../../print/doc.ts'
import { brokenList, call, list, record } from '../../print/layout.ts'
import { literal, quote } from '../../print/literal.ts'
import type { Section, SectionWriter } from '../../print/section.ts'
import type { Exchange, Sending } from '../../shape/exchange.ts'
import type { Endpoint } from '../../survey/endpoint.ts'
import type { Printing } from '../contract.ts'
import { namesOf } from './names.ts'
import { passwordsOf } from './passwords.ts'

/** What is left of 120 columns beside the indentation and the `@__PURE__` mark. */
const WIDTH = 100

export function printOperation(
  endpoint: Endpoint,
  exchange: Exchange,
  { newWriter, templates }: Printing,
): Section | undefined {
  if (endpoint.isExcluded) return undefined
  const writer = newWriter()
  const { operation, group, typeName, returnsAll } = endpoint
  const { file } = group
  const errors = exchange.errors.length && !returnsAll ? [`${typeName}Errors`] : []
  for (const specifier of errors) writer.import({ module: 'api', file, specifier, isType: true })
  const tags = list(operation.tags.map(quote))
  // The client's function has the whole description.
  const docs = operationDocs({ ...operation, description: undefined })

  const texts = exchange.methods.flatMap(({ method, sending }) => {
    const { exported } = method
    const { call: local, key, query, mutation } = namesOf(endpoint, method)
    const specifier = local === exported ? local : `${exported} as ${local}`
    writer.import({ module: 'client', file, specifier, isType: false })
    const id = quote(exported)
    const constant = (name: string, kind: 'Key' | 'Query' | 'Mutation', args: string[]): string => {
      const typeArguments = [`typeof ${local}`, ...(kind === 'Key' ? [] : errors)]
      return templates.render('parts/query', {
        doc: kind === 'Key' ? '' : writer.doc(name, docs),
        name,
        type: `${writer.helper(`${kind}Factory`)}<${typeArguments.join(', ')}>`,
        value: wideCall(writer.helper(`${kind.toLowerCase()}Factory`), args),
      })
    }
    return [
      ...(key ? [constant(key, 'Key', [id, tags, ...keyRules(endpoint, sending, writer)])] : []),
      ...(key && query ? [constant(query, 'Query', [local, key])] : []),
      ...(mutation ? [constant(mutation, 'Mutation', [local, id, tags])] : []),
    ]
  })
  return writer.finish(texts.join('\n'))
}

/** A call that has a line to itself. */
function wideCall(callee: string, args: string[]): string {
  const line = `${callee}(${args.join(', ')})`
  if (line.includes('\n')) return call(callee, ...args)
  return line.length <= WIDTH ? line : brokenList(`${callee}(`, args, ')')
}

/** The argument that says how a request becomes part of a key, if there is anything to say. */
function keyRules(
  { operation, credentials }: Endpoint,
  { request, body }: Sending,
  writer: SectionWriter,
): string[] {
  writer.view = 'write'
  const conversion = printConversion(request, writer)
  // A name such as `key` or `token` is a credential only where its scheme applies.
  const secrets = credentials
    .flat()
    .flatMap((scheme) => (scheme.type === 'apiKey' && scheme.in === 'query' ? scheme.parameter : []))
    .filter((name) =>
      operation.parameters.some(
        (each) => each.in === 'querystring' || (each.in === 'query' && each.name === name),
      ),
    )
  const passwords = passwordsOf(operation, body?.content.schema, writer.inputs)
  const entries = [
    ...(conversion ? [`convert: () => ${conversion}`] : []),
    ...(secrets.length ? [`secretQuery: ${list([...new Set(secrets)].map(quote))}`] : []),
    ...(passwords ? [`mask: (parts) => ${call(writer.helper('masked'), 'parts', literal(passwords))}`] : []),
  ]
  return entries.length ? [record(entries)] : []
}
