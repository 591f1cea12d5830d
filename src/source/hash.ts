import { createHash } from 'node:crypto'

/** A content hash that is safe in a file name. Processors have instructions for SHA-256, so it is also the quickest. */
export function hash(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32)
}
