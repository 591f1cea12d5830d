import { fitsIn } from '../jsome/builtins.ts'
import type { Draft } from '../jsome/plan.ts'
import type { ConstantsType, EnumType, Project } from '../jsome/types.ts'
import { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { constantsView, enumView } from '../jsome/views/views.ts'
import { commented, docOf, preambleOf } from './file.ts'

export function enumFile(type: EnumType, project: Project): Draft {
  const speller = new CSharpSpeller(project)
  const view = {
    ...enumView(type, project),
    Doc: commented(docOf(type.keywords, project)),
    Attributes: type.attributes.map((each) => speller.annotation(each)),
    IsLong: type.members.some(({ value }) => !fitsIn('int', value)),
    Preamble: preambleOf(speller),
  }
  return { path: `${type.file}.cs`, template: 'Enum', view }
}

export function constantsFile(type: ConstantsType, project: Project): Draft {
  const view = {
    ...constantsView(type, project),
    Doc: commented(docOf(type.keywords, project)),
    Preamble: preambleOf(new CSharpSpeller(project)),
  }
  return { path: `${type.file}.cs`, template: 'Constants', view }
}
