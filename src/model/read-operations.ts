import type { Node } from '../source/types.ts'
import type { Operation } from './api.ts'
import { child, elements, entries, isObjectNode, type ObjectNode, readDocs, text, texts } from './raw.ts'
import { type RawOperation, readOpenApiMessages } from './read-openapi.ts'
import { readSwaggerMessages } from './read-swagger.ts'
import { dereference, type Reader, section } from './reader.ts'

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'])

export function readOperations(reader: Reader, root: ObjectNode): Operation[] {
  const isSwagger = reader.dialectOf(root.at.file) === 'swagger'

  const readPathItems = (items: Node | undefined, kind: Operation['kind']): Operation[] =>
    withoutExtensions(entries(items)).flatMap(([path, item]) => {
      const fields = pathItemFields(reader, item)
      return operationNodes(reader, fields).map(([method, node]): Operation => {
        const raw = followReferences(reader, node, fields.get('parameters'))
        return {
          ...readDocs(node.value),
          at: node.at,
          kind,
          method,
          path,
          operationId: text(node.value.operationId),
          tags: texts(node.value.tags),
          ...(isSwagger ? readSwaggerMessages(reader, root.value, raw) : readOpenApiMessages(reader, raw)),
          security: readSecurity(child(node, 'security') ?? child(root, 'security')),
          // A callback's own callbacks could lead back to it.
          callbacks: entries(kind === 'callback' ? undefined : child(node, 'callbacks')).map(
            ([name, callback]) => ({
              name,
              operations: readPathItems(dereference(reader, callback), 'callback'),
            }),
          ),
        }
      })
    })

  const operations = [
    ...readPathItems(section(reader, root, 'paths'), 'path'),
    ...readPathItems(section(reader, root, 'webhooks'), 'webhook'),
  ]
  reportDuplicateIds(reader, operations)
  return operations
}

function withoutExtensions(all: [string, Node][]): [string, Node][] {
  return all.filter(([key]) => !key.startsWith('x-'))
}

/** A path item can both refer to another and add operations of its own. */
function pathItemFields(reader: Reader, item: Node): Map<string, Node> {
  return new Map([...entries(dereference(reader, item)), ...entries(item)])
}

function operationNodes(reader: Reader, fields: Map<string, Node>): [string, ObjectNode][] {
  const all = [
    ...[...fields].filter(([key]) => METHODS.has(key)),
    ...entries(fields.get('additionalOperations')),
  ]
  return all.flatMap(([method, operation]): [string, ObjectNode][] => {
    const node = dereference(reader, operation)
    return node ? [[method.toLowerCase(), node]] : []
  })
}

function followReferences(reader: Reader, node: ObjectNode, shared: Node | undefined): RawOperation {
  const parameters = new Map<string, ObjectNode>()
  for (const element of [...elements(shared), ...elements(child(node, 'parameters'))]) {
    const parameter = dereference(reader, element)
    if (!parameter) continue
    const { name, in: location } = parameter.value
    const key = `${text(location)} ${location === 'header' ? text(name)?.toLowerCase() : text(name)}`
    parameters.delete(key)
    parameters.set(key, parameter)
  }
  const responses = withoutExtensions(entries(section(reader, node, 'responses'))).map(
    ([status, response]): [string, ObjectNode] => [
      status.replace(/^(\d)xx$/, '$1XX'),
      dereference(reader, response) ?? { value: {}, at: response.at },
    ],
  )
  return { node, parameters: [...parameters.values()], responses }
}

function readSecurity(node: Node | undefined): string[][] {
  return elements(node)
    .filter(isObjectNode)
    .map(({ value }) => Object.keys(value))
}

function reportDuplicateIds(reader: Reader, operations: Operation[]): void {
  const firsts = new Map<string, Operation>()
  for (const operation of operations) {
    const { operationId, at } = operation
    if (operationId === undefined) continue
    const first = firsts.get(operationId)
    if (!first) {
      firsts.set(operationId, operation)
      continue
    }
    reader.report({
      code: 'operation-id-duplicate',
      message: `"${operationId}" is also the id of ${first.method.toUpperCase()} ${first.path}.`,
      hint: 'Both operations are kept, under different names.',
      at: at.child('operationId'),
    })
  }
}
