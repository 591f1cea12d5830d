import { asGenerationError } from '../../engine/failures.ts'
import { joinInputs } from '../../live/snapshot.ts'
import { watchInputs } from '../../live/watcher.ts'
import { isProtoLock } from '../../output/manifest.ts'
import { program } from '../command-line.ts'
import type { Terminal } from '../terminal.ts'
import type { Job } from './jobs.ts'
import { update } from './update.ts'

/** Keeps the jobs' output up to date until the process is asked to stop. */
export async function watch(jobs: readonly Job[], terminal: Terminal): Promise<void> {
  let turns = Promise.resolve()
  let waiting: { isNews: boolean } | undefined
  /** What was last reported, so that the same warnings do not follow every save. */
  let reported = ''

  function schedule(isNews: boolean): void {
    if (waiting) waiting.isNews ||= isNews
    else {
      const turn = { isNews }
      waiting = turn
      turns = turns.then(() => {
        waiting = undefined
        return round(turn.isNews)
      })
    }
  }

  /** The watcher also asks for a round when it merely cannot rule a change out. That one may stay silent. */
  async function round(isNews: boolean): Promise<void> {
    const before = reported
    try {
      const { diagnostics, summary, isChange } = await update(jobs)
      reported = JSON.stringify(diagnostics.map(({ code, file, message }) => [code, file, message]))
      if (reported !== before) terminal.report(diagnostics)
      if (isNews || isChange || reported !== before) terminal.say(summary)
    } catch (error) {
      reported = asGenerationError(error, program).message
      if (isNews || reported !== before) terminal.fail(error)
    }
    terminal.clearProgress()
    watcher.update(joinInputs(jobs.map(({ engine }) => engine.watched())))
  }

  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve))
  // A round may write the proto lock, which is an input too.
  const watcher = await watchInputs((paths) => schedule(!paths.every(isProtoLock)))
  schedule(true)
  await turns
  terminal.say('Watching for changes. Press Ctrl+C to stop.')
  await stopped
  await watcher.close()
  await turns
}
