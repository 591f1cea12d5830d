import { type Dirent, readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { readFile } from '../../source/disk.ts'
import { isFailure } from '../../source/failure.ts'
import { decode } from '../../source/parse/encoding.ts'
import { Refusal } from '../../source/parse/flaw.ts'

const skippedFolder = /^(?:\..*|node_modules|dist|build|out|target|coverage|vendor|bin|obj)$/
const sampleFolder = /(?:^|\/)_*(?:tests?|fixtures?|examples?|samples?|mocks?)_*\//i
const usualName = /(?:^|\/)(?:openapi|swagger|api)\.\w+$/i
/** Keeps a search that starts in the wrong place, such as a home folder, short. */
const most = { folders: 2000, files: 2000 }

const version = /(?:^|[{,]\s*)["']?(?:openapi["']?\s*:\s*["']?3|swagger["']?\s*:\s*["']?2)\b/m
const info = /(?:^|[{,]\s*)["']?(?:info|paths)["']?\s*:/m
const jsonSchema = /\$schema["']?\s*:\s*["']?https?:\/\/json-schema\.org\//

/** The project's API descriptions, the likeliest first. If it has none, its JSON Schemas or their folders. */
export function findDescriptions(root: string): string[] {
  const apis: string[] = []
  const schemas: string[] = []
  for (const id of dataFiles(root)) {
    const text = textOf(root, id)
    if (version.test(text) && info.test(text)) apis.push(id)
    else if (jsonSchema.test(text)) schemas.push(id)
  }
  const hasNeighbour = (id: string): boolean =>
    id.includes('/') && schemas.some((other) => other !== id && posix.dirname(other) === posix.dirname(id))
  const found = apis.length > 0 ? apis : schemas.map((id) => (hasNeighbour(id) ? posix.dirname(id) : id))
  const rank = (id: string): number => 2 * Number(sampleFolder.test(`${id}/`)) + Number(!usualName.test(id))
  return [...new Set(found)].sort((a, b) => rank(a) - rank(b))
}

/** Nearest to the root first. Links to folders are not followed. */
function dataFiles(root: string): string[] {
  const files: string[] = []
  const folders = ['']
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      const id = posix.join(folder, entry.name)
      if (!entry.isDirectory()) {
        if (/^[^.].*\.(?:json|ya?ml)$/i.test(entry.name)) files.push(id)
      } else if (!skippedFolder.test(entry.name) && folders.length < most.folders) folders.push(id)
    }
  }
  return files.slice(0, most.files)
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch {
    return []
  }
}

/** Empty if there is no such file, or it is not text. */
export function textOf(root: string, id: string): string {
  const file = readFile(join(root, id), id)
  try {
    return isFailure(file) ? '' : decode(file.content.bytes).utf8.toString()
  } catch (error) {
    if (error instanceof Refusal) return ''
    throw error
  }
}
