import { hash } from '../source/hash.ts'

/** A short text that changes whenever some plain data does. */
export function fingerprint(value: unknown): string {
  const json = JSON.stringify(value) ?? ''
  return json.length > 32 ? hash(json) : json
}
