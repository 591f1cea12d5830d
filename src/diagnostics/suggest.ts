/** A hint that names the candidate nearest to `word`, if one is near enough to have been meant. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase()
  let nearest: string | undefined
  let limit = Math.min(4, Math.max(1, Math.floor(typed.length / 3))) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= limit) continue
    const distance = editDistance(typed, candidate.toLowerCase())
    if (distance < limit) [nearest, limit] = [candidate, distance]
  }
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j)
  const cell = (row: number[], j: number): number => row[j] ?? Number.POSITIVE_INFINITY
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const replace = cell(previous, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1)
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cell(older, j - 2) + 1 : replace
      row.push(Math.min(cell(previous, j) + 1, cell(row, j - 1) + 1, replace, swap))
    }
    ;[older, previous] = [previous, row]
  }
  return cell(previous, b.length)
}
