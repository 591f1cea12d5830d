import { lstatSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Poll } from '../engine/options/poll.ts'

/** Absolute paths, which need not exist. Of a folder, only the names directly in it count. */
export interface Inputs {
  files: readonly string[]
  folders: readonly string[]
  polls?: readonly Poll[]
}

/** The inputs of several engines. */
export function joinInputs(all: readonly Inputs[]): Required<Inputs> {
  return {
    files: all.flatMap(({ files }) => files),
    folders: all.flatMap(({ folders }) => folders),
    polls: all.flatMap(({ polls = [] }) => polls),
  }
}

/** For each input, a text that changes when it does. */
export type Snapshot = Map<string, string>

export function snapshotOf({ files, folders }: Inputs): Snapshot {
  return new Map([
    ...files.map((file) => [file, signatureOf(file)] as const),
    ...folders.map((folder) => [folder, listingOf(folder)] as const),
  ])
}

/**
 * The existing folders in which a change to an input would show, each with a text that tells it
 * from a later folder of the same name.
 */
export function lookoutsOf({ files, folders }: Inputs): Map<string, string> {
  const lookouts = new Map<string, string>()
  const parents = files.flatMap((file) => (isLink(file) ? [file, targetOf(file)] : file)).map(dirname)
  for (let path of new Set([...parents, ...folders])) {
    while (!statusOf(path)?.isDirectory() && path !== dirname(path)) path = dirname(path)
    const status = statusOf(path)
    lookouts.set(targetOf(path), `${status?.ino} ${status?.birthtimeMs}`)
  }
  return lookouts
}

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function targetOf(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

function signatureOf(file: string): string {
  const status = statusOf(file)
  if (!status) return 'missing'
  return status.isDirectory() ? 'folder' : `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`
}

/** Leaves out what no run reads, such as generated code and an editor's backups. */
function listingOf(folder: string): string {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() || /\.(?:json|ya?ml|hbs)$/i.test(entry.name))
      .map(({ name }) => name)
      .filter((name) => !name.startsWith('.'))
      .sort()
      .join('/')
  } catch {
    return signatureOf(folder)
  }
}
