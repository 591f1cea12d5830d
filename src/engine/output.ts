/// <reference lib="es2024.string" />
import type { EncodedFile } from '../output/types.ts'
import { DATE_MARK, type OutputFile } from '../targets/types.ts'

/** A file in the forms that have been asked for. It has at least `content` or `bytes`. */
interface Forms {
  path: string
  /** As the target gave it. */
  content?: string
  /** The same, but for half surrogate pairs: UTF-8 cannot hold those, and text and bytes must agree. */
  text?: string
  bytes?: Buffer
  isDated?: boolean
}

/**
 * A run's files, as text for a caller and as bytes for the disk and the cache. Each form is made when it is
 * first asked for: with nothing changed, the CLI compares bytes and decodes none.
 */
export class Output {
  readonly #files: Forms[]

  /** A file that is as in `previous` keeps the forms that it has there. */
  constructor(from: (OutputFile | EncodedFile)[], previous?: Output) {
    const earlier = new Map(previous ? previous.#files.map((file) => [file.path, file]) : [])
    this.#files = from.map((file) => {
      if ('bytes' in file) return file
      const known = earlier.get(file.path)
      return known?.content === file.content ? known : { path: file.path, content: file.content }
    })
  }

  get count(): number {
    return this.#files.length
  }

  /** Whether a file waits for the time of generation. */
  get isDated(): boolean {
    for (const file of this.#files) file.isDated ??= bytesOf(file).includes(DATE_MARK)
    return this.#files.some(({ isDated }) => isDated)
  }

  /** New objects each time, so that what a caller does to them cannot reach the next run. */
  texts(): OutputFile[] {
    return this.#files.map((file) => {
      file.text ??= file.content?.toWellFormed() ?? bytesOf(file).toString()
      return { path: file.path, content: file.text }
    })
  }

  encoded(): EncodedFile[] {
    return this.#files.map((file) => ({ path: file.path, bytes: bytesOf(file) }))
  }
}

function bytesOf(file: Forms): Buffer {
  file.bytes ??= Buffer.from(file.content ?? '')
  return file.bytes
}
