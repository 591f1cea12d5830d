import { hash } from './hash.ts'

/** Text that outlives the process. It may forget anything at any time. */
export interface Store {
  get(key: string): string | undefined
  set(key: string, value: string): void
}

/** Raise it when what is stored changes in shape or meaning. */
const version = 1

/** What `save` stored, unless it is gone or damaged. */
export function load<T>(store: Store | undefined, key: string): T | undefined {
  const text = store?.get(`source-${version}-${key}`)
  if (text === undefined) return undefined
  const space = text.indexOf(' ')
  const json = text.slice(space + 1)
  return hash(json) === text.slice(0, space) ? JSON.parse(json) : undefined
}

export function save<T>(store: Store | undefined, key: string, value: T): void {
  if (!store) return
  const json = JSON.stringify(value)
  store.set(`source-${version}-${key}`, `${hash(json)} ${json}`)
}
