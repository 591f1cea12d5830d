import { hash, hashLength } from './hash.ts'

/** Bytes that outlive the process. It may forget anything at any time. */
export interface Store {
  get(key: string): Buffer | undefined
  set(key: string, value: Buffer): void
}

/** Raise it when what is stored changes in shape or meaning. */
const version = 1

/** What `save` stored, unless it is gone or damaged. */
export function load<T>(store: Store | undefined, key: string): T | undefined {
  const bytes = store?.get(`source-${version}-${key}`)
  if (bytes === undefined) return undefined
  const json = bytes.subarray(hashLength)
  return hash(json) === bytes.toString('latin1', 0, hashLength) ? JSON.parse(json.toString()) : undefined
}

export function save<T>(store: Store | undefined, key: string, value: T): void {
  if (!store) return
  const json = JSON.stringify(value)
  const bytes = Buffer.alloc(hashLength + Buffer.byteLength(json))
  bytes.write(json, hashLength)
  bytes.write(hash(bytes.subarray(hashLength)))
  store.set(`source-${version}-${key}`, bytes)
}
