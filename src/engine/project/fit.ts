import type { Diagnostic } from '../../diagnostics/types.ts'
import type { Session } from '../../source/reader.ts'
import type { Layout } from '../../targets/types.ts'
import { type PlacedProblem, toDiagnostic } from '../failures.ts'
import type { ResolvedOptions } from '../options/resolve.ts'
import { declarationsProblem } from './declarations.ts'
import { importExtensionFor } from './import-extension.ts'
import { zodProblem } from './zod.ts'

/** The layout, with what the options leave to the project's `tsconfig.json`. Adds to `diagnostics`. */
export async function layoutInProject(
  { target, layout, outDir }: ResolvedOptions,
  session: Session,
  diagnostics: Diagnostic[],
): Promise<Layout> {
  if (target !== 'typescript' || !outDir || layout.importExtension) return layout
  const report = (problem: PlacedProblem): void => void diagnostics.push(toDiagnostic(problem))
  return { ...layout, importExtension: await importExtensionFor(session, outDir, report) }
}

/**
 * What the project lacks for the output to work. `strict` makes no errors of these: the output is right, and a
 * project may have ways that are not seen here, such as an import map.
 */
export async function checkProject(
  { target, layout, root, outDir, dts }: ResolvedOptions,
  session: Session,
  importsZod: boolean,
): Promise<Diagnostic[]> {
  const isVirtual = layout.virtualName !== undefined
  if (target !== 'typescript' || !(outDir || isVirtual)) return []
  const problems = [
    importsZod && zodProblem(session, outDir ?? root),
    isVirtual && dts && (await declarationsProblem(session, dts)),
  ]
  return problems.flatMap((problem) => (problem ? toDiagnostic(problem) : []))
}
