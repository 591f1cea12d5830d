import type { Place } from '../diagnostics/place.ts'
import type { Report } from '../diagnostics/types.ts'

/** A value of a parsed document, and where it stands. Values are shared between runs: never change one. */
export interface Node {
  value: unknown
  at: Place
}

/** The documents of one run, as the model reads them. */
export interface Documents {
  /** The input's root node, or that of each file of an input folder, sorted by id. */
  readonly roots: readonly Node[]
  readonly isFolder: boolean
  /**
   * Follows one reference, without following a `$ref` that it finds there. `from` is the place of the
   * reference's text. A failure is reported, to `report` if there is one, and gives `undefined`.
   */
  resolve(ref: string, from: Place, report?: Report): Node | undefined
  /** The root value of a document that has been reached. */
  rootOf(file: string): unknown
  /** How an unquoted YAML number or boolean is written (`1.10`). In a JSON document, `undefined`. */
  spelling(at: Place): string | undefined
}
