import type { Drafts } from '../jsome/plan.ts'
import type { Declared } from '../jsome/types.ts'
import type { TargetInput } from '../types.ts'

type Numbered = Partial<Record<'Properties' | 'Constants', { Number: number }[]>>

/** A template that was written for Jsome numbers by position. That is wrong once the lock says otherwise. */
export function reportPositions(
  types: Declared[],
  drafts: Drafts,
  { replaced, templates, report }: TargetInput,
): void {
  for (const type of types) {
    for (const { template, view } of drafts.get(type.file) ?? []) {
      const { Properties, Constants } = view as Numbered
      const hasMoved = (Properties ?? Constants)?.some((each, index) => each.Number !== index + 1)
      if (!hasMoved || !replaced?.has(template)) continue
      // A template that prints the numbers gives another text without them.
      const bare = JSON.parse(JSON.stringify(view), (key, value) => (key === 'Number' ? 0 : value))
      if (templates.render(template, view) !== templates.render(template, bare)) continue
      report({
        code: 'proto-lock-ignored',
        message: `Your ${template}.hbs does not print the locked numbers, and those of ${type.name} are no longer its positions.`,
        hint: 'Write {{Number}} in place of {{add @index 1}}, or programs built before will misread it.',
        at: type.source.schema.at,
      })
    }
  }
}
