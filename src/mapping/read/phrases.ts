import { posix, resolve } from 'node:path'
import type { Place } from '../../diagnostics/place.ts'
import type { TypeExpression, TypeTarget } from '../../model/schema.ts'
import { fileId } from '../../source/ids.ts'
import type { CheckedFile } from './check.ts'
import { positionWithin } from './position.ts'
import { LineError, Scanner } from './syntax/scanner.ts'
import { readType } from './syntax/type.ts'

/** Parses a value of the file with `read`. What is wrong with it is reported at its column. */
export function readPhrase<T>(
  file: CheckedFile,
  text: string,
  at: Place,
  read: (scanner: Scanner) => T,
): T | undefined {
  const scanner = new Scanner(text)
  const position = (index: number) => positionWithin(file.document, at, text, index)
  try {
    const result = read(scanner)
    scanner.take(/[>\s]+/y)
    if (scanner.rest) {
      const message = `The text "${scanner.rest}" is left over, and is ignored.`
      const hint = 'Remove it, or make it a comment.'
      file.report({ code: 'mapping-text-ignored', message, hint, at: position(scanner.index) })
    }
    const lost = lostExport(file, text)
    if (lost) {
      const message = `YAML reads "${lost}" as a comment, since a space stands before it.`
      const hint = 'Remove the space to name an export, or add one after the # to keep the comment.'
      file.report({ code: 'mapping-text-ignored', message, hint, at: position(text.length) })
    }
    return result
  } catch (error) {
    if (!(error instanceof LineError)) throw error
    const { message, hint, index } = error
    file.report({ code: 'mapping-line-invalid', message, hint, at: position(index) })
    return undefined
  }
}

const endsLikePackage = /(?:^|=>|=\+|\smap|\simplement)\s*([a-z][a-z\d._-]*)$/
const primitive =
  /^(?:string|number|bool(?:ean)?|bigint|unknown|object|plain|decimal|double|float|u?(?:int|long|short)|s?byte|char)$/

/** `decimal.js #Decimal` is a valid name and a comment, but not what was meant. */
function lostExport({ document }: CheckedFile, text: string): string | undefined {
  const name = text.length < 1000 && endsLikePackage.exec(text)?.[1]
  if (!name || primitive.test(name) || document.syntax !== 'yaml') return undefined
  const start = document.utf8.indexOf(`${text} #`) + Buffer.byteLength(text)
  if (start < Buffer.byteLength(text)) return undefined
  return /^ (#[\w$]+)[ \t]*$/m.exec(
    document.utf8.toString('utf8', start, start + 200).split(/\r?\n/)[0] ?? '',
  )?.[1]
}

/** Makes the paths of modules relative to the root, so that it no longer matters which file named them. */
export function fromRoot<Type extends TypeExpression>(file: CheckedFile, type: Type): Type {
  const result = { ...type, arguments: type.arguments.map((argument) => fromRoot(file, argument)) }
  const written = type.module?.replaceAll('\\', '/')
  if (written === undefined || !/^(?:\.\.?(?:\/|$)|\/|[a-z]:\/)/i.test(written)) return result
  const { root, id, exists } = file.document
  const path = withIndex(fileId(root, resolve(root, posix.dirname(id), written)), exists)
  return { ...result, module: /^\.\.?(?:\/|$)/.test(path) ? path : `./${path}` }
}

/** Generated code imports files, so a folder that is a module has to be named by its index. */
function withIndex(path: string, exists: (id: string) => boolean): string {
  const isModule = (stem: string): boolean =>
    ['ts', 'tsx', 'js'].some((extension) => exists(`${stem}.${extension}`))
  const index = posix.join(path, 'index')
  return !/\.[cm]?[jt]sx?$/.test(path) && isModule(index) && !isModule(path) ? index : path
}

/** A type, with the `schema` that `owner` has beside it. */
export function withSchema(
  file: CheckedFile,
  type: TypeExpression,
  owner: { schema?: string },
  at: Place,
): TypeTarget {
  const target = { type: fromRoot(file, type), at }
  if (owner.schema === undefined) return target
  const schema = readPhrase(file, owner.schema, file.at(owner, 'schema'), readExport)
  return schema ? { ...target, schema: fromRoot(file, schema) } : target
}

function readExport(scanner: Scanner): TypeExpression {
  const start = scanner.index
  const type = readType(scanner)
  if (type.module !== undefined && type.arguments.length + type.dimensions === 0) return type
  const hint = 'Write it as in "./money#MoneySchema", with no space before the #.'
  throw new LineError('A schema is named by a module and one of its exports.', hint, start)
}

export function reportIgnored(file: CheckedFile, at: Place, message: string, hint: string): void {
  file.report({ code: 'mapping-text-ignored', message, hint, at })
}
