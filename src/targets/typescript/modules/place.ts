import type { ModelId } from '../../../model/schema.ts'
import type { PlacedSection, Section } from '../print/section.ts'
import type { Group } from '../survey/endpoint.ts'
import type { Summary, Survey } from '../survey/survey.ts'
import type { InGroup } from './contract.ts'

/** Puts each model's section in the model's file. */
export function placeByModel(
  sections: ReadonlyMap<ModelId, Section>,
  { summaries }: Survey,
  order: Iterable<ModelId> = sections.keys(),
): PlacedSection[] {
  return Array.from(order, (id) => ({
    file: (summaries.get(id) as Summary).file,
    section: sections.get(id) as Section,
  }))
}

/** Makes a file for each group, with the sections that `sectionsOf` makes of the group's operations. */
export function placeByGroup<OfOperation>(
  operations: InGroup<OfOperation>[],
  sectionsOf: (group: Group, own: OfOperation[]) => Section[],
): PlacedSection[] {
  const files = new Map<string, { group: Group; own: OfOperation[] }>()
  for (const { group, printed } of operations) {
    if (!files.get(group.file)?.own.push(printed)) files.set(group.file, { group, own: [printed] })
  }
  return [...files].flatMap(([file, { group, own }]) =>
    sectionsOf(group, own).map((section) => ({ file, section })),
  )
}

/** A table of all operations in a file of its own, with the imports and the helpers that each one's entries need. */
export function placeTable(file: string, table: Section, operations: { needs: Section }[]): PlacedSection[] {
  return [table, ...operations.map(({ needs }) => needs)].map((section) => ({ file, section }))
}
