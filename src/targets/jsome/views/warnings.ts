import { show } from '../../../diagnostics/show.ts'
import type { Problem, Report } from '../../../diagnostics/types.ts'
import type { Json } from '../../../model/schema.ts'
import type { Member, Project, TypeRef } from '../types.ts'
import { CSharpSpeller } from './csharp-speller.ts'
import { dotNetPattern } from './pattern.ts'

/** A language's expression for a value. Nothing if it has none. */
type Literal = (value: Json, type: TypeRef) => string | undefined

/** Warns of each pattern and default that the code has to go without. An inherited one is reported once. */
export function reportLimits(project: Project, literal: Literal, report: Report): void {
  const speller = new CSharpSpeller(project)
  const seen = new Set<Member['at']>()
  for (const type of project.types) {
    for (const member of type.kind === 'class' ? type.members : []) {
      if (seen.has(member.at)) continue
      seen.add(member.at)
      const label = `${type.name}.${member.name}`
      const problems = [
        project.settings.hasValidation ? patternProblem(member.type, label) : undefined,
        defaultProblem(member, label, literal, speller),
      ]
      for (const problem of problems) if (problem) report({ ...problem, at: member.at })
    }
  }
}

function patternProblem(type: TypeRef, label: string): Omit<Problem, 'at'> | undefined {
  if ('item' in type) return patternProblem(type.item, label)
  const { pattern } = type.value.keywords
  if (type.kind !== 'scalar' || type.name !== 'string' || !pattern || dotNetPattern(pattern)) return undefined
  return {
    code: 'dotnet-pattern-skipped',
    message: `.NET cannot run the pattern ${show(pattern)} of ${label}.`,
    hint: 'It is not checked. A rule\'s "validation.pattern" can give one in .NET\'s syntax.',
  }
}

function defaultProblem(
  { type, default: value }: Member,
  label: string,
  literal: Literal,
  speller: CSharpSpeller,
): Omit<Problem, 'at'> | undefined {
  if (value === undefined || value === null || literal(value, type) !== undefined) return undefined
  return {
    code: 'dotnet-default-skipped',
    message: `The default ${show(value)} of ${label} cannot be written as ${speller.bareType(type)}.`,
    hint: 'The property has no initial value. Set it in your own code, such as your part of a partial class.',
  }
}
