import { randomBytes } from 'node:crypto'
import { lstatSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { hash } from '../source/hash.ts'
import { patiently } from '../source/patiently.ts'

const stageName = /^\.openapi-models-([\da-f]{8})-(\d+)-[\da-f]{8}\.tmp$/

/** A stage in use changes all the time. After this many milliseconds, its process id is someone else's. */
const longestPause = 15_000

export function isStage(name: string): boolean {
  return stageName.test(name)
}

/**
 * Runs `work` with a stage: an empty folder in `outDir` where files are written before they are moved to
 * their places. It is also the lock on `outDir`. A writer makes its own and then looks for others, so of two
 * at least one sees the other and steps back. No name is used twice, so clearing away a dead one is no race.
 */
export async function withStage<T>(
  outDir: string,
  work: (stage: string, hasWaited: boolean) => T,
): Promise<T> {
  const machine = hash(hostname()).slice(0, 8)
  const othersAreBusy = (own?: string): boolean =>
    readdirSync(outDir).filter((name) => name !== own && isStage(name) && survives(outDir, name, machine))
      .length > 0

  mkdirSync(outDir, { recursive: true })
  for (let hasWaited = false; ; hasWaited = true) {
    if (!othersAreBusy()) {
      const name = `.openapi-models-${machine}-${process.pid}-${randomBytes(4).toString('hex')}.tmp`
      const stage = join(outDir, name)
      mkdirSync(stage)
      try {
        if (!othersAreBusy(name)) return work(stage, hasWaited)
      } finally {
        patiently(() => rmSync(stage, { recursive: true, force: true }))
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 40))
  }
}

/** Removes a stage whose writer is gone. */
function survives(outDir: string, name: string, machine: string): boolean {
  const path = join(outDir, name)
  const status = lstatSync(path, { throwIfNoEntry: false })
  if (!status) return false
  const [, itsMachine, pid] = stageName.exec(name) ?? []
  const isRecent = Math.abs(Date.now() - status.mtimeMs) < longestPause
  if (isRecent && (itsMachine !== machine || isRunning(Number(pid)))) return true
  rmSync(path, { recursive: true, force: true })
  return false
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}
