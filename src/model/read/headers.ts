import type { Report } from '../../diagnostics/types.ts'
import type { Parameter } from '../api.ts'
import { follow, type KindOf } from './mistakes/keys.ts'
import { child, entries, type ObjectNode } from './raw.ts'
import { dereference, type Reader } from './reader.ts'
import type { Kind } from './vocabulary.ts'

/** A response's headers. Each is written like a parameter without `name` and `in`, and is read as one. */
export function readHeaders(
  given: Reader,
  response: ObjectNode,
  kind: Kind | KindOf,
  readParameter: (reader: Reader, node: ObjectNode) => Parameter | undefined,
): Parameter[] | undefined {
  const section = child(response, 'headers')
  if (!section) return undefined
  const reader = forgiving(given)
  return entries(dereference(reader, section)).flatMap(([name, entry]) => {
    // The specification has `content` describe this one.
    if (name.toLowerCase() === 'content-type') return []
    if (name === 'schema' || name === 'content') {
      const message = `"${name}" stands among the headers, so it is read as one.`
      given.report({
        code: 'keyword-as-property',
        message,
        hint: 'Move it out, beside "headers".',
        at: entry.at,
      })
    }
    const { value, at } = follow(reader, entry, kind) ?? { value: {}, at: entry.at }
    return readParameter(reader, { value: { ...value, name, in: 'header' }, at }) ?? []
  })
}

/** Most targets have no use for these headers, so a flaw in one, such as a dead reference, stops no run. */
export function forgiving(reader: Reader): Reader {
  const report: Report = (problem) => reader.report({ ...problem, code: 'response-header-invalid' })
  const { documents, models } = reader
  return {
    ...reader,
    report,
    documents: {
      resolve: (ref, from) => documents.resolve(ref, from, report),
      spelling: (at) => documents.spelling(at),
    },
    models: {
      resolve: (ref, from) => models.resolve(ref, from, report),
      declared: (name) => models.declared(name),
    },
  }
}
