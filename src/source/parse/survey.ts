import { limits } from '../limits.ts'
import { Refusal, tooDeep } from './flaw.ts'

export interface Survey {
  keys: number
  /** Whether there is an `$id`, an `$anchor` or a `$dynamicAnchor` anywhere. */
  hasIdentifiers: boolean
  /** Whether `JSON.stringify` keeps every number: it loses infinities, NaN and -0. */
  survivesJson: boolean
}

/** At this depth stand the schemas and the operations of a description, if its root is at 1. */
const partDepth = 4
/** The versions of a large file share the parts that an edit has not touched. */
const ofParts = new WeakMap<object, Survey>()

/** The one walk over a parsed value. It refuses deep nesting, so that later walks may recurse. */
export function survey(root: unknown, isInParts = false): Survey {
  const found = nothing()
  visit(root, 1, found, isInParts)
  return found
}

function nothing(): Survey {
  return { keys: 0, hasIdentifiers: false, survivesJson: true }
}

function visit(value: unknown, depth: number, found: Survey, isInParts: boolean): void {
  if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
    found.survivesJson = false
  if (typeof value !== 'object' || value === null) return
  if (depth > limits.nesting) throw new Refusal(tooDeep)
  if (isInParts && depth === partDepth) visitPart(value, found)
  else if (Array.isArray(value)) for (const item of value) visit(item, depth + 1, found, isInParts)
  else {
    for (const key in value) {
      found.keys++
      const member = (value as Record<string, unknown>)[key]
      if (typeof member !== 'string') visit(member, depth + 1, found, isInParts)
      else if (key === '$id' || key === '$anchor' || key === '$dynamicAnchor') found.hasIdentifiers = true
    }
  }
}

function visitPart(value: object, found: Survey): void {
  let part = ofParts.get(value)
  if (!part) {
    part = nothing()
    visit(value, partDepth, part, false)
    ofParts.set(value, part)
  }
  found.keys += part.keys
  found.hasIdentifiers ||= part.hasIdentifiers
  found.survivesJson &&= part.survivesJson
}
