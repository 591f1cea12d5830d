import type { Poll } from '../engine/options/poll.ts'

/** A timer cannot wait longer, in milliseconds. */
const LONGEST = 2 ** 31 - 1

/** Checks a URL until the returned function is called. Checks never overlap, and the pauses keep no process alive. */
export function startPolling({ seconds, hasChanged }: Poll, onChange: () => void): () => void {
  const controller = new AbortController()
  const { signal } = controller
  const timer = setTimeout(check, Math.min(seconds * 1000, LONGEST)).unref()

  async function check(): Promise<void> {
    // If a check breaks, a run will say why.
    const isDue = await hasChanged(signal).catch(() => true)
    if (signal.aborted) return
    timer.refresh()
    if (isDue) onChange()
  }

  return () => {
    clearTimeout(timer)
    controller.abort()
  }
}
