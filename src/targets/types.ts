import type { Place } from '../diagnostics/place.ts'
import type { Problem, Report } from '../diagnostics/types.ts'
import type { RuleCheck } from '../mapping/rules/types.ts'
import type { Mapping } from '../mapping/types.ts'
import type { Api } from '../model/api.ts'
import type { Memory } from '../model/memory.ts'
import type { Templates } from '../render/templates.ts'
import type { ModuleName } from './module-list.ts'

export interface OutputFile {
  /** Relative to `outDir`, with forward slashes. */
  path: string
  content: string
}

/** Stands for the time of generation, which the engine fills in: it moves only when the rest of its file does. */
export const DATE_MARK = '\0date\0'

export type { ModuleName }

export type ImportExtension = '.js' | '.ts' | 'none'

export interface Layout {
  /** The modules that were asked for; a target adds what they import. Without a list, the default ones. */
  modules: readonly ModuleName[] | undefined
  split: 'model' | 'none'
  /** How relative imports end. Without it, in `.js`. Only `assemble` may depend on it: units are kept when it changes. */
  importExtension?: ImportExtension | undefined
  /** The option `name`, if it is given. */
  name?: string | undefined
  /** Set for virtual modules: each is one file, `<module>.ts`, that imports `virtual:<virtualName>/<module>`. */
  virtualName: string | undefined
  /** The way from the root to `outDir`, or to the folder of the virtual modules' declarations, and back. */
  outputFromRoot: string
  rootFromOutput: string
}

/** The lock of proto numbers, which is an input and an output. */
export interface LockFile {
  /** Relative to `outDir`. */
  path: string
  /** Relative to the root. Without `outDir` there is none. */
  file: string | undefined
  bytes?: Buffer
}

export interface TargetInput {
  /** As it is described: a target applies the rules, once it has left out what is not in its language. */
  api: Api
  mapping: Mapping
  layout: Layout
  templates: Templates
  /** Set if only the templates of these names are to be rendered. */
  chosen?: ReadonlySet<string>
  /** The built-in templates that the user has replaced. */
  replaced?: ReadonlySet<string>
  /** Makes the lock an input of the run. */
  openLock(): LockFile
  /** The text of a file of the user's, by its path from the root. The run then depends on it, found or not. */
  readFile(path: string): string | undefined
  report: Report
  /** What earlier runs of this generator have worked out, unless there will be only one. */
  memory?: Memory | undefined
}

export interface RenderedUnit<Output> {
  /** Plain JSON data, so that it can be cached. */
  output: Output
  /** Keys of all that rendering read, besides the layout and the templates. */
  inputs: string[]
}

/** Lines of text, each of which may be about a place; or why there are none. */
export type Explanation = { text: string; at?: Place }[] | Omit<Problem, 'at'>

/** What a template that the user has added is given in TypeScript and Java. These names are public. */
export interface ModelVariables {
  name: string
  description: string
  isEnum: boolean
  properties: { name: string; wireName: string; type: string; description: string; required: boolean }[]
  values: { name: string; literal: string }[]
}

/** One model, for the templates that the user has added. */
export interface ModelView {
  /** What the paths of its files start with. */
  path: string
  /** Plain JSON data. */
  view: object
}

/** A target's work on one Api, cut into units so that the engine can skip those whose inputs are unchanged. */
export interface Plan<Output = unknown> {
  readonly units: readonly string[]
  /** A text that changes whenever the input with this key does, also when it is gone. */
  describe(input: string): string
  /** Reports nothing: what a reused unit has to say would be lost. */
  render(unit: string): RenderedUnit<Output>
  assemble(outputs: ReadonlyMap<string, Output>): OutputFile[]
  /** Asked for only if the user has added a template. */
  models?(): ModelView[]
  /** What those templates made. It is not formatted, since it may be in any language. */
  addedFiles?(outputs: ReadonlyMap<string, Output>): OutputFile[]
  /** Whether the output has validators. */
  readonly importsZod?: boolean
  /** Whether each rule's path names something. */
  readonly ruleChecks: readonly RuleCheck[]
  /** What a path such as `Order.total` has become, and why. */
  explain(path: string): Promise<Explanation>
}

/** An output language: all that the engine knows of it. */
export interface Target {
  plan(input: TargetInput): Plan
  /** Whether the Api is to have its `outline`. */
  needsOutline?: boolean
  /** Whether its media types are to have their `examples`. */
  needsExamples?: boolean
  /** Works the flag `--namespace` into the mapping. Only a language that takes the flag has this. */
  applyNamespace?(namespace: string, mapping: Mapping, report: Report): void
  /** Sees every problem of a run, and may restate one that weighs more in this language. */
  restate?(problem: Problem): Problem
}
