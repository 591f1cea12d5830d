import { components } from '../model/traverse/graph.ts'
import type { Compiled } from './compile.ts'
import { type Declaration, statementsOf } from './statements.ts'

/** In characters. Up to twice this, a module costs too little to be worth more requests. */
const SMALLEST_STRETCH = 2 ** 16
/** Each stretch of a module has at most one cut. */
const MOST_STRETCHES = 12

interface Node {
  declaration: Declaration
  position: number
  needs: Node[]
  /** The index of its part. */
  part: number
}

/**
 * Divides a large module into parts, and gives the code of each by its id. Under the module's own id stands a list of
 * its exports. A dev server then transforms only the part that an edit has changed.
 *
 * A part imports only from those before it, so the order of evaluation is plain. Declarations that refer to each other
 * in a cycle stay in one part, in their order. Gives nothing if the module is best served whole.
 */
export function divide(id: string, pieces: readonly Compiled[]): Map<string, string> | undefined {
  const size = pieces.reduce((sum, { code }) => sum + code.length, 0)
  if (size <= 2 * SMALLEST_STRETCH) return undefined
  const statements = pieces.map(statementsOf)
  if (!statements.every((each) => each !== undefined)) return undefined
  const nodes = graphOf(statements.flatMap(({ declarations }) => declarations))
  const exports = statements.flatMap((each) => each.exports)
  if (!exports.every(({ local }) => nodes.has(local))) return undefined

  const groups = components(nodes.values(), ({ needs }) => needs)
  const parts = cut(groups.map((group) => group.sort((a, b) => a.position - b.position)))
  for (const [index, part] of parts.entries()) for (const node of part) node.part = index

  const imports = statements.flatMap((each) => each.imports)
  const listed = exports.map(({ local, exported }): Link => {
    return [(nodes.get(local) as Node).part, local === exported ? local : `${local} as ${exported}`]
  })
  return new Map([
    [id, linksTo(id, 'export', listed)],
    ...parts.map((part, index) => [partId(id, index), codeOf(id, part, imports)] as const),
  ])
}

function graphOf(declarations: Declaration[]): Map<string, Node> {
  const nodes = new Map<string, Node>()
  for (const [position, declaration] of declarations.entries())
    nodes.set(declaration.name, { declaration, position, needs: [], part: 0 })
  for (const node of nodes.values()) {
    for (const word of node.declaration.words) {
      const needed = nodes.get(word)
      if (needed) node.needs.push(needed)
      // An import cannot be assigned to, so a variable stays with all that name it.
      if (needed?.declaration.isVariable) needed.needs.push(node)
    }
  }
  return nodes
}

/** Cuts before the longest group of each stretch. An edit shifts the stretches a little, which seldom moves a cut. */
function cut(groups: Node[][]): Node[][] {
  const sizes = groups.map((group) =>
    group.reduce((sum, { declaration }) => sum + declaration.code.length, 0),
  )
  const total = sizes.reduce((sum, size) => sum + size, 0)
  const stretch = SMALLEST_STRETCH * Math.ceil(total / MOST_STRETCHES / SMALLEST_STRETCH)
  const longest = new Map<number, { index: number; size: number }>()
  let offset = 0
  for (const [index, size] of sizes.entries()) {
    const at = Math.floor(offset / stretch)
    if (size > (longest.get(at)?.size ?? 0)) longest.set(at, { index, size })
    offset += size
  }
  const starts = [...new Set([0, ...Array.from(longest.values(), ({ index }) => index)])]
  return starts.map((start, index) => groups.slice(start, starts[index + 1]).flat())
}

function codeOf(id: string, part: Node[], imports: string[]): string {
  const foreign = new Set<Node>()
  for (const node of part) for (const needed of node.needs) if (needed.part !== node.part) foreign.add(needed)
  const links = Array.from(foreign, (node): Link => [node.part, node.declaration.name])
  const head = imports.join('') + linksTo(id, 'import', links)
  return head + part.map(({ declaration }) => declaration.code).join('')
}

type Link = [part: number, specifier: string]

function linksTo(id: string, keyword: 'import' | 'export', links: Link[]): string {
  const byPart = new Map<number, string[]>()
  for (const [part, specifier] of links) if (!byPart.get(part)?.push(specifier)) byPart.set(part, [specifier])
  return [...byPart]
    .sort(([a], [b]) => a - b)
    .map(([part, names]) => `${keyword} { ${names.join(', ')} } from ${JSON.stringify(partId(id, part))};\n`)
    .join('')
}

function partId(id: string, index: number): string {
  return `${id}/part-${index + 1}`
}
