import type { ModelId, Schema } from '../../../model/schema.ts'
import { conditionalNames, isUnconstrained } from '../../../model/traverse/walk.ts'
import { schemasOfKey } from '../../../model/values/fits.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import type { Inputs } from '../survey/inputs.ts'
import { checkedKinds, kindsOfAll, OBJECT, structuredKinds, typesOfKinds } from '../survey/json-kinds.ts'
import { ancestry, type Conjunction, propertiesOf, renamesOf } from './conjuncts.ts'
import { fieldOf, isHidden } from './field.ts'
import { type Context, type Field, type ObjectShape, type RefShape, type Shape, UNKNOWN } from './types.ts'

/** A model that an object extends, as Pet in `allOf: [Pet, {…}]`, with the schemas and properties of its ancestry. */
interface Base {
  id: ModelId
  schemas: Schema[]
  properties: Map<string, Schema[]>
}

/** What is known of the whole object, while each of its `allOf` members is built. */
interface WholeObject {
  context: Context
  /** All schemas of each property, whether a member, a base or an enclosing schema declares it. */
  declared: Map<string, Schema[]>
  /** No `$ref`, `oneOf` or `anyOf` adds properties: `{ type: object }`, but not `{ allOf: [Pet] }`. */
  isAlone: boolean
  renames: Map<string, string>
  /** The schemas that are written here, and not in a base. */
  own: Schema[]
}

/**
 * The shapes whose intersection is this object. Mostly there is one: `allOf: [Pet, { properties }]` is merged, so
 * that its validator has a `.shape`. A closed member stays apart, since its `additionalProperties` applies to all
 * keys but its own, those of other members too.
 */
export function objectParts(conjunction: Conjunction, outer: Schema[], context: Context): Shape[] {
  const { inputs } = context
  const own = conjunction.schemas.filter(
    (schema) => structuredKinds(schema) & OBJECT || schema.if || schema.dependentSchemas,
  )
  const bases = conjunction.refs.map((id) => baseOf(id, inputs))
  const known = [...ancestry(outer, inputs), ...bases.flatMap(({ schemas }) => schemas), ...own]
  const declared = propertiesOf(known)
  const isAlone = !bases.length && !conjunction.choices.length
  const whole = { context, declared, isAlone, renames: renamesOf(known), own }

  const plain = bases.filter((base) => context.mayCopy() && isPlain(base, inputs))
  const apart = bases.filter((base) => !plain.includes(base)).map(({ id }): Shape => ({ kind: 'ref', id }))
  const spelledOut = plain.filter((base) => !isUsableByName(base, whole))
  const named = plain.filter((base) => !spelledOut.includes(base))
  const schemas = [...spelledOut.flatMap((base) => base.schemas), ...own]

  const closed = schemas.filter(isClosed)
  const open = schemas.filter((schema) => !closed.includes(schema))
  const [only] = closed
  if (!only || (closed.length === 1 && !named.length && declaresAllOf(only, open))) {
    const merged = mergeObjects(schemas, named, whole)
    const isRedundant =
      apart.length &&
      !named.length &&
      !schemas.length &&
      bases.some(({ id }) => inputs.summary(id).kinds === OBJECT)
    return isRedundant ? apart : [...apart, merged]
  }
  const rest = open.length || named.length ? [mergeObjects(open, named, whole)] : []
  return [...apart, ...rest, ...closed.map((schema) => mergeObjects([schema], [], whole))]
}

/** `Cat: { $ref: Pet }` as an object that extends Pet. In a cycle an alias would be lazy, and have no `.shape`. */
export function aliasAsObject(alias: RefShape, context: Context): Shape {
  const base = baseOf(alias.id, context.inputs)
  if (!isPlain(base, context.inputs) || base.schemas.some(({ mappedType }) => mappedType)) return alias
  const renames = renamesOf(base.schemas)
  return mergeObjects([], [base], { context, declared: base.properties, isAlone: false, renames, own: [] })
}

/**
 * Whether the object can name a base, as in `Pet & {…}`. It has to copy the base's fields if the base is mapped, or
 * if the object hides, renames, widens or maps one of them.
 */
function isUsableByName({ schemas, properties }: Base, { context, declared, renames }: WholeObject): boolean {
  const ownRenames = renamesOf(schemas)
  const isChanged = ([name, own]: [string, Schema[]]): boolean =>
    (!isHidden(own, context) && isHidden(declared.get(name), context)) ||
    renames.get(name) !== ownRenames.get(name) ||
    isWidenedBy(own, declared.get(name) ?? [], context.inputs) ||
    (declared.get(name) ?? []).some((schema) => schema.mappedType && !own.includes(schema))
  return !schemas.some(({ mappedType }) => mappedType) && ![...properties].some(isChanged)
}

function baseOf(id: ModelId, inputs: Inputs): Base {
  const schemas = ancestry([inputs.schema(id)], inputs)
  return { id, schemas, properties: propertiesOf(schemas) }
}

/** It limits the keys that it does not name: `additionalProperties: false` or a schema, or `patternProperties`. */
function isClosed({ additionalProperties, patternProperties }: Schema): boolean {
  return !!patternProperties?.length || (!!additionalProperties && !isUnconstrained(additionalProperties))
}

/** Whether a base is only fields, so that its `.shape` can be spread: not closed, nullable, a union or checked. */
function isPlain({ id, schemas }: Base, inputs: Inputs): boolean {
  const isSimple = (schema: Schema): boolean =>
    !(isClosed(schema) || checkedKinds(schema) & OBJECT || schema.enum || schema.anyOf || schema.oneOf) &&
    (schema.ref === undefined || inputs.summary(schema.ref).kinds === OBJECT)
  return inputs.summary(id).kinds === OBJECT && schemas.every(isSimple)
}

function declaresAllOf(closed: Schema, others: Schema[]): boolean {
  if (!others.length) return true
  const names = propertiesOf([closed])
  return [...propertiesOf(others).keys()].every((name) => names.has(name))
}

/** One object with the fields of all `schemas`. At most one of them is closed, and then there are no bases. */
function mergeObjects(schemas: Schema[], bases: Base[], whole: WholeObject): ObjectShape {
  const { context, declared, renames } = whole
  const { shapeOf } = context
  const closed = schemas.find(isClosed)
  const all = [...bases.flatMap((base) => base.schemas), ...schemas]
  const properties = propertiesOf(all)
  const required = new Set(all.flatMap((schema) => schema.required ?? []))
  const names = new Set([
    ...(bases.length ? propertiesOf(schemas) : properties).keys(),
    ...schemas.flatMap((schema) => schema.required ?? []),
    ...contestedNames(bases),
    // A type without these would refuse valid literals.
    ...(closed ? [] : conditionalNames(schemas).filter((name) => !declared.has(name))),
  ])

  const written = all.length === whole.own.length && !bases.length ? properties : propertiesOf(whole.own)
  const buildField = (name: string): Field => {
    const own = properties.get(name)
    const implied =
      closed && (!own || closed.patternProperties) ? schemasOfKey(withRunnablePatterns(closed), name) : []
    const everywhere = declared.get(name) ?? []
    // Two parts of an object must deliver a property as the same type.
    const mapped =
      own && everywhere.length > own.length ? everywhere.filter(({ mappedType }) => mappedType) : []
    const parts =
      implied.length || mapped.length ? [...new Set([...(own ?? []), ...implied, ...mapped])] : (own ?? [])
    const typed = withDeclaredType(parts, everywhere, context.inputs)
    const field = fieldOf(name, renames.get(name) ?? name, typed, required.has(name), context)
    if (!own && everywhere.length && context.mayCopy()) field.outerShape = shapeOf(everywhere)
    if (bases.some((base) => base.properties.get(name)?.length === parts.length)) field.isInherited = true
    return field
  }
  const fields: Field[] = []
  const hidden: ObjectShape['hidden'] = []
  for (const name of context.view === 'write' ? new Set([...names, ...properties.keys()]) : []) {
    const schemas = declared.get(name)
    if (schemas && isHidden(schemas, context))
      hidden.push({ name, key: renames.get(name) ?? name, schemas, isInherited: !names.has(name) })
  }
  for (const name of names) {
    if (isHidden(declared.get(name), context)) continue
    const isCopied = declared.get(name)?.length !== written.get(name)?.length
    fields.push(isCopied ? context.copy(() => buildField(name)) : buildField(name))
  }

  const limits = closed && withRunnablePatterns(closed)
  const additional = limits?.additionalProperties
  const isDeclaredOpen = schemas.some((schema) => schema.additionalProperties ?? schema.patternProperties)
  return {
    kind: 'object',
    bases: bases.map(({ id }): RefShape => ({ kind: 'ref', id })),
    fields,
    hidden,
    lacks: [...declared.keys()].filter((name) => isHidden(declared.get(name), context)),
    patterns: (limits?.patternProperties ?? []).map(({ name, schema }) => ({
      pattern: compilePattern(name) as RegExp,
      shape: shapeOf([schema]),
    })),
    rest: additional ? shapeOf([additional]) : isDeclaredOpen ? UNKNOWN : undefined,
    isFreeForm: whole.isAlone && [...declared.values()].every((each) => isHidden(each, context)),
    hasInheritedName: [...properties.keys(), ...required, ...names, ...renames.values()].some(
      isInheritedName,
    ),
    renames: [...renames].filter(
      ([name]) =>
        (properties.has(name) || required.has(name) || names.has(name)) &&
        !isHidden(declared.get(name), context),
    ),
    ignored: closed?.excluded ?? [],
  }
}

/** A property that is only refined here, as by `{ items: … }`, has the type that another part declares for it. */
function withDeclaredType(own: Schema[], everywhere: Schema[], inputs: Inputs): Schema[] {
  if (!own[0] || !isWidenedBy(own, everywhere, inputs)) return own
  return [...own, { at: own[0].at, types: typesOfKinds(kindsOfAll(everywhere, inputs.summary)) }]
}

/** Whether a property takes more with all its schemas than with its `own`, since an inferred type gives way. */
function isWidenedBy(own: Schema[], everywhere: Schema[], { summary }: Inputs): boolean {
  return everywhere.length > own.length && (kindsOfAll(everywhere, summary) & ~kindsOfAll(own, summary)) !== 0
}

const INHERITED_NAMES = new Set(Object.getOwnPropertyNames(Object.prototype))

export function isInheritedName(name: string): boolean {
  return INHERITED_NAMES.has(name)
}

/** Drops the patterns that JavaScript cannot run, and with them `additionalProperties`, which depends on them. */
function withRunnablePatterns(schema: Schema): Schema {
  const runnable = schema.patternProperties?.filter(({ name }) => compilePattern(name))
  if (runnable?.length === schema.patternProperties?.length) return schema
  return { ...schema, patternProperties: runnable, additionalProperties: undefined }
}

/**
 * The properties that two bases both declare or require, as A and B may in `allOf: [A, B]`. Spreading both would
 * keep only B's, so the object declares these again.
 */
function contestedNames(bases: Base[]): string[] {
  if (bases.length < 2) return []
  const sources = new Map<string, Schema[]>()
  const contested: string[] = []
  for (const base of bases) {
    const mentions = new Map<string, Schema[]>()
    for (const schema of base.schemas) {
      for (const name of [
        ...(schema.properties ?? []).map((each) => each.name),
        ...(schema.required ?? []),
      ]) {
        mentions.set(name, [...(mentions.get(name) ?? []), schema])
      }
    }
    for (const [name, schemas] of mentions) {
      if (sources.get(name)?.some((earlier) => !schemas.includes(earlier))) contested.push(name)
      sources.set(name, schemas)
    }
  }
  return contested
}
