import { resolve } from 'node:path'
import type { Diagnostic } from '../diagnostics/types.ts'
import type { Engine } from '../engine/engine.ts'
import { asGenerationError } from '../engine/failures.ts'
import type { Result, Stats } from '../engine/types.ts'
import { javascriptOf } from '../live/compile.ts'
import { declarationsOf, writeDeclarations } from '../live/declarations.ts'
import { targetOf } from '../live/snapshot.ts'
import { errorsOf, textOf } from './messages.ts'

/** What a run changed. */
export interface Update {
  entry: Entry
  /** The ids of the virtual modules whose JavaScript is new, different or gone. */
  modules: string[]
  /** Whether any generated text differs, be it a type or a comment. */
  hasNewText: boolean
  /** Whether errors came, went, or are others. */
  hasNewState: boolean
  /** Whether this is the first run that succeeded. */
  isFirstOutput: boolean
  stats: Stats | undefined
  milliseconds: number
}

/** One options object: its engine, and its last good output. */
export class Entry {
  readonly engine: Engine
  /** Why the last run failed. */
  errors: Diagnostic[] = []
  /** TypeScript by virtual id, or by absolute path if it is on disk. */
  sources = new Map<string, string>()
  /** What is on disk, by path. Behind a link, a file has two: some bundlers follow links, and some do not. */
  files = new Map<string, string>()
  /** JavaScript by virtual id. */
  modules = new Map<string, string>()
  hasOutput = false
  /** Warnings and notes that no log has shown yet. */
  unreported: Diagnostic[] = []
  #reported = new Set<string>()
  #declarations: string | undefined

  constructor(engine: Engine) {
    this.engine = engine
  }

  /** What the ids of its modules start with, unless they are on disk. */
  get prefix(): string | undefined {
    const { outDir, name } = this.engine.options
    return outDir === undefined ? `virtual:${name}/` : undefined
  }

  /** Never rejects: a failure is a state that the next run may end. */
  async run(): Promise<Update> {
    const start = performance.now()
    const { errors, sources, modules, hasOutput } = this
    let stats: Stats | undefined
    try {
      const result = await this.engine.generate()
      await this.#accept(result)
      this.#queue(result.diagnostics)
      this.errors = []
      stats = result.stats
    } catch (thrown) {
      this.errors = errorsOf(asGenerationError(thrown, '<options>'))
    }
    return {
      entry: this,
      modules: differences(modules, this.modules),
      hasNewText: differences(sources, this.sources).length > 0,
      hasNewState: textOf(errors) !== textOf(this.errors),
      isFirstOutput: this.hasOutput && !hasOutput,
      stats,
      milliseconds: performance.now() - start,
    }
  }

  /** Whether its last good run had this warning too. */
  hasReported(diagnostic: Diagnostic): boolean {
    return this.#reported.has(keyOf(diagnostic))
  }

  async #accept({ files }: Result): Promise<void> {
    const { root, outDir, name, dts } = this.engine.options
    const sources = new Map<string, string>()
    const modules = new Map<string, string>()
    for (const file of files) {
      const id = outDir ? resolve(outDir, file.path) : this.prefix + file.path.replace(/\.ts$/, '')
      sources.set(id, file.content)
      if (outDir) continue
      const kept = this.sources.get(id) === file.content ? this.modules.get(id) : undefined
      modules.set(id, kept ?? (await javascriptOf(file)))
    }
    if (!outDir && dts) {
      const kept = differences(this.sources, sources).length ? undefined : this.#declarations
      const text = kept ?? (await declarationsOf(files, name))
      await writeDeclarations(dts, text, root)
      this.#declarations = text
    }
    const folders = outDir ? [outDir, targetOf(outDir)] : []
    this.files = new Map(
      folders.flatMap((folder) =>
        files.map(({ path, content }) => [resolve(folder, path), content] as const),
      ),
    )
    this.sources = sources
    this.modules = modules
    this.hasOutput = true
  }

  #queue(diagnostics: Diagnostic[]): void {
    this.unreported.push(...diagnostics.filter((each) => !this.hasReported(each)))
    this.#reported = new Set(diagnostics.map(keyOf))
  }
}

/** An edit above a warning moves its line, and must not make it news. */
function keyOf({ code, file, message }: Diagnostic): string {
  return `${code} ${file} ${message}`
}

function differences(a: Map<string, string>, b: Map<string, string>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key))
}
