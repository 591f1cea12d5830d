import { hash as digest } from 'node:crypto'

/** A content hash that is safe in a file name. Processors have instructions for SHA-256, so it is also the quickest. */
export function hash(content: string | Uint8Array): string {
  return digest('sha256', content).slice(0, 32)
}
