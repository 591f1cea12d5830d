import type { Discriminator, Json, ModelId, Schema } from '../../../model/schema.ts'
import type { Inputs } from '../survey/inputs.ts'
import {
  ANY,
  BOOLEAN,
  type JsonKinds,
  kindsOf,
  NON_NULL,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
} from '../survey/json-kinds.ts'
import { ancestry, asWritten, type Choice, propertiesOf, renamesOf } from './conjuncts.ts'
import { byConstants } from './constants.ts'
import { isHidden } from './field.ts'
import { type Branch, type Context, NEVER, type Shape, type TaggedShape, UNKNOWN } from './types.ts'

/** The shape of an `anyOf` or a `oneOf`. Whether it takes `null` is for the enclosing shape to say. */
export function choiceShape(choice: Choice, kinds: JsonKinds, outer: Schema[], context: Context): Shape {
  const tagged = taggedShape(choice, kinds, outer, context)
  if (tagged) return tagged

  const shapes = choice.members.map((member) => withoutNull(context.shapeOf([member], kinds, outer)))
  const isExclusive =
    choice.isExclusive &&
    mayOverlap(choice.members, shapes, kinds, context.inputs) &&
    !choice.members.some((member) => hidesDistinction(member, context)) &&
    !sharesTag(choice, outer, context)
  if (!isExclusive && shapes.some((shape) => shape.kind === 'unknown')) return UNKNOWN
  const members = shapes
    .filter((shape) => shape.kind !== 'never')
    .flatMap((shape) =>
      !isExclusive && shape.kind === 'union' && !shape.isExclusive ? shape.members : [shape],
    )
  if (!isExclusive && members.length > 1 && members.every((shape) => shape.kind === 'literals')) {
    return { kind: 'literals', values: [...new Set(members.flatMap(({ values }) => values))] }
  }
  // A `Date` is sent as the first member that takes it. With `date` before `date-time`, it would lose its time.
  const isDay = (shape: Shape): boolean => shape.kind === 'converted' && shape.codec === 'dateFromDay'
  if (members.some(isDay)) members.sort((a, b) => Number(isDay(a)) - Number(isDay(b)))
  if (members.length < 2) return members[0] ?? NEVER
  return {
    kind: 'union',
    members,
    isExclusive,
    byConstants: byConstants(choice.members, shapes, kinds, outer, context),
  }
}

function withoutNull(shape: Shape): Shape {
  if (shape.kind === 'null') return NEVER
  return shape.kind === 'nullable' ? shape.inner : shape
}

/**
 * Whether this view hides a property that may be all that tells a member from the others. If only a required,
 * `readOnly` `id` sets it apart, a request matches several members, and must not be refused for that.
 */
function hidesDistinction(member: Schema, context: Context): boolean {
  const line = ancestry([member], context.inputs)
  return [...propertiesOf(line)].some(
    ([name, schemas]) =>
      isHidden(schemas, context) &&
      (schemas.some((schema) => asWritten(schema, context.inputs).enum) ||
        line.some(({ required }) => required?.includes(name))),
  )
}

/**
 * Whether one value could match two members. It cannot with a string and a number, `enum: [a]` and `enum: [b]`, or a
 * `date` and a `date-time`, and then a `oneOf` is a plain union.
 */
function mayOverlap(members: Schema[], shapes: Shape[], kinds: JsonKinds, inputs: Inputs): boolean {
  const listed = shapes.flatMap((shape) => (shape.kind === 'literals' ? shape.values : [undefined]))
  const isScalar = (value: Json | undefined): boolean => value !== undefined && typeof value !== 'object'
  if (listed.every(isScalar)) return new Set(listed).size < listed.length
  const [day, moment] = ['date', 'date-time'].map((format) =>
    members.find(
      (member) => member.format === format && (kindsOf(member, inputs.summary) & ~NULL) === STRING,
    ),
  )
  let seen = 0
  return members.some((member) => {
    const own = member === day && moment ? 0 : kindsOf(member, inputs.summary) & kinds & ~NULL
    const overlaps = (seen & own) !== 0
    seen |= own
    return overlaps
  })
}

/** The union by its discriminator, if it has one and every member is an object with tags that no other has. */
function taggedShape(
  choice: Choice,
  kinds: JsonKinds,
  outer: Schema[],
  context: Context,
): TaggedShape | undefined {
  const { inputs, shapeOf } = context
  const { members } = choice
  const isObject = (member: Schema): boolean => {
    const own = kindsOf(member, inputs.summary) & ~NULL
    return own === OBJECT || own === NON_NULL
  }
  if (!(kinds & OBJECT) || !members.length || !members.every(isObject)) return undefined
  const discriminator = discriminatorOf(choice, outer, inputs)
  if (!discriminator) return undefined

  const { property, fallback } = discriminator
  const within = kinds & (OBJECT | NULL)
  const tagged = members
    .map((member) => ({ member, tags: tagsOf(member, discriminator, context) }))
    .filter(({ member, tags }) => fallback === undefined || member.ref !== fallback || tags?.isExplicit)
  const all = tagged.flatMap(({ tags }) => tags?.tags ?? [])
  if (tagged.some(({ tags }) => !tags) || new Set(all).size < all.length) return undefined

  const branches = tagged.map(({ member, tags }): Branch => {
    const { tags: values, isNarrow } = tags as MemberTags
    return { tags: values, isNarrow, shape: withoutNull(shapeOf([member], within, outer)) }
  })
  const other = fallback === undefined ? undefined : shapeOf([{ at: choice.owner.at, ref: fallback }], within)
  const key = renamesOf(ancestry([...outer, ...members], inputs)).get(property) ?? property
  return { kind: 'tagged', property, key, branches, fallback: other && withoutNull(other) }
}

function discriminatorOf(
  { owner, members }: Choice,
  outer: Schema[],
  inputs: Inputs,
): Discriminator | undefined {
  return (
    owner.discriminator ??
    outer.findLast((schema) => schema.discriminator)?.discriminator ??
    sharedDiscriminator(members, inputs)
  )
}

/** Whether a discriminator gives two members one tag. Its author does not count matches, so a value may fit both. */
function sharesTag(choice: Choice, outer: Schema[], context: Context): boolean {
  const discriminator = discriminatorOf(choice, outer, context.inputs)
  const tags = discriminator
    ? choice.members.flatMap((member) => tagsOf(member, discriminator, context)?.tags ?? [])
    : []
  return new Set(tags).size < tags.length
}

/** `oneOf: [Cat, Dog]` has no discriminator of its own, but can use that of Pet, which both extend. */
function sharedDiscriminator(members: Schema[], inputs: Inputs): Discriminator | undefined {
  if (
    !members.every((member) => member.ref !== undefined && inputs.summary(member.ref).inheritsDiscriminator)
  ) {
    return undefined
  }
  const [first, ...others] = members.map((member) => ancestry([member], inputs))
  const parent = first?.findLast(
    (schema) => schema.discriminator && others.every((line) => line.includes(schema)),
  )
  return parent?.discriminator
}

interface MemberTags extends Omit<Branch, 'shape'> {
  /** The discriminator's `mapping` gives the tags. */
  isExplicit: boolean
  /** The tag is only the model's name, `Cat`: no `mapping` or `enum` confirms it. */
  isName: boolean
}

const MAX_NESTED_UNIONS = 4

/** The tags that pick a member: those of the discriminator's `mapping`, else its property's `enum`, else its name. */
function tagsOf(
  member: Schema,
  discriminator: Discriminator,
  context: Context,
  depth = 0,
): MemberTags | undefined {
  const { inputs } = context
  const { property, mapping } = discriminator
  const line = ancestry([member], inputs)
  const schemas = propertiesOf(line).get(property) ?? []
  if (isHidden(schemas, context)) return undefined
  const id = modelOf(member)
  const own = id === undefined ? undefined : inputs.summary(id).tags
  const lists = ancestry(schemas, inputs).flatMap((schema) => (schema.enum ? [schema.enum] : []))
  const allowed = lists[0]?.filter(
    (value) => typeof value !== 'object' && lists.every((list) => list.includes(value)),
  )
  const tagKinds = schemas.reduce((all, schema) => all & kindsOf(schema, inputs.summary), ANY)

  const isAllowed = (tag: Json): boolean => allowed?.includes(tag) ?? true
  const mapped = mapping
    .filter(({ model }) => model === id)
    .map(({ tag }) => asKind(tag, tagKinds))
    .filter(isAllowed)
  const inner =
    !mapped.length && !allowed && depth < MAX_NESTED_UNIONS && innerTags(line, discriminator, context, depth)
  if (inner) return inner
  const name = id === undefined ? undefined : inputs.model(id).name
  const byName = name !== undefined && tagKinds & STRING && isAllowed(name) ? [name] : undefined
  const isOnlyName = !allowed || (byName && lists.length === 1 && !declaresOwn(member, property, inputs))
  const tags = mapped.length ? mapped : isOnlyName ? byName : allowed
  if (!tags?.length) return undefined

  const declared = own?.property === property ? own.values : allowed
  const isRequired = line.some(({ required }) => required?.includes(property))
  const isNarrow = isRequired && declared?.length === tags.length && !(tagKinds & NULL)
  return { tags, isNarrow, isExplicit: mapped.length > 0, isName: tags === byName && !allowed }
}

/**
 * In `oneOf: [Mammal, Fish]`, where Mammal is `oneOf: [Cat, Dog]`, Mammal has the tags of Cat and Dog. Their bare
 * names count only if Mammal has a discriminator for the same property.
 */
function innerTags(
  line: Schema[],
  outer: Discriminator,
  context: Context,
  depth: number,
): MemberTags | undefined {
  const union = line.findLast(({ oneOf, anyOf }) => oneOf ?? anyOf)
  const own = union?.discriminator?.property === outer.property ? union.discriminator : undefined
  const members = union?.oneOf ?? union?.anyOf ?? []
  const found = members.map((member) => tagsOf(member, own ?? outer, context, depth + 1))
  const known = found.filter((each) => each !== undefined).filter(({ isName }) => own || !isName)
  if (!known.length || known.length < found.length) return undefined
  const tags = [...new Set(known.flatMap((each) => each.tags))]
  return {
    tags,
    isNarrow: !!own || known.every(({ isNarrow }) => isNarrow),
    isExplicit: false,
    isName: false,
  }
}

/** The model that a member stands for: Cat, for `{ $ref: Cat }` and for `{ allOf: [Cat] }`. */
function modelOf({ ref, allOf }: Schema): ModelId | undefined {
  const [only, ...others] = allOf?.filter((member) => member.ref !== undefined || member.properties) ?? []
  return ref ?? (others.length ? undefined : only?.ref)
}

/** Whether a member itself gives the property an `enum`, and does not just inherit its parent's list of all tags. */
function declaresOwn(member: Schema, property: string, inputs: Inputs): boolean {
  const id = modelOf(member)
  const schema = id === undefined ? member : inputs.schema(id)
  const own = propertiesOf([schema, ...(schema.allOf ?? [])]).get(property)
  return own?.some((each) => asWritten(each, inputs).enum !== undefined) ?? false
}

/** The keys of a discriminator's `mapping` are text, so for a numeric property `'1'` means 1. */
function asKind(tag: string, kinds: JsonKinds): Json {
  if (kinds & STRING) return tag
  if (kinds & BOOLEAN && /^(?:true|false)$/.test(tag)) return tag === 'true'
  return kinds & NUMBER && String(Number(tag)) === tag ? Number(tag) : tag
}
