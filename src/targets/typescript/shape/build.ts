import type { Json, Schema, TypeTarget } from '../../../model/schema.ts'
import { canonical, fits } from '../../../model/values/fits.ts'
import type { Inputs } from '../survey/inputs.ts'
import {
  ANY,
  ARRAY,
  describedKinds,
  type JsonKinds,
  kindOfValue,
  kindsOfAll,
  NON_NULL,
  NULL,
  OBJECT,
  structuredKinds,
} from '../survey/json-kinds.ts'
import { isBinary } from '../survey/metadata.ts'
import type { View } from '../survey/names.ts'
import type { Binary } from '../survey/survey.ts'
import { checksOf } from './checks.ts'
import { choiceShape } from './choice.ts'
import { ancestry, type Conjunction, conjunctionOf } from './conjuncts.ts'
import { isMapped } from './is-mapped.ts'
import { mappedShape } from './mapped.ts'
import { objectParts } from './object.ts'
import { intersect, ownShape } from './own.ts'
import { simpleShape } from './simple.ts'
import { type Context, NEVER, type RefShape, type Shape, UNKNOWN } from './types.ts'

const MAX_COPY_DEPTH = 2

export function createContext(inputs: Inputs, view: View, binary: Binary): Context {
  let copyDepth = 0
  const context: Context = {
    inputs,
    view,
    binary,
    shapeOf: (schemas, within = ANY, outer = []) => shapeOf(schemas, within, outer, context),
    wireOf: (schemas, within) => wireShape(schemas, within, context),
    mayCopy: () => copyDepth < MAX_COPY_DEPTH,
    copy(build) {
      copyDepth++
      const result = build()
      copyDepth--
      return result
    },
  }
  return context
}

/** Settles whether `null` is valid, so that the other functions can ignore it. They build the rest. */
function shapeOf(schemas: Schema[], within: JsonKinds, outer: Schema[], context: Context): Shape {
  const { inputs } = context
  const kinds = within & kindsOfAll(schemas, inputs.summary)
  const inner =
    kinds & ~NULL
      ? (simpleShape(schemas, kinds, outer, context) ?? nonNullShape(schemas, kinds, outer, context))
      : NEVER
  if (!(kinds & NULL) || inner.kind === 'unknown') return inner
  if (inner.kind === 'never') return { kind: 'null' }
  return inner.kind === 'ref' && inputs.summary(inner.id).kinds & NULL ? inner : { kind: 'nullable', inner }
}

function nonNullShape(schemas: Schema[], kinds: JsonKinds, outer: Schema[], context: Context): Shape {
  const conjunction = conjunctionOf(schemas, kinds & ~NULL, context.inputs)
  const target = mappedTypeIn(conjunction, kinds, context.inputs)
  if (!target) return unmappedShape(conjunction, schemas, kinds, outer, context)
  const described = wireKinds(schemas, context.inputs) & kinds
  return mappedShape(target, described, (within) => wireShape(schemas, within, context), context)
}

/**
 * The type that a mapping gives this value. If Day is mapped to `Date`, `{ $ref: Day, maxLength: 10 }` is a `Date`
 * too. `{ $ref: Day }` has none, since it stays a reference, and neither has an object that extends a mapped model.
 */
function mappedTypeIn(
  { schemas, refs, choices }: Conjunction,
  kinds: JsonKinds,
  inputs: Inputs,
): TypeTarget | undefined {
  const own = schemas.findLast(({ mappedType }) => mappedType)
  if (own || (kinds & ~NULL) === OBJECT || !refs.some((id) => inputs.summary(id).mapping))
    return own?.mappedType
  const addsMore =
    refs.length > 1 || choices.length > 0 || schemas.some((schema) => schema.enum || structuredKinds(schema))
  return addsMore ? ancestry(schemas, inputs).findLast(({ mappedType }) => mappedType)?.mappedType : undefined
}

function wireKinds(schemas: Schema[], inputs: Inputs): JsonKinds {
  return kindsOfAll(schemas, inputs.summary, describedKinds)
}

function wireShape(schemas: Schema[], within: JsonKinds, context: Context): Shape {
  const { inputs } = context
  const kinds = wireKinds(schemas, inputs) & within & ~NULL
  if (!kinds) return UNKNOWN
  // To make a `Date` or a `Set` of a `$ref`, we must see its format or its items. For a type of the user's the value
  // is only validated, and the reference does that.
  const isScalar = !(kinds & (ARRAY | OBJECT))
  const followsRefs = isScalar || (within !== NON_NULL && context.mayCopy())
  const build = (): Shape =>
    unmappedShape(conjunctionOf(schemas, kinds, inputs, followsRefs), schemas, kinds, [], context)
  return followsRefs && schemas.some(({ ref, allOf }) => ref ?? allOf) ? context.copy(build) : build()
}

/** The shape that the keywords give, whatever type a mapping puts in its place. */
function unmappedShape(
  conjunction: Conjunction,
  schemas: Schema[],
  kinds: JsonKinds,
  outer: Schema[],
  context: Context,
): Shape {
  const listed = listedValues(conjunction.schemas, schemas, kinds & ~NULL, context.inputs)
  if (listed?.length === 0) return NEVER
  // Each listed scalar has been tried against the other keywords, which leaves them nothing to say.
  if (listed?.every((value) => typeof value !== 'object')) return { kind: 'literals', values: listed }

  const members = structureOf(conjunction, kinds, outer, context)
  if (listed) members.unshift({ kind: 'literals', values: listed })
  const checks = checksOf(conjunction.schemas, kinds & ~NULL, context)
  // `Date & string` would be no type, so in `allOf: [Day, Text]` the members that are not mapped become checks.
  const mapped =
    members.length > 1 && !(kinds & OBJECT) && members.find((member) => isMapped(member, context.inputs))
  for (const shape of mapped ? members : []) if (shape !== mapped) checks.push({ kind: 'holds', shape })
  const inner = mapped || intersect(members)
  return checks.length && inner.kind !== 'never' ? { kind: 'checked', inner, checks } : inner
}

/** The values of an `enum` that the other keywords allow: `{ enum: [1, 5], minimum: 3 }` has only 5. */
function listedValues(
  conjuncts: Schema[],
  roots: Schema[],
  kinds: JsonKinds,
  inputs: Inputs,
): Json[] | undefined {
  const listing = conjuncts.find((schema) => schema.enum)
  if (!listing?.enum) return undefined
  const distinct = new Map(listing.enum.map((value) => [canonical(value), value]))
  const others = roots.map((root) => (root === listing ? { ...root, enum: undefined } : root))
  return [...distinct.values()].filter(
    (value) =>
      kindOfValue(value) & kinds && others.every((schema) => fits(value, schema, inputs.schema) !== false),
  )
}

/** The shapes to intersect: one for each `$ref`, one for the schema's own keywords, and one for each union. */
function structureOf(conjunction: Conjunction, kinds: JsonKinds, outer: Schema[], context: Context): Shape[] {
  const { schemas, refs, choices } = conjunction
  const { inputs } = context
  const wanted = kinds & ~NULL
  const enclosing = [...outer, ...schemas]
  const unions = choices.map((choice) => choiceShape(choice, kinds, enclosing, context))
  const isStructured = schemas.some((schema) => structuredKinds(schema) & wanted || isBinary(schema))

  if (wanted === OBJECT && (isStructured || refs.length > 1)) {
    return [...objectParts(conjunction, outer, context), ...unions]
  }
  const delivered = refs.reduce((all, id) => all & inputs.summary(id).kinds, choices.length ? kinds : ANY)
  const needsOwn = isStructured || (delivered & ~kinds & ~NULL) !== 0 || (!refs.length && !choices.length)
  const dropsNull = !needsOwn && (delivered & ~kinds & NULL) !== 0
  const references = refs.map((id): RefShape => ({ kind: 'ref', id, dropsNull }))
  if (!needsOwn) return [...references, ...unions]
  const own = kinds === ANY && !isStructured ? UNKNOWN : ownShape(conjunction, wanted, outer, context)
  return [...references, own, ...unions]
}
