import { catalog } from '../helpers/catalog.ts'
import { runtimeNames } from '../helpers/names.ts'
import type { Endpoint } from './endpoint.ts'
import { apiTypeNames } from './endpoint-names.ts'
import type { Survey } from './survey.ts'

const RUNTIME_NAMES = runtimeNames(catalog)

/**
 * The names that the description takes in a module, and that the runtime has a use for too. `declared` are the
 * module's own. Any module may import those of `models`, `schemas` and `api`.
 */
export function clashesIn(
  declared: string[],
  { summaries, externals }: Survey,
  endpoints: ReadonlyMap<string, Endpoint>,
): string[] {
  const names = [...declared, ...externals.values(), ...apiTypeNames(endpoints.values())]
  for (const { read, write } of summaries.values()) {
    names.push(read.imported, read.validator, read.conversion)
    if (write) names.push(write.imported, write.validator, write.conversion)
  }
  return names.filter((name) => RUNTIME_NAMES.has(name)).sort()
}
