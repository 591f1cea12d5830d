import { type Memory, recall } from '../../model/memory.ts'
import type { Templates } from '../../render/templates.ts'
import { compare } from '../naming.ts'
import type { Layout, ModuleName, OutputFile } from '../types.ts'
import { carryHelpers, type HelperExport } from './helpers/carry.ts'
import { catalog } from './helpers/catalog.ts'
import { type ZodFlavor, zodImport } from './helpers/zod.ts'
import { record } from './print/layout.ts'
import { quote } from './print/literal.ts'
import { externalPath, generatedPath, isSplit } from './print/paths.ts'
import { CONVERSIONS, type Import, type PlacedSection, type Section } from './print/section.ts'

export interface FileSettings {
  layout: Layout
  /** The file of each module of the user's that was found. */
  ownFiles: Record<string, string>
  templates: Templates
  /** The first line's text, if there is to be one. */
  header: string | undefined
  /** The code of the values that helpers take from the description, such as the default URL. */
  described(module: ModuleName): Record<string, string>
  /** The names of helpers and globals that the description takes. */
  clashes(module: ModuleName): string[]
  zod: ZodFlavor
  memory: Memory | undefined
}

/** No model's or tag's file can be named so: those start with a letter. */
const HELPERS_FILE = '_helpers'

export function layOutFile(
  path: string,
  imports: string[],
  sections: string[],
  { templates, header }: Pick<FileSettings, 'templates' | 'header'>,
): OutputFile {
  const content = templates.render('file', { header, imports, sections: sections.filter(Boolean) })
  return { path: `${path}.ts`, content: header === undefined ? content.trimStart() : content }
}

export function assembleModule(
  module: ModuleName,
  placed: PlacedSection[],
  settings: FileSettings,
): OutputFile[] {
  const { layout, ownFiles, header, zod, memory } = settings
  /** What every file depends on. */
  const common = JSON.stringify([header, zod, layout.importExtension, ownFiles])
  const file = (path: string, imports: string[], sections: string[]): OutputFile =>
    layOutFile(path, imports, sections, settings)
  const used = new Set<string>()
  for (const { section } of placed) for (const helper of section.helpers) used.add(helper)
  const described = settings.described(module)
  const clashes = settings.clashes(module)
  const helpers = carryHelpers(catalog, { module, used, isSplit: isSplit(layout), clashes, described, zod })

  function wholeModule(sections: Section[]): OutputFile {
    const foreign = importsOf(sections, (each) => each.module !== module)
    const own = sections.some((section) => section.usesZod) ? [zodImport(zod)] : []
    const imports = [
      ...new Set([...own, ...helpers.imports]),
      ...importLines(foreign, (each) => importPath(each, '', settings)),
    ]
    return file(module, imports, [...sections.map((section) => section.text), ...helpers.declarations])
  }

  function part(name: string, sections: Section[]): OutputFile {
    const path = `${module}/${name}`
    const folder = path.slice(0, path.lastIndexOf('/'))
    const needed = importsOf(sections, (each) => each.module !== module || each.file !== name)
    for (const section of sections)
      for (const helper of section.helpers)
        needed.push({ module, file: HELPERS_FILE, ...(helpers.used.get(helper) as HelperExport) })
    const imports = importLines(needed, (each) => importPath(each, folder, settings))
    if (sections.some((section) => section.usesZod)) imports.unshift(zodImport(zod))
    return file(
      path,
      imports,
      sections.map((section) => section.text),
    )
  }

  if (!isSplit(layout)) {
    const sections = placed.map(({ section }) => section)
    return [
      recall(memory, 'module', module, [common, helpers.declarations, sections], () => wholeModule(sections)),
    ]
  }
  const byFile = new Map<string, Section[]>()
  for (const { file: name, section } of placed)
    if (!byFile.get(name)?.push(section)) byFile.set(name, [section])
  const files = Array.from(byFile, ([name, sections]) =>
    recall(memory, `${module}/`, name, [common, sections, clashes], () => part(name, sections)),
  )
  if (helpers.declarations.length)
    files.push(file(`${module}/${HELPERS_FILE}`, helpers.imports, helpers.declarations))
  const names = [...byFile.keys()]
  const entry = recall(memory, 'entry', module, [common, names, clashes], () =>
    file(module, [], [entryExports(module, names, helpers.exported, layout)]),
  )
  return [entry, ...files]
}

function importsOf(sections: Section[], isForeign: (each: Import) => boolean): Import[] {
  const imports: Import[] = []
  for (const section of sections) for (const each of section.imports) if (isForeign(each)) imports.push(each)
  return imports
}

/** The path of an import in a file in `folder`. The plugin resolves the user's modules from the root. */
function importPath({ module, file }: Import, folder: string, { layout, ownFiles }: FileSettings): string {
  if (layout.virtualName !== undefined) return module ? `virtual:${layout.virtualName}/${module}` : file
  if (module) return generatedPath(isSplit(layout) ? `${module}/${file}` : module, folder, layout)
  return file.startsWith('.') ? externalPath(ownFiles[file] ?? file, folder, layout) : file
}

function entryExports(module: ModuleName, files: string[], exported: HelperExport[], layout: Layout): string {
  const path = (name: string): string => quote(generatedPath(`${module}/${name}`, '', layout))
  const isAllTypes = exported.every(({ isType }) => isType)
  const helpers = exported.map(({ specifier, isType }) =>
    isType && !isAllTypes ? `type ${specifier}` : specifier,
  )
  const lines = files
    .filter((name) => !name.startsWith(`${CONVERSIONS}/`))
    .map((name) => `export * from ${path(name)};\n`)
  return [
    ...(helpers.length
      ? [`export ${isAllTypes ? 'type ' : ''}${record(helpers)} from ${path(HELPERS_FILE)};\n`]
      : []),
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
