import type { Report } from '../../../diagnostics/types.ts'
import type { MappingOptions } from '../../../mapping/types.ts'
import type { Api, Tag } from '../../../model/api.ts'
import type { Memory } from '../../../model/memory.ts'
import type { ModelId } from '../../../model/schema.ts'
import type { Templates } from '../../../render/templates.ts'
import type { ModuleName } from '../../module-list.ts'
import type { Layout, Plan, TargetInput } from '../../types.ts'
import type { ZodFlavor } from '../helpers/zod.ts'
import type { PlacedSection, SectionWriter } from '../print/section.ts'
import type { Exchange } from '../shape/exchange.ts'
import type { ShapedModel } from '../shape/model.ts'
import type { Endpoint, Group } from '../survey/endpoint.ts'
import type { Inputs } from '../survey/inputs.ts'
import type { Survey } from '../survey/survey.ts'

/**
 * A generated module, such as `client`. It prints each unit by itself, and then arranges what it has printed.
 * What it prints is cached: it has to be plain JSON data, made only from the arguments and `writer.inputs`.
 */
export interface Module<OfModel = never, OfOperation = never> {
  /**
   * Work on the whole Api, which may report problems. It is done in every run, before any unit is rendered. A unit
   * reads its entry of the result, which is plain data, with `inputs.prepared`.
   */
  prepare?(preparing: Preparing): ReadonlyMap<string, unknown>
  model?(model: ShapedModel, printing: Printing): OfModel | undefined
  operation?(endpoint: Endpoint, exchange: Exchange, printing: Printing): OfOperation | undefined
  /** For a webhook or a callback: a request that the server sends. */
  webhook?(endpoint: Endpoint, printing: Printing): OfOperation | undefined
  /** All of the module's sections in order, with those that several units make together, such as an interface. */
  arrange(printed: Printed<OfModel, OfOperation>, arranging: Arranging): PlacedSection[]
  /**
   * The names that it makes from the description, such as `getPet` or `mockPet`, and those that it imports from
   * `client` or a later module. A helper or a global of such a name gives way.
   */
  names?(endpoints: Endpoint[], survey: Survey): string[]
  /** By name, the code of each value that `runtime/<module>/described.ts` has a stand-in for. */
  described?(
    api: Api,
    options: MappingOptions,
    templates: Templates,
    layout: Layout,
    writer: SectionWriter,
  ): Record<string, string>
  /** Its operations are printed only if one of these modules is generated too. */
  operationsNeed?: ModuleName[]
  /** Whether it reads the `examples` of media types. */
  needsExamples?: boolean
  /** Whether the mapping does without it. It is still generated for a module that imports it. */
  isTurnedOff?(options: MappingOptions): boolean
}

export type AnyModule = Module<unknown, unknown>

/**
 * A module that the mapping's types and names must not reach, such as `paths`. It makes units of its own from the Api
 * as it is described, with its `outline`, and is always one file that imports nothing.
 */
export interface Standalone<Output = unknown> {
  plan(input: TargetInput): Pick<Plan<Output>, 'units' | 'describe' | 'render'> & {
    /** The text of the file's declarations. */
    arrange(outputOf: (unit: string) => Output): string[]
  }
}

export interface Preparing {
  api: Api
  endpoints: ReadonlyMap<string, Endpoint>
  survey: Survey
  report: Report
  /** What `compute` gives. A running generator calls it again only if what it has read has changed. */
  remember<T>(key: string, compute: (inputs: Inputs) => T): T
}

export interface Printing {
  /** Starts a section of this module. */
  newWriter(): SectionWriter
  templates: Templates
}

/** What a module's `model`, `operation` and `webhook` have returned, now or in an earlier run. */
export interface Printed<OfModel, OfOperation> {
  models: ReadonlyMap<ModelId, OfModel>
  operations: InGroup<OfOperation>[]
}

export interface InGroup<OfOperation> {
  group: Group
  printed: OfOperation
}

export interface Arranging extends Printing {
  survey: Survey
  /** The tags whose descriptions are to be shown. */
  tags: Tag[]
  zod: ZodFlavor
  memory: Memory | undefined
}
