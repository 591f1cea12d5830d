/** A run that stops at a syntax error reaches few files. The others are kept for the run that follows the fix. */
const runsPerGeneration = 16

/** A map that forgets the entries that have not been set for many runs. */
export class Recent<Value> {
  #young = new Map<string, Value>()
  #old = new Map<string, Value>()
  #runs = 0

  get(key: string): Value | undefined {
    return this.#young.get(key) ?? this.#old.get(key)
  }

  set(key: string, value: Value): void {
    this.#young.set(key, value)
    this.#old.delete(key)
  }

  /** Counts a run. */
  age(): void {
    if (++this.#runs % runsPerGeneration === 0) [this.#old, this.#young] = [this.#young, new Map()]
  }
}
