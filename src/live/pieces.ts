/** A blank line, and then a declaration at the top level. No comment of the built-in templates has such a line. */
const BETWEEN_DECLARATIONS = /\n\n(?=export [a-z]|\/\*\*)/g
/** About one declaration in so many ends a piece. */
const DECLARATIONS_PER_PIECE = 8
const LONG_PIECE = 2 ** 15

/**
 * Cuts a generated module into pieces of a few declarations, each of which can be compiled by itself. Whether a
 * declaration ends a piece depends on its own length, so an edit moves no cut but those around it.
 */
export function piecesOf(text: string): string[] {
  const pieces: string[] = []
  let pieceStart = 0
  let declarationStart = 0
  for (BETWEEN_DECLARATIONS.lastIndex = 0; BETWEEN_DECLARATIONS.test(text); ) {
    const end = BETWEEN_DECLARATIONS.lastIndex
    if ((end - declarationStart) % DECLARATIONS_PER_PIECE === 0 || end - pieceStart > LONG_PIECE) {
      pieces.push(text.slice(pieceStart, end))
      pieceStart = end
    }
    declarationStart = end
  }
  return [...pieces, text.slice(pieceStart)]
}

/** What has been made of each piece of a module's last version. */
export class PieceMemory<Result> {
  #results = new Map<string, Result>()

  /** Calls `make` for the pieces that are new. */
  map(text: string, make: (piece: string) => Result): [piece: string, result: Result][] {
    const results = piecesOf(text).map((piece): [string, Result] => [
      piece,
      this.#results.get(piece) ?? make(piece),
    ])
    // A piece is a slice, which keeps its whole text alive. So no key may be from an earlier version.
    this.#results = new Map(results)
    return results
  }
}
