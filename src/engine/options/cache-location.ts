import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { isFolder } from '../../source/disk.ts'
import { fileId } from '../../source/ids.ts'

const NAME = 'unplugin-openapi-models'

export interface CacheLocation {
  folder: string
  /** Tells apart the packages of a workspace, which may share one default folder. */
  scope: string
}

/** A project that is no npm package, such as a Maven one, gets no `node_modules`: its cache is among the user's. */
export function defaultCache(root: string): CacheLocation | false {
  const owner =
    nearest(root, (folder) => isFolder(join(folder, 'node_modules'))) ??
    nearest(root, (folder) => existsSync(join(folder, 'package.json')))
  if (owner) return { folder: join(owner, 'node_modules/.cache', NAME), scope: fileId(owner, root) }
  const caches = userCaches()
  const project = createHash('sha256').update(root).digest('hex').slice(0, 16)
  return caches !== undefined && { folder: join(caches, NAME, project), scope: '.' }
}

function nearest(folder: string, isWanted: (folder: string) => boolean): string | undefined {
  if (isWanted(folder)) return folder
  return dirname(folder) === folder ? undefined : nearest(dirname(folder), isWanted)
}

function userCaches(): string | undefined {
  const chosen = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA
  try {
    return chosen || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache')
  } catch {
    // A container's user may have no home.
    return undefined
  }
}
