import type { Operation } from '../../../model/api.ts'
import type { Memory } from '../../../model/memory.ts'
import type { Endpoint } from '../survey/endpoint.ts'
import { nameEndpoints, type Unnamed } from '../survey/endpoint-names.ts'
import { type Mapper, settingsOf } from './operations.ts'

/** Each operation, webhook and callback, by the key of its unit. */
export function collectEndpoints(
  operations: Operation[],
  mapper: Mapper,
  memory: Memory | undefined,
): Map<string, Endpoint> {
  const all: Unnamed[] = []
  for (const operation of operations) {
    const { kind, method, path, operationId, tags, callbacks } = operation
    const key = `${kind} ${method} ${path}`
    all.push({ settings: settingsOf(operation, mapper), key, label: kind === 'path' ? undefined : path })
    for (const callback of callbacks) {
      for (const each of callback.operations) {
        all.push({
          settings: settingsOf({ ...each, tags }, mapper),
          key: `${key} ${callback.name} ${each.method} ${each.path}`,
          label: `${operationId ?? `${method} ${path}`} ${callback.name}`,
        })
      }
    }
  }
  return nameEndpoints(all, mapper.lookup.mapping.options.responseInterface ?? false, memory)
}
