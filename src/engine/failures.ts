import { severities } from '../diagnostics/codes.ts'
import { GenerationError } from '../diagnostics/error.ts'
import { codeFrame } from '../diagnostics/frame.ts'
import { harmless } from '../diagnostics/harmless.ts'
import { Lines } from '../diagnostics/lines.ts'
import type { Diagnostic, FilePosition, Problem } from '../diagnostics/types.ts'

/** A problem that is not in a description, so that no parser is needed to place it. */
export interface PlacedProblem extends Problem {
  at: FilePosition
}

export function toDiagnostic({ code, message, hint, at }: PlacedProblem): Diagnostic {
  const lines = at.text ? new Lines(Buffer.from(at.text)) : undefined
  return {
    code,
    severity: severities[code],
    message: harmless(message),
    hint: harmless(hint),
    file: harmless(at.file),
    line: at.line,
    column: at.column,
    frame: lines ? codeFrame(lines, at.line, lines.offset(at)) : '',
  }
}

export function failure(problem: PlacedProblem): GenerationError {
  return new GenerationError([toDiagnostic(problem)])
}

/** The place of a problem that concerns a whole file. */
export function startOf(file: string): FilePosition {
  return { file, line: 1, column: 1 }
}

export function throwOnErrors(diagnostics: Diagnostic[]): void {
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new GenerationError(diagnostics)
}

/** Gives a fault of this package the shape of any other failure. The exception becomes its `cause`. */
export function asGenerationError(error: unknown, file: string): GenerationError {
  if (error instanceof GenerationError) return error
  const wrapped = failure({
    code: 'internal-error',
    message: `unplugin-openapi-models failed unexpectedly: ${error instanceof Error ? error.message : error}`,
    hint: 'Please report this, with the stack trace that the CLI prints when OPENAPI_MODELS_DEBUG=1 is set.',
    at: startOf(file),
  })
  return Object.assign(wrapped, { cause: error })
}
