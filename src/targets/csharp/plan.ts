import type { Problem } from '../../diagnostics/types.ts'
import { type Draft, type Drafts, planDrafts } from '../jsome/plan.ts'
import { buildProject } from '../jsome/project/build.ts'
import { applyNamespace } from '../jsome/settings.ts'
import type { Declared, Project } from '../jsome/types.ts'
import { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { literal } from '../jsome/views/literal.ts'
import { reportLimits } from '../jsome/views/warnings.ts'
import type { OutputFile, Plan, Target, TargetInput } from '../types.ts'
import { classFiles } from './class.ts'
import { constantsFile, enumFile } from './enum.ts'
import { dtoTemplate, type Layout, layoutOf } from './layout.ts'
import { metadataConverterFile, needsMetadataConverter } from './metadata.ts'
import { shareMembers, unionFiles } from './union.ts'

export const csharp: Target = { plan: planCSharp, applyNamespace, restate }

function planCSharp(input: TargetInput): Plan<OutputFile[]> {
  const project = buildProject(input.api, input.mapping, input.report, { keepsSubtypes: true })
  shareMembers(project)
  const speller = new CSharpSpeller(project)
  reportLimits(project, (value, type) => literal(value, type, speller), input.report)
  const isChosen = (template: string): boolean => input.chosen?.has(template) ?? true
  const layout = layoutOf(project, input)
  const drafts: Drafts = new Map(
    project.types.map((type) => [
      type.file,
      filesOf(type, project, layout).filter(({ template }) => isChosen(template)),
    ]),
  )
  if (isChosen(dtoTemplate(project)) && project.types.some((type) => needsMetadataConverter(type, project))) {
    const file = metadataConverterFile(project)
    drafts.set(file.path, [file])
  }
  return planDrafts(drafts, project, input)
}

/** Jsome's users rely on a definition's name, so in C# one is never renamed to make room for another. */
function restate(problem: Problem): Problem {
  if (problem.code !== 'definition-clash') return problem
  const hint = 'A folder of schemas is one namespace. Make the two equal, or rename one.'
  return { ...problem, code: 'definition-conflict', hint }
}

function filesOf(type: Declared, project: Project, layout: Layout): Draft[] {
  switch (type.kind) {
    case 'class':
      return classFiles(type, project, layout)
    case 'union':
      return unionFiles(type, project)
    case 'enum':
      return [enumFile(type, project)]
    case 'constants':
      return [constantsFile(type, project)]
  }
}
