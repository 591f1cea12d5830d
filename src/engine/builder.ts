import type { Diagnostic } from '../diagnostics/types.ts'
import type { Input, Session } from '../source/reader.ts'
import type { OutputFile } from '../targets/types.ts'
import { Entry } from './cache/entry.ts'
import type { ResolvedOptions } from './options.ts'
import type { Pipeline, Planned } from './pipeline.ts'
import type { OnProgress } from './progress.ts'
import type { Source } from './sources.ts'
import type { Result } from './types.ts'
import { noUnits, renderUnits, type Units } from './units.ts'

/** The last good run. While its inputs are unchanged, it is the answer. */
interface Snapshot {
  inputs: Input[]
  diagnostics: Diagnostic[]
  files: OutputFile[]
  unitCount: number
}

export interface BuilderHost {
  /** There will be one run, so nothing is worth keeping in memory. */
  once?: boolean | undefined
  onProgress?: OnProgress | undefined
}

/** Turns inputs into text, and redoes only what neither its memory nor the cache has. */
export class Builder {
  readonly #options: ResolvedOptions
  readonly #source: Source
  readonly #host: BuilderHost
  readonly #cache: { snapshot: Entry<Snapshot>; units: Entry<Units> } | undefined
  #pipeline: Pipeline | undefined
  #snapshot: Snapshot | undefined
  #units: Units | undefined

  constructor(options: ResolvedOptions, source: Source, host: BuilderHost) {
    this.#options = options
    this.#source = source
    this.#host = host
    const { cache, target, layout, strict, allowRemote } = options
    if (!cache) return
    const key = [source.reader.input, target, layout]
    this.#cache = {
      snapshot: new Entry(cache, 'run', [key, strict, allowRemote]),
      units: new Entry(cache, 'units', key),
    }
  }

  async build(session: Session): Promise<Result> {
    this.#snapshot ??= this.#cache?.snapshot.read()
    if (this.#snapshot && (await session.unchanged(this.#snapshot.inputs))) {
      return resultOf(this.#snapshot, 0, this.#snapshot.unitCount)
    }
    const { plan, diagnostics, parsed } = await this.plan(session, this.#options.strict)
    const isWorthKeeping = this.#cache || !this.#host.once
    const previous = isWorthKeeping ? (this.#units ?? this.#cache?.units.read() ?? noUnits()) : undefined
    const { outputs, reused, units } = renderUnits(plan, previous, this.#host.onProgress)
    const files = plan.assemble(outputs)

    this.#snapshot = { inputs: session.inputs, diagnostics, files, unitCount: outputs.size }
    this.#units = units
    this.#cache?.snapshot.set(this.#snapshot)
    if (units) this.#cache?.units.set(units)
    return resultOf(this.#snapshot, parsed, reused)
  }

  async plan(session: Session, checksSchema: boolean): Promise<Planned> {
    this.#pipeline ??= (await import('./pipeline.ts')).createPipeline(this.#options, this.#host.onProgress)
    let planned: Planned | undefined
    try {
      planned = await this.#pipeline(session, checksSchema)
      return planned
    } finally {
      this.#source.store?.trim(planned !== undefined)
    }
  }

  /** Brings the cache up to date. */
  flush(): void {
    this.#source.store?.flush()
    this.#cache?.units.flush()
    this.#cache?.snapshot.flush()
  }
}

/** A copy, so that what a caller does to it cannot reach the next run. */
function resultOf({ files, diagnostics, unitCount }: Snapshot, parsed: number, reused: number): Result {
  return {
    files: files.map(({ path, content }) => ({ path, content })),
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic })),
    stats: { parsed, rendered: unitCount - reused, reused, written: 0, removed: 0 },
  }
}
