/** A blank line, and then a declaration at the top level. No comment of the built-in templates has such a line. */
const BETWEEN_DECLARATIONS = /\n\n(?=export [a-z]|\/\*\*)/g
/** About one declaration in so many ends a piece. */
const DECLARATIONS_PER_PIECE = 8
const LONG_PIECE = 2 ** 15

type Piece<Result> = [text: string, result: Result]

/**
 * Cuts one version of a generated module after another into pieces of a few declarations, each of which can be compiled
 * by itself, and remembers what has been made of the last version's.
 */
export class PieceMemory<Result> {
  #pieces: Piece<Result>[] = []

  /** Calls `make` for the pieces that are new. */
  map(text: string, make: (piece: string) => Result): Piece<Result>[] {
    const earlier = this.#pieces
    const pieces: Piece<Result>[] = []
    for (let start = 0, next = 0; start < text.length; ) {
      // Mostly the piece that came next last time does so again. Comparing is far quicker than searching for its end.
      const expected = earlier[next]?.[0]
      const isExpected = expected !== undefined && standsAt(text, start, expected)
      // A slice keeps its whole text alive, so none may be from an earlier version.
      const piece = text.slice(start, isExpected ? start + expected.length : endOfPiece(text, start))
      const index = isExpected ? next : earlier.findIndex(([each]) => each === piece)
      pieces.push([piece, index < 0 ? make(piece) : (earlier[index] as Piece<Result>)[1]])
      if (index >= 0) next = index + 1
      start += piece.length
    }
    this.#pieces = pieces
    return pieces
  }
}

/** Whether a declaration ends a piece depends on its own length, so an edit moves no cut but those around it. */
function endOfPiece(text: string, start: number): number {
  BETWEEN_DECLARATIONS.lastIndex = start
  for (let last = start; BETWEEN_DECLARATIONS.test(text); last = BETWEEN_DECLARATIONS.lastIndex) {
    const end = BETWEEN_DECLARATIONS.lastIndex
    if ((end - last) % DECLARATIONS_PER_PIECE === 0 || end - start > LONG_PIECE) return end
  }
  return text.length
}

function standsAt(text: string, start: number, piece: string): boolean {
  const end = start + piece.length
  if (text.slice(start, end) !== piece) return false
  return end === text.length || text.slice(end - 2, end + 16).search(BETWEEN_DECLARATIONS) === 0
}
