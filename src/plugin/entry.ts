import { resolve } from 'node:path'
import type { Diagnostic } from '../diagnostics/types.ts'
import type { Engine } from '../engine/engine.ts'
import { asGenerationError } from '../engine/failures.ts'
import type { Result, Stats } from '../engine/types.ts'
import { type Compiled, Compiler, javascriptOf, NO_EXPORTS } from '../live/compile.ts'
import { Declarations, writeDeclarations } from '../live/declarations.ts'
import { targetOf } from '../live/snapshot.ts'
import type { OutputFile } from '../targets/types.ts'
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
  /** The same in the pieces that were compiled. */
  pieces = new Map<string, Compiled[]>()
  hasOutput = false
  /** Warnings and notes that no log has shown yet. */
  unreported: Diagnostic[] = []
  #reported = new Set<string>()
  readonly #compilers = new Map<string, Compiler>()
  readonly #declarations: Declarations
  /** The last good modules, while their declarations wait to be written. */
  #undeclared: OutputFile[] | undefined

  constructor(engine: Engine) {
    this.engine = engine
    this.#declarations = new Declarations(engine.options)
  }

  get owesDeclarations(): boolean {
    return this.#undeclared !== undefined
  }

  /** What the ids of its modules start with, unless they are on disk. */
  get prefix(): string | undefined {
    const { outDir, name } = this.engine.options
    return outDir === undefined ? `virtual:${name}/` : undefined
  }

  /**
   * Never rejects: a failure is a state that the next run may end. If it `isUrgent` and there is new JavaScript, the
   * declarations are left to the next run. `onlyChanged` goes to the engine.
   */
  async run(isUrgent = false, onlyChanged?: readonly string[]): Promise<Update> {
    const start = performance.now()
    const { errors, sources, modules, hasOutput } = this
    let stats: Stats | undefined
    try {
      const result = await this.engine.generate(onlyChanged)
      await this.#accept(result, isUrgent && hasOutput && errors.length === 0)
      this.#queue(result.diagnostics)
      this.errors = []
      stats = result.stats
    } catch (thrown) {
      this.errors = errorsOf(asGenerationError(thrown, '<options>'))
      await this.declare()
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

  /** Writes the declarations that it owes. If they cannot be written, the next good run says why. */
  async declare(): Promise<void> {
    if (this.#undeclared) await this.#writeDeclarations(this.#undeclared).catch(() => {})
  }

  async #accept({ files }: Result, isUrgent: boolean): Promise<void> {
    const { outDir } = this.engine.options
    if (outDir) this.#acceptFiles(files, outDir)
    else await this.#acceptModules(files, isUrgent)
    this.hasOutput = true
  }

  #acceptFiles(files: OutputFile[], outDir: string): void {
    const below = (folder: string): Map<string, string> =>
      new Map(files.map(({ path, content }) => [resolve(folder, path), content]))
    const target = targetOf(outDir)
    this.sources = below(outDir)
    this.files = target === outDir ? this.sources : new Map([...this.sources, ...below(target)])
  }

  async #acceptModules(files: OutputFile[], isUrgent: boolean): Promise<void> {
    const sources = new Map<string, string>()
    const modules = new Map<string, string>()
    const pieces = new Map<string, Compiled[]>()
    for (const file of files) {
      const id = this.prefix + file.path.replace(/\.ts$/, '')
      const isKept = this.sources.get(id) === file.content
      const compiled = (isKept && this.pieces.get(id)) || (await this.#compile(file))
      sources.set(id, file.content)
      pieces.set(id, compiled)
      modules.set(
        id,
        (isKept && this.modules.get(id)) || compiled.map(({ code }) => code).join('') || NO_EXPORTS,
      )
    }
    const canWait = isUrgent && this.engine.options.dts && differences(this.modules, modules).length > 0
    if (canWait) this.#undeclared = files
    else await this.#writeDeclarations(files)
    this.sources = sources
    this.modules = modules
    this.pieces = pieces
  }

  async #compile(file: OutputFile): Promise<Compiled[]> {
    // What a user's templates write may be anything, so it is not cut into pieces.
    if (this.engine.options.templates !== undefined) return [{ code: await javascriptOf(file) }]
    const compiler = this.#compilers.get(file.path) ?? new Compiler()
    this.#compilers.set(file.path, compiler)
    return compiler.compile(file)
  }

  async #writeDeclarations(files: OutputFile[]): Promise<void> {
    const { root, dts } = this.engine.options
    this.#undeclared = undefined
    if (dts) await writeDeclarations(dts, await this.#declarations.bytesOf(files), root)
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

export function differences(a: Map<string, string>, b: Map<string, string>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key))
}
