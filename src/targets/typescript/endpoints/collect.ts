import type { Operation } from '../../../model/api.ts'
import type { Memory } from '../../../model/memory.ts'
import type { Endpoint } from './endpoint.ts'
import { nameEndpoints, type Unnamed } from './names.ts'
import { type Mapper, settingsOf } from './settings.ts'

/** Each operation, webhook and callback, by the key of its unit. */
export function collectEndpoints(
  operations: Operation[],
  mapper: Mapper,
  memory: Memory | undefined,
): Map<string, Endpoint> {
  const all = operations.flatMap((operation): Unnamed[] => {
    const { kind, method, path, operationId, tags, callbacks } = operation
    const key = `${kind} ${method} ${path}`
    const inner = callbacks.flatMap((callback) =>
      callback.operations.map((each) => ({
        settings: settingsOf({ ...each, tags }, mapper),
        key: `${key} ${callback.name} ${each.method} ${each.path}`,
        label: `${operationId ?? `${method} ${path}`} ${callback.name}`,
      })),
    )
    return [
      { settings: settingsOf(operation, mapper), key, label: kind === 'path' ? undefined : path },
      ...inner,
    ]
  })
  return nameEndpoints(all, mapper.lookup.mapping.options.responseInterface ?? false, memory)
}
