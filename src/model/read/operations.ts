import type { Node } from '../../source/types.ts'
import type { Operation } from '../api.ts'
import { isOpenApi32 } from './dialect.ts'
import { readOnce } from './once.ts'
import { type RawOperation, readOpenApiMessages } from './openapi.ts'
import { child, elements, entries, type ObjectNode, readDocs, text, texts } from './raw.ts'
import { dereference, type Reader, section } from './reader.ts'
import { readRequirements } from './security.ts'
import { readServers } from './service.ts'
import { readSwaggerMessages } from './swagger.ts'

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'])

/** What the root of a description says for all operations. */
interface Defaults {
  isSwagger: boolean
  is32: boolean
  mediaTypes: { consumes: unknown; produces: unknown }
  security: string[][]
}

export function readOperations(reader: Reader, root: ObjectNode): Operation[] {
  const defaults: Defaults = {
    isSwagger: reader.dialectOf(root.at.file) === 'swagger',
    is32: isOpenApi32(root),
    mediaTypes: { consumes: root.value.consumes, produces: root.value.produces },
    security: readRequirements(child(root, 'security')),
  }
  const read = (key: string, kind: Operation['kind']): Operation[] =>
    withoutExtensions(entries(section(reader, root, key))).flatMap(([path, item]) =>
      readOnce(reader, [kind, path], [item, defaults], (each) =>
        readPathItem(each, kind, path, item, defaults),
      ),
    )
  const operations = [...read('paths', 'path'), ...read('webhooks', 'webhook')]
  reportDuplicateIds(reader, operations)
  return operations
}

function readPathItem(
  reader: Reader,
  kind: Operation['kind'],
  path: string,
  item: Node,
  defaults: Defaults,
): Operation[] {
  const fields = pathItemFields(reader, item)
  return operationNodes(reader, fields).map(({ node, method, writtenMethod }): Operation => {
    const raw = followReferences(reader, node, fields.get('parameters'))
    const { title, description, deprecated, extensions } = readDocs(node.value)
    const { parameters, body, responses } = defaults.isSwagger
      ? readSwaggerMessages(reader, defaults.mediaTypes, raw)
      : readOpenApiMessages(reader, raw, defaults.is32)
    const security = child(node, 'security')
    return {
      title,
      description,
      deprecated,
      extensions,
      at: node.at,
      kind,
      method,
      writtenMethod,
      path,
      operationId: text(node.value.operationId),
      tags: texts(node.value.tags),
      parameters,
      body,
      responses,
      security: security ? readRequirements(security) : defaults.security,
      servers: [child(node, 'servers'), fields.get('servers')].map(readServers).find((list) => list.length),
      // A callback's own callbacks could lead back to it.
      callbacks: kind === 'callback' ? [] : readCallbacks(reader, node, defaults),
    }
  })
}

function readCallbacks(reader: Reader, operation: ObjectNode, defaults: Defaults): Operation['callbacks'] {
  return entries(child(operation, 'callbacks')).map(([name, callback]) => ({
    name,
    operations: withoutExtensions(entries(dereference(reader, callback))).flatMap(([path, item]) =>
      readPathItem(reader, 'callback', path, item, defaults),
    ),
  }))
}

function withoutExtensions(all: [string, Node][]): [string, Node][] {
  return all.filter(([key]) => !key.startsWith('x-'))
}

/** A path item can both refer to another and add operations of its own. */
function pathItemFields(reader: Reader, item: Node): Map<string, Node> {
  const target = dereference(reader, item)
  return new Map(target === item ? entries(item) : [...entries(target), ...entries(item)])
}

type OperationNode = Pick<Operation, 'method' | 'writtenMethod'> & { node: ObjectNode }

function operationNodes(reader: Reader, fields: Map<string, Node>): OperationNode[] {
  const follow = (operation: Node, method: string, writtenMethod?: string): OperationNode[] => {
    const node = dereference(reader, operation)
    return node ? [{ node, method, writtenMethod }] : []
  }
  return [
    ...[...fields].flatMap(([key, node]) => (METHODS.has(key) ? follow(node, key) : [])),
    ...entries(fields.get('additionalOperations')).flatMap(([key, node]) =>
      follow(node, key.toLowerCase(), key),
    ),
  ]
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
    ([status, response]) => ({
      status: /^\dxx$/.test(status) ? status.toUpperCase() : status,
      node: dereference(reader, response) ?? { value: {}, at: response.at },
    }),
  )
  return { node, parameters: [...parameters.values()], responses }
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
