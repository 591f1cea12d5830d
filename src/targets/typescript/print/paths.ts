import { posix } from 'node:path'
import type { Layout } from '../../types.ts'

export function isSplit({ split, virtualName }: Layout): boolean {
  return split === 'model' && virtualName === undefined
}

/** A relative import of `to`, for a file in the folder `from`. */
export function relativePath(from: string, to: string): string {
  const [start, end] = [from.split('/').filter(isSegment), to.split('/').filter(isSegment)]
  let shared = 0
  while (shared < start.length && start[shared] === end[shared]) shared++
  return dotted([...start.slice(shared).map(() => '..'), ...end.slice(shared)].join('/'))
}

/** How a generated file in `folder` imports a module that a mapping names. `nodenext` needs the `.js`. */
export function externalPath(
  module: string,
  folder: string,
  { outputFromRoot, rootFromOutput }: Layout,
): string {
  if (!module.startsWith('.')) return module
  const file = /\.[cm]?js$/.test(module) ? module : module.replace(/\.([cm]?)tsx?$|$/, '.$1js')
  if (!outputFromRoot.startsWith('..')) return relativePath(posix.join(outputFromRoot, folder), file)
  return dotted(posix.join(relativePath(folder, ''), rootFromOutput, file))
}

function isSegment(segment: string): boolean {
  return segment !== '' && segment !== '.'
}

function dotted(path: string): string {
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`
}
