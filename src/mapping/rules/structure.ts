import type { Place } from '../../diagnostics/place.ts'
import type { Model } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { components, reachable } from '../../model/traverse/graph.ts'
import { inPlaceRefs } from '../../model/traverse/walk.ts'
import { ANY, type Kinds, kindsOf } from './kinds.ts'

/** From a value to what it holds: a property, an array's items, or a map's values. */
export type Step = `.${string}` | '[]' | '{}'

/** What a path can go on to from one value. */
export interface Contents {
  /** Every declaration of each thing that it holds, inherited ones and those of inline union members too. */
  steps: Map<Step, Schema[]>
  /** The models that it merely refers to. */
  shared: Set<ModelId>
}

/** A schema and the members of its `allOf`, however nested. */
export function conjunctsOf(schema: Schema): Schema[] {
  return schema.allOf ? [...schema.allOf.flatMap(conjunctsOf), schema] : [schema]
}

export function refsOf(schema: Schema): ModelId[] {
  return conjunctsOf(schema).flatMap(({ ref }) => ref ?? [])
}

/** The schemas that describe a part's value only in some cases. */
export function alternativesOf({ anyOf, oneOf, ifTrue, ifFalse, dependentSchemas }: Schema): Schema[] {
  if (!(anyOf ?? oneOf ?? ifTrue ?? ifFalse ?? dependentSchemas)) return []
  const branches = [ifTrue, ifFalse, ...(dependentSchemas ?? []).map(({ schema }) => schema)]
  return [...(anyOf ?? []), ...(oneOf ?? []), ...branches.filter((branch) => branch !== undefined)]
}

export function forEachStep(part: Schema, visit: (step: Step, inner: Schema) => void): void {
  for (const { name, schema } of part.properties ?? []) visit(`.${name}`, schema)
  for (const item of part.prefixItems ?? []) visit('[]', item)
  if (part.items) visit('[]', part.items)
  for (const { schema } of part.patternProperties ?? []) visit('{}', schema)
  if (part.additionalProperties) visit('{}', part.additionalProperties)
}

export function propertyName(step: Step): string | undefined {
  return step.startsWith('.') ? step.slice(1) : undefined
}

/** Answers questions about a set of models that does not change. */
export class Structure {
  readonly models: ReadonlyMap<ModelId, Model>
  readonly #byPlace = new Map<Place, ModelId>()
  readonly #lineages = new Map<ModelId, Set<ModelId>>()
  #order: ModelId[] | undefined
  #kinds: Map<ModelId, Kinds> | undefined

  constructor(models: ReadonlyMap<ModelId, Model>) {
    this.models = models
    for (const { id, schema } of models.values()) this.#byPlace.set(schema.at, id)
  }

  model(id: ModelId): Model {
    return this.models.get(id) as Model
  }

  /** Each model after those that it is made of. */
  get order(): ModelId[] {
    this.#order ??= components(this.models.keys(), (id) => inPlaceRefs(this.model(id).schema)).flat()
    return this.#order
  }

  isModel(schema: Schema): boolean {
    return this.#byPlace.has(schema.at)
  }

  /** Whether a schema is a type of its own that builds on its references, and not just a use of one. */
  derives(schema: Schema): boolean {
    if (!schema.allOf) return schema.ref !== undefined && !!schema.properties
    if (this.isModel(schema)) return true
    return refsOf(schema).length > 1 || conjunctsOf(schema).some((part) => part.properties)
  }

  /** The models that a schema is built on, nearest first. */
  basesOf(schema: Schema): Set<ModelId> {
    return reachable(this.#parentsOf(schema), (id) => this.#parentsOf(this.model(id).schema))
  }

  /** A model and its bases. */
  lineage(id: ModelId): Set<ModelId> {
    const lineage = this.#lineages.get(id) ?? new Set([id, ...this.basesOf(this.model(id).schema)])
    this.#lineages.set(id, lineage)
    return lineage
  }

  /** All that holds for every value of a schema, references followed. */
  partsOf(schema: Schema): Schema[] {
    const ids = reachable(refsOf(schema), (id) => refsOf(this.model(id).schema))
    return [...[...ids].reverse().map((id) => this.model(id).schema), schema].flatMap(conjunctsOf)
  }

  isRequired(owners: readonly Schema[], name: string): boolean {
    return owners.some((owner) => this.partsOf(owner).some(({ required }) => required?.includes(name)))
  }

  contentsOf(schemas: readonly Schema[]): Contents {
    const contents: Contents = { steps: new Map(), shared: new Set() }
    const bases = new Set<ModelId>()
    const add = (step: Step, inner: Schema): void => {
      const known = contents.steps.get(step)
      if (!known) contents.steps.set(step, [inner])
      else if (!known.includes(inner)) known.push(inner)
    }
    const visit = (schema: Schema, isDerived: boolean): void => {
      for (const part of conjunctsOf(schema)) {
        if (part.ref !== undefined) (isDerived ? bases : contents.shared).add(part.ref)
        forEachStep(part, add)
        for (const member of alternativesOf(part)) visit(member, this.derives(member))
      }
    }
    for (const schema of schemas) visit(schema, this.derives(schema))
    for (const id of bases) visit(this.model(id).schema, true)
    return contents
  }

  kindsOf(schema: Schema): Kinds {
    const known = this.#kinds ?? new Map<ModelId, Kinds>()
    const lookup = (id: ModelId): Kinds => known.get(id) ?? ANY
    if (!this.#kinds) for (const id of this.order) known.set(id, kindsOf(this.model(id).schema, lookup))
    this.#kinds = known
    return kindsOf(schema, lookup)
  }

  /** The kinds of a value with several declarations, of which some may only add to the others. */
  kindsOfAll(schemas: readonly Schema[]): Kinds {
    const typed = schemas.map((schema) => this.kindsOf(schema)).filter((kinds) => kinds !== ANY)
    return typed.length ? typed.reduce((all, kinds) => all | kinds) : ANY
  }

  /** A copy of a base, which keeps the place of its original, counts as that base. */
  #parentsOf(schema: Schema): ModelId[] {
    return conjunctsOf(schema).flatMap((part) => {
      const original = part.at === schema.at ? undefined : this.#byPlace.get(part.at)
      return [original, part.ref].filter((id) => id !== undefined)
    })
  }
}
