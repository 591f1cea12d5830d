import type { Json } from '../../../model/schema.ts'
import { contains, convertsInside, isMapped } from '../shape/is-mapped.ts'
import type {
  ArrayShape,
  Field,
  ObjectShape,
  RefShape,
  Shape,
  TaggedShape,
  UnionShape,
} from '../shape/types.ts'
import { ARRAY, OBJECT } from '../survey/json-kinds.ts'
import { printCheck } from './check.ts'
import { brokenList, call, list, record } from './layout.ts'
import { literal, quote, regExp, valueKey } from './literal.ts'
import { withoutFlags } from './pattern.ts'
import { literalsValidator, numberValidator, stringValidator } from './scalar.ts'
import type { SectionWriter } from './section.ts'
import { asRead } from './views.ts'
import { type Limit, limited, method } from './zod.ts'

/** A Zod expression that accepts exactly the values of a shape, which is a whole model's or a part of one. */
export function printValidator(shape: Shape, writer: SectionWriter, isWhole = false): string {
  const print = (inner: Shape): string => printValidator(inner, writer)
  switch (shape.kind) {
    case 'blob':
      return call(writer.helper('blob'))
    case 'literals':
      return literalsValidator(shape.values, writer)
    case 'string':
      return stringValidator(shape.constraints, writer)
    case 'number':
      return numberValidator(shape.isInteger, shape.constraints, writer)
    case 'nullable':
      return method(print(shape.inner), 'nullable', writer)
    case 'converted':
      return call(writer.helper(shape.codec), print(shape.wire))
    case 'collection':
      return call(writer.helper(shape.type === 'Set' ? 'setFromArray' : 'mapFromObject'), print(shape.wire))
    case 'custom': {
      if (convertsInside(shape, writer.inputs)) return print(shape.wire)
      if (!shape.codec && /^(?:string|number|boolean|literals|unknown)$/.test(shape.wire.kind))
        return print(shape.wire)
      // The wire's own validator would fill in defaults and convert, so it only judges.
      const own = shape.codec ? writer.externalValue(shape.codec) : `${writer.zod('unknown')}()`
      const check = printCheck({ kind: 'holds', shape: shape.wire }, !!shape.codec, writer, print)
      return call(writer.helper('where'), own, check)
    }
    case 'ref':
      return refValidator(shape, writer)
    case 'array':
      return arrayValidator(shape, writer)
    case 'object':
      return objectValidator(shape, writer, isWhole)
    case 'union':
      if (shape.byConstants) return taggedValidator(shape.byConstants, writer)
      return unionValidator(shape, writer)
    case 'tagged':
      return taggedValidator(shape, writer)
    case 'intersection':
      return bounded(writer, () => call(writer.helper('allOf'), ...shape.members.map(print)))
    case 'checked': {
      const inner = printValidator(shape.inner, writer, isWhole)
      const isChanged = isMapped(shape.inner, writer.inputs)
      const checks = (): string[] => shape.checks.map((check) => printCheck(check, isChanged, writer, print))
      return bounded(writer, () => call(writer.helper('where'), inner, ...checks()))
    }
    default:
      return `${writer.zod(shape.kind)}()`
  }
}

/** For a validator that reads a value several times. In a cycle, each level of a tree would multiply its work. */
function bounded(writer: SectionWriter, print: () => string): string {
  const [validator, isRecursive] = writer.watchCycle(print)
  return isRecursive ? call(writer.helper('bounded'), validator) : validator
}

/**
 * A union is `bounded` in a cycle, and also where several members hold further unions, since that multiplies the work
 * too. Zod's compiler would skip `bounded`, so such a `z.union` is kept from it.
 */
function unionValidator(shape: UnionShape, writer: SectionWriter): string {
  const [members, isRecursive] = writer.watchCycle(() =>
    list(shape.members.map((member) => printValidator(member, writer))),
  )
  const maker = unionFunction(shape, isRecursive, writer)
  const union = call(maker, members)
  if (isRecursive) return call(writer.helper('bounded'), union)
  const nests = (member: Shape): boolean =>
    contains(member, (part) => part.kind === 'ref' && !!writer.inputs.summary(part.id).nestsUnions)
  if (shape.members.filter(nests).length < 2) return union
  return call(
    writer.helper('bounded'),
    maker === writer.zod('union') ? call(writer.helper('uncompiled'), union) : union,
  )
}

function unionFunction(shape: UnionShape, isRecursive: boolean, writer: SectionWriter): string {
  const mayHaveParts = (member: Shape): boolean =>
    member.kind === 'ref'
      ? (writer.inputs.summary(member.id).kinds & (OBJECT | ARRAY)) !== 0
      : !/^(?:string|number|boolean|null|literals|converted|blob)$/.test(member.kind)
  if (shape.isExclusive) {
    // `oneOf` skips the members that cannot match an object, but in a cycle it uses up the stack sooner.
    const savesWork = !isRecursive && shape.members.some(mayHaveParts)
    return savesWork ? writer.helper('oneOf') : writer.zod('xor')
  }
  // An object's validator also takes a `Date` that is to be encoded.
  const rivals = shape.members.filter((member) => mayHaveParts(member) || isMapped(member, writer.inputs))
  const isMerged = rivals.length > 1 && rivals.some(mayHaveParts) && isMapped(shape, writer.inputs)
  return isMerged ? writer.helper('anyOf') : writer.zod('union')
}

function refValidator({ id, dropsNull }: RefShape, writer: SectionWriter): string {
  const name = writer.validator(id)
  // In a cycle, the other validator may not exist yet.
  const validator = writer.isInCycleWith(id) ? `${writer.zod('lazy')}(() => ${name})` : name
  return dropsNull ? call(writer.helper('nonNull'), validator) : validator
}

function arrayValidator({ prefix, items, minItems, maxItems }: ArrayShape, writer: SectionWriter): string {
  const limits: Limit[] = [
    ['minLength', minItems || undefined],
    ['maxLength', maxItems],
  ]
  const arrayOf = (item: string): string => limited(call(writer.zod('array'), item), limits, writer)
  if (!prefix.length) return arrayOf(printValidator(items, writer))

  const elements = prefix
    .map((element) => printValidator(element, writer))
    .map((element, index) => (index < minItems ? element : method(element, 'optional', writer)))
  const rest = items.kind === 'never' ? [] : [printValidator(items, writer)]
  const tuple = call(writer.zod('tuple'), list(elements), ...rest)
  // A tuple with a rest finds a missing element only if that element's validator refuses `undefined`.
  const needsMin =
    minItems > prefix.length || (rest.length > 0 && !prefix.slice(0, minItems).every(refusesUndefined))
  const needsMax = maxItems !== undefined && (rest.length > 0 || maxItems < prefix.length)
  if (!needsMin && !needsMax) return tuple
  return call(writer.helper('allOf'), tuple, arrayOf(`${writer.zod('unknown')}()`))
}

function refusesUndefined({ kind }: Shape): boolean {
  return /^(?:string|number|boolean|null|literals|array|object)$/.test(kind)
}

function objectValidator(shape: ObjectShape, writer: SectionWriter, isWhole: boolean): string {
  const readOnly = readOnlyEntries(shape, writer)
  const object = objectUnderOwnKeys(shape, writer, isWhole || readOnly.length > 0)
  const renames = shape.renames.map(([name, key]) => `${valueKey(name)}: ${quote(key)}`)
  const renamed = renames.length ? call(writer.helper('renamed'), object, record(renames)) : object
  return readOnly.length ? call(writer.helper('sentBack'), renamed, record(readOnly)) : renamed
}

/** The `readOnly` properties of a request's object that a mapping renames or converts. */
function readOnlyEntries({ hidden = [] }: ObjectShape, writer: SectionWriter): string[] {
  return hidden.flatMap(({ name, key, schemas }) => {
    const validator = asRead(schemas, writer, (shape) =>
      isMapped(shape, writer.inputs) ? [printValidator(shape, writer)] : [],
    )
    return key !== name || validator.length ? `${valueKey(name)}: ${list([quote(key), ...validator])}` : []
  })
}

function objectUnderOwnKeys(shape: ObjectShape, writer: SectionWriter, isWhole: boolean): string {
  const { bases, fields, patterns, rest, hasInheritedName } = shape
  const restValidator = (): string => (rest ? printValidator(rest, writer) : `${writer.zod('unknown')}()`)
  const entries = [
    ...bases.map(({ id }) => `...${writer.validator(id)}.shape`),
    ...fields.map((field) => `${valueKey(field.key)}: ${fieldValidator(field, writer)}`),
    ...shape.ignored.map(
      (name) => `${valueKey(name)}: ${method(`${writer.zod('unknown')}()`, 'optional', writer)}`,
    ),
  ]
  const isStrict = rest?.kind === 'never' && !patterns.length
  const isMap = !entries.length && !patterns.length && !isStrict
  // A whole model has to be a `ZodObject`, but Zod's compiler can only take a map that is none.
  if (isMap && !isWhole) return call(writer.helper('record'), restValidator())

  const body = entries.length === 1 ? record(entries) : brokenList('{', entries, '}')
  const hasCatchall =
    isMap || (rest !== undefined && rest.kind !== 'unknown' && !isStrict && !patterns.length)
  const maker = isStrict ? 'strictObject' : 'looseObject'
  let object: string
  if (bases.some(({ id }) => writer.isInCycleWith(id)))
    object = call(writer.helper('lazyObject'), `() => (${body})`)
  else if (hasCatchall) object = method(call(writer.zod('object'), body), 'catchall', writer, restValidator())
  else object = call(isWhole ? writer.zod(maker) : writer.helper(maker), body)
  if (hasInheritedName || hasCatchall) object = call(writer.helper('ownKeys'), object)
  if (!patterns.length) return object

  const withPatterns = (): string => {
    const byPattern = patterns.map((each) =>
      list([regExp(withoutFlags(each.pattern)), printValidator(each.shape, writer)]),
    )
    return call(writer.helper('patternProperties'), object, list(byPattern), restValidator())
  }
  return patterns.length > 1 ? bounded(writer, withPatterns) : withPatterns()
}

function fieldValidator({ shape, isRequired, default: value, docs }: Field, writer: SectionWriter): string {
  const validator = withMessage(printValidator(shape, writer), docs.message, writer)
  if (isRequired) return validator
  // Without `.optional()`, encoding would ask for a property that has a default.
  return method(value === undefined ? validator : filled(validator, value, shape, writer), 'optional', writer)
}

function filled(validator: string, value: Json, shape: Shape, writer: SectionWriter): string {
  const isStructured = typeof value === 'object' && value !== null
  const isConverted = isMapped(shape, writer.inputs)
  // Reading the description has rounded such a number, and a `bigint` would show it.
  const isRounded = isConverted && Number.isInteger(value) && !Number.isSafeInteger(value)
  if (hasBlob(shape) || isRounded) return validator
  // What is parsed is converted, and each result gets a copy of its own.
  if (!isStructured) return method(validator, isConverted ? 'prefault' : 'default', writer, literal(value))
  // Parsing an object of a recursive type could call for this very default again.
  const isEndless =
    JSON.stringify(value).includes('{') &&
    contains(shape, (part) => part.kind === 'ref' && writer.isInCycleWith(part.id))
  // A default may have keys that its model allows and does not declare, which the compiler refuses in a literal.
  const isTypedByModel =
    JSON.stringify(value).includes('{"') && contains(shape, (part) => part.kind === 'ref')
  const code = isTypedByModel ? `${literal(value)} as never` : literal(value)
  if (!isEndless) return method(validator, 'prefault', writer, code)
  return isConverted ? validator : method(validator, 'default', writer, `() => (${code})`)
}

export function withMessage(validator: string, message: string | undefined, writer: SectionWriter): string {
  return message === undefined ? validator : call(writer.helper('withMessage'), validator, quote(message))
}

function hasBlob(shape: Shape): boolean {
  return shape.kind === 'blob' || (shape.kind === 'nullable' && hasBlob(shape.inner))
}

function taggedValidator({ property, key, branches, fallback }: TaggedShape, writer: SectionWriter): string {
  const options = branches.map(({ tags, shape }) =>
    record([`tags: ${literal(tags)}`, `schema: ${printValidator(shape, writer)}`]),
  )
  const other = fallback ? [printValidator(fallback, writer)] : []
  return call(
    writer.helper('discriminated'),
    literal(key === property ? property : [property, key]),
    brokenList('[', options, ']'),
    ...other,
  )
}
