import type { Place } from '../diagnostics/place.ts'
import { show } from '../diagnostics/show.ts'
import type { Report } from '../diagnostics/types.ts'
import type { TypeExpression, TypeTarget } from '../model/schema.ts'
import type { Decision, Verdict } from './rules/types.ts'

/** A sentence about a rule or a line. */
export interface Reason {
  text: string
  at: Place
}

/** What became of each rule that sets this key here. */
export function reasonsOf({ key, verdicts }: Decision): Reason[] {
  return verdicts.map((verdict) => {
    const { rule, value, via, inheritedFrom } = verdict
    const how = [via === 'exact' ? [] : via, inheritedFrom ? `inherited from ${inheritedFrom}` : []].flat()
    const setting = `${key}: ${key === 'type' ? typeText((value as TypeTarget).type) : show(value)}`
    const text = `${verdict.outcome === 'applied' ? '✓' : '✗'} ${setting}, by the rule "${rule.path}"`
    return { text: `${text}${how.length ? ` (${how.join(', ')})` : ''}${fateOf(verdict)}`, at: rule.at }
  })
}

function fateOf({ outcome, beatenBy, reason }: Verdict): string {
  if (outcome === 'applied') return ''
  return beatenBy ? `, loses to "${beatenBy.path}"` : `, is ignored. ${reason ?? ''}`.trimEnd()
}

function typeText({ module, name, arguments: inner, dimensions }: TypeExpression): string {
  return `${module ? `${module}#` : ''}${name}${inner.length ? `<${inner.map(typeText).join(', ')}>` : ''}${'[]'.repeat(dimensions)}`
}

/** For `logging.mapping`. */
export function traceRules(decisions: Decision[], report: Report): void {
  for (const decision of decisions) {
    for (const { text, at } of reasonsOf(decision)) {
      report({ code: 'mapping-trace', message: `${decision.path}: ${text}`, hint: TRACE_HINT, at })
    }
  }
}

export const TRACE_HINT = 'Turn this off with "logging.mapping: false".'
