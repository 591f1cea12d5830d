import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { javascriptOf } from '../live/compile.ts'
import type { Context } from './context.ts'

/** The generated `.ts` file that `./Pet.js` or `./Pet` means, for bundlers that do not know TypeScript's rule. */
export function resolveGenerated(context: Context, specifier: string, folder: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined
  const stem = resolve(folder, specifier).replace(/\.js$/, '')
  return context.generated(`${stem}.ts`) === undefined || existsSync(`${stem}.js`) ? undefined : `${stem}.ts`
}

/** Likewise for an import that generated code makes, which may be of a module of the user's that a mapping names. */
export function resolveFromGenerated(specifier: string, folder: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined
  const stem = resolve(folder, specifier).replace(/\.js$/, '')
  return ['.js', '.ts', '.tsx'].map((extension) => stem + extension).find((path) => existsSync(path))
}

/** Strips the types of a generated file that came through the user's own loaders untouched. */
export async function compileGenerated(
  context: Context,
  path: string,
  content: string,
): Promise<string | undefined> {
  const isUntouched = context.generated(resolve(path)) === content.replaceAll('\r\n', '\n')
  return isUntouched ? javascriptOf({ path, content }) : undefined
}
