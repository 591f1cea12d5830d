import type { Position } from '../../diagnostics/types.ts'
import type { Failure } from '../failure.ts'
import { limits } from '../limits.ts'

/** A problem of some content, whichever file holds it: at a position, or at a path of keys. */
export interface Flaw extends Failure {
  at: Position | string[]
}

/** Ends the parsing of a file. */
export class Refusal extends Error {
  readonly flaw: Flaw

  constructor(failure: Failure, at: Flaw['at'] = { line: 1, column: 1 }) {
    super(failure.message)
    this.flaw = { ...failure, at }
  }
}

export function positionIn(text: string, offset: number): Position {
  let [line, start] = [1, 0]
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++
    start = at + 1
  }
  return { line, column: offset - start + 1 }
}

export const tooDeep: Failure = {
  code: 'limit-exceeded',
  message: `Values are nested more than ${limits.nesting} levels deep.`,
  hint: 'Give the inner schemas names, and refer to them with $ref.',
}

export function duplicateKey(path: string[]): Flaw {
  return {
    code: 'duplicate-key',
    message: `The key "${path.at(-1)}" is repeated. Only its last value is used.`,
    hint: 'Remove or rename one of them.',
    at: path,
  }
}
