import type { GenerationError } from '../diagnostics/error.ts'
import { formatDiagnostic } from '../diagnostics/format.ts'
import type { Diagnostic } from '../diagnostics/types.ts'

export const PLUGIN_NAME = 'unplugin-openapi-models'

export function errorsOf({ diagnostics }: GenerationError): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error')
}

/** Each diagnostic with its code frame and hint. */
export function textOf(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map((each) => formatDiagnostic(each)).join('\n\n')
}

/** An error that a bundler prints as it is: where this package threw it would only distract. */
export function plainError(message: string): Error {
  const error = Object.assign(new Error(message), { hideStack: true })
  return Object.assign(error, { stack: `Error: ${message}` })
}
