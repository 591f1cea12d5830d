import type { Store } from '../../source/reader.ts'
import type { Entry } from './entry.ts'

type Texts = Map<string, Buffer>

/** In bytes. */
const smallestBudget = 2 ** 19

/**
 * A reader's parsed documents and fetched copies, all in one file.
 *
 * A reader asks only for what it does not remember, so its largest reading is the best sign of which texts are
 * in use. Those are kept. The newest of the others, later edits and other branches, get as much room again.
 */
export class SourceStore implements Store {
  readonly #entry: Entry<undefined>
  /** The oldest first. */
  #loaded: Texts | undefined
  #asked = new Set<string>()
  #inUse = { keys: new Set<string>(), size: 0 }
  /** Room for what was loaded, until a reading has shown how much of it is needed. */
  #reserve = 0

  constructor(entry: Entry<undefined>) {
    this.#entry = entry
  }

  get(key: string): Buffer | undefined {
    this.#asked.add(key)
    return this.#texts.get(key)
  }

  set(key: string, value: Buffer): void {
    this.#asked.add(key)
    this.#texts.delete(key)
    this.#texts.set(key, value)
    this.#entry.set(() => ({ value: undefined, attachments: [...this.#texts] }))
  }

  /** Call it after each reading. One that failed may not have reached all that is in use. */
  trim(wasComplete: boolean): void {
    const texts = this.#loaded
    if (!texts) return
    const asked = { keys: this.#asked, size: sizeOf([...this.#asked].map((key) => texts.get(key))) }
    this.#asked = new Set()
    if (asked.size >= this.#inUse.size) this.#inUse = asked
    if (wasComplete) this.#reserve = 0

    let excess = sizeOf(texts.values()) - Math.max(smallestBudget, 2 * this.#inUse.size, this.#reserve)
    for (const [key, text] of texts) {
      if (excess <= 0) break
      if (this.#inUse.keys.has(key)) continue
      texts.delete(key)
      excess -= text.length
    }
  }

  flush(): void {
    this.#entry.flush()
  }

  get #texts(): Texts {
    if (!this.#loaded) {
      this.#loaded = new Map(this.#entry.read()?.attachments)
      // Rounding up leaves room for new texts, yet gives no more room with each run that fails.
      this.#reserve = 2 ** Math.ceil(Math.log2(sizeOf(this.#loaded.values())))
    }
    return this.#loaded
  }
}

function sizeOf(texts: Iterable<Buffer | undefined>): number {
  let size = 0
  for (const text of texts) size += text?.length ?? 0
  return size
}
