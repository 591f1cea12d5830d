import { hash } from './hash.ts'

/** Bytes that were read. A file that has not changed keeps its `Content`, and with it its parsed document. */
export interface Content {
  readonly bytes: Buffer
  readonly hash: string
  /** The same object for every version of one file. */
  readonly lineage: object
}

export function contentOf(bytes: Buffer, previous?: Content): Content {
  const digest = hash(bytes)
  return previous?.hash === digest ? previous : { bytes, hash: digest, lineage: previous?.lineage ?? {} }
}
