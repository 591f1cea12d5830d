import { basename, isAbsolute, resolve } from 'node:path'
import { fileId, isUrl, pathOfFileUrl, urlId } from '../source/ids.ts'

/**
 * What a manifest calls the description: its path from the nearest folder that also holds the output. That is the
 * same from any working folder and in any clone. Where an absolute path leaves the root, only the file's name is.
 */
export function descriptionName(root: string, input: string, outDir: string): string {
  if (isUrl(input)) return urlId(input)
  const path = pathOfFileUrl(input) ?? input
  const leavesRoot = (each: string): boolean => isAbsolute(each) && /^\.\.(?:\/|$)|:/.test(fileId(root, each))
  if (leavesRoot(path) || leavesRoot(outDir)) return oneLine(basename(path))
  return oneLine(fileId(resolve(root, outDir), resolve(root, path)).replace(/^(?:\.\.\/)+/, ''))
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').trim()
}
