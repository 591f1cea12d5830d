import { readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'

export type EntryKind = 'run' | 'units' | 'sources'

/** The folder is the user's choice, and may hold anything else. */
const ownName = /^[\da-f]{32}\.(?:run|units|sources)(?:\.[\da-f]{12}\.tmp)?$/

const minute = 60_000
const limits = { files: 192, bytes: 2 ** 30, age: 30 * 24 * 60 * minute, temporaryAge: 10 * minute }

/** Removes the entries that were used longest ago, and what killed processes left. */
export function evict(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => ownName.test(name))
    .flatMap((name) => {
      const path = join(folder, name)
      const status = statSync(path, { throwIfNoEntry: false })
      return status?.isFile() ? [{ path, size: status.size, age: Date.now() - status.mtimeMs }] : []
    })
  let [count, bytes] = [0, 0]
  for (const { path, size, age } of files.sort((a, b) => a.age - b.age)) {
    bytes += size
    const isSpent = path.endsWith('.tmp')
      ? age > limits.temporaryAge
      : ++count > limits.files || bytes > limits.bytes || age > limits.age
    if (isSpent) rmSync(path, { force: true })
  }
}
