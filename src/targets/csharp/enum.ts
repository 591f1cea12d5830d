import { fitsIn } from '../jsome/builtins.ts'
import type { Draft } from '../jsome/plan.ts'
import type { ConstantsType, EnumType, Project } from '../jsome/types.ts'
import { Scope } from '../jsome/views/scope.ts'
import { constantsView, enumView } from '../jsome/views/views.ts'
import { commented, docOf, preambleOf } from './file.ts'

export function enumFile(type: EnumType, project: Project): Draft {
  const scope = new Scope(project)
  const view = {
    ...enumView(type, project),
    Doc: commented(docOf(type.facts, project)),
    Attributes: type.attributes.map((each) => scope.annotation(each)),
    IsLong: type.members.some(({ value }) => !fitsIn('int', value)),
    Preamble: preambleOf(scope),
  }
  return { path: `${type.file}.cs`, template: 'Enum', view }
}

export function constantsFile(type: ConstantsType, project: Project): Draft {
  const view = {
    ...constantsView(type, project),
    Doc: commented(docOf(type.facts, project)),
    Preamble: preambleOf(new Scope(project)),
  }
  return { path: `${type.file}.cs`, template: 'Constants', view }
}
