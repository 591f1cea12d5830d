import type { Node } from '../../source/types.ts'
import type { Operation, Parameter } from '../api.ts'
import { isSame } from '../same.ts'
import { isOpenApi32 } from './dialect.ts'
import { checkKeys, follow } from './mistakes/keys.ts'
import { checkPath, checkPathParameters, checkStatus } from './mistakes/operations.ts'
import { readOnce } from './once.ts'
import { type RawOperation, readOpenApiMessages } from './openapi.ts'
import { child, elements, entries, isObjectNode, type ObjectNode, readDocs, text, texts } from './raw.ts'
import { dereference, type Reader, reportInvalid, section } from './reader.ts'
import { readRequirements, readScopes } from './security.ts'
import { readServers } from './service.ts'
import { readSwaggerMessages, swaggerParameterKind } from './swagger.ts'
import { COMMON, METHODS, OPENAPI, SWAGGER } from './vocabulary.ts'

/** What the root of a description says for all operations. */
interface Defaults {
  isSwagger: boolean
  is32: boolean
  mediaTypes: { consumes: unknown; produces: unknown }
  security: string[][]
  scopes: Operation['scopes']
}

export function readDefaults(reader: Reader, root: ObjectNode): Defaults {
  return {
    isSwagger: reader.dialectOf(root.at.file) === 'swagger',
    is32: isOpenApi32(root),
    mediaTypes: { consumes: root.value.consumes, produces: root.value.produces },
    security: readRequirements(reader, child(root, 'security')),
    scopes: readScopes(child(root, 'security')),
  }
}

export function readOperations(reader: Reader, root: ObjectNode): Operation[] {
  const defaults = readDefaults(reader, root)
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

export function readPathItem(
  reader: Reader,
  kind: Operation['kind'],
  path: string,
  item: Node,
  defaults: Defaults,
): Operation[] {
  if (kind === 'path') checkPath(reader, path, item.at)
  const fields = pathItemFields(reader, item)
  const operations = operationNodes(reader, fields, defaults).map(
    ({ node, method, writtenMethod }): Operation => {
      const raw = followReferences(reader, node, fields.get('parameters'), defaults)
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
        security: security ? readRequirements(reader, security) : defaults.security,
        scopes: security ? readScopes(security) : defaults.scopes,
        servers: [child(node, 'servers'), fields.get('servers')]
          .map((list) => readServers(reader, list))
          .find((list) => list.length),
        // A callback's own callbacks could lead back to it.
        callbacks: kind === 'callback' ? [] : readCallbacks(reader, node, defaults),
      }
    },
  )
  if (kind === 'path') for (const operation of operations) checkPathParameters(reader, operation)
  return operations
}

/** The parameters that a path item gives to all its operations. */
export function readSharedParameters(reader: Reader, item: Node, defaults: Defaults): Parameter[] {
  const shared = pathItemFields(reader, item).get('parameters')
  const raw = followReferences(reader, { value: {}, at: item.at }, shared, defaults)
  return defaults.isSwagger
    ? readSwaggerMessages(reader, defaults.mediaTypes, raw).parameters
    : readOpenApiMessages(reader, raw, defaults.is32).parameters
}

function readCallbacks(reader: Reader, operation: ObjectNode, defaults: Defaults): Operation['callbacks'] {
  return entries(child(operation, 'callbacks')).map(([name, callback]) => ({
    name,
    operations: withoutExtensions(entries(dereference(reader, callback))).flatMap(([path, item]) =>
      readPathItem(reader, 'callback', path, item, defaults),
    ),
  }))
}

export function withoutExtensions(all: [string, Node][]): [string, Node][] {
  return all.filter(([key]) => !key.startsWith('x-'))
}

/** A path item can both refer to another and add operations of its own. */
function pathItemFields(reader: Reader, item: Node): Map<string, Node> {
  const $ref = child(item, '$ref')?.value
  const target = dereference(reader, typeof $ref === 'string' ? { value: { $ref }, at: item.at } : item)
  const parts = (target === item ? [item] : [target, item]).filter(isObjectNode)
  for (const part of parts) checkKeys(reader, part, COMMON.pathItem)
  return new Map(parts.flatMap(entries))
}

type OperationNode = Pick<Operation, 'method' | 'writtenMethod'> & { node: ObjectNode }

function operationNodes(reader: Reader, fields: Map<string, Node>, { isSwagger }: Defaults): OperationNode[] {
  const read = (operation: Node, method: string, writtenMethod?: string): OperationNode[] => {
    if (operation.value === null)
      reportInvalid(reader, operation, 'an operation', 'It is ignored. Indent its "responses" under it.')
    const node = follow(reader, operation, (isSwagger ? SWAGGER : OPENAPI).operation)
    return node ? [{ node, method, writtenMethod }] : []
  }
  return [
    ...[...fields].flatMap(([key, node]) => (METHODS.has(key) ? read(node, key) : [])),
    ...entries(fields.get('additionalOperations')).flatMap(([key, node]) =>
      read(node, key.toLowerCase(), key),
    ),
  ]
}

function followReferences(
  reader: Reader,
  node: ObjectNode,
  shared: Node | undefined,
  { isSwagger }: Defaults,
): RawOperation {
  const parameters = new Map<string, ObjectNode>()
  for (const list of [shared, child(node, 'parameters')]) {
    const listed = new Set<string>()
    for (const element of elements(list)) {
      const parameter = follow(reader, element, isSwagger ? swaggerParameterKind : OPENAPI.parameter)
      if (!parameter) continue
      const { name, in: location } = parameter.value
      const key = `${text(location)} ${location === 'header' ? text(name)?.toLowerCase() : text(name)}`
      if (listed.has(key) && name !== undefined && !isSame(parameters.get(key)?.value, parameter.value)) {
        const message = `The parameter "${text(name)}" is listed twice.`
        reader.report({
          code: 'parameter-invalid',
          message,
          hint: 'Only the last one is used.',
          at: element.at,
        })
      }
      listed.add(key)
      parameters.delete(key)
      parameters.set(key, parameter)
    }
  }
  const responses = withoutExtensions(entries(section(reader, node, 'responses'))).map(
    ([status, response]) => {
      checkStatus(reader, status, response.at)
      return {
        status: /^\dxx$/.test(status) ? status.toUpperCase() : status,
        node: follow(reader, response, (isSwagger ? SWAGGER : OPENAPI).response) ?? {
          value: {},
          at: response.at,
        },
      }
    },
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
