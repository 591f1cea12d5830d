import { createHash, randomBytes } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { hash } from '../../source/hash.ts'
import type { CacheLocation } from '../options.ts'
import { buildId } from './build-id.ts'
import { type EntryKind, evict } from './evict.ts'

const checksumBytes = 32

/** One file of the cache: a checksum, then a value. Whatever goes wrong with it only costs time. */
export class Entry<Value> {
  readonly #folder: string
  readonly #name: string
  #unsaved: (() => Value) | undefined

  /** `key` is JSON data that says whose value this is. */
  constructor({ folder, scope }: CacheLocation, kind: EntryKind, key: unknown) {
    this.#folder = folder
    this.#name = `${hash(JSON.stringify([scope, key]))}.${kind}`
  }

  read(): Value | undefined {
    return attempt(() => {
      const bytes = readFileSync(join(this.#folder, this.#name))
      const payload = bytes.subarray(checksumBytes)
      return this.#checksum(payload).equals(bytes.subarray(0, checksumBytes))
        ? deserialize(payload)
        : undefined
    })
  }

  /** The next `flush` asks for the value. */
  set(value: () => Value): void {
    this.#unsaved = value
  }

  /** Writes the value if there is a new one. Otherwise marks the file as in use, which saves it from eviction. */
  flush(): void {
    const path = join(this.#folder, this.#name)
    const value = this.#unsaved
    this.#unsaved = undefined
    if (value === undefined) {
      attempt(() => utimesSync(path, new Date(), new Date()))
      return
    }
    const temporary = `${path}.${randomBytes(6).toString('hex')}.tmp`
    attempt(() => {
      mkdirSync(this.#folder, { recursive: true })
      const payload = serialize(value())
      writeFileSync(temporary, this.#checksum(payload))
      writeFileSync(temporary, payload, { flag: 'a' })
      renameSync(temporary, path)
    })
    attempt(() => rmSync(temporary, { force: true }))
    attempt(() => evict(this.#folder))
  }

  /** Covers the build too, so that another version's entry reads as damaged and is replaced in place. */
  #checksum(payload: Buffer): Buffer {
    return createHash('sha256').update(buildId()).update(this.#name).update(payload).digest()
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}
