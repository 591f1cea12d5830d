import type { Templates } from '../../render/templates.ts'
import { compare } from '../naming.ts'
import type { Layout, ModuleName, OutputFile } from '../types.ts'
import type { Import, Piece } from './fragment.ts'
import { type Helper, isTypeHelper, renderHelpers } from './helpers.ts'
import { record } from './print/layout.ts'
import { quote } from './print/literal.ts'

/** A piece, and the file that holds it when the module is split. */
export interface Placed {
  file: string
  piece: Piece
}

/** No model's file can be named so: those start with a letter. */
const HELPERS_FILE = '_helpers'
const ZOD_IMPORT = "import * as z from 'zod';"

export function assembleModule(
  module: ModuleName,
  placed: Placed[],
  layout: Layout,
  templates: Templates,
): OutputFile[] {
  const file = (path: string, imports: string[], sections: string[]): OutputFile => ({
    path: `${path}.ts`,
    content: templates.render('file', { imports, sections }),
  })
  const pieces = placed.map(({ piece }) => piece)
  const helpers = new Set(pieces.flatMap((piece) => piece.helpers))
  const isSplit = layout.split === 'model' && layout.virtualName === undefined
  const helperTexts = renderHelpers(helpers, isSplit, templates)

  if (!isSplit) {
    const foreign = pieces.flatMap((piece) => piece.imports).filter((each) => each.module !== module)
    const pathOf = ({ module: from }: Import): string =>
      layout.virtualName === undefined ? `./${from}.js` : `virtual:${layout.virtualName}/${from}`
    const imports = [...(helpers.size ? [ZOD_IMPORT] : []), ...importLines(foreign, pathOf)]
    return [file(module, imports, [...pieces.map((piece) => piece.text), ...helperTexts])]
  }

  const pathOf = (each: Import): string =>
    `${each.module === module ? '.' : `../${each.module}`}/${each.file}.js`
  const files = placed.map(({ file: name, piece }) => {
    const imports = [
      ...(piece.usesZod ? [ZOD_IMPORT] : []),
      ...importLines(piece.imports, pathOf),
      ...helperImport(piece.helpers),
    ]
    return file(`${module}/${name}`, imports, [piece.text])
  })
  if (helpers.size) files.push(file(`${module}/${HELPERS_FILE}`, [ZOD_IMPORT], helperTexts))
  const exports = placed
    .map(({ file: name }) => `export * from ${quote(`./${module}/${name}.js`)};\n`)
    .sort(compare)
  return [file(module, [], exports.length ? [exports.join('')] : []), ...files]
}

function importLines(imports: Import[], pathOf: (each: Import) => string): string[] {
  const byPath = new Map<string, { isType: boolean; specifiers: Set<string> }>()
  for (const each of imports) {
    const path = pathOf(each)
    const group = byPath.get(path) ?? { isType: each.module === 'models', specifiers: new Set() }
    byPath.set(path, group)
    group.specifiers.add(each.specifier)
  }
  return [...byPath]
    .sort(([a], [b]) => compare(a, b))
    .map(([path, { isType, specifiers }]) => importLine(isType, [...specifiers].sort(compare), path))
}

function helperImport(helpers: Helper[]): string[] {
  const specifiers = helpers
    .toSorted(compare)
    .map((helper) => (isTypeHelper(helper) ? `type ${helper}` : helper))
  return helpers.length ? [importLine(false, specifiers, `./${HELPERS_FILE}.js`)] : []
}

function importLine(isType: boolean, specifiers: string[], path: string): string {
  return `import ${isType ? 'type ' : ''}${record(specifiers)} from ${quote(path)};`
}
