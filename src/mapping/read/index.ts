import type { Report } from '../../diagnostics/types.ts'
import type { Session } from '../../source/session.ts'
import type { MappingFile } from '../file.ts'
import type { Mapping } from '../types.ts'
import { CheckedFile } from './check.ts'
import { type MappingDocument, MappingDocuments } from './document.ts'
import { emptyMapping } from './empty.ts'
import { readExtensions, readLevel, readPaths } from './levels.ts'
import { merge } from './merge.ts'
import { readOperations } from './operations.ts'
import { readOptions } from './options.ts'
import { readRules } from './rules.ts'

/**
 * Reads paths (relative to the session's root) and inline objects, and merges them in order. What cannot be
 * read is reported and left out. `parsed` counts the files that came from no cache.
 */
export function readMappings(
  sources: readonly (string | MappingFile)[],
  session: Session,
  report: Report,
): { mapping: Mapping; parsed: number } {
  const documents = new MappingDocuments(session, report)
  let mapping = emptyMapping()
  for (const [index, source] of sources.entries()) {
    const name = sources.length > 1 ? `<mapping ${index + 1}>` : '<mapping>'
    const document = typeof source === 'string' ? documents.file(source) : documents.object(name, source)
    if (document) mapping = merge(mapping, readDocument(document, report))
  }
  return { mapping, parsed: documents.parsed }
}

export function readDocument(document: MappingDocument, report: Report): Mapping {
  const file = new CheckedFile(document, report)
  const { map = {}, rules = {}, operations = {} } = file.root
  return {
    ...readOptions(file),
    operations: readOperations(file, operations),
    global: readLevel(file, map),
    paths: readPaths(file, map.paths ?? {}),
    extensions: readExtensions(file, map.extensions),
    rules: readRules(file, rules),
  }
}
