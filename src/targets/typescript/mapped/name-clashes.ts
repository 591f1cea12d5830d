import type { Place } from '../../../diagnostics/place.ts'
import { show } from '../../../diagnostics/show.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Api } from '../../../model/api.ts'
import { groupBy } from '../../../model/group.ts'
import type { Schema } from '../../../model/schema.ts'
import { reachable } from '../../../model/traverse/graph.ts'
import { partsOf } from './rewrite.ts'

/** One schema's wish that the property `name` be called `key` in code. */
export interface Claim {
  name: string
  key: string
  /** The key is the name in camelCase. Only such a key gives way; a rule's does not. */
  isDerived: boolean
  at: Place
}

/** How far the properties that several parts declare are compared in turn. Unions could multiply without end. */
const MAX_DEPTH = 3

/**
 * The claims that are withdrawn, because two properties of one value would have one key. A value is made of all that
 * `allOf` joins, and of all members of a union, which could otherwise not be told apart on the way back.
 */
export function settleClaims(claims: Map<Schema, Claim[]>, api: Api, report: Report): Set<Claim> {
  const all = [...claims.values()].flat()
  const contested = groupsOf(all, ({ key }) => key).filter(hasSeveralNames)
  const doubtful = new Set(contested.flat().map(({ name }) => name))
  if (!doubtful.size) return new Set()

  const clashing = new Set<Claim>()
  const twins = new Map<Claim, Claim[][]>()
  for (const parts of valuesOf([...claims.keys()], api)) {
    const met = parts.flatMap((part) => claims.get(part)?.filter(({ name }) => doubtful.has(name)) ?? [])
    for (const group of groupsOf(met, ({ name }) => name)) {
      for (const claim of group.length > 1 ? group : []) {
        if (!twins.has(claim)) twins.set(claim, [])
        twins.get(claim)?.push(group)
      }
    }
    for (const group of groupsOf(met, ({ key }) => key).filter(hasSeveralNames)) {
      const losers = group.filter(({ isDerived, name, key }) => isDerived && name !== key)
      for (const [first] of groupsOf(losers, ({ name }) => name))
        if (first && !clashing.has(first)) reportClash(first, group, report)
      for (const claim of losers) clashing.add(claim)
    }
  }
  // A property has one key in all schemas that describe it: a base's clash holds for each heir that repeats it.
  return reachable(clashing, (claim) => twins.get(claim)?.flat() ?? [])
}

function reportClash({ name, key, at }: Claim, group: Claim[], report: Report): void {
  const rival = group.find((other) => other.name !== name) as Claim
  report({
    code: 'property-name-clash',
    message: `The properties ${show(name)} and ${show(rival.name)} would both be ${show(key)} in code.`,
    hint: `${show(name)} keeps its wire name. To choose, give one of them a "name" in a rule.`,
    at,
  })
}

function hasSeveralNames(group: Claim[]): boolean {
  return group.some(({ name }) => name !== group[0]?.name)
}

/** Each set of schemas that may describe one value. In `allOf: [A, B]`, so do A's `owner` and B's. */
function* valuesOf(schemas: Schema[], api: Api): Generator<Schema[]> {
  const numbers = new Map(schemas.map((schema, index) => [schema, index]))
  const seen = new Set<string>()
  const queue = schemas.map((schema) => ({ roots: [schema], depth: 0 }))
  for (const { roots, depth } of queue) {
    const parts = partsOf(roots, api).filter(hasContents)
    const id = parts.map((part) => numbers.get(part)).join()
    if (seen.has(id)) continue
    seen.add(id)
    yield parts
    if (depth === MAX_DEPTH || parts.length < 2) continue
    for (const group of groupsOf(parts.flatMap(childrenOf), ([step]) => step))
      if (group.length > 1) queue.push({ roots: group.map(([, child]) => child), depth: depth + 1 })
  }
}

function hasContents(schema: Schema): boolean {
  const { properties, required, excluded, discriminator, dependentSchemas, items, additionalProperties } =
    schema
  const names = properties ?? required ?? excluded ?? discriminator ?? schema.if ?? dependentSchemas
  return (names ?? items ?? additionalProperties) !== undefined
}

function childrenOf({
  properties = [],
  items,
  additionalProperties,
}: Schema): [step: string, child: Schema][] {
  const children = properties.map(({ name, schema }): [string, Schema] => [`.${name}`, schema])
  if (items) children.push(['item', items])
  if (additionalProperties) children.push(['value', additionalProperties])
  return children
}

function groupsOf<T>(items: T[], keyOf: (item: T) => string): T[][] {
  return [...groupBy(items, keyOf).values()]
}
