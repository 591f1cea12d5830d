import { reachable } from '../../model/traverse/graph.ts'
import type { Placed } from './assemble.ts'
import { CONVERSIONS, type Piece, type UnitOutput } from './fragment.ts'

/** The models' conversions that these operations reach. Any other would be dead code. */
export function usedConversions(operations: Placed[], outputs: ReadonlyMap<string, UnitOutput>): Placed[] {
  const converting = [...outputs.values()].filter(({ conversions }) => conversions)
  if (!converting.length) return []
  const pieces = new Map(converting.flatMap(({ conversions = {} }) => Object.entries(conversions)))
  const files = new Map<string, string>()
  const usedBy = ({ imports }: Piece): string[] =>
    imports.flatMap(({ module, file, specifier }) => {
      if (module !== 'client' || !file.startsWith(`${CONVERSIONS}/`)) return []
      files.set(specifier, file)
      return specifier
    })
  const used = reachable(
    operations.flatMap(({ piece }) => usedBy(piece)),
    (name) => usedBy(pieces.get(name) as Piece),
  )
  return [...used].map((name) => ({ file: files.get(name) as string, piece: pieces.get(name) as Piece }))
}
