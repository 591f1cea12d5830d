import { type Draft, type Drafts, planDrafts } from '../jsome/plan.ts'
import { buildProject } from '../jsome/project/build.ts'
import type { Declared, Project } from '../jsome/types.ts'
import { literal } from '../jsome/views/literal.ts'
import { Scope } from '../jsome/views/scope.ts'
import { reportLimits } from '../jsome/views/warnings.ts'
import type { OutputFile, Plan, TargetInput } from '../types.ts'
import { classFiles, dtoTemplate } from './class.ts'
import { constantsFile, enumFile } from './enum.ts'
import { shareMembers, unionFiles } from './union.ts'

export function planCSharp(input: TargetInput): Plan<OutputFile[]> {
  const project = buildProject(input.api, input.mapping, input.report)
  shareMembers(project)
  const scope = new Scope(project)
  reportLimits(project, (value, type) => literal(value, type, scope), input.report)
  const isChosen = (template: string): boolean => input.chosen?.has(template) ?? true
  const dto = dtoTemplate(project)
  const isOwnDto = isChosen(dto) && !input.replaced?.has(dto)
  const drafts: Drafts = new Map(
    project.types.map((type) => [
      type.file,
      filesOf(type, project, isOwnDto).filter(({ template }) => isChosen(template)),
    ]),
  )
  return planDrafts(drafts, project, input)
}

function filesOf(type: Declared, project: Project, isOwnDto: boolean): Draft[] {
  switch (type.kind) {
    case 'class':
      return classFiles(type, project, isOwnDto)
    case 'union':
      return unionFiles(type, project)
    case 'enum':
      return [enumFile(type, project)]
    case 'constants':
      return [constantsFile(type, project)]
  }
}
