import type { Problem } from '../diagnostics/types.ts'
import { limits } from './limits.ts'

/** A problem that has no place yet: it is reported wherever the thing that failed is asked for. */
export type Failure = Omit<Problem, 'at'>

export function isFailure(outcome: object): outcome is Failure {
  return 'code' in outcome
}

export function tooLarge(id: string): Failure {
  return {
    code: 'limit-exceeded',
    message: `"${id}" is larger than ${limits.fileBytes / 2 ** 20} MB.`,
    hint: 'Split it into several files that are joined by $ref.',
  }
}
