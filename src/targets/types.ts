import type { Report } from '../diagnostics/types.ts'
import type { Api } from '../model/api.ts'
import type { Templates } from '../render/templates.ts'

export interface OutputFile {
  /** Relative to `outDir`, with forward slashes. */
  path: string
  content: string
}

export type ModuleName = 'models' | 'schemas' | 'api' | 'client'

export interface Layout {
  /** The modules that were asked for; a target adds what they import. Without a list, all. */
  modules: readonly ModuleName[] | undefined
  split: 'model' | 'none'
  /** Set for virtual modules: each is one file, `<module>.ts`, that imports `virtual:<virtualName>/<module>`. */
  virtualName: string | undefined
}

export interface TargetInput {
  api: Api
  layout: Layout
  templates: Templates
  report: Report
}

export interface RenderedUnit<Output> {
  /** Plain JSON data, so that it can be cached. */
  output: Output
  /** Keys of all that rendering read, besides the layout and the templates. */
  inputs: string[]
}

/** A target's work on one Api, cut into units so that the engine can skip those whose inputs are unchanged. */
export interface Plan<Output = unknown> {
  readonly units: readonly string[]
  /** A text that changes whenever the input with this key does, also when it is gone. */
  describe(input: string): string
  /** Reports nothing: what a reused unit has to say would be lost. */
  render(unit: string): RenderedUnit<Output>
  assemble(outputs: ReadonlyMap<string, Output>): OutputFile[]
}

export type Target = (input: TargetInput) => Plan
