import { formatDiagnostic } from '../../diagnostics/format.ts'
import { type Context, needsBuild, type OpenContext } from '../context.ts'
import type { Update } from '../entry.ts'
import { plainError, textOf } from '../messages.ts'
import { Trigger } from '../trigger.ts'

/** What the plugin contexts of Rollup, Rolldown and Vite have in common. */
interface Host {
  meta: { watchMode: boolean }
  addWatchFile(path: string): void
  warn(message: string): void
  info(message: string): void
}

/** The life of a context across the builds of a bundler with Rollup's hooks. */
export class Builds {
  /** That of the latest build. */
  context: Context | undefined
  readonly #open: OpenContext
  #trigger: Trigger | undefined

  constructor(open: OpenContext) {
    this.#open = open
  }

  async start(host: Host, root: string, build: object): Promise<void> {
    const context = (this.#trigger && this.context) || this.#open(root, build, !host.meta.watchMode)
    const newTrigger = host.meta.watchMode && !this.#trigger ? new Trigger() : undefined
    this.context = context
    this.#trigger ??= newTrigger
    newTrigger?.touch()
    this.#trigger?.release()
    if (this.#trigger) host.addWatchFile(this.#trigger.path)

    await context.refresh()
    if (newTrigger) await context.watch((updates) => askForBuild(newTrigger, updates))
    // The output stays in memory. Closing now needs no hook that a failed build might skip.
    if (!this.#trigger) await context.close()

    for (const each of context.takeDiagnostics()) {
      host[each.severity === 'note' ? 'info' : 'warn'](formatDiagnostic(each))
    }
    const errors = context.errors()
    if (errors.length) throw plainError(textOf(errors))
  }

  async stopWatching(): Promise<void> {
    const trigger = this.#trigger
    this.#trigger = undefined
    await this.context?.close()
    trigger?.remove()
  }
}

function askForBuild(trigger: Trigger, updates: Update[]): void {
  const isNeeded = updates.some(needsBuild)
  if (isNeeded) trigger.touch()
  if (isNeeded || updates.some(({ entry }) => !entry.prefix)) trigger.insist()
}
