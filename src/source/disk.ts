import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { didYouMean } from '../diagnostics/suggest.ts'
import { type Content, contentOf } from './content.ts'
import { type Failure, tooLarge } from './failure.ts'
import { hash } from './hash.ts'
import { limits } from './limits.ts'

export interface DiskFile {
  content: Content
  path: string
  inode: number
  /**
   * While the file's status gives this signature, it has this content. Not reading such files again saves 23% of an
   * edit of GitHub's description as a file per schema.
   */
  signature: string | undefined
}

export interface Folder {
  /** The ids of its JSON and YAML files, sorted. */
  files: string[]
  /** The ids of its Handlebars files, sorted. */
  templates: string[]
  hash: string
}

/** The coarsest clock of a file system, in milliseconds. Two saves within one tick have one signature. */
const tick = 2000

export function readFile(path: string, id: string, previous?: DiskFile): DiskFile | Failure {
  try {
    const now = Date.now()
    const status = statSync(path)
    const signature = `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`
    if (previous?.signature === signature) return previous
    if (!status.isFile()) return notAFile(id, status)
    if (status.size > limits.fileBytes) return tooLarge(id)
    const isSettled = Math.max(status.mtimeMs, status.ctimeMs) < now - tick
    const content = contentOf(readFileSync(path), previous?.content)
    return { content, path, inode: status.ino, signature: isSettled ? signature : undefined }
  } catch (error) {
    return failureOf(error, path, id)
  }
}

export function readFolder(path: string, id: string): Folder | Failure {
  try {
    // Hidden files are the settings, locks and backups of other tools.
    const ids = readdirSync(path, { withFileTypes: true })
      .filter((entry) => /^[^.].*\.(?:json|ya?ml|hbs)$/i.test(entry.name) && !entry.isDirectory())
      .map((entry) => posix.join(id, entry.name))
      .sort()
    if (ids.length > limits.files) return crowded(id)
    const isTemplate = (each: string): boolean => /\.hbs$/i.test(each)
    const files = ids.filter((each) => !isTemplate(each))
    return { files, templates: ids.filter(isTemplate), hash: hash(ids.join('\0')) }
  } catch (error) {
    return failureOf(error, path, id)
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}

function crowded(id: string): Failure {
  return {
    code: 'limit-exceeded',
    message: `"${id}" holds more than ${limits.files} files.`,
    hint: 'Name a folder that holds only the schemas, or join some of them.',
  }
}

function notAFile(id: string, status: Stats): Failure {
  return {
    code: 'file-unreadable',
    message: `"${id}" is ${status.isDirectory() ? 'a folder, not a file' : 'not a regular file'}.`,
    hint: 'Name a JSON or YAML file.',
  }
}

function failureOf(error: unknown, path: string, id: string): Failure {
  const { code } = error as NodeJS.ErrnoException
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return {
      code: 'file-not-found',
      message: `"${id}" does not exist.`,
      // A search for settings misses many files, and wants no hint.
      get hint() {
        return didYouMean(posix.basename(id), namesBeside(path)) ?? 'Check the path, or create the file.'
      },
    }
  }
  const isDenied = code === 'EACCES' || code === 'EPERM'
  return {
    code: 'file-unreadable',
    message: `"${id}" cannot be read (${code}).`,
    hint: isDenied ? 'Check its permissions.' : 'Check its path, and any link on the way to it.',
  }
}

function namesBeside(path: string): string[] {
  try {
    return readdirSync(join(path, '..')).sort()
  } catch {
    return []
  }
}
