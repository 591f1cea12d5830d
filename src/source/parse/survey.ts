import { limits } from '../limits.ts'
import { Refusal, tooDeep } from './flaw.ts'

export interface Survey {
  keys: number
  /** Whether there is an `$id`, an `$anchor` or a `$dynamicAnchor` anywhere. */
  hasIdentifiers: boolean
  /** Whether `JSON.stringify` keeps every number: it loses infinities, NaN and -0. */
  survivesJson: boolean
}

/** The one walk over a parsed value. It refuses deep nesting, so that later walks may recurse. */
export function survey(root: unknown): Survey {
  const found: Survey = { keys: 0, hasIdentifiers: false, survivesJson: true }

  function visit(value: unknown, depth: number): void {
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
      found.survivesJson = false
    if (typeof value !== 'object' || value === null) return
    if (depth > limits.nesting) throw new Refusal(tooDeep)
    if (Array.isArray(value)) {
      for (const item of value) visit(item, depth + 1)
      return
    }
    for (const key in value) {
      found.keys++
      const member = (value as Record<string, unknown>)[key]
      if (typeof member !== 'string') visit(member, depth + 1)
      else if (key === '$id' || key === '$anchor' || key === '$dynamicAnchor') found.hasIdentifiers = true
    }
  }

  visit(root, 1)
  return found
}
