import type { Node } from '../../source/types.ts'
import type { Json } from '../schema.ts'
import { child, entries, isObjectNode } from './raw.ts'
import { dereference, type Reader } from './reader.ts'

/** The `example` and `examples` of an OpenAPI 3 media type, if they are asked for. An `externalValue` is not fetched. */
export function readExamples(reader: Reader, mediaType: Node | undefined): Json[] | undefined {
  if (!reader.readsExamples || !isObjectNode(mediaType)) return undefined
  // An example that is missing is no reason to generate nothing.
  const report: Reader['report'] = ({ message, at }) =>
    reader.report({ code: 'keyword-invalid', message, hint: 'Mocks do without this example.', at })
  const lenient: Reader = {
    ...reader,
    report,
    documents: {
      resolve: (ref, from) => reader.documents.resolve(ref, from, report),
      spelling: (at) => reader.documents.spelling(at),
    },
  }
  const named = entries(child(mediaType, 'examples')).map(([, node]) => {
    const example = isObjectNode(node) ? dereference(lenient, node)?.value : undefined
    return example?.dataValue ?? example?.value
  })
  const examples = [mediaType.value.example, ...named].filter((value) => value !== undefined)
  return examples.length ? (examples as Json[]) : undefined
}

/** Swagger's response has one example for each media type. */
export function readSwaggerExamples(reader: Reader, response: Node, mediaType: string): Json[] | undefined {
  const example = reader.readsExamples ? child(child(response, 'examples'), mediaType) : undefined
  return example && [example.value as Json]
}
