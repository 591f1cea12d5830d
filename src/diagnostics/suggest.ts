/** A hint that names the candidate nearest to `word`, if one is near enough to have been meant. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates)
  return meant === undefined ? undefined : `Did you mean "${meant}"?`
}

/** The first of the candidates that take the fewest edits, whatever their capitals. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  maxEdits = Math.min(4, Math.max(1, Math.floor(word.length / 3))),
): string | undefined {
  const typed = word.toLowerCase()
  let found: string | undefined
  let limit = maxEdits + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= limit) continue
    const distance = editDistance(typed, candidate.toLowerCase(), limit)
    if (distance < limit) [found, limit] = [candidate, distance]
  }
  return found
}

const NEIGHBOURS = 24

/**
 * For many questions about one long list: gives the few candidates that are worth comparing with a word. A slip
 * leaves a word's start or its end intact, so they are its neighbours when sorted from the front and from the back.
 */
export function shortlister(candidates: readonly string[]): (word: string) => readonly string[] {
  if (candidates.length <= 4 * NEIGHBOURS) return () => candidates
  const forwards = (word: string): string => word.toLowerCase()
  const backwards = (word: string): string => [...word.toLowerCase()].reverse().join('')
  const orders = [forwards, backwards].map((keyOf) => {
    const sorted = candidates.map((name) => ({ name, key: keyOf(name) }))
    return { keyOf, sorted: sorted.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))) }
  })
  return (word) =>
    orders.flatMap(({ keyOf, sorted }) => {
      const key = keyOf(word)
      let [low, high] = [0, sorted.length]
      while (low < high) {
        const middle = (low + high) >> 1
        if ((sorted[middle]?.key ?? '') < key) low = middle + 1
        else high = middle
      }
      return sorted.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS).map(({ name }) => name)
    })
}

/** Counts insertions, deletions, replacements and swaps of neighbours, and gives up at `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  let older: number[] = []
  let previous: number[] = []
  for (let j = 0; j <= b.length; j++) previous.push(j)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    let least = i
    for (let j = 1; j <= b.length; j++) {
      const replace = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1)
      let edits = Math.min((previous[j] as number) + 1, (row[j - 1] as number) + 1, replace)
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        edits = Math.min(edits, (older[j - 2] as number) + 1)
      row.push(edits)
      least = Math.min(least, edits)
    }
    if (least >= limit) return limit
    older = previous
    previous = row
  }
  return previous[b.length] as number
}
