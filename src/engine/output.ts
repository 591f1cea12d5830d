/// <reference lib="es2024.string" />
import type { EncodedFile } from '../output/types.ts'
import { DATE_MARK, type OutputFile } from '../targets/types.ts'

/** Files in UTF-8, one after another. */
export interface Packed {
  paths: string[]
  ends: number[]
  bytes: Buffer
}

/**
 * A run's files, as text for a caller and as bytes for the disk and the cache. Each form is made when it is
 * first asked for: with nothing changed, the CLI compares bytes and decodes none.
 */
export class Output {
  #texts: OutputFile[] | undefined
  #packed: Packed | undefined

  constructor(from: OutputFile[] | Packed) {
    // UTF-8 cannot hold half a surrogate pair, and the two forms must agree.
    if (Array.isArray(from))
      this.#texts = from.map(({ path, content }) => ({ path, content: content.toWellFormed() }))
    else this.#packed = from
  }

  get count(): number {
    return (this.#texts ?? this.packed.paths).length
  }

  /** Whether a file waits for the time of generation. */
  get isDated(): boolean {
    return (
      this.#texts?.some(({ content }) => content.includes(DATE_MARK)) ?? this.packed.bytes.includes(DATE_MARK)
    )
  }

  /** New objects each time, so that what a caller does to them cannot reach the next run. */
  texts(): OutputFile[] {
    this.#texts ??= this.encoded().map(({ path, bytes }) => ({ path, content: bytes.toString() }))
    return this.#texts.map(({ path, content }) => ({ path, content }))
  }

  encoded(): EncodedFile[] {
    const { paths, ends, bytes } = this.packed
    return paths.map((path, index) => ({ path, bytes: bytes.subarray(ends[index - 1], ends[index]) }))
  }

  get packed(): Packed {
    this.#packed ??= pack(this.#texts ?? [])
    return this.#packed
  }
}

function pack(files: OutputFile[]): Packed {
  const bytes = Buffer.allocUnsafe(files.reduce((size, { content }) => size + Buffer.byteLength(content), 0))
  let end = 0
  const ends = files.map(({ content }) => {
    end += bytes.write(content, end)
    return end
  })
  return { paths: files.map(({ path }) => path), ends, bytes }
}
