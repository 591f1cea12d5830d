/**
 * The strongly connected components of a graph, each after all that it points to.
 * Tarjan's algorithm, without recursion, since a chain of references can be longer than the stack.
 */
export function components<T>(nodes: Iterable<T>, edgesOf: (node: T) => readonly T[]): T[][] {
  interface Visit {
    node: T
    edges: readonly T[]
    next: number
    index: number
    lowest: number
    isOpen: boolean
  }
  const visits = new Map<T, Visit>()
  const open: Visit[] = []
  const path: Visit[] = []
  const found: T[][] = []

  const enter = (node: T): void => {
    const index = visits.size
    const visit = { node, edges: edgesOf(node), next: 0, index, lowest: index, isOpen: true }
    visits.set(node, visit)
    open.push(visit)
    path.push(visit)
  }

  for (const start of nodes) {
    if (!visits.has(start)) enter(start)
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.next < visit.edges.length) {
        const target = visit.edges[visit.next++] as T
        const seen = visits.get(target)
        if (!seen) enter(target)
        else if (seen.isOpen) visit.lowest = Math.min(visit.lowest, seen.index)
        continue
      }
      path.pop()
      const parent = path.at(-1)
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest)
      if (visit.lowest !== visit.index) continue
      const members = open.splice(open.lastIndexOf(visit))
      for (const member of members) member.isOpen = false
      found.push(members.map((member) => member.node))
    }
  }
  return found
}

/** All that can be reached from `starts`, themselves included. */
export function reachable<T>(starts: Iterable<T>, edgesOf: (node: T) => Iterable<T>): Set<T> {
  const reached = new Set(starts)
  for (const node of reached) for (const target of edgesOf(node)) reached.add(target)
  return reached
}
