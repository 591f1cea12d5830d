import type { Content } from '../content.ts'
import type { SourceFile } from '../session.ts'
import { load, type Store, save } from '../store.ts'
import { largeText } from './json.ts'
import { type Parsed, parse } from './parse.ts'
import type { Parts } from './parts.ts'

/** Lasts as long as the reader remembers the content. */
const remembered = new WeakMap<Content, Parsed>()
/** By a large file's lineage, the parts of its last version that could be parsed. */
const lastParts = new WeakMap<object, Parts>()

/**
 * Parses a file, unless its document is in memory or in the store. The store saves a new process 25% after an edit
 * of GitHub's description as a YAML file per schema.
 */
export function parseOnce({ id, content }: SourceFile, store?: Store): { parsed: Parsed; isFresh: boolean } {
  const kept = remembered.get(content)
  if (kept) return { parsed: kept, isFresh: false }
  const isNamedYaml = /\.ya?ml$/i.test(id)
  const key = `parsed-${content.hash}${isNamedYaml ? '-yaml' : ''}`
  const known = load<Parsed>(store, key)
  const parsed = known ?? parse(content.bytes, isNamedYaml, lastParts.get(content.lineage))
  if (parsed.parts) lastParts.set(content.lineage, parsed.parts)
  remembered.set(content, parsed)
  // Storing a large file costs every edit of it about what it would save a run that edits another.
  const isWorthStoring =
    parsed.syntax && parsed.survivesJson && !parsed.parts && content.bytes.length <= largeText
  if (!known && isWorthStoring) save(store, key, parsed)
  return { parsed, isFresh: !known }
}

/** The document of some content that this process has read as one. */
export function parsedBefore(content: Content): Parsed | undefined {
  return remembered.get(content)
}
