import type { Operation } from '../../model/api.ts'
import type { Level, Mapping } from '../types.ts'

export type Route = Pick<Operation, 'path' | 'method'>

type Setting =
  'result' | 'single' | 'multi' | 'resultStyle' | 'resultStatus' | 'bodyStyle' | 'null' | 'exclude'

/** The levels that speak of one endpoint alone, narrowest first. */
export function endpointLevels({ paths }: Mapping, route: Route | undefined): Level[] {
  const matching = paths.filter(({ path }) => path === route?.path)
  return [
    ...matching.flatMap(({ methods }) => methods.filter(({ method }) => method === route?.method)),
    ...matching,
  ]
}

export function allLevels(mapping: Mapping): Level[] {
  return [mapping.global, ...mapping.paths.flatMap((path) => [path, ...path.methods])]
}

/** What the narrowest level that has a setting says. */
export function settingOf<K extends Setting>(mapping: Mapping, route: Route, key: K): Level[K] {
  return [...endpointLevels(mapping, route), mapping.global].find((level) => level[key] !== undefined)?.[key]
}

/** The entries of the narrowest level that has any. */
export function listOf<K extends 'added' | 'dropped'>(mapping: Mapping, route: Route, key: K): Level[K] {
  return (endpointLevels(mapping, route).find((level) => level[key].length) ?? mapping.global)[key]
}

/** A mapping with each level replaced. */
export function mapLevels(mapping: Mapping, change: (level: Level) => Level): Mapping {
  const changed = <T extends Level>(level: T): T => ({ ...level, ...change(level) })
  return {
    ...mapping,
    global: changed(mapping.global),
    paths: mapping.paths.map((path) => ({ ...changed(path), methods: path.methods.map(changed) })),
  }
}
