import { headline } from './format.ts'
import type { Diagnostic } from './types.ts'

/** What a failed run rejects with. */
export class GenerationError extends Error {
  override readonly name = 'GenerationError'
  /** All that the run found, warnings and notes included. */
  readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    const count = errors.length === 1 ? '1 error' : `${errors.length} errors`
    super([`Generation failed with ${count}:`, ...errors.map((error) => headline(error))].join('\n'))
    this.diagnostics = diagnostics
  }
}
