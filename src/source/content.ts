import { hash } from './hash.ts'

/** Bytes that were read. A file that has not changed keeps its `Content`, and with it its parsed document. */
export interface Content {
  readonly bytes: Buffer
  readonly hash: string
}

export function contentOf(bytes: Buffer, previous?: Content): Content {
  const digest = hash(bytes)
  return previous?.hash === digest ? previous : { bytes, hash: digest }
}
