import { createHash, randomBytes } from 'node:crypto'
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writevSync,
} from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { hash } from '../../source/hash.ts'
import { patiently } from '../../source/patiently.ts'
import type { CacheLocation } from '../options/cache-location.ts'
import { buildId } from './build-id.ts'
import { type EntryKind, evict } from './evict.ts'

/** A checksum, and the length of the serialised value. */
const checksumBytes = 32
const headBytes = checksumBytes + 4

export interface Stored<Value> {
  value: Value
  /** They are written as they are, where serialising would copy them twice. */
  attachments?: [name: string, bytes: Buffer][]
}

/** One file of the cache: a checksum, a value and its attachments. Whatever goes wrong with it only costs time. */
export class Entry<Value> {
  readonly #folder: string
  readonly #name: string
  #unsaved: (() => Stored<Value>) | undefined

  /** `key` is JSON data that says whose value this is. */
  constructor({ folder, scope }: CacheLocation, kind: EntryKind, key: unknown) {
    this.#folder = folder
    this.#name = `${hash(JSON.stringify([scope, key]))}.${kind}`
  }

  read(): Required<Stored<Value>> | undefined {
    return attempt(() => {
      const bytes = readFileSync(join(this.#folder, this.#name))
      if (!this.#checksum([bytes.subarray(checksumBytes)]).equals(bytes.subarray(0, checksumBytes)))
        return undefined
      let end = headBytes + bytes.readUInt32LE(checksumBytes)
      const [value, names, sizes] = deserialize(bytes.subarray(headBytes, end)) as [Value, string[], number[]]
      const attachments = sizes.map((size, index): [string, Buffer] => {
        end += size
        return [names[index] as string, bytes.subarray(end - size, end)]
      })
      return { value, attachments }
    })
  }

  /** The next `flush` asks for what is to be stored. */
  set(stored: () => Stored<Value>): void {
    this.#unsaved = stored
  }

  /** Writes the value if there is a new one. Otherwise marks the file as in use, which saves it from eviction. */
  flush(): void {
    const path = join(this.#folder, this.#name)
    const unsaved = this.#unsaved
    this.#unsaved = undefined
    if (unsaved === undefined) {
      attempt(() => utimesSync(path, new Date(), new Date()))
      return
    }
    const temporary = `${path}.${randomBytes(6).toString('hex')}.tmp`
    attempt(() => {
      mkdirSync(this.#folder, { recursive: true })
      const { value, attachments = [] } = unsaved()
      const bytes = attachments.map(([, each]) => each)
      const serialised = serialize([
        value,
        attachments.map(([name]) => name),
        bytes.map(({ length }) => length),
      ])
      const length = Buffer.alloc(headBytes - checksumBytes)
      length.writeUInt32LE(serialised.length)
      const parts = [length, serialised, ...bytes]
      const descriptor = openSync(temporary, 'w')
      try {
        writevSync(descriptor, [this.#checksum(parts), ...parts])
      } finally {
        closeSync(descriptor)
      }
      patiently(() => renameSync(temporary, path))
    })
    attempt(() => rmSync(temporary, { force: true }))
    attempt(() => evict(this.#folder))
  }

  /** Covers the build too, so that another version's entry reads as damaged and is replaced in place. */
  #checksum(parts: Buffer[]): Buffer {
    const sum = createHash('sha256').update(buildId()).update(this.#name)
    for (const part of parts) sum.update(part)
    return sum.digest()
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}
