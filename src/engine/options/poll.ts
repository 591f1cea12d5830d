import { isUrl } from '../../source/ids.ts'
import type { Options } from '../types.ts'

/** How a watcher follows a URL input, which raises no events. */
export interface Poll {
  seconds: number
  /** Whether the server now answers otherwise than it did in the last run. */
  hasChanged(signal: AbortSignal): Promise<boolean>
}

const LOOPBACK = /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/

export function pollSeconds({ input, poll }: Options): number | false {
  if (!isUrl(input) || !URL.canParse(input)) return false
  return poll ?? (LOOPBACK.test(new URL(input).hostname) && 2)
}
