import { GenerationError } from '../diagnostics/error.ts'
import { type PlacedProblem, toDiagnostic } from '../engine/failures.ts'

export function failure(problem: PlacedProblem): GenerationError {
  return new GenerationError([toDiagnostic(problem)])
}

/** The place of a problem that concerns a whole file. */
export function startOf(file: string): PlacedProblem['at'] {
  return { file, line: 1, column: 1 }
}
