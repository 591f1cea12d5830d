import { randomUUID } from 'node:crypto'
import { renameSync } from 'node:fs'
import { chmod, mkdir, realpath, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { GenerationError } from '../../diagnostics/error.ts'
import type { Problem, Report } from '../../diagnostics/types.ts'
import { toDiagnostics } from '../../source/diagnose.ts'
import type { Failure } from '../../source/failure.ts'
import { fileId } from '../../source/ids.ts'
import { patiently } from '../../source/patiently.ts'
import { createReader } from '../../source/reader.ts'
import { isObject } from '../../source/values.ts'
import type { MappingFile } from '../file.ts'
import { formatOf, type MappingDocument, MappingDocuments, type MappingFormat } from './document.ts'
import { readDocument } from './index.ts'
import { refuse, refuseWrite } from './refuse.ts'
import { toYaml } from './write.ts'

export type { MappingFile } from '../file.ts'
export type { MappingFormat } from './document.ts'

const unnamed = '<mapping>'

/** The YAML text that each loaded object came from, which holds its comments. */
const originals = new WeakMap<object, string>()

/** Reads a `.yaml`, `.yml` or `.json` mapping file. Keys and values are as written, unknown ones included. */
export async function loadMapping(path: string): Promise<MappingFile> {
  return open((documents) => documents.file(path))
}

/** Reads a mapping from text. Without a `format`, the text decides. */
export function parseMapping(text: string, { format }: { format?: MappingFormat } = {}): MappingFile {
  if (format !== undefined) checkFormat(format)
  return open((documents) => documents.text(unnamed, text, format))
}

/** A mapping that was loaded from YAML keeps its comments as YAML, also after it has been changed. */
export function stringifyMapping(mapping: MappingFile, format: MappingFormat): string {
  checkFormat(format)
  if (!isObject(mapping)) refuse(unnamed, unwritable('it is not an object'))
  const value = plainCopy(mapping, format, []) as object
  return format === 'json' ? `${JSON.stringify(value, null, 2)}\n` : toYaml(value, originals.get(mapping))
}

/** Writes a mapping in the format that the path's extension names. The file is replaced whole or not at all. */
export async function saveMapping(mapping: MappingFile, path: string): Promise<void> {
  const id = fileId('.', path)
  const format = formatOf(id)
  if (typeof format !== 'string') refuse(id, format)
  const text = stringifyMapping(mapping, format)
  const target = await realpath(path).catch(() => resolve(path))
  const draft = `${target}.${randomUUID()}.tmp`
  try {
    await mkdir(dirname(target), { recursive: true })
    await writeFile(draft, text)
    const previous = await stat(target).catch(() => undefined)
    if (previous) await chmod(draft, previous.mode)
    patiently(() => renameSync(draft, target))
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    refuseWrite(id, error)
  }
}

function open(find: (documents: MappingDocuments) => MappingDocument | undefined): MappingFile {
  const session = createReader({ root: '.', input: '.' }).begin()
  const problems: Problem[] = []
  const report: Report = (problem) => void problems.push(problem)
  const document = find(new MappingDocuments(session, report))
  if (document) readDocument(document, report)
  const diagnostics = toDiagnostics(problems, session)
  if (!document || diagnostics.some(({ severity }) => severity === 'error'))
    throw new GenerationError(diagnostics)
  // No other session shares this value, so the caller may change it.
  if (document.syntax === 'yaml') originals.set(document.value, document.utf8.toString())
  return document.value
}

/** Leaves out `undefined` members, and refuses what the format would turn into something else. */
function plainCopy(value: unknown, format: MappingFormat, parents: unknown[], key = ''): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number' && (format === 'yaml' || Number.isFinite(value))) return value
  if (parents.includes(value)) refuse(unnamed, unwritable(`"${key}" contains itself`))
  const inner = [...parents, value]
  if (Array.isArray(value)) return Array.from(value, (item) => plainCopy(item, format, inner, key))
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    refuse(unnamed, unwritable(`${format.toUpperCase()} cannot hold the value of "${key}"`))
  }
  const members = Object.entries(value as object).filter(([, member]) => member !== undefined)
  return Object.fromEntries(members.map(([name, member]) => [name, plainCopy(member, format, inner, name)]))
}

function unwritable(reason: string): Failure {
  return {
    code: 'mapping-unwritable',
    message: `The mapping cannot be written: ${reason}.`,
    hint: 'Use only objects, lists, text, finite numbers, booleans and null.',
  }
}

function checkFormat(format: unknown): void {
  if (format === 'yaml' || format === 'json') return
  const message = `"${String(format)}" is not a format of mapping files.`
  refuse(unnamed, { code: 'mapping-format-unsupported', message, hint: 'Use "yaml" or "json".' })
}
