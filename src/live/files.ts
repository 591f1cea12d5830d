import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { threadId } from 'node:worker_threads'
import { patiently } from '../source/patiently.ts'

/** Empty if the file does not exist. */
export function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return ''
    throw error
  }
}

/** No reader sees a part of the text. */
export function replaceFile(path: string, text: string | Buffer): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`)
  mkdirSync(dirname(path), { recursive: true })
  try {
    writeFileSync(draft, text)
    patiently(() => renameSync(draft, path))
  } finally {
    rmSync(draft, { force: true })
  }
}
