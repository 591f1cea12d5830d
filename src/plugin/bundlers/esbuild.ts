import { dirname } from 'node:path'
import type { PartialMessage, PluginBuild } from 'esbuild'
import type { UnpluginOptions } from 'unplugin'
import type { Diagnostic } from '../../diagnostics/types.ts'
import { startPolling } from '../../live/poller.ts'
import { type Inputs, statusOf } from '../../live/snapshot.ts'
import { Context } from '../context.ts'
import { PLUGIN_NAME } from '../messages.ts'
import type { PluginOptions } from '../options.ts'
import { explainStrayImports } from '../stray-import.ts'
import { Trigger } from '../trigger.ts'

/** Milliseconds by which a file system's clock may lag. */
const LAG = 20

/** esbuild does not tell a plugin that it is watching, so its own watcher has to serve. */
export function esbuildPlugin(options: PluginOptions): UnpluginOptions {
  return { name: PLUGIN_NAME, esbuild: { setup: (build) => setUp(options, build) } }
}

function setUp(options: PluginOptions, build: PluginBuild): void {
  const { initialOptions } = build
  const context = new Context(options, initialOptions.absWorkingDir ?? process.cwd(), initialOptions)
  const trigger = new Trigger()
  let started = 0
  let hasNamedInputs = false
  let pollers: (() => void)[] = []
  function stopPolling(): void {
    for (const stop of pollers.splice(0)) stop()
  }

  build.onStart(async () => {
    stopPolling()
    started = Date.now()
    hasNamedInputs = false
    await context.refresh()
    const warnings = context.takeDiagnostics().filter(({ severity }) => severity === 'warning')
    return { errors: context.errors().map(messageOf), warnings: warnings.map(messageOf) }
  })
  // Only an answer about a module can name files to watch, and the app may import none of ours.
  // An answer without contents leaves the loading to others.
  build.onLoad({ filter: /^/ }, () => {
    if (hasNamedInputs) return undefined
    hasNamedInputs = true
    const { files, folders } = context.inputs()
    return { watchFiles: [...files, trigger.path], watchDirs: [...folders] }
  })
  build.onResolve({ filter: /^virtual:/ }, ({ path }) =>
    context.ownerOf(path) ? { path: path.slice('virtual:'.length), namespace: 'virtual' } : undefined,
  )
  build.onLoad({ filter: /^/, namespace: 'virtual' }, ({ path }) => {
    const id = `virtual:${path}`
    const owner = context.ownerOf(id)
    if (!owner) return undefined
    // The build has failed already. CommonJS has any export, so no second error buries the first.
    if (owner.errors.length) return { contents: 'module.exports = {}' }
    try {
      return { contents: context.load(id), resolveDir: owner.engine.options.root }
    } catch (error) {
      return { errors: [{ text: (error as Error).message }] }
    }
  })
  // esbuild notes an input's state only after we have read it, and would miss an edit in between.
  build.onEnd(() => {
    if (changedSince(context.inputs(), started - LAG)) trigger.touch()
    // The build that follows polls again. If none does, nobody is watching.
    pollers = context.inputs().polls.map((poll) =>
      startPolling(poll, () => {
        stopPolling()
        trigger.touch()
      }),
    )
  })
  build.onEnd(({ errors }) => {
    const texts = errors.map(({ text }) => text)
    return { errors: explainStrayImports(texts, context.entries).map((text) => ({ text })) }
  })
  build.onDispose(() => {
    stopPolling()
    trigger.remove()
    void context.close()
  })
}

function changedSince({ files, folders }: Inputs, time: number): boolean {
  return [...files, ...folders].some((path) => {
    const changed = (statusOf(path) ?? statusOf(dirname(path)))?.ctimeMs ?? 0
    return changed >= time && changed <= Date.now() + LAG
  })
}

function messageOf({ code, message, hint, file, line, column, frame }: Diagnostic): PartialMessage {
  const lineText = frame.match(/^> +\d+ \| (.*)$/m)?.[1] ?? ''
  return {
    id: code,
    text: `${code}: ${message}`,
    location: { file, line, column: column - 1, lineText },
    notes: [{ text: hint }],
  }
}
