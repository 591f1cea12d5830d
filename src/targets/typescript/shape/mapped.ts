import type { Schema, TypeTarget } from '../../../model/schema.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import { type MappedType, mappedTypeOf, needsBigint } from '../mapped/types.ts'
import {
  ANY,
  ARRAY,
  BOOLEAN,
  type JsonKinds,
  NON_NULL,
  NUMBER,
  OBJECT,
  SOURCES,
  STRING,
  sourceOf,
} from '../survey/json-kinds.ts'
import { type Codec, type Context, type Shape, UNKNOWN, withoutChecks } from './types.ts'

/** Builds the shape of the value as it is sent, if it is of these kinds. */
export type WireShape = (within: JsonKinds) => Shape

/** The shape of a schema that a mapping gives a type, as `string:date-time => Date` does. */
export function mappedShape(
  target: TypeTarget,
  kinds: JsonKinds,
  wireOf: WireShape,
  context: Context,
): Shape {
  const type = mappedTypeOf(target.type, () => true) as MappedType
  if (!target.schema?.module) return convertedShape(type, kinds, wireOf, target.at, context)
  const codec = { module: target.schema.module, name: target.schema.name }
  const wire = wireOf(NON_NULL)
  return { kind: 'custom', type: typeShape(type, wire, target.at, context), codec, wire }
}

function convertedShape(
  type: MappedType,
  kinds: JsonKinds,
  wireOf: WireShape,
  at: Schema['at'],
  context: Context,
): Shape {
  if (type.kind === 'unknown') return UNKNOWN
  if (type.kind === 'model' || type.kind === 'wildcard') return wireOf(NON_NULL)
  if (type.kind === 'external') {
    const wire = wireOf(NON_NULL)
    return { kind: 'custom', type: typeShape(type, wire, at, context), wire }
  }

  const sources = SOURCES[type.kind] as JsonKinds[]
  const fitting = sourceOf(type, kinds)
  const source = fitting ?? (sources[0] as JsonKinds)
  const wire = fitting ? wireOf(source) : context.shapeOf([{ at }], source)
  if ('element' in type) return containerShape(type, wire, at, context)
  if (type.kind === 'Blob') return { kind: 'blob' }
  const codec = codecOf(type, source, wire)
  if (codec) return { kind: 'converted', codec, wire }
  // An enum that is mapped to its primitive type is still checked.
  if (wire.kind === 'literals' && (type.kind === 'string' || type.kind === 'number'))
    return { kind: 'custom', type: context.shapeOf([{ at }], source), wire }
  return wire.kind === 'blob' ? { kind: 'string', constraints: [] } : wire
}

function constraintsOf(wire: Shape): Schema[] {
  if (wire.kind === 'checked') return constraintsOf(wire.inner)
  if (wire.kind === 'union') return wire.members.flatMap(constraintsOf)
  return 'constraints' in wire ? wire.constraints : []
}

/** Whether a `pattern` or `maxLength` refuses the `.000` that `toISOString` writes. */
function refusesFractions(wire: Shape): boolean {
  const allows = (text: string): boolean =>
    constraintsOf(wire).every(
      ({ pattern, maxLength = Infinity }) =>
        text.length <= maxLength && compilePattern(pattern ?? '')?.test(text) !== false,
    )
  return allows('2024-11-12T13:14:15Z') && !allows('2024-11-12T13:14:15.000Z')
}

/** The helper that makes `type` from a wire value of the kind `source`. A string needs none to be a `string`. */
function codecOf(type: MappedType, source: JsonKinds, wire: Shape): Codec | undefined {
  const format = constraintsOf(wire)
    .map((schema) => schema.format ?? schema.uncheckedFormat)
    .findLast(Boolean)
  const isText = source === STRING
  const isWide = type.kind === 'number' && source & STRING && needsBigint(type.name, format)
  const kind = isWide ? 'bigint' : type.kind
  if (source & STRING && !isText)
    return kind === 'string' ? 'textFromEither' : kind === 'bigint' ? 'bigintFromEither' : 'numberFromEither'
  switch (kind) {
    case 'Date':
      if (isText && format === 'date') return 'dateFromDay'
      if (isText) return refusesFractions(wire) ? 'dateFromWholeSeconds' : 'dateFromText'
      return /unix|second/i.test(format ?? '') && !/milli/i.test(format ?? '')
        ? 'dateFromSeconds'
        : 'dateFromMilliseconds'
    case 'bigint':
      return isText ? 'bigintFromText' : 'bigintFromNumber'
    case 'URL':
      return 'urlFromText'
    case 'string':
      return isText ? undefined : source === BOOLEAN ? 'textFromBoolean' : 'textFromNumber'
    case 'number':
      return isText ? 'numberFromText' : undefined
    case 'boolean':
      return isText ? 'booleanFromText' : source === BOOLEAN ? undefined : 'booleanFromNumber'
    default:
      return undefined
  }
}

type Container = Extract<MappedType, { element: unknown }>

/** The shape for a mapped type with elements, such as `Set<?>` or `Map<string, Date>`. */
function containerShape(type: Container, wire: Shape, at: Schema['at'], context: Context): Shape {
  if (wire.kind === 'checked') {
    const inner = containerShape(type, wire.inner, at, context)
    // Checks see the wire value whatever is inside them.
    return { ...wire, inner }
  }
  const element = (given: Shape): Shape => elementShape(type.element, given, at, context)
  if (type.kind === 'Map' || type.kind === 'Record') {
    const isMap = wire.kind === 'object' && !wire.fields.length && !wire.bases.length && !wire.patterns.length
    const rest = element((isMap && wire.rest) || UNKNOWN)
    const free = context.shapeOf([{ at }], OBJECT)
    const record = besideWire(isMap, { ...free, rest } as Shape, wire)
    return type.kind === 'Map' ? { kind: 'collection', type: 'Map', element: rest, wire: record } : record
  }
  const isList = wire.kind === 'array' && !wire.prefix.length
  const items = element(isList ? wire.items : UNKNOWN)
  const base = isList ? wire : context.shapeOf([{ at }], ARRAY)
  const list = besideWire(
    isList,
    { ...base, items, isReadonly: type.kind === 'ReadonlyArray' } as Shape,
    wire,
  )
  return type.kind === 'Set' ? { kind: 'collection', type: 'Set', element: items, wire: list } : list
}

/** A tuple that is mapped to `Array` gets the plain `shape`, and a check that it still is that tuple. */
function besideWire(isSame: boolean, shape: Shape, wire: Shape): Shape {
  return isSame ? shape : { kind: 'checked', inner: shape, checks: [{ kind: 'holds', shape: wire }] }
}

/** The elements of `Set<Date>`: the argument `Date`, applied to the shape that the schema gives its items. */
function elementShape(type: MappedType, given: Shape, at: Schema['at'], context: Context): Shape {
  if (type.kind === 'wildcard') return given
  if (given.kind === 'nullable') return { ...given, inner: elementShape(type, given.inner, at, context) }
  if (type.kind === 'model') return given.kind === 'unknown' ? typeShape(type, given, at, context) : given
  const plain =
    given.kind === 'converted' || given.kind === 'custom' || given.kind === 'collection' ? given.wire : given
  if (plain.kind === 'ref' || plain.kind === 'unknown') {
    const schema: Schema = { at, ref: plain.kind === 'ref' ? plain.id : undefined }
    const kinds = plain.kind === 'ref' ? context.inputs.summary(plain.id).kinds : ANY
    return convertedShape(type, kinds, (within) => context.wireOf([schema], within), at, context)
  }
  return convertedShape(type, kindsOfShape(plain), () => plain, at, context)
}

function kindsOfShape(shape: Shape): JsonKinds {
  if (shape.kind === 'checked') return kindsOfShape(shape.inner)
  const kind = shape.kind === 'literals' ? typeof shape.values[0] : shape.kind
  const kinds: Record<string, JsonKinds> = {
    string: STRING,
    number: NUMBER,
    boolean: BOOLEAN,
    array: ARRAY,
    object: OBJECT,
  }
  return kinds[kind] ?? 0
}

/** A mapped type as a shape that is only printed as a type. In `Page<?>`, the `?` stands for the items of `wire`. */
export function typeShape(type: MappedType, wire: Shape, at: Schema['at'], context: Context): Shape {
  if (type.kind === 'model') {
    const id = context.inputs.idOf(type.name)
    return id === undefined ? UNKNOWN : { kind: 'ref', id }
  }
  if (type.kind !== 'external') return convertedShape(type, 0, () => UNKNOWN, at, context)
  const list = withoutChecks(wire)
  const argumentShape = (argument: MappedType): Shape =>
    argument.kind === 'wildcard' && list.kind === 'array'
      ? list.items
      : typeShape(argument, UNKNOWN, at, context)
  return { kind: 'external', external: type.external, arguments: type.arguments.map(argumentShape) }
}
