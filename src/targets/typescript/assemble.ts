import { type Memory, recall } from '../../model/memory.ts'
import type { Templates } from '../../render/templates.ts'
import { compare } from '../naming.ts'
import type { Layout, ModuleName, OutputFile } from '../types.ts'
import { CONVERSIONS, type Import, type Piece } from './fragment.ts'
import { type Helper, type HelperView, isTypeHelper, publicHelpers, renderHelpers } from './helpers.ts'
import { externalPath, isSplit, relativePath } from './paths.ts'
import { record } from './print/layout.ts'
import { quote } from './print/literal.ts'

/** A piece, and the file that holds it when the module is split. */
export interface Placed {
  file: string
  piece: Piece
}

export interface Assembly {
  layout: Layout
  templates: Templates
  /** The first line's text, if there is to be one. */
  header: string | undefined
  helperView: HelperView
  memory: Memory | undefined
}

/** No model's or tag's file can be named so: those start with a letter. */
const HELPERS_FILE = '_helpers'
const ZOD_IMPORT = "import * as z from 'zod';"

export function assembleModule(module: ModuleName, placed: Placed[], assembly: Assembly): OutputFile[] {
  const { layout, templates, header, helperView, memory } = assembly
  const file = (path: string, imports: string[], sections: string[]): OutputFile => {
    const content = templates.render('file', { header, imports, sections: sections.filter(Boolean) })
    return { path: `${path}.ts`, content: header === undefined ? content.trimStart() : content }
  }
  const used = new Set(publicHelpers(module))
  for (const { piece } of placed) for (const helper of piece.helpers) used.add(helper)
  const helpers = renderHelpers(module, used, isSplit(layout), helperView, templates)
  // Models may need `define` alone, which has no use for Zod.
  const helpersUseZod = module === 'schemas' && [...used].some((helper) => helper !== 'define')
  const zodForHelpers = helpersUseZod ? [ZOD_IMPORT] : []

  function wholeModule(pieces: Piece[]): OutputFile {
    const foreign = importsOf(pieces, (each) => each.module !== module)
    const zod = pieces.some((piece) => piece.usesZod) ? [ZOD_IMPORT] : zodForHelpers
    const imports = [...zod, ...importLines(foreign, (each) => joinedPath(each, layout))]
    return file(module, imports, [...pieces.map((piece) => piece.text), ...helpers])
  }

  function part(name: string, pieces: Piece[]): OutputFile {
    const path = `${module}/${name}`
    const folder = path.slice(0, path.lastIndexOf('/'))
    const needed = importsOf(pieces, (each) => each.module !== module || each.file !== name)
    for (const piece of pieces) for (const helper of piece.helpers) needed.push(helperImport(module, helper))
    const pathOf = (each: Import): string =>
      each.module
        ? relativePath(folder, `${each.module}/${each.file}.js`)
        : externalPath(each.file, folder, layout)
    const imports = importLines(needed, pathOf)
    if (pieces.some((piece) => piece.usesZod)) imports.unshift(ZOD_IMPORT)
    return file(
      path,
      imports,
      pieces.map((piece) => piece.text),
    )
  }

  if (!isSplit(layout)) {
    const pieces = placed.map(({ piece }) => piece)
    return [recall(memory, 'module', module, [header, helpers, pieces], () => wholeModule(pieces))]
  }
  const byFile = new Map<string, Piece[]>()
  for (const { file: name, piece } of placed) if (!byFile.get(name)?.push(piece)) byFile.set(name, [piece])
  const files = Array.from(byFile, ([name, pieces]) =>
    recall(memory, `${module}/`, name, [header, pieces], () => part(name, pieces)),
  )
  if (helpers.length) files.push(file(`${module}/${HELPERS_FILE}`, zodForHelpers, helpers))
  const names = [...byFile.keys()]
  const entry = recall(memory, 'entry', module, [header, names], () =>
    file(module, [], [entryExports(module, names)]),
  )
  return [entry, ...files]
}

function importsOf(pieces: Piece[], isForeign: (each: Import) => boolean): Import[] {
  const imports: Import[] = []
  for (const piece of pieces) for (const each of piece.imports) if (isForeign(each)) imports.push(each)
  return imports
}

/** The path of an import in a module that is one file. The plugin resolves the user's modules from the root. */
function joinedPath({ module, file }: Import, layout: Layout): string {
  if (layout.virtualName !== undefined) return module ? `virtual:${layout.virtualName}/${module}` : file
  return module ? `./${module}.js` : externalPath(file, '', layout)
}

function helperImport(module: ModuleName, specifier: Helper): Import {
  return { module, file: HELPERS_FILE, specifier, isType: isTypeHelper(specifier) }
}

function entryExports(module: ModuleName, files: string[]): string {
  const path = (name: string): string => quote(`./${module}/${name}.js`)
  const helpers = publicHelpers(module).map((helper) => (isTypeHelper(helper) ? `type ${helper}` : helper))
  const lines = files
    .filter((name) => !name.startsWith(`${CONVERSIONS}/`))
    .map((name) => `export * from ${path(name)};\n`)
  return [
    ...(helpers.length ? [`export ${record(helpers)} from ${path(HELPERS_FILE)};\n`] : []),
    ...lines.sort(compare),
  ].join('')
}

function importLines(imports: Import[], pathOf: (each: Import) => string): string[] {
  const paths = new Map<string, string>()
  const byPath = new Map<string, Map<string, boolean>>()
  for (const each of imports) {
    const source = `${each.module} ${each.file}`
    if (!paths.has(source)) paths.set(source, pathOf(each))
    const path = paths.get(source) as string
    const names = byPath.get(path) ?? new Map<string, boolean>()
    byPath.set(path, names.set(each.specifier, each.isType && names.get(each.specifier) !== false))
  }
  return [...byPath]
    .sort(([a], [b]) => Number(a.startsWith('.')) - Number(b.startsWith('.')) || compare(a, b))
    .map(([path, names]) => {
      const isAllTypes = [...names.values()].every(Boolean)
      const specifiers = [...names.keys()]
        .sort(compare)
        .map((name) => (names.get(name) && !isAllTypes ? `type ${name}` : name))
      return `import ${isAllTypes ? 'type ' : ''}${record(specifiers)} from ${quote(path)};`
    })
}
