import { canonical, fits } from '../../../model/fits.ts'
import type { Json, Schema } from '../../../model/schema.ts'
import { type Binary, isBinary } from '../facts.ts'
import {
  ANY,
  ARRAY,
  BOOLEAN,
  FRACTION,
  type Kinds,
  kindOfValue,
  kindsOf,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  structuredKinds,
} from '../kinds.ts'
import type { View } from '../names.ts'
import type { Scope } from '../scope.ts'
import { checksOf } from './checks.ts'
import { choiceShape } from './choice.ts'
import { type Conjunction, conjunctionOf } from './conjuncts.ts'
import { objectParts } from './object.ts'
import { type ArrayShape, type Context, NEVER, type RefShape, type Shape, UNKNOWN } from './types.ts'

export function createContext(scope: Scope, view: View, binary: Binary): Context {
  const context: Context = {
    scope,
    view,
    binary,
    shapeOf: (schemas, within = ANY, outer = []) => shapeOf(schemas, within, outer, context),
  }
  return context
}

/** Whether `null` is valid is settled here, so that nothing below has to think of it. */
function shapeOf(schemas: Schema[], within: Kinds, outer: Schema[], context: Context): Shape {
  const { scope } = context
  const kinds = schemas.reduce((all, schema) => all & kindsOf(schema, scope.facts), within)
  const inner = kinds & ~NULL ? nonNullShape(schemas, kinds, outer, context) : NEVER
  if (!(kinds & NULL) || inner.kind === 'unknown') return inner
  if (inner.kind === 'never') return { kind: 'null' }
  return inner.kind === 'ref' && scope.facts(inner.id).kinds & NULL ? inner : { kind: 'nullable', inner }
}

function nonNullShape(schemas: Schema[], kinds: Kinds, outer: Schema[], context: Context): Shape {
  const conjunction = conjunctionOf(schemas, kinds & ~NULL, context.scope)
  const listed = listedValues(conjunction.schemas, schemas, kinds & ~NULL, context.scope)
  if (listed?.length === 0) return NEVER
  // Each listed scalar has been tried against the other keywords, which leaves them nothing to say.
  if (listed?.every((value) => typeof value !== 'object')) return { kind: 'literals', values: listed }

  const members = structureOf(conjunction, kinds, outer, context)
  if (listed) members.unshift({ kind: 'literals', values: listed })
  const inner = intersect(members)
  const checks = checksOf(conjunction.schemas, kinds & ~NULL, context)
  return checks.length && inner.kind !== 'never' ? { kind: 'checked', inner, checks } : inner
}

function listedValues(conjuncts: Schema[], roots: Schema[], kinds: Kinds, scope: Scope): Json[] | undefined {
  const listing = conjuncts.find((schema) => schema.enum)
  if (!listing?.enum) return undefined
  const distinct = new Map(listing.enum.map((value) => [canonical(value), value]))
  const others = roots.map((root) => (root === listing ? { ...root, enum: undefined } : root))
  return [...distinct.values()].filter(
    (value) =>
      kindOfValue(value) & kinds && others.every((schema) => fits(value, schema, scope.schema) !== false),
  )
}

/** The references, own keywords and choices of a conjunction, each as a shape. */
function structureOf(conjunction: Conjunction, kinds: Kinds, outer: Schema[], context: Context): Shape[] {
  const { schemas, refs, choices } = conjunction
  const { scope } = context
  const wanted = kinds & ~NULL
  const enclosing = [...outer, ...schemas]
  const unions = choices.map((choice) => choiceShape(choice, kinds, enclosing, context))
  const isStructured = schemas.some((schema) => structuredKinds(schema) & wanted || isBinary(schema))

  if (wanted === OBJECT && (isStructured || refs.length > 1)) {
    return [...objectParts(conjunction, outer, context), ...unions]
  }
  const delivered = refs.reduce((all, id) => all & scope.facts(id).kinds, choices.length ? kinds : ANY)
  const needsOwn = isStructured || (delivered & ~kinds & ~NULL) !== 0 || (!refs.length && !choices.length)
  const dropsNull = !needsOwn && (delivered & ~kinds & NULL) !== 0
  const references = refs.map((id): RefShape => ({ kind: 'ref', id, dropsNull }))
  if (!needsOwn) return [...references, ...unions]
  const own = kinds === ANY && !isStructured ? UNKNOWN : ownShape(conjunction, wanted, outer, context)
  return [...references, own, ...unions]
}

function ownShape(conjunction: Conjunction, kinds: Kinds, outer: Schema[], context: Context): Shape {
  const { schemas } = conjunction
  const { binary } = context
  const members: Shape[] = []
  if (kinds & STRING && binary !== 'text' && schemas.some(isBinary)) {
    if (binary === 'blob') return { kind: 'blob' }
    members.push({ kind: 'blob' })
  }
  if (kinds & OBJECT) members.push(intersect(objectParts({ ...conjunction, refs: [] }, outer, context)))
  if (kinds & ARRAY) members.push(arrayShape(schemas, context))
  if (kinds & STRING) members.push({ kind: 'string', constraints: schemas })
  if (kinds & NUMBER) members.push({ kind: 'number', isInteger: !(kinds & FRACTION), constraints: schemas })
  if (kinds & BOOLEAN) members.push({ kind: 'boolean' })
  return members.length === 1 ? (members[0] as Shape) : { kind: 'union', members, isExclusive: false }
}

function arrayShape(schemas: Schema[], { shapeOf }: Context): ArrayShape {
  const maxima = schemas.flatMap(({ maxItems }) => maxItems ?? [])
  const length = Math.max(...schemas.map(({ prefixItems }) => prefixItems?.length ?? 0))
  const itemAt = (index: number): Shape =>
    shapeOf(schemas.flatMap(({ prefixItems, items }) => prefixItems?.[index] ?? items ?? []))
  const maxItems = maxima.length ? Math.min(...maxima) : undefined
  return {
    kind: 'array',
    prefix: Array.from({ length }, (_, index) => itemAt(index)),
    items: length && maxItems !== undefined && maxItems <= length ? NEVER : itemAt(length),
    minItems: Math.max(...schemas.map(({ minItems }) => minItems ?? 0)),
    maxItems,
  }
}

function intersect(all: Shape[]): Shape {
  if (all.length === 1) return all[0] as Shape
  const members = all.filter((member) => member.kind !== 'unknown')
  if (members.some((member) => member.kind === 'never')) return NEVER
  return members.length > 1 ? { kind: 'intersection', members } : (members[0] ?? UNKNOWN)
}
