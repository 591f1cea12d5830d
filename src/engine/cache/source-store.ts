import type { Store } from '../../source/reader.ts'
import type { Entry } from './entry.ts'

type Texts = Map<string, string>

/** In characters. */
const smallestBudget = 2 ** 19

/**
 * A reader's parsed documents and fetched copies, all in one file.
 *
 * A reader asks only for what it does not remember, so only its first reading shows which texts are in use.
 * Those are kept. The newest of the others, later edits and other branches, get as much room again.
 */
export class SourceStore implements Store {
  readonly #entry: Entry<Texts>
  readonly #inUse = new Set<string>()
  /** The oldest first. */
  #loaded: Texts | undefined
  #loadedSize = 0
  #budget: number | undefined

  constructor(entry: Entry<Texts>) {
    this.#entry = entry
  }

  get(key: string): string | undefined {
    if (this.#budget === undefined) this.#inUse.add(key)
    return this.#texts.get(key)
  }

  set(key: string, value: string): void {
    if (this.#budget === undefined) this.#inUse.add(key)
    this.#texts.delete(key)
    this.#texts.set(key, value)
    this.#entry.set(this.#texts)
  }

  /** Call it after each reading. One that failed may not have reached all that is in use. */
  trim(wasComplete: boolean): void {
    const texts = this.#loaded
    if (!texts) return
    const used = sizeOf([...this.#inUse].map((key) => texts.get(key) ?? ''))
    this.#budget ??= Math.max(smallestBudget, 2 * used, wasComplete ? 0 : this.#loadedSize)
    let size = sizeOf(texts.values())
    const spare = [...texts].filter(([key]) => !this.#inUse.has(key))
    // The newest stays whatever its size: a file that has grown is still worth its place.
    for (const [key, text] of spare.slice(0, -1)) {
      if (size <= this.#budget) break
      texts.delete(key)
      size -= text.length
    }
  }

  flush(): void {
    this.#entry.flush()
  }

  get #texts(): Texts {
    if (!this.#loaded) {
      this.#loaded = this.#entry.read() ?? new Map()
      this.#loadedSize = sizeOf(this.#loaded.values())
    }
    return this.#loaded
  }
}

function sizeOf(texts: Iterable<string>): number {
  let size = 0
  for (const text of texts) size += text.length
  return size
}
