import { resolve } from 'node:path'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { FilePosition, Position, Report } from '../../diagnostics/types.ts'
import { catalogs } from '../../render/catalog.ts'
import { type CustomTemplate, compileTemplate } from '../../render/custom/compile.ts'
import { isFailure } from '../../source/failure.ts'
import { fileId } from '../../source/ids.ts'
import { decode } from '../../source/parse/encoding.ts'
import { Refusal } from '../../source/parse/flaw.ts'
import type { Session } from '../../source/reader.ts'
import type { ResolvedOptions } from '../options/resolve.ts'
import { bundled, templateName } from './bundled.ts'

export interface FolderTemplate extends CustomTemplate {
  hash: string
}

/** A user's templates, by name. */
export interface TemplateFolder {
  replacing: Map<string, FolderTemplate>
  /** Those that render once per model. */
  added: Map<string, FolderTemplate & { extension: string }>
}

const topOf = (file: string): FilePosition => ({ file, line: 1, column: 1 })

/** Reads, checks and compiles the templates of the option `templates`. */
export function readTemplates(options: ResolvedOptions, session: Session, report: Report): TemplateFolder {
  const catalog = catalogs[options.target]
  const builtIn = Object.keys(catalog.replaceable)
  const folder: TemplateFolder = { replacing: new Map(), added: new Map() }
  const files = findFiles(options, session, report)
  for (const [name, file] of options.chosenTemplates ? choose(files, options, session, report) : files) {
    const source = readText(file, session, report)
    if (!source) continue
    const { text, hash } = source
    const at = { ...topOf(file), text }
    const variables = builtIn.includes(name) ? catalog.replaceable[name] : undefined
    const template = compileTemplate({ file, text }, variables ?? catalog.model, catalog.isDotNet, report)
    if (variables) {
      folder.replacing.set(name, { ...template, hash })
      continue
    }
    const guess = template.hasFrontMatter ? undefined : didYouMean(name, builtIn)
    if (guess) {
      const message = `"${name}" is not the name of a built-in template, so it renders once per model.`
      const hint = `${guess.replace('"?', '.hbs"?')} If not, give it front matter.`
      report({ code: 'template-name-similar', message, hint, at })
    }
    if (options.layout.virtualName === undefined) {
      folder.added.set(name, { ...template, hash, extension: template.extension ?? catalog.extension })
    } else {
      const message = 'This template makes a file per model, so virtual modules do without it.'
      report({ code: 'template-unused', message, hint: 'Set "outDir" to get its files.', at })
    }
  }
  return folder
}

/** By name. */
function findFiles({ templates }: ResolvedOptions, session: Session, report: Report): Map<string, string> {
  const files = new Map<string, string>()
  if (templates === undefined) return files
  const folder = session.folder(templates)
  if (isFailure(folder)) {
    const message = `The templates' folder "${templates}" is missing, or is not a folder.`
    const hint = folder.hint.replace('create the file', 'create the folder')
    report({ ...folder, ...(folder.code === 'file-not-found' && { message, hint }), at: topOf(templates) })
    return files
  }
  if (folder.templates.length === 0) {
    const hint = 'Name the folder that holds the templates itself: its subfolders are not searched.'
    report({
      code: 'template-folder-empty',
      message: `"${templates}" has no .hbs file.`,
      hint,
      at: topOf(templates),
    })
  }
  for (const file of folder.templates) {
    const twin = files.get(templateName(file))
    if (!twin) files.set(templateName(file), file)
    else {
      const message = `"${twin}" is a template of the same name.`
      report({ code: 'template-duplicate', message, hint: 'Keep one of the two.', at: topOf(file) })
    }
  }
  return files
}

/** The files that `--templates` names, and those that replace what is rendered with them. */
function choose(
  files: Map<string, string>,
  options: ResolvedOptions,
  session: Session,
  report: Report,
): Map<string, string> {
  const { root, templates = '.', chosenTemplates = [] } = options
  const names = new Set(
    chosenTemplates.flatMap((each) => [
      templateName(each),
      ...(bundled.get(templateName(each))?.names ?? []),
    ]),
  )
  const chosen = new Map(
    [...files].filter(([name]) => names.has(name) || bundled.get(name)?.target === 'proto'),
  )
  for (const typed of chosenTemplates) {
    const name = templateName(typed)
    if (!/[\\/]/.test(typed) && (files.has(name) || bundled.has(name))) continue
    const file = fileId(root, resolve(root, templates, typed))
    if (!isFailure(session.file(file))) chosen.set(name, file)
    else {
      const known = [...new Set([...files.keys(), ...bundled.keys()])].map((each) => `${each}.hbs`)
      const hint = didYouMean(typed, known) ?? `The templates are ${known.join(', ')}.`
      report({
        code: 'template-not-found',
        message: `There is no template "${typed}".`,
        hint,
        at: topOf(file),
      })
    }
  }
  return chosen
}

function readText(
  file: string,
  session: Session,
  report: Report,
): { text: string; hash: string } | undefined {
  const source = session.file(file)
  if (isFailure(source)) return void report({ ...source, at: topOf(file) })
  try {
    const { utf8, warning } = decode(source.content.bytes)
    const text = utf8.toString().replace(/\r\n?/g, '\n')
    if (warning) report({ ...warning, at: { ...topOf(file), ...(warning.at as Position), text } })
    return { text, hash: source.content.hash }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return void report({ ...error.flaw, at: topOf(file) })
  }
}
