import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DATE_MARK, type OutputFile } from '../targets/types.ts'
import { isSameText } from './content.ts'

const TIMESTAMPS = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/

/** Fills in the time of generation. A file on disk that differs in nothing else keeps the time that it has. */
export function withDates(files: OutputFile[], outDir: string | undefined): OutputFile[] {
  const now = new Date().toISOString().replace(/\.\d+/, '')
  return files.map(({ path, content }) => {
    if (!content.includes(DATE_MARK)) return { path, content }
    const present = outDir === undefined ? '' : textOf(join(outDir, path)).replaceAll('\r\n', '\n')
    const earlier = TIMESTAMPS.exec(present.slice(content.indexOf(DATE_MARK)))?.[0] ?? now
    const kept = content.replaceAll(DATE_MARK, earlier)
    return { path, content: isSameText(present, kept) ? kept : content.replaceAll(DATE_MARK, now) }
  })
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    return ''
  }
}
