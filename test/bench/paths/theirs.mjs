import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { directory } from '../corpus/descriptions.mjs'

// `npm ci` empties this folder, so it never outlives a version of the tool or of the corpus.
const store = join(import.meta.dirname, '../node_modules/.cache/openapi-typescript')

/** What openapi-typescript writes for a description of the corpus, or '' if it refuses it. It is slow, so this is stored. */
export async function theirTypes(input) {
  const path = join(store, `${encodeURIComponent(input)}.txt`)
  if (existsSync(path)) return readFileSync(path, 'utf8')
  const { default: convert, astToString } = await import('openapi-typescript')
  const options = { emptyObjectsUnknown: true, silent: true }
  const text = await convert(pathToFileURL(resolve(directory, input)), options).then(astToString, () => '')
  mkdirSync(store, { recursive: true })
  writeFileSync(path, text)
  return text
}
