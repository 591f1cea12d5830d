import type { Diagnostic } from '../diagnostics/types.ts'
import { fileId } from '../source/ids.ts'
import type { Input, Session } from '../source/reader.ts'
import { depthOf, validDepthOf } from '../source/search.ts'
import { Entry } from './cache/entry.ts'
import type { Formatter } from './formatter/formatter.ts'
import { withNewLock } from './lock.ts'
import type { ResolvedOptions } from './options/resolve.ts'
import { Output } from './output.ts'
import type { Pipeline, Planned } from './pipeline.ts'
import type { BuilderHost } from './progress.ts'
import type { Source } from './sources.ts'
import type { Stats } from './types.ts'
import { noUnits, renderUnits, type Units } from './units.ts'

/** The last good run. While its inputs are unchanged, it is the answer. */
interface Snapshot {
  inputs: Input[]
  /** The deepest root that it holds for. From a deeper one, a search upwards for settings would try more files. */
  validDepth: number
  diagnostics: Diagnostic[]
  output: Output
  unitCount: number
  keepsObsolete: boolean
}

export interface Built {
  output: Output
  diagnostics: Diagnostic[]
  stats: Stats
  /** `clear-target-dir` is off. */
  keepsObsolete: boolean
}

/** Turns inputs into text, and redoes only what neither its memory nor the cache has. */
export class Builder {
  readonly #options: ResolvedOptions
  readonly #source: Source
  readonly #host: BuilderHost
  readonly #cache: { snapshot: Entry<Omit<Snapshot, 'output'>>; units: Entry<Units> } | undefined
  #formatter: Formatter | undefined
  #pipeline: Pipeline | undefined
  #snapshot: Snapshot | undefined
  #units: Units | undefined

  constructor(options: ResolvedOptions, source: Source, host: BuilderHost) {
    this.#options = options
    this.#source = source
    this.#host = host
    const { cache, target, layout, strict, allowRemote } = options
    if (!cache) return
    const key = [source.reader.input, target, layout, options.templates, options.chosenTemplates]
    const lock = target !== 'typescript' && options.lock
    const place = layout.virtualName === undefined ? options.outDir : options.dts
    this.#cache = {
      snapshot: new Entry(cache, 'run', [
        key,
        strict,
        allowRemote,
        options.overlay,
        options.mapping,
        options.namespace,
        lock,
        // The project's settings are looked for from where the output goes.
        target === 'typescript' && place && fileId(options.root, place),
      ]),
      units: new Entry(cache, 'units', key),
    }
  }

  async build(session: Session): Promise<Built> {
    this.#snapshot ??= this.#restore()
    if (this.#snapshot && (await session.unchanged(this.#snapshot.inputs))) {
      return builtOf(this.#snapshot, 0, this.#snapshot.unitCount)
    }
    const { plan, diagnostics, parsed, mapping } = await this.plan(session, this.#options.strict)
    const isWorthKeeping = this.#cache || !this.#host.once
    const previous = isWorthKeeping
      ? (this.#units ?? this.#cache?.units.read()?.value ?? noUnits())
      : undefined
    const { outputs, reused, units } = renderUnits(plan, previous, this.#host.onProgress)
    let files = plan.assemble(outputs)
    const { target, layout } = this.#options
    const hasFormatter = target === 'typescript' || target === 'java'
    if (mapping.options.formatCode && hasFormatter && layout.virtualName === undefined) {
      this.#formatter ??= new (await import('./formatter/formatter.ts')).Formatter(this.#options)
      files = await this.#formatter.format(files, session, mapping, diagnostics)
    }
    const output = new Output([...files, ...(plan.addedFiles?.(outputs) ?? [])], this.#snapshot?.output)

    const keepsObsolete = mapping.options.clearTargetDir === false
    const inputs = withNewLock(session.inputs, files, this.#options)
    const validDepth = validDepthOf(inputs, this.#options.root)
    const value = { inputs, validDepth, diagnostics, unitCount: outputs.size, keepsObsolete }
    const snapshot = { ...value, output }
    this.#units = units
    // A trace on the standard output is no part of a snapshot, and whoever asks for one wants to see it.
    const printsTrace = mapping.options.logMapping && mapping.options.logTarget === 'stdout'
    // Settings that fail to load may be waiting for a file that is no input.
    if (!printsTrace && !diagnostics.some(({ code }) => code === 'formatter-failed')) {
      this.#snapshot = snapshot
      this.#cache?.snapshot.set(() => ({
        value,
        attachments: output.encoded().map(({ path, bytes }) => [path, bytes]),
      }))
    }
    if (units) this.#cache?.units.set(() => ({ value: units }))
    return builtOf(snapshot, parsed, reused)
  }

  async plan(session: Session, checksSchema: boolean): Promise<Planned> {
    this.#pipeline ??= (await import('./pipeline.ts')).createPipeline(this.#options, this.#host)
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

  #restore(): Snapshot | undefined {
    const stored = this.#cache?.snapshot.read()
    if (!stored || depthOf(this.#options.root) > stored.value.validDepth) return undefined
    return {
      ...stored.value,
      output: new Output(stored.attachments.map(([path, bytes]) => ({ path, bytes }))),
    }
  }
}

function builtOf(
  { output, diagnostics, unitCount, keepsObsolete }: Snapshot,
  parsed: number,
  reused: number,
): Built {
  return {
    output,
    keepsObsolete,
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic })),
    stats: { parsed, rendered: unitCount - reused, reused, written: 0, removed: 0 },
  }
}
