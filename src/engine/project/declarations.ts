import { basename, dirname, resolve } from 'node:path'
import { Lines } from '../../diagnostics/lines.ts'
import type { FilePosition } from '../../diagnostics/types.ts'
import { fileId } from '../../source/ids.ts'
import type { Session } from '../../source/reader.ts'
import type { PlacedProblem } from '../failures.ts'
import { type Compilation, findTsconfig, readCompilations, textOf } from './tsconfig.ts'

/** Where projects keep their `/// <reference>` lines, besides the files that a tsconfig names. */
const REFERENCE_FILES = ['env.d.ts', 'src/env.d.ts', 'src/vite-env.d.ts']

/** Why the compiler will not see the declarations at the absolute path `dts`, if it will not. */
export async function declarationsProblem(session: Session, dts: string): Promise<PlacedProblem | undefined> {
  const tsconfigs = ['.', dirname(dts)].flatMap((folder) => findTsconfig(session, folder) ?? [])
  const compilations = tsconfigs.length ? await readCompilations(session, tsconfigs) : undefined
  const [first] = compilations ?? []
  if (!compilations || !first || compilations.some(({ listed }) => listed.includes(dts))) return undefined

  const file = fileId(session.root, dts)
  const including = compilations.find(({ includes }) => includes(dts))
  // Of `api.ts` and `api.d.ts`, a pattern takes only the first.
  const twin = ['.ts', '.tsx']
    .map((ending) => file.replace(/\.d\.ts$/, ending))
    .find((other) => including && other !== file && textOf(session, other) !== undefined)
  if ((including && !twin) || isReferredTo(dts, compilations, session)) return undefined
  const { id } = including ?? first
  return {
    code: 'declarations-not-included',
    message: `"${id}" does not include "${file}"${twin ? `, since "${twin}" hides it` : ''}, so the virtual modules have no types.`,
    hint: twin
      ? 'Give the declarations another name, with the option "dts".'
      : `Add "${fileId(resolve(session.root, dirname(id)), dts)}" to "include", or name an included path in the option "dts".`,
    at: placeOfInclude(id, textOf(session, id) ?? ''),
  }
}

function isReferredTo(dts: string, compilations: Compilation[], session: Session): boolean {
  const stem = basename(dts, '.d.ts')
  const named = compilations.flatMap(({ listed }) => listed).filter((path) => /^[^*?]*\.d\.ts$/.test(path))
  return (
    compilations.some(({ options }) => options.types?.some((path) => basename(path, '.d.ts') === stem)) ||
    [...named, ...REFERENCE_FILES].some(
      (path) => resolve(session.root, path) !== dts && textOf(session, path)?.includes(basename(dts)),
    )
  )
}

function placeOfInclude(file: string, text: string): FilePosition {
  const before = text.slice(0, Math.max(0, text.search(/"(?:include|files)"\s*:/)))
  return { file, text, ...new Lines(Buffer.from(text)).position(Buffer.byteLength(before)) }
}
