import type { Report } from '../../diagnostics/types.ts'
import type { Api, Operation } from '../../model/api.ts'
import type { Mapping, OperationPattern, PathLevel } from '../types.ts'
import { hintFor, matcherOf } from './patterns.ts'
import { renameOperations } from './rename.ts'

/** Applies the keys under `operations`, before any target sees the Api or the mapping. */
export function chooseOperations(api: Api, mapping: Mapping, report: Report): { api: Api; mapping: Mapping } {
  const { include = [], exclude = [], rename } = mapping.operations
  const all = api.operations
  function matching({ text, at }: OperationPattern): Operation[] {
    const found = all.filter(matcherOf(text))
    if (!found.length) {
      const message = `No operation matches "${text}".`
      report({ code: 'mapping-unmatched', message, hint: hintFor(text, all), at })
    }
    return found
  }

  const included = new Set(include.length ? include.flatMap(matching) : all)
  const excluded = new Set(
    exclude.flatMap((pattern) =>
      pattern.text === 'deprecated' ? all.filter(({ deprecated }) => deprecated) : matching(pattern),
    ),
  )
  const chosen = all.filter((operation) => included.has(operation) && !excluded.has(operation))
  const operations = rename.length ? renameOperations(chosen, all, rename, report) : chosen
  if (!include.length && !exclude.length) return { api: { ...api, operations }, mapping }
  return {
    api: { ...api, operations },
    mapping: {
      ...mapping,
      options: { modelUnreferenced: false, ...mapping.options },
      paths: withoutLeftOut(mapping.paths, all, chosen),
    },
  }
}

/** What `map.paths` says of an operation that is left out is no mistake, so no target should warn of it. */
function withoutLeftOut(levels: PathLevel[], all: Operation[], chosen: Operation[]): PathLevel[] {
  function isLeftOut(path: string, method?: string): boolean {
    const isMeant = (each: Operation): boolean => each.path === path && (!method || each.method === method)
    return all.some(isMeant) && !chosen.some(isMeant)
  }
  return levels
    .filter(({ path }) => !isLeftOut(path))
    .map((level) => ({
      ...level,
      methods: level.methods.filter(({ method }) => !isLeftOut(level.path, method)),
    }))
}
