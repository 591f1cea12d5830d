import { didYouMean, shortlister } from '../../diagnostics/suggest.ts'
import type { Failure } from '../failure.ts'
import type { Node } from '../types.ts'
import { isObject, memberOf } from '../values.ts'

/** Leaves alone a `%` that starts no escape. */
export function percentDecoded(text: string): string {
  if (!text.includes('%')) return text
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  )
}

export function unescaped(segment: string): string {
  return segment.includes('~') ? segment.replaceAll('~1', '/').replaceAll('~0', '~') : segment
}

/** The member that one segment of a pointer names, whether or not its author encoded it. */
export function step({ value, at }: Node, segment: string): Node | undefined {
  for (const key of [unescaped(percentDecoded(segment)), unescaped(segment)]) {
    const member = memberOf(value, key)
    if (member !== undefined) return { value: member, at: at.child(key) }
  }
  return undefined
}

/** After a rename, thousands of references may end at one object, whose keys are then sorted only once. */
const shortlisters = new WeakMap<object, (word: string) => readonly string[]>()

function keysNear(value: unknown, key: string): readonly string[] {
  if (!isObject(value)) return []
  const shortlist = shortlisters.get(value) ?? shortlister(Object.keys(value))
  shortlisters.set(value, shortlist)
  return shortlist(key)
}

/** Says where a pointer lost its way. */
export function deadEnd(ref: string, { value, at }: Node, segment: string): Failure {
  const key = unescaped(percentDecoded(segment))
  const keys = keysNear(value, key)
  const where = at.path.length > 0 ? at.id : at.file
  const slashed = keys.find((other) => other.startsWith(`${key}/`))
  const listed = keys.length > 0 && keys.length <= 8 ? `It has: ${keys.join(', ')}.` : undefined
  const hint = slashed
    ? `Write each "/" inside a key as "~1", as in "${slashed.replaceAll('/', '~1')}".`
    : (didYouMean(key, keys) ?? listed ?? 'Define it there, or correct the reference.')
  return { code: 'ref-not-found', message: `"${ref}" leads nowhere: ${where} has no "${key}".`, hint }
}
