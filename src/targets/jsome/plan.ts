import type { OutputFile, Plan, TargetInput } from '../types.ts'
import type { BuiltProject } from './project/build.ts'
import type { Summarize } from './types.ts'
import { typeView } from './views/views.ts'

/** A file that is yet to be laid out. */
export interface Draft {
  path: string
  template: string
  /** Plain JSON data, and all that the file's text depends on. */
  view: object
}

/** The files of each unit, by a key that lasts from run to run, such as a type's `file`. */
export type Drafts = Map<string, Draft[]>

/** A unit's views are its fingerprint, so it is rendered again exactly when they change. */
export function planDrafts(
  drafts: Drafts,
  project: BuiltProject,
  { templates }: TargetInput,
  summarize?: Summarize,
): Plan<OutputFile[]> {
  return {
    units: [...drafts.keys()],
    ruleChecks: project.checks,
    describe: (unit) => JSON.stringify(drafts.get(unit) ?? null),
    render: (unit) => ({
      inputs: [unit],
      output: (drafts.get(unit) ?? []).map(({ path, template, view }) => ({
        path,
        content: templates.render(template, view),
      })),
    }),
    assemble: (outputs) => [...drafts.keys()].flatMap((unit) => outputs.get(unit) ?? []),
    models: () =>
      project.types.flatMap((type) =>
        type.kind === 'class' || type.kind === 'union'
          ? { path: type.file, view: typeView(type, project) }
          : [],
      ),
    explain: async (path) => (await import('./explain.ts')).explain(path, project, summarize),
  }
}
