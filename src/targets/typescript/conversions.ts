import { reachable } from '../../model/traverse/graph.ts'
import {
  CONVERSIONS,
  type PlacedSection as Placed,
  type Section,
  type ModelConversions as UnitOutput,
} from './print/section.ts'

/** The models' conversions that these operations reach. Any other would be dead code. */
export function usedConversions(operations: Placed[], outputs: ReadonlyMap<string, UnitOutput>): Placed[] {
  const converting = [...outputs.values()].filter(({ conversions }) => conversions)
  if (!converting.length) return []
  const sections = new Map(converting.flatMap(({ conversions = {} }) => Object.entries(conversions)))
  const files = new Map<string, string>()
  const usedBy = ({ imports }: Section): string[] =>
    imports.flatMap(({ module, file, specifier }) => {
      if (module !== 'client' || !file.startsWith(`${CONVERSIONS}/`)) return []
      files.set(specifier, file)
      return specifier
    })
  const used = reachable(
    operations.flatMap(({ section }) => usedBy(section)),
    (name) => usedBy(sections.get(name) as Section),
  )
  return [...used].map((name) => ({
    file: files.get(name) as string,
    section: sections.get(name) as Section,
  }))
}
