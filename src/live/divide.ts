import { components } from '../model/traverse/graph.ts'
import type { Compiled } from './compile.ts'
import { type Declaration, statementsOf } from './statements.ts'
import { importedNames } from './tokens.ts'

/** In characters. Up to twice this, a module costs too little to be worth more requests. */
const SMALLEST_STRETCH = 2 ** 16
/** Each stretch of a module has at most one cut. */
const MOST_STRETCHES = 12

/** Runs a part, unless it has run with the same values before. A part outlives the versions of its module. */
const LINK = `function __link(part, needs) {
\tif (!part.last?.needs.every((each, index) => each === needs[index])) part.last = { needs, declared: part(needs) };
\treturn part.last.declared;
}
`

interface Node {
  declaration: Declaration
  position: number
  needs: Node[]
}

/**
 * Divides a large module into parts, and gives the code of each by its id. A part is a function, which takes what it needs
 * of those before it and gives what it declares. The code under the module's own id calls them in turn. Since no part
 * imports another, a dev server transforms and sends only the one that an edit has changed.
 *
 * Declarations that refer to each other in a cycle stay in one part, in their order. Gives nothing if the module is best
 * served whole.
 */
export function divide(id: string, pieces: readonly Compiled[]): Map<string, string> | undefined {
  const size = pieces.reduce((sum, { code }) => sum + code.length, 0)
  if (size <= 2 * SMALLEST_STRETCH) return undefined
  const statements = pieces.map(statementsOf)
  if (!statements.every((each) => each !== undefined)) return undefined
  // What comes from another generated module is handed to the parts too, so that an edit there leaves their code alone.
  // A module of the user's may import this one in turn, and must not be read before it is needed.
  const imports = statements.flatMap((each) => each.imports)
  const [handed, kept] = [imports.filter(isOfGenerated), imports.filter((each) => !isOfGenerated(each))]
  const nodes = graphOf([
    ...handed.flatMap(importedNames).map((name) => ({ name, code: '', words: [], isVariable: false })),
    ...statements.flatMap(({ declarations }) => declarations),
  ])
  const exports = statements.flatMap((each) => each.exports)
  if (!exports.every(({ local }) => nodes.has(local))) return undefined

  const groups = components(nodes.values(), ({ needs }) => needs).filter(([first]) => first?.declaration.code)
  const parts = cut(groups.map((group) => group.sort((a, b) => a.position - b.position)))
  const codes = new Map<string, string>()
  let [head, calls] = [handed.join(''), '']
  for (const [index, part] of parts.entries()) {
    const [partId, local] = [`${id}/part-${index + 1}`, `__part${index + 1}`]
    const [needs, declared] = [namesOf(foreignNeedsOf(part)), namesOf(part)]
    const body = part.map(({ declaration }) => declaration.code).join('')
    codes.set(
      partId,
      `${kept.join('')}export default ([${needs}]) => {\n${body}return { ${declared} };\n};\n`,
    )
    head += `import ${local} from ${JSON.stringify(partId)};\n`
    calls += `const { ${declared} } = __link(${local}, [${needs}]);\n`
  }
  const listed = exports.map(({ local, exported }) =>
    local === exported ? local : `${local} as ${exported}`,
  )
  return codes.set(id, `${head}${LINK}${calls}export { ${listed.join(', ')} };\n`)
}

function isOfGenerated(statement: string): boolean {
  return statement.includes(' from "virtual:')
}

function graphOf(declarations: Declaration[]): Map<string, Node> {
  const nodes = new Map<string, Node>()
  for (const [position, declaration] of declarations.entries())
    nodes.set(declaration.name, { declaration, position, needs: [] })
  for (const node of nodes.values()) {
    for (const word of node.declaration.words) {
      const needed = nodes.get(word)
      if (needed) node.needs.push(needed)
      // Another part would get a copy of a variable, so it stays with all that name it.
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

function foreignNeedsOf(part: Node[]): Node[] {
  const own = new Set(part)
  return [...new Set(part.flatMap(({ needs }) => needs))].filter((node) => !own.has(node))
}

function namesOf(nodes: Node[]): string {
  return nodes.map(({ declaration }) => declaration.name).join(', ')
}
