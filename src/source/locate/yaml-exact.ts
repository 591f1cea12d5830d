import { Refusal } from '../parse/flaw.ts'
import { kinds } from '../parse/yaml-events.ts'
import { YamlTree } from '../parse/yaml-tree.ts'
import type { Wanted } from './wanted.ts'

/** Finds what is wanted below `root` by parsing the part of a file at `start`. Fails if it is not YAML on its own. */
export function locateByParsing(part: Buffer, start: number, root: Wanted): boolean {
  const text = part.toString()
  const found: [offset: number, wanted: Wanted][] = []

  function visit(tree: YamlTree, use: number, parent: Wanted): void {
    const node = tree.target(use)
    const { type } = tree.event(node)
    const keys = type === kinds.mapping ? tree.keys(node) : undefined
    const items = type === kinds.sequence ? tree.items(node) : undefined
    for (const [key, wanted] of parent.children) {
      const member = keys ? keys.get(key) : items?.[Number(key)]
      if (member === undefined || tree.offset(member) < 0) continue
      found.push([tree.offset(member), wanted])
      if (wanted.children.size > 0) visit(tree, keys ? tree.valueOf(member) : member, wanted)
    }
  }

  try {
    const tree = new YamlTree(text)
    for (const node of tree.roots) visit(tree, node, root)
  } catch (error) {
    if (error instanceof Refusal) return false
    throw error
  }

  // The parser counts UTF-16 units.
  let [units, bytes] = [0, start]
  for (const [offset, wanted] of found.sort(([a], [b]) => a - b)) {
    bytes += Buffer.byteLength(text.slice(units, offset))
    units = offset
    wanted.offset = bytes
  }
  return true
}
