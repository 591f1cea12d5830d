import { severities } from '../../diagnostics/codes.ts'
import { follow, type KindOf } from './mistakes/keys.ts'
import { type RawOperation, readBody, readOpenApiMessages } from './openapi.ts'
import { readDefaults, readPathItem } from './operations.ts'
import { child, entries, isObjectNode, type ObjectNode } from './raw.ts'
import type { Reader } from './reader.ts'
import { readSwaggerMessages, swaggerParameterKind } from './swagger.ts'
import { type Kind, OPENAPI, SWAGGER } from './vocabulary.ts'

/**
 * Warns of mistakes in the components that no reference has led to, such as a response that is still being typed.
 * `used` has the values of the others. No output depends on them, so they load no file, add no model and stop no run.
 */
export function checkUnusedComponents(given: Reader, root: ObjectNode, used: ReadonlySet<unknown>): void {
  const reader: Reader = {
    report: (problem) => severities[problem.code] === 'warning' && given.report(problem),
    dialectOf: given.dialectOf,
    documents: { resolve: () => undefined, spelling: (at) => given.documents.spelling(at) },
    models: { resolve: () => undefined, declared: (name) => given.models.declared(name) },
  }
  const defaults = readDefaults({ ...reader, report: () => {} }, root)
  const { isSwagger } = defaults
  const unused = (key: string): [string, ObjectNode][] =>
    entries(child(isSwagger ? root : child(root, 'components'), key)).filter(
      (entry): entry is [string, ObjectNode] =>
        !entry[0].startsWith('x-') && isObjectNode(entry[1]) && !used.has(entry[1].value),
    )
  const checked = (key: string, kind: Kind | KindOf): ObjectNode[] =>
    unused(key).flatMap(([, node]) => follow(reader, node, kind) ?? [])
  function read(parts: Partial<RawOperation>): void {
    const operation = { node: { value: {}, at: root.at }, parameters: [], responses: [], ...parts }
    if (isSwagger) readSwaggerMessages(reader, {}, operation)
    else readOpenApiMessages(reader, operation, defaults.is32)
  }

  for (const node of checked('parameters', isSwagger ? swaggerParameterKind : OPENAPI.parameter))
    read({ parameters: [node] })
  for (const node of checked('responses', (isSwagger ? SWAGGER : OPENAPI).response))
    read({ responses: [{ status: 'default', node }] })
  if (isSwagger) return
  for (const node of checked('requestBodies', OPENAPI.body)) readBody(reader, node)
  for (const [name, node] of unused('pathItems')) readPathItem(reader, 'webhook', name, node, defaults)
}
