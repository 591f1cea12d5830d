import { isSame } from './same.ts'

interface Memo {
  given: unknown
  result: unknown
  run: number
}

/** A run that stops at an error uses little. The rest is kept for the run that follows the fix. */
const runsKept = 8

/**
 * What the runs of a long-lived generator have worked out. Results are shared between runs: never change one.
 * It saves about a third of an edit of GitHub's description, and two thirds if that has a file per schema.
 */
export class Memory {
  readonly #topics = new Map<string, Map<string, Memo>>()
  #run = 0
  #basis: unknown

  /** Counts a run, and forgets what has long been unused. */
  age(): void {
    if (++this.#run % runsKept > 0) return
    for (const memos of this.#topics.values()) {
      for (const [key, { run }] of memos) if (run < this.#run - runsKept) memos.delete(key)
    }
  }

  /** Forgets everything if `basis` is not what it was at the last call. */
  dependOn(basis: unknown): void {
    if (this.#basis !== undefined && !isSame(this.#basis, basis)) this.#topics.clear()
    this.#basis = basis
  }

  /**
   * The last result under this topic and key, if `given` is as it was then and the result `stillHolds`.
   * `given` is plain data, and must cover all else that `compute` depends on.
   */
  recall<T>(
    topic: string,
    key: string,
    given: unknown,
    compute: () => T,
    stillHolds?: (result: T) => boolean,
  ): T {
    let memos = this.#topics.get(topic)
    if (!memos) {
      memos = new Map()
      this.#topics.set(topic, memos)
    }
    const memo = memos.get(key)
    if (memo && isSame(memo.given, given) && (stillHolds?.(memo.result as T) ?? true)) {
      // The older of two equal values could keep a whole document alive.
      memo.given = given
      memo.run = this.#run
      return memo.result as T
    }
    const result = compute()
    memos.set(key, { given, result, run: this.#run })
    return result
  }
}

/** The same for a run that may be the only one, and so has no memory. */
export function recall<T>(
  memory: Memory | undefined,
  topic: string,
  key: string,
  given: unknown,
  compute: () => T,
): T {
  return memory ? memory.recall(topic, key, given, compute) : compute()
}
