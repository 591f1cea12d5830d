import type { Node } from '../../source/types.ts'
import type { Operation, Outline, PathItem } from '../api.ts'
import { groupBy } from '../group.ts'
import { forgiving } from './headers.ts'
import { follow } from './mistakes/keys.ts'
import { readBody, readOpenApiMessages, readParameter } from './openapi.ts'
import { readDefaults, readPathItem, readSharedParameters, withoutExtensions } from './operations.ts'
import { entries, type ObjectNode } from './raw.ts'
import { type Reader, section } from './reader.ts'
import { type Kind, OPENAPI } from './vocabulary.ts'

/** Reads the path items and the components. `operations` are read already, and a JSON Schema has no `root`. */
export function readOutline(
  reader: Reader,
  root: ObjectNode | undefined,
  operations: Operation[],
): Omit<Outline, 'models'> {
  const defaults = root && readDefaults(reader, root)
  const is32 = defaults?.is32 ?? false
  const components = defaults?.isSwagger ? undefined : section(reader, root, 'components')
  const byPath = groupBy(operations, ({ kind, path }) => `${kind} ${path}`)

  function pathItems(map: Node | undefined, kind?: Operation['kind']): PathItem[] {
    if (!defaults) return []
    return withoutExtensions(entries(map)).map(([name, item]) => ({
      name,
      parameters: readSharedParameters(reader, item, defaults),
      // Like a webhook, a component has a name in place of a path.
      operations: kind
        ? (byPath.get(`${kind} ${name}`) ?? [])
        : readPathItem(reader, 'webhook', name, item, defaults),
    }))
  }

  function named<T>(
    key: string,
    kind: Kind,
    read: (node: ObjectNode, name: string) => T | undefined,
    own = reader,
  ): Map<string, T> {
    const found = new Map<string, T>()
    for (const [name, entry] of entries(section(own, components, key))) {
      const node = follow(own, entry, kind)
      const component = node && read(node, name)
      if (component) found.set(name, component)
    }
    return found
  }

  const lenient = forgiving(reader)
  return {
    paths: pathItems(section(reader, root, 'paths'), 'path'),
    webhooks: pathItems(section(reader, root, 'webhooks'), 'webhook'),
    components: {
      responses: named('responses', OPENAPI.response, (node) => {
        const raw = {
          node: { value: {}, at: node.at },
          parameters: [],
          responses: [{ status: 'default', node }],
        }
        return readOpenApiMessages(reader, raw, is32).responses[0]
      }),
      parameters: named('parameters', OPENAPI.parameter, (node) => readParameter(reader, node, is32)),
      requestBodies: named('requestBodies', OPENAPI.body, (node) => readBody(reader, node)),
      headers: named(
        'headers',
        OPENAPI.parameter,
        ({ value, at }, name) =>
          readParameter(lenient, { value: { ...value, name, in: 'header' }, at }, is32),
        lenient,
      ),
      pathItems: pathItems(section(reader, components, 'pathItems')),
    },
  }
}
