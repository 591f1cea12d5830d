import type { Place } from '../../../diagnostics/place.ts'
import type { Model } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { components, reachable } from '../../../model/traverse/graph.ts'
import { inPlaceRefs } from '../../../model/traverse/walk.ts'
import type { SchemaLookup } from '../../../model/values/fits.ts'
import { ANY, kindsOf, type ValueKinds } from './kinds.ts'

/** From a value to what it holds: `.name` to a property, `[]` to an array's items, `{}` to a map's values. */
export type Step = `.${string}` | '[]' | '{}'

/** What a path can go on to from one value. */
export interface Contents {
  /**
   * The schemas behind each step. `.id` has two if a base and its heir both declare it, or two inline members of
   * a `oneOf` do.
   */
  steps: Map<Step, Schema[]>
  /** The models that it uses without building on them: `Customer`, for `{ $ref: Customer }`. */
  shared: Set<ModelId>
}

/** A schema's parts: the members of its `allOf`, however nested, then itself. A `$ref` is not followed. */
export function conjunctsOf(schema: Schema): Schema[] {
  return schema.allOf ? [...schema.allOf.flatMap(conjunctsOf), schema] : [schema]
}

/** The models that a schema's parts refer to: `Pet` for `{ allOf: [Pet] }`, but not for `{ items: Pet }`. */
export function conjunctRefsOf(schema: Schema): ModelId[] {
  return conjunctsOf(schema).flatMap(({ ref }) => ref ?? [])
}

/** `conjunctsOf` with references followed: for `Dog: { allOf: [Pet, A] }`, the parts of `Pet`, then its own. */
export function allPartsOf(schema: Schema, lookup: SchemaLookup): Schema[] {
  const ids = reachable(conjunctRefsOf(schema), (id) => conjunctRefsOf(lookup(id)))
  return [...[...ids].reverse().map(lookup), schema].flatMap(conjunctsOf)
}

/**
 * The schemas that hold only in some cases: members of `anyOf` and `oneOf`, `then`, `else`, `dependentSchemas`.
 */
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

/** How the models are built on one another. Answers are remembered, so the models must not change. */
export class ModelGraph {
  readonly models: ReadonlyMap<ModelId, Model>
  readonly #byPlace = new Map<Place, ModelId>()
  readonly #lineages = new Map<ModelId, Set<ModelId>>()
  #order: ModelId[] | undefined
  #kinds: Map<ModelId, ValueKinds> | undefined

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

  /**
   * Whether a schema is an heir, a new type built on a base: `{ allOf: [Pet, { properties }] }`. A property that
   * is `{ allOf: [Pet], description }` only uses `Pet`.
   */
  derives(schema: Schema): boolean {
    if (!schema.allOf) return schema.ref !== undefined && !!schema.properties
    if (this.isModel(schema)) return true
    return conjunctRefsOf(schema).length > 1 || conjunctsOf(schema).some((part) => part.properties)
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

  /** Every part that holds for all values of a schema, those of its bases first. */
  partsOf(schema: Schema): Schema[] {
    return allPartsOf(schema, (id) => this.model(id).schema)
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

  kindsOf(schema: Schema): ValueKinds {
    const known = this.#kinds ?? new Map<ModelId, ValueKinds>()
    const lookup = (id: ModelId): ValueKinds => known.get(id) ?? ANY
    if (!this.#kinds) for (const id of this.order) known.set(id, kindsOf(this.model(id).schema, lookup))
    this.#kinds = known
    return kindsOf(schema, lookup)
  }

  /**
   * The kinds of a value that is declared more than once. One without a type, `{ maxLength: 5 }`, does not
   * count.
   */
  kindsOfAll(schemas: readonly Schema[]): ValueKinds {
    const typed = schemas.map((schema) => this.kindsOf(schema)).filter((kinds) => kinds !== ANY)
    return typed.length ? typed.reduce((all, kinds) => all | kinds) : ANY
  }

  /** The direct bases. One that a rule has copied into its heir still counts, and is known by its place. */
  #parentsOf(schema: Schema): ModelId[] {
    return conjunctsOf(schema).flatMap((part) => {
      const original = part.at === schema.at ? undefined : this.#byPlace.get(part.at)
      return [original, part.ref].filter((id) => id !== undefined)
    })
  }
}
