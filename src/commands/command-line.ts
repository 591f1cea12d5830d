import { GenerationError } from '../diagnostics/error.ts'
import type { Problem } from '../diagnostics/types.ts'
import { toDiagnostic } from '../engine/failures.ts'
import { withoutSecrets } from './secrets.ts'

export const program = 'openapi-models'

export interface Mistake extends Omit<Problem, 'at'> {
  /** Of the argument that is meant. One past the last for something that is missing. */
  index: number
}

export class UsageError extends GenerationError {
  constructor(args: readonly string[], mistakes: readonly Mistake[]) {
    const words = [
      program,
      ...withoutSecrets(args).map((arg) => (/^[^\s"]+$/.test(arg) ? arg : JSON.stringify(arg))),
    ]
    // The last space is where a missing argument would start.
    const text = `${words.join(' ')} `
    const diagnostics = mistakes.map(({ index, ...problem }) => {
      const column = words.slice(0, index + 1).join(' ').length + 2
      return toDiagnostic({ ...problem, at: { file: '<command line>', line: 1, column, text } })
    })
    super(diagnostics.sort((a, b) => a.column - b.column))
  }
}
