import { posix } from 'node:path'
import type { Report } from '../../../diagnostics/types.ts'
import type { Mapping } from '../../../mapping/types.ts'
import type { TargetInput } from '../../types.ts'
import { externalsOf } from './own-language.ts'

/**
 * The file of each module that the mapping names by a path: `./src/money.ts` for `./src/money`. Warns of a
 * `./module#Export` that leads nowhere. In a declaration file under `skipLibCheck`, the compiler would take it for
 * `any` without a word.
 */
export function findOwnFiles(
  mapping: Mapping,
  readFile: TargetInput['readFile'],
  report: Report,
): Record<string, string> {
  const files: Record<string, string> = {}
  for (const { module, name, at } of externalsOf(mapping)) {
    if (!module.startsWith('.')) continue
    const { file, text } = readModule(module, readFile) ?? {}
    if (file !== undefined) files[module] = file
    if (text !== undefined && mayExport(text, name)) continue
    const problem =
      text === undefined
        ? {
            message: `The module "${module}" does not exist.`,
            hint: 'That is its path from the root. In a mapping file, write it relative to that file.',
          }
        : {
            message: `The module "${module}" does not export "${name}".`,
            hint: 'Check the name after the #.',
          }
    report({ code: 'mapped-type-not-found', ...problem, at })
  }
  return files
}

function readModule(
  module: string,
  readFile: TargetInput['readFile'],
): { file: string; text: string } | undefined {
  const [, stem = module, kind = ''] = /^(.*)\.([cm]?)[jt]sx?$/.exec(module) ?? []
  for (const ending of kind
    ? [`${kind}ts`, `d.${kind}ts`, `${kind}js`]
    : ['ts', 'tsx', 'd.ts', 'js', 'jsx']) {
    const file = `${stem}.${ending}`
    const text = readFile(posix.normalize(file))
    if (text !== undefined) return { file, text }
  }
  return undefined
}

/** The file is not parsed: it is enough that it mentions the name, or passes on the exports of another. */
function mayExport(text: string, name: string): boolean {
  const [first = name] = name.split('.')
  return (
    /\bexport\s*(?:type\s*)?[*=]|\bexports\b/.test(text) ||
    text.split(/[^\p{ID_Continue}$]+/u).includes(first)
  )
}
