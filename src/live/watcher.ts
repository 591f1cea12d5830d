import { resolve } from 'node:path'
import type { FSWatcher } from 'chokidar'
import type { Poll } from '../engine/options/poll.ts'
import { startPolling } from './poller.ts'
import { type Inputs, lookoutsOf, type Snapshot, snapshotOf } from './snapshot.ts'

export interface InputWatcher {
  /** Call it after every run, failed or not, with what that run read or missed. */
  update(inputs: Inputs): void
  close(): Promise<void>
}

export interface WatchOptions {
  /** Whether watching keeps the process alive, as it does by default. */
  persistent?: boolean
}

/** Milliseconds. A save is often several writes, and a branch switch many. */
const QUIET = 15
const PATROL = 1000
/** After a glance, all inputs are looked at once the page has had its update. */
const FOLLOW_UP = 250

/**
 * Calls `onChange` with the inputs that changed. It is also called, with none, when `update` brings new paths:
 * they may have changed between being read and being watched, and only another run can tell. A polled URL
 * that has changed is no path either. After a glance, a look at all inputs follows, so the run need check no others.
 *
 * Events only say when and where to look first, and the files' status says what changed. A slow patrol looks too, because no
 * event comes from some mounted folders, or when a folder further up is swapped.
 */
export async function watchInputs(
  onChange: (paths: string[], isGlance?: boolean) => void,
  { persistent = true }: WatchOptions = {},
): Promise<InputWatcher> {
  const { watch } = await import('chokidar')
  const lookouts = new Map<string, { identity: string; watcher: FSWatcher }>()
  const pollers = new Map<Poll, () => void>()
  let inputs: Inputs = { files: [], folders: [] }
  let files = new Set<string>()
  let known: Snapshot = new Map()
  /** The inputs that events have named since the last look. */
  const named = new Set<string>()
  let hasNewPaths = false
  let isClosed = false
  let soon: NodeJS.Timeout | undefined
  let patrol: NodeJS.Timeout | undefined

  function wake(): void {
    clearTimeout(soon)
    if (!isClosed) soon = setTimeout(glance, QUIET)
  }

  /** Most often, an event names the saved file. Then its run need not wait for a look at a thousand others. */
  function glance(): void {
    const current = snapshotOf({ files: [...named], folders: [] })
    const changed = [...named].filter((path) => current.get(path) !== known.get(path))
    named.clear()
    if (changed.length === 0 || hasNewPaths) {
      look()
      return
    }
    for (const [path, signature] of current) known.set(path, signature)
    lookIn(FOLLOW_UP)
    onChange(changed, true)
  }

  function lookIn(milliseconds: number): void {
    clearTimeout(patrol)
    patrol = setTimeout(look, milliseconds)
    if (!persistent) patrol.unref()
  }

  function hear(folder: string, name: string | null): void {
    const path = resolve(folder, name ?? '')
    if (files.has(path)) named.add(path)
    wake()
  }

  function look(): void {
    // Folders that come or go may give an input a nearer lookout. A new one wakes us when it is ready.
    void keepLookouts(lookoutsOf(inputs))
    const current = snapshotOf(inputs)
    const changed = [...current.keys()].filter((path) => current.get(path) !== known.get(path))
    const isDue = hasNewPaths || changed.length > 0
    known = current
    hasNewPaths = false
    lookIn(Math.max(PATROL, current.size))
    if (isDue) onChange(changed)
  }

  function post(folder: string): FSWatcher {
    // Ignoring the entries spares a scan of them; their raw events still come.
    return watch(folder, {
      persistent,
      depth: 0,
      ignoreInitial: true,
      ignored: (path) => !isSame(path, folder),
    })
      .on('raw', (_event, name) => hear(folder, name))
      .on('ready', wake)
      .on('error', wake)
  }

  async function keepLookouts(wanted: Map<string, string>): Promise<void> {
    const stale = [...lookouts].filter(([folder, { identity }]) => wanted.get(folder) !== identity)
    for (const [folder] of stale) lookouts.delete(folder)
    const closing = stale.map(([, { watcher }]) => watcher.close())
    for (const [folder, identity] of wanted) {
      if (!lookouts.has(folder)) lookouts.set(folder, { identity, watcher: post(folder) })
    }
    await Promise.allSettled(closing)
  }

  return {
    update(next) {
      if (isClosed) return
      inputs = next
      for (const poll of next.polls ?? []) {
        if (!pollers.has(poll))
          pollers.set(
            poll,
            startPolling(poll, () => onChange([])),
          )
      }
      files = new Set(next.files)
      const isNew = (path: string): boolean => !known.has(path)
      const added = snapshotOf({ files: next.files.filter(isNew), folders: next.folders.filter(isNew) })
      for (const [path, signature] of added) known.set(path, signature)
      hasNewPaths ||= added.size > 0
      if (hasNewPaths) wake()
    },
    async close() {
      isClosed = true
      for (const stop of pollers.values()) stop()
      clearTimeout(soon)
      clearTimeout(patrol)
      await keepLookouts(new Map())
    },
  }
}

function isSame(path: string, folder: string): boolean {
  return path.replaceAll('\\', '/') === folder.replaceAll('\\', '/')
}
