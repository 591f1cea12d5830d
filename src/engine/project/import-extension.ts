import { join } from 'node:path'
import type { Session } from '../../source/reader.ts'
import type { ImportExtension } from '../../targets/types.ts'
import { type PlacedProblem, startOf } from '../failures.ts'
import { findManifest } from './manifest.ts'
import { type Compilation, findBuildSettings, findTsconfig, readCompilations } from './tsconfig.ts'

/** The default of `importExtension`: the one that most tools load, of those that every compilation allows. */
export async function importExtensionFor(
  session: Session,
  outDir: string,
  report: (problem: PlacedProblem) => void,
): Promise<ImportExtension> {
  const tsconfig = findTsconfig(session, outDir)
  if (tsconfig === undefined) return '.js'
  const all = await readCompilations(session, [tsconfig, ...findBuildSettings(session, tsconfig)])
  if (!all) {
    report({
      code: 'tsconfig-unreadable',
      message: `"${tsconfig}", or a file that it names, cannot be read, so imports end in ".js".`,
      hint: 'Run "tsc" to see why, or set the option "importExtension".',
      at: startOf(tsconfig),
    })
  }
  const compilations = all?.filter(({ includes }) => includes(join(outDir, 'models.ts')))
  // Output that no `include` covers may be compiled with any settings.
  if (!compilations?.length) return '.js'
  if (compilations.every(allowsTs)) return '.ts'
  const isEsmPackage = (): boolean => findManifest(session, outDir)?.type === 'module'
  return compilations.every((each) => allowsNone(each, isEsmPackage)) ? 'none' : '.js'
}

/** With `emitDeclarationOnly`, another tool writes the JavaScript, and may leave `.ts` in its imports. */
function allowsTs({ options }: Compilation): boolean {
  return !!(options.rewriteRelativeImportExtensions || (options.allowImportingTsExtensions && options.noEmit))
}

/** `require` and bundlers try extensions. Node's `import` does not, and what `tsc` emits may be run by that. */
function allowsNone({ options }: Compilation, isEsmPackage: () => boolean): boolean {
  const { module = '', moduleResolution = '', noEmit = false } = options
  if (module === 'commonjs' || module.startsWith('node')) return !isEsmPackage()
  return noEmit && (moduleResolution === 'bundler' || moduleResolution === 'node10')
}
