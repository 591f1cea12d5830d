import { setFlagsFromString } from 'node:v8'
import type { OnProgress } from '../../engine/progress.ts'

// V8's flags differ between its versions, so each is set only where it was measured.
const isNode20 = process.versions.v8.startsWith('11.3.')
const isNode24 = process.versions.v8.startsWith('13.6.')

/**
 * Tunes V8 for a process that generates once and ends. Pass the run's progress to the result.
 *
 * Node 20 would spend as much processor time on optimising as on such a run. Its flags save 41% of the processor
 * time of a cold run of `models` and `api` on GitHub's description.
 *
 * Node 24 keeps doubling its space for new objects, which helps reading but not rendering. Stopping that saves
 * 14% of the memory of a cold run of the first four modules.
 */
export function tuneForOneRun(onProgress: OnProgress | undefined): OnProgress {
  if (isNode20) setFlagsFromString('--no-turbo-inlining --interrupt-budget=400000 --no-incremental-marking')
  return (progress) => {
    if (isNode24 && progress.step === 'rendering' && progress.done === 0)
      setFlagsFromString('--semi-space-growth-factor=1')
    onProgress?.(progress)
  }
}
