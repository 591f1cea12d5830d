import { severities } from '../diagnostics/codes.ts'
import { harmless } from '../diagnostics/harmless.ts'
import type { Diagnostic, Problem, Report } from '../diagnostics/types.ts'
import { chooseOperations } from '../mapping/operations/choose.ts'
import { emptyMapping } from '../mapping/read/empty.ts'
import type { Mapping } from '../mapping/types.ts'
import type { Api } from '../model/api.ts'
import { buildApi } from '../model/build.ts'
import { Memory } from '../model/memory.ts'
import { createTemplates, type Templates } from '../render/templates.ts'
import { toDiagnostics } from '../source/diagnose.ts'
import { readDocuments } from '../source/documents.ts'
import { isFailure } from '../source/failure.ts'
import type { Session } from '../source/reader.ts'
import type { Documents } from '../source/types.ts'
import type { Layout, Plan, Target } from '../targets/types.ts'
import { throwOnErrors } from './failures.ts'
import { openLock } from './lock.ts'
import type { ResolvedOptions } from './options/resolve.ts'
import { combine, partsOf } from './parts.ts'
import type { BuilderHost } from './progress.ts'
import { checkProject, layoutInProject } from './project/fit.ts'

export interface Planned {
  plan: Plan
  diagnostics: Diagnostic[]
  parsed: number
  mapping: Mapping
}

/** Reads a session's input and plans its output. Rejects if there are errors. */
export type Pipeline = (session: Session, checksSchema: boolean) => Promise<Planned>

const targets: Record<ResolvedOptions['target'], (layout: Layout) => Promise<Target>> = {
  typescript: async ({ modules }) => (await import('../targets/typescript/load.ts')).loadTypeScript(modules),
  csharp: async () => (await import('../targets/csharp/plan.ts')).csharp,
  java: async () => (await import('../targets/java/plan.ts')).java,
  fsharp: async () => (await import('../targets/fsharp/plan.ts')).fsharp,
  proto: async () => (await import('../targets/proto/plan.ts')).proto,
}

/** This module brings the parsers and the model with it, so it is loaded only when an input has changed. */
export function createPipeline(options: ResolvedOptions, { once, onProgress }: BuilderHost): Pipeline {
  const { strict } = options
  const memory = once ? undefined : new Memory()

  return async (session, checksSchema) => {
    memory?.age()
    const ofProject: Diagnostic[] = []
    const layout = await layoutInProject(options, session, ofProject)
    const target = await targets[options.target](layout)
    const problems: Problem[] = []
    const report: Report = (problem) => void problems.push(target.restate?.(problem) ?? problem)
    const { mapping, parsed: parsedMappings } = options.mapping.length
      ? (await import('../mapping/read/index.ts')).readMappings(options.mapping, session, report)
      : { mapping: emptyMapping(), parsed: 0 }
    if (options.namespace) target.applyNamespace?.(options.namespace, mapping, report)
    onProgress?.({ step: 'parsing' })
    const build = (read: Documents, collect: Report): Api => buildApi(read, collect, memory, target)
    const { result: api, documents, parsed } = await readDocuments(session, report, build, options.overlay)
    const folder =
      (options.templates ?? options.chosenTemplates) &&
      (await import('./templates/folder.ts')).readTemplates(options, session, report)
    // What a target has laid out with other templates is of no use.
    memory?.dependOn(folder ? [...folder.replacing].map(([name, { hash }]) => [name, hash]) : [])
    // After an error the model is incomplete, and a target's complaints about it would mislead.
    const isComplete = api && !problems.some(({ code }) => severities[code] === 'error')
    let plan: Plan | undefined
    if (isComplete) {
      const chosen = chooseOperations(api, mapping, report)
      const parts = partsOf(options, chosen.mapping, (name) => !!folder && folder.added.has(name))
      const loaded = await Promise.all(parts.map((part) => targets[part.target](part.layout ?? layout)))
      const input = {
        ...chosen,
        layout,
        report,
        memory,
        replaced: folder ? new Set(folder.replacing.keys()) : undefined,
        openLock: () => openLock(options, session, report),
        readFile(path: string) {
          const file = session.file(path)
          return isFailure(file) ? undefined : file.content.bytes.toString()
        },
      }
      const makePlan = (adapt: (builtIn: Templates) => Templates): Plan => {
        const plans = parts.map((part, index) => {
          const templates = adapt(createTemplates(part.target))
          return [part.target, (loaded[index] as Target).plan({ ...input, templates, ...part })] as const
        })
        return combine(new Map(plans))
      }
      plan = folder
        ? (await import('./templates/customize.ts')).customize(makePlan, folder)
        : makePlan((builtIn) => builtIn)
    }
    if (checksSchema && documents) {
      onProgress?.({ step: 'checking' })
      const { checkOpenApiSchema } = await import('../source/openapi-schema.ts')
      await checkOpenApiSchema(documents, report)
    }
    const diagnostics = toDiagnostics(withoutPrintedTrace(problems, mapping), session, { strict })
    throwOnErrors(diagnostics)
    if (!plan) throw new Error('Nothing was read, and no reason was given.')
    diagnostics.push(...ofProject, ...(await checkProject(options, session, plan.importsZod === true)))
    return { plan, diagnostics, parsed: parsed + parsedMappings, mapping }
  }
}

/** Under `logging.mapping-target: stdout`, lookups are printed and are no diagnostics. */
function withoutPrintedTrace(problems: Problem[], { options }: Mapping): Problem[] {
  if (options.logTarget !== 'stdout') return problems
  const lines = problems
    .filter(({ code }) => code === 'mapping-trace')
    .map(({ message }) => `${harmless(message)}\n`)
  if (lines.length) process.stdout.write(lines.join(''))
  return problems.filter(({ code }) => code !== 'mapping-trace')
}
