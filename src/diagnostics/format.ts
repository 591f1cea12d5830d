import type { Diagnostic, Severity } from './types.ts'

export interface FormatOptions {
  /** Whether to use a terminal's colours. */
  colors?: boolean
}

const styles: Record<Severity | 'bold' | 'dim', string> = {
  error: '1;31',
  warning: '1;33',
  note: '1;36',
  bold: '1',
  dim: '2',
}

function paint(text: string, style: keyof typeof styles, { colors }: FormatOptions): string {
  return colors ? `\x1b[${styles[style]}m${text}\x1b[0m` : text
}

/** One line that starts with `file:line:column`, which terminals and editors turn into a link. */
export function headline(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { file, line, column, severity, code, message } = diagnostic
  const place = paint(`${file}:${line}:${column}`, 'bold', options)
  return `${place} ${paint(severity, severity, options)} ${paint(`${code}:`, 'dim', options)} ${message}`
}

/** The headline, the code frame and the hint, without a final line break. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const frame = diagnostic.frame
    .replace(/(?<=^ +\|\s+)\^$/m, (marker) => paint(marker, diagnostic.severity, options))
    .replace(/^[> ][ \d]+\|/gm, (gutter) => paint(gutter, 'dim', options))
  const hint = diagnostic.hint && `  ${paint('hint:', 'note', options)} ${diagnostic.hint}`
  return [headline(diagnostic, options), frame, hint].filter(Boolean).join('\n')
}
