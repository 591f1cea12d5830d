import { formatDiagnostic, headline } from '../diagnostics/format.ts'
import type { Diagnostic } from '../diagnostics/types.ts'

/** How many diagnostics of one code are shown in full. */
const inFull = { error: 10, warning: 3, note: 3 }

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`
}

/** Such as "2 errors, 1 warning". */
export function tally(diagnostics: readonly Diagnostic[]): string {
  return ['error', 'warning']
    .map((kind) => [diagnostics.filter(({ severity }) => severity === kind).length, kind] as const)
    .filter(([amount]) => amount > 0)
    .map(([amount, kind]) => count(amount, kind))
    .join(', ')
}

/**
 * Diagnostics as paragraphs, the errors last, where the eye is. Past the first few of one code, an error keeps
 * its headline and the others are only counted.
 */
export function paragraphs(
  diagnostics: readonly Diagnostic[],
  style: { colors: boolean; verbose: boolean },
): string[] {
  const groups = new Map<string, Diagnostic[]>()
  const errorsLast = diagnostics.toSorted((a, b) => +(a.severity === 'error') - +(b.severity === 'error'))
  for (const each of errorsLast) if (!groups.get(each.code)?.push(each)) groups.set(each.code, [each])

  return [...groups].flatMap(([code, group]) => {
    const { severity } = group[0] as Diagnostic
    const shown = style.verbose || group.length <= inFull[severity] + 1 ? group.length : inFull[severity]
    const rest = group.slice(shown)
    const texts = group.slice(0, shown).map((each) => formatDiagnostic(each, style))
    if (rest.length === 0) return texts
    if (severity === 'error') return [...texts, rest.map((each) => headline(each, style)).join('\n')]
    return [...texts, `… and ${count(rest.length, `more ${code} ${severity}`)}; --verbose shows them.`]
  })
}
