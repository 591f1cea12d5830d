import { reachable } from '../../../../model/traverse/graph.ts'
import { CONVERSIONS, type ModelConversions, type PlacedSection, type Section } from '../../print/section.ts'

/** The models' conversions that these operations reach. Any other would be dead code. */
export function usedConversions(
  operations: PlacedSection[],
  models: ReadonlyMap<string, ModelConversions>,
): PlacedSection[] {
  const converting = [...models.values()].filter(({ conversions }) => conversions)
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
