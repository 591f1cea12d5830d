/** A tree of the paths whose offsets are wanted, so that one pass over a file finds them all. */
export class Wanted {
  readonly children = new Map<string, Wanted>()
  /** In bytes: of a member's key, or of an item. */
  offset: number | undefined

  add(path: readonly string[]): void {
    let node: Wanted = this
    for (const key of path) {
      const child = node.children.get(key) ?? new Wanted()
      node.children.set(key, child)
      node = child
    }
  }

  /** The offset of `path`, or of its nearest ancestor that was found. */
  nearest(path: readonly string[]): number {
    let node: Wanted | undefined = this
    let offset = this.offset ?? 0
    for (const key of path) {
      node = node.children.get(key)
      if (node?.offset === undefined) break
      offset = node.offset
    }
    return offset
  }

  /** Notes where this node is, and forgets what was found under an earlier duplicate of its key. */
  foundAt(offset: number): void {
    this.offset = offset
    for (const child of this.children.values()) child.offset = undefined
  }
}
