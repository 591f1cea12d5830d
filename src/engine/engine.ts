import { resolve } from 'node:path'
import type { Diagnostic } from '../diagnostics/types.ts'
import type { RuleCheck } from '../mapping/rules/types.ts'
import { withDates } from '../output/dates.ts'
import type { Change, Destination, Outcome } from '../output/types.ts'
import { checkOutput, writeOutput } from '../output/write.ts'
import { isUrl } from '../source/ids.ts'
import type { Input, Session } from '../source/reader.ts'
import { Builder, type Built } from './builder.ts'
import { descriptionName } from './description-name.ts'
import { asGenerationError, throwOnErrors, toDiagnostic } from './failures.ts'
import type { Poll } from './options/poll.ts'
import { type ResolvedOptions, resolveOptions, type Surroundings } from './options/resolve.ts'
import { Output } from './output.ts'
import type { BuilderHost } from './progress.ts'
import { openSource, type Shared } from './sources.ts'
import type { Generator, Options, Result } from './types.ts'

export type { Built } from './builder.ts'
export type { ResolvedOptions } from './options/resolve.ts'
export type { Shared } from './sources.ts'

/** What the plugin or the CLI tells the engine, beside the user's options. */
export interface Host extends Surroundings, BuilderHost {
  shared?: Shared | undefined
}

/** Absolute paths. A file need not exist. */
export interface Watched {
  files: string[]
  folders: string[]
  /** The same objects after every run. */
  polls: Poll[]
}

export interface Checked extends Built {
  changes: Change[]
}

/** Its runs take turns, and each rejects only with a `GenerationError`. */
export interface Engine extends Generator {
  readonly options: ResolvedOptions
  /**
   * A watcher may name the only files that have changed since the last run. The others are then not looked at, which
   * saves 7% of an edit of GitHub's description as a file per schema.
   */
  generate(onlyChanged?: readonly string[]): Promise<Result>
  /** `generate`, for a caller that may not need the text. */
  write(): Promise<Built>
  /** What `generate` would change in `outDir`. It writes nothing, not even to the cache. */
  check(): Promise<Checked>
  /** What `generate` would report, and what the OpenAPI schema has to say. It writes nothing. */
  validate(): Promise<{ diagnostics: Diagnostic[]; ruleChecks: readonly RuleCheck[] }>
  /** What a path such as `Order.total` has become, and why, as lines of text. */
  explain(path: string): Promise<string[]>
  /** What the last run depended on, whether it failed or not. */
  watched(): Watched
}

/** How long edits must pause before the cache is rewritten, in milliseconds. */
const quietTime = 5000

/** Throws a `GenerationError` if the options are bad. */
export function createEngine(given: Options, host: Host = {}): Engine {
  const options = resolveOptions(given, host)
  const { root, outDir, name, target } = options
  const description = given.outDir && descriptionName(root, options.input, given.outDir)
  const destinationOf = ({ keepsObsolete }: Built): Destination | undefined =>
    outDir ? { root, outDir, name, target, description, keepsObsolete } : undefined
  const source = openSource(options, host.shared)
  const { reader } = source
  const builder = new Builder(options, source, host)
  let inputs: Omit<Input, 'hash'>[] = isUrl(reader.input) ? [] : [{ id: reader.input, kind: 'file' }]
  let lastSession: Session | undefined
  const hasChanged = async (signal: AbortSignal): Promise<boolean> =>
    !!(await lastSession?.isOutdated(signal))
  const polls = options.poll ? [{ seconds: options.poll, hasChanged }] : []
  let queue: Promise<void> = Promise.resolve()
  let hasFlushed = false
  let timer: NodeJS.Timeout | undefined

  function run<T>(work: (session: Session) => Promise<T>, onlyChanged?: readonly string[]): Promise<T> {
    const result = queue.then(async () => {
      const session = reader.begin(onlyChanged && untouchedBy(onlyChanged))
      try {
        host.onProgress?.({ step: 'reading' })
        return await work(session)
      } catch (error) {
        throw asGenerationError(error, reader.input)
      } finally {
        if (polls.length) lastSession = session
        const read = session.inputs
        if (read.length > 0) inputs = read
      }
    })
    const ignore = (): void => {}
    queue = result.then(ignore, ignore)
    return result
  }

  function untouchedBy(changed: readonly string[]): Set<string> {
    const paths = new Set(pathsOf('file'))
    for (const path of changed) paths.delete(path)
    return paths
  }

  function flush(): void {
    clearTimeout(timer)
    timer = undefined
    hasFlushed = true
    builder.flush()
  }

  /** The first run is saved at once, since the process may end without a word. An edit does not wait for it. */
  function flushSoon(): void {
    if (!hasFlushed) flush()
    else timer = timer?.refresh() ?? setTimeout(flush, quietTime).unref()
  }

  async function build(session: Session): Promise<Built> {
    const built = await builder.build(session)
    // A virtual module has no date, and looking for one would encode it.
    return options.layout.virtualName === undefined && built.output.isDated
      ? { ...built, output: new Output(withDates(built.output.texts(), outDir)) }
      : built
  }

  async function write(session: Session): Promise<Built> {
    try {
      const result = await build(session)
      const destination = destinationOf(result)
      if (!destination) return result
      host.onProgress?.({ step: 'writing' })
      const changes = accept(await writeOutput(destination, result.output.encoded()), result)
      const files = changes.filter(({ isManifest }) => !isManifest)
      result.stats.removed = files.filter(({ kind }) => kind === 'obsolete').length
      result.stats.written = files.length - result.stats.removed
      return result
    } finally {
      flushSoon()
    }
  }

  async function check(session: Session): Promise<Checked> {
    const result = await build(session)
    const destination = destinationOf(result)
    return {
      ...result,
      changes: destination ? accept(checkOutput(destination, result.output.encoded()), result) : [],
    }
  }

  const pathsOf = (kind: Input['kind']): string[] =>
    inputs.filter((input) => input.kind === kind).map(({ id }) => resolve(root, id))

  return {
    options,
    async generate(onlyChanged) {
      const { output, diagnostics, stats } = await run(write, onlyChanged)
      return { files: output.texts(), diagnostics, stats }
    },
    write: () => run(write),
    check: () => run(check),
    validate: () =>
      run(async (session) => {
        const { plan, diagnostics } = await builder.plan(session, true)
        return { diagnostics, ruleChecks: plan.ruleChecks }
      }),
    explain: (path) =>
      run(async (session) =>
        (await import('./explain.ts')).explain(path, (await builder.plan(session, false)).plan, session),
      ),
    watched: () => ({ files: pathsOf('file'), folders: pathsOf('folder'), polls }),
    async close() {
      await queue
      if (timer) flush()
    },
  }
}

function accept({ changes, problems }: Outcome, { diagnostics }: Built): Change[] {
  for (const problem of problems) diagnostics.push(toDiagnostic(problem))
  throwOnErrors(diagnostics)
  return changes
}
