import type { Place } from '../../diagnostics/place.ts'
import type { Api } from '../../model/api.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { canonical } from '../../model/values/fits.ts'
import type { Mapping } from '../types.ts'
import { applyWith } from './apply.ts'
import {
  alternativesOf,
  conjunctsOf,
  forEachStep,
  ModelGraph,
  propertyName,
  type Step,
} from './paths/model-graph.ts'
import { type Match, type NotFound, PathResolver } from './paths/resolver.ts'
import { verdictsOf } from './rank/candidates.ts'
import { Position } from './rank/position.ts'
import type { Decision } from './types.ts'

/** One model, property or item that a path names, with what the rules made of it. */
export interface ExplainedPlace {
  /** The model that declares it: `Customer` for `Order.customer.name`, if `customer` is a `$ref`. */
  model: ModelId
  /** From that model on, as the description spells it: `Customer.name`. */
  path: string
  at: Place
  /** What the rules have made of it. Nothing if it, or something that holds it, is left out. */
  schema?: Schema
  /** Its name after the rules, before any prefix. Only a model or a property has one. */
  name?: string
  /** Only for a property. */
  wireName?: string
  isRequired?: boolean
  /** One for each key that some rule sets, and for the `include` that leaves out something which holds it. */
  decisions: Decision[]
}

/** A path names several places if it has a wildcard, or leads into several members of a union. */
export type Explanation =
  { places: ExplainedPlace[]; problem?: undefined } | { places: []; problem: NotFound }

/** Says what the rules do to a path, and why. `api` is the one before the rules. */
export function explainPath(api: Api, mapping: Mapping, path: string): Explanation {
  const resolver = new PathResolver(new ModelGraph(api.models))
  const matches = resolver.resolve(path)
  if (!Array.isArray(matches)) return { places: [], problem: matches() }
  const applied = applyWith(resolver, api, mapping, () => {})
  const after = new ModelGraph(applied.api.models)
  return { places: matches.map((match) => explainMatch(match, resolver, after)) }
}

function explainMatch({ node }: Match, resolver: PathResolver, after: ModelGraph): ExplainedPlace {
  const { model, path, step } = node
  const final = after.models.get(model.id)
  const decisions: Decision[] = []
  let position = Position.ofModel(resolver, model.id)
  let holder: Schema | undefined
  let schema = final?.schema
  for (const each of node.steps) {
    if (position.winner('include')?.hit.settings.include === false) {
      decisions.push(...decisionsAt(position, schema).filter(({ key }) => key === 'include'))
    }
    const members = position.schemas
      .flatMap(withAlternatives)
      .filter((inner) => resolver.graph.derives(inner))
    position = position
      .withBases(new Set(members.flatMap((inner) => [...resolver.graph.basesOf(inner)])))
      .child(each)
    holder = schema
    schema = holder && schemaAt(holder, each, after)
  }
  decisions.push(...decisionsAt(position, schema))

  const at = (node.schemas[0] ?? model.schema).at
  const place = { model: model.id, path, at, schema, decisions }
  if (!step) return { ...place, name: final?.rename ?? model.name }
  const wireName = propertyName(step)
  if (wireName === undefined) return place
  const name = position.winner('name')?.hit.settings.name ?? wireName
  return { ...place, name, wireName, isRequired: !!holder && isRequired(holder, wireName, after) }
}

function decisionsAt(position: Position, final: Schema | undefined): Decision[] {
  const wanted = canonical(position.winner('default')?.hit.settings.default)
  const parts = final && withAlternatives(final).flatMap(conjunctsOf)
  const isUnfit = !!parts?.every((part) => canonical(part.default) !== wanted)
  return [...position.candidates].map(([key, rivals]) => ({
    path: position.path,
    key,
    verdicts: verdictsOf(rivals, key === 'default' && isUnfit),
  }))
}

function withAlternatives(schema: Schema): Schema[] {
  return [schema, ...conjunctsOf(schema).flatMap(alternativesOf).flatMap(withAlternatives)]
}

/** The schema of one property or item of `holder`. If `allOf` or `oneOf` members repeat it, they are joined. */
function schemaAt(holder: Schema, wanted: Step, graph: ModelGraph): Schema | undefined {
  const join = (key: 'allOf' | 'anyOf', schemas: Schema[]): Schema[] =>
    schemas.length > 1 ? [{ at: holder.at, [key]: schemas }] : schemas
  const seen = new Set<Schema>()
  const collect = (schema: Schema): Schema[] => {
    const found: Schema[] = []
    for (const part of graph.partsOf(schema)) {
      forEachStep(part, (step, inner) => step === wanted && found.push(inner))
      const unseen = alternativesOf(part).filter((member) => !seen.has(member) && seen.add(member))
      found.push(...join('anyOf', unseen.flatMap(collect)))
    }
    return join('allOf', found)
  }
  return collect(holder)[0]
}

/** Whether the object requires it, or else each inline alternative that declares it. */
function isRequired(holder: Schema, name: string, graph: ModelGraph): boolean {
  const declaring = withAlternatives(holder).filter((schema) =>
    graph.partsOf(schema).some(({ properties }) => properties?.some((each) => each.name === name)),
  )
  const requires = (schema: Schema): boolean => graph.isRequired([schema], name)
  return requires(holder) || (declaring.length > 0 && declaring.every(requires))
}
