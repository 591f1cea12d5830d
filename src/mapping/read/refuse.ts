import { GenerationError } from '../../diagnostics/error.ts'
import { toDiagnostics } from '../../source/diagnose.ts'
import type { Failure } from '../../source/failure.ts'

/** Throws the error of a call that fails for one reason, which concerns `file` as a whole. */
export function refuse(file: string, failure: Failure): never {
  throw new GenerationError(toDiagnostics([{ ...failure, at: { file, line: 1, column: 1 } }], undefined))
}

export function refuseWrite(file: string, error: unknown): never {
  const message = `"${file}" cannot be written (${(error as NodeJS.ErrnoException).code}).`
  refuse(file, { code: 'mapping-unwritable', message, hint: 'Check its path and its permissions.' })
}
