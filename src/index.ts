import { createEngine } from './engine/engine.ts'
import type { Generator, Options, Result } from './engine/types.ts'

export type { Diagnostic, Severity } from './diagnostics/types.ts'
export type { Generator, Options, Result, Stats } from './engine/types.ts'
export type { MappingFile, MappingFormat } from './mapping/read/api.ts'
export { loadMapping, parseMapping, saveMapping, stringifyMapping } from './mapping/read/api.ts'
export type { ModuleName, OutputFile } from './targets/types.ts'

/** Generates once. After bad input it rejects with an error that has `diagnostics`, and has written nothing. */
export async function generate(options: Options): Promise<Result> {
  const engine = createEngine(options, { once: true })
  try {
    return await engine.generate()
  } finally {
    await engine.close()
  }
}

/** A generator that keeps its work in memory between calls. Bad options throw, as they reject in `generate`. */
export function createGenerator(options: Options): Generator {
  const { generate, close } = createEngine(options)
  return { generate: () => generate(), close }
}
