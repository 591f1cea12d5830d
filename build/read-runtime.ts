import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { parseAst } from 'rolldown/parseAst'
import type { Catalog, Helper, Mention } from '../src/targets/typescript/helpers/types.ts'
import * as constants from '../src/targets/typescript/runtime/constants.ts'
import { freeNames, type Node, namesDeclaredBy } from './free-names.ts'

/** What a name at the top of a runtime file stands for. */
type Binding = { helper: string } | { importLine: string } | { literal: string }

const CONSTANTS = new Map<string, unknown>(Object.entries(constants))

/** Cuts the runtime's files into helpers, one for each top-level declaration. */
export function readRuntime(root: string): Catalog {
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\/.*\.ts$/.test(path))
  return catalogOf(
    Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(root, path), 'utf8')])),
  )
}

/** `sources` has the text of each file, by a path such as `client/send.ts`. */
export function catalogOf(sources: Record<string, string>): Catalog {
  const catalog: Catalog = { helpers: {}, exports: {}, aliases: {} }
  for (const [path, source] of Object.entries(sources)) {
    const statements = parseAst(source, { lang: 'ts' }, path).body as Node[]
    if (posix.basename(path) === 'index.ts') catalog.exports[folderOf(path)] = exportsOf(path, statements)
    else addFile(catalog, path, source, statements)
  }
  return catalog
}

function folderOf(path: string): string {
  return path.slice(0, path.indexOf('/'))
}

function resolve(from: string, { source }: Node): string {
  return posix.join(posix.dirname(from), source.value)
}

function exportsOf(path: string, statements: Node[]): string[] {
  return statements.flatMap((statement) =>
    statement.specifiers.map(({ local }: Node) => `${folderOf(resolve(path, statement))}/${local.name}`),
  )
}

function addFile(catalog: Catalog, path: string, source: string, statements: Node[]): void {
  const folder = folderOf(path)
  const bindings = new Map<string, Binding>()
  const declared: { id: string; node: Node; doc: string }[] = []
  for (const [index, statement] of statements.entries()) {
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers) {
        const { local, imported } = specifier
        const binding = importedBinding(path, statement, specifier)
        bindings.set(local.name, binding)
        if ('helper' in binding && local.name !== imported.name) {
          catalog.aliases[folder] = { ...catalog.aliases[folder], [binding.helper]: local.name }
        }
      }
      continue
    }
    const node: Node = statement.declaration ?? statement
    const [name, ...others] = namesDeclaredBy(node)
    if (!name || others.length) throw new Error(`${path}: each statement must declare one name.`)
    const doc = commentAbove(source.slice(statements[index - 1]?.end ?? 0, statement.start))
    declared.push({ id: `${folder}/${name}`, node, doc })
    bindings.set(name, { helper: `${folder}/${name}` })
  }
  for (const { id, node, doc } of declared) {
    if (catalog.helpers[id]) throw new Error(`${path}: ${id} is declared twice in its folder.`)
    const isDescribed = posix.basename(path) === 'described.ts'
    catalog.helpers[id] = { doc, isDescribed, ...cut(source, node, bindings, isDescribed) }
  }
}

function importedBinding(path: string, statement: Node, { type, local, imported }: Node): Binding {
  const from: string = statement.source.value
  const isPackage = !from.startsWith('.')
  if (isPackage && type === 'ImportNamespaceSpecifier') {
    return { importLine: `import * as ${local.name} from '${from}';` }
  }
  const target = resolve(path, statement)
  if (isPackage || type !== 'ImportSpecifier' || target.startsWith('..')) {
    throw new Error(
      `${path}: import names from the runtime's own files, or a package with "* as", not "${from}".`,
    )
  }
  if (target !== 'constants.ts') return { helper: `${folderOf(target)}/${imported.name}` }
  const value = CONSTANTS.get(imported.name)
  return { literal: value instanceof RegExp ? String(value) : JSON.stringify(value) }
}

/** The comment that ends the text before a declaration, with no empty line after it. */
function commentAbove(gap: string): string {
  return (gap.split('\n\n').at(-1) ?? '').trimStart()
}

/** Splits a declaration at each name that it takes from outside. */
function cut(
  source: string,
  node: Node,
  bindings: Map<string, Binding>,
  isDescribed: boolean,
): Omit<Helper, 'doc' | 'isDescribed'> {
  const end = isDescribed ? (node.declarations?.[0].init ?? node.body).start : node.end
  const code: (string | Mention)[] = []
  const needs = new Set<string>()
  const imports = new Set<string>()
  let position = node.start
  for (const { name, start, isShorthand } of freeNames(node)) {
    const binding = bindings.get(name)
    if (binding && 'helper' in binding) needs.add(binding.helper)
    if (binding && 'importLine' in binding) imports.add(binding.importLine)
    const zodClass = name === 'z' && binding && start < end && /^z\.(Zod\w+)/.exec(source.slice(start, end))
    if (zodClass) {
      code.push(source.slice(position, start), { zod: zodClass[1] as string })
      position = start + zodClass[0].length
    }
    if (start >= end || name === 'undefined' || (binding && 'importLine' in binding)) continue
    code.push(source.slice(position, start))
    if (binding && 'literal' in binding)
      code.push(isShorthand ? `${name}: ${binding.literal}` : binding.literal)
    else code.push({ ...(binding ?? { global: name }), key: isShorthand ? name : undefined })
    position = start + name.length
  }
  code.push(source.slice(position, end))
  return { code, needs: [...needs], imports: [...imports], isType: node.type.startsWith('TS') }
}
