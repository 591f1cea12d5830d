import { posix } from 'node:path'
import type { ImportExtension, Layout } from '../../types.ts'

export function isSplit({ split, virtualName }: Layout): boolean {
  return split === 'model' && virtualName === undefined
}

/** A relative import of `to`, for a file in the folder `from`. */
function relativePath(from: string, to: string): string {
  const [start, end] = [from.split('/').filter(isSegment), to.split('/').filter(isSegment)]
  let shared = 0
  while (shared < start.length && start[shared] === end[shared]) shared++
  return dotted([...start.slice(shared).map(() => '..'), ...end.slice(shared)].join('/'))
}

/** How a generated file in `folder` imports another, which is named without its extension. */
export function generatedPath(name: string, folder: string, { importExtension }: Layout): string {
  return relativePath(folder, asImported(`${name}.ts`, importExtension))
}

/** How a generated file in `folder` imports a file of the user's by its path from the root. */
export function externalPath(
  module: string,
  folder: string,
  { outputFromRoot, rootFromOutput, importExtension }: Layout,
): string {
  const file = asImported(/\.[cm]?[jt]sx?$/.test(module) ? module : `${module}.ts`, importExtension)
  if (!outputFromRoot.startsWith('..')) return relativePath(posix.join(outputFromRoot, folder), file)
  return dotted(posix.join(relativePath(folder, ''), rootFromOutput, file))
}

/** JavaScript and declarations are always imported as JavaScript, and no tool tries `.mts` or `.cts` by itself. */
function asImported(file: string, extension: ImportExtension = '.js'): string {
  const [, stem, declared, kind] = /^(.*?)(\.d)?\.([cm]?)tsx?$/.exec(file) ?? []
  if (stem === undefined || (extension === '.ts' && !declared)) return file
  return extension === 'none' && !declared && !kind ? stem : `${stem}.${kind}js`
}

function isSegment(segment: string): boolean {
  return segment !== '' && segment !== '.'
}

function dotted(path: string): string {
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`
}
