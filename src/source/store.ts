/** Bytes that outlive the process. It may forget them at any time, but never gives them damaged or to another build. */
export interface Store {
  get(key: string): Buffer | undefined
  set(key: string, value: Buffer): void
}

/** What `save` stored, unless it is gone. */
export function load<T>(store: Store | undefined, key: string): T | undefined {
  const json = store?.get(key)
  return json && JSON.parse(json.toString())
}

export function save<T>(store: Store | undefined, key: string, value: T): void {
  store?.set(key, Buffer.from(JSON.stringify(value)))
}
