import { type Code, severities } from '../diagnostics/codes.ts'
import { GenerationError } from '../diagnostics/error.ts'
import type { Diagnostic } from '../diagnostics/types.ts'

type Details = Pick<Diagnostic, 'file' | 'message' | 'hint'> & Partial<Diagnostic>

/** An error about something that is no part of a description. Without a position, it is about the whole file. */
export function failure(code: Code, details: Details): GenerationError {
  return new GenerationError([
    { code, severity: severities[code], line: 1, column: 1, frame: '', ...details },
  ])
}
