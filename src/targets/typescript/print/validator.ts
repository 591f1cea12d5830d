import type { Json } from '../../../model/schema.ts'
import type { Fragment } from '../fragment.ts'
import { ARRAY, OBJECT } from '../kinds.ts'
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
import { printCheck } from './check.ts'
import { brokenList, call, list, record } from './layout.ts'
import { literal, quote, regExp, valueKey } from './literal.ts'
import { literalsValidator, numberValidator, stringValidator } from './scalar.ts'

/** A Zod expression that accepts exactly the values of a shape, which is a whole model's or a part of one. */
export function printValidator(shape: Shape, fragment: Fragment, isWhole = false): string {
  const print = (inner: Shape): string => printValidator(inner, fragment)
  switch (shape.kind) {
    case 'blob':
      return call(fragment.zod('instanceof'), 'Blob')
    case 'literals':
      return literalsValidator(shape.values, fragment)
    case 'string':
      return stringValidator(shape.constraints, fragment)
    case 'number':
      return numberValidator(shape.isInteger, shape.constraints, fragment)
    case 'nullable':
      return `${print(shape.inner)}.nullable()`
    case 'converted':
      return call(fragment.helper(shape.codec), print(shape.wire))
    case 'collection':
      return call(fragment.helper(shape.type === 'Set' ? 'setFromArray' : 'mapFromObject'), print(shape.wire))
    case 'custom': {
      const wire = print(shape.wire)
      if (convertsInside(shape, fragment.scope)) return wire
      if (!shape.codec && /^(?:string|number|boolean|literals|unknown)$/.test(shape.wire.kind)) return wire
      // The wire's own validator would fill in defaults and convert, so it only judges.
      const own = shape.codec ? fragment.externalValue(shape.codec) : `${fragment.zod('unknown')}()`
      return call(fragment.helper('where'), own, call(fragment.helper('holds'), wire))
    }
    case 'ref':
      return refValidator(shape, fragment)
    case 'array':
      return arrayValidator(shape, fragment)
    case 'object':
      return objectValidator(shape, fragment, isWhole)
    case 'union':
      return call(unionFunction(shape, fragment), list(shape.members.map(print)))
    case 'tagged':
      return taggedValidator(shape, fragment)
    case 'intersection':
      return call(fragment.helper('allOf'), ...shape.members.map(print))
    case 'checked': {
      const checks = shape.checks.map((check) => printCheck(check, fragment, print))
      return call(fragment.helper('where'), print(shape.inner), ...checks)
    }
    default:
      return `${fragment.zod(shape.kind)}()`
  }
}

function unionFunction(shape: UnionShape, fragment: Fragment): string {
  if (shape.isExclusive) return fragment.zod('xor')
  const mayHold = (member: Shape): boolean =>
    member.kind === 'ref'
      ? (fragment.scope.facts(member.id).kinds & (OBJECT | ARRAY)) !== 0
      : !/^(?:string|number|boolean|null|literals|converted|blob)$/.test(member.kind)
  // An object's validator also takes a `Date` that is to be encoded.
  const rivals = shape.members.filter((member) => mayHold(member) || isMapped(member, fragment.scope))
  const isMerged = rivals.length > 1 && rivals.some(mayHold) && isMapped(shape, fragment.scope)
  return isMerged ? fragment.helper('anyOf') : fragment.zod('union')
}

function refValidator({ id, dropsNull }: RefShape, fragment: Fragment): string {
  const name = fragment.validator(id)
  // In a cycle, the other validator may not exist yet.
  const validator = fragment.isInCycleWith(id) ? `${fragment.zod('lazy')}(() => ${name})` : name
  return dropsNull ? call(fragment.helper('nonNull'), validator) : validator
}

function arrayValidator({ prefix, items, minItems, maxItems }: ArrayShape, fragment: Fragment): string {
  const bounds = `${minItems ? `.min(${minItems})` : ''}${maxItems === undefined ? '' : `.max(${maxItems})`}`
  if (!prefix.length) return call(fragment.zod('array'), printValidator(items, fragment)) + bounds

  const elements = prefix.map(
    (element, index) => printValidator(element, fragment) + (index < minItems ? '' : '.optional()'),
  )
  const rest = items.kind === 'never' ? [] : [printValidator(items, fragment)]
  const tuple = call(fragment.zod('tuple'), list(elements), ...rest)
  // A tuple with a rest finds a missing element only if that element's validator refuses `undefined`.
  const needsMin =
    minItems > prefix.length || (rest.length > 0 && !prefix.slice(0, minItems).every(refusesUndefined))
  const needsMax = maxItems !== undefined && (rest.length > 0 || maxItems < prefix.length)
  if (!needsMin && !needsMax) return tuple
  const length = call(fragment.zod('array'), `${fragment.zod('unknown')}()`) + bounds
  return call(fragment.helper('allOf'), tuple, length)
}

function refusesUndefined({ kind }: Shape): boolean {
  return /^(?:string|number|boolean|null|literals|array|object)$/.test(kind)
}

function objectValidator(shape: ObjectShape, fragment: Fragment, isWhole: boolean): string {
  const object = objectUnderOwnKeys(shape, fragment, isWhole)
  const renames = shape.renames.map(([name, key]) => `${valueKey(name)}: ${quote(key)}`)
  return renames.length ? call(fragment.helper('renamed'), object, record(renames)) : object
}

function objectUnderOwnKeys(shape: ObjectShape, fragment: Fragment, isWhole: boolean): string {
  const { bases, fields, patterns, rest, hasInheritedName } = shape
  const restValidator = (): string => (rest ? printValidator(rest, fragment) : `${fragment.zod('unknown')}()`)
  const entries = [
    ...bases.map(({ id }) => `...${fragment.validator(id)}.shape`),
    ...fields.map((field) => `${valueKey(field.key)}: ${fieldValidator(field, fragment)}`),
    ...shape.ignored.map((name) => `${valueKey(name)}: ${fragment.zod('unknown')}().optional()`),
  ]
  const isStrict = rest?.kind === 'never' && !patterns.length
  if (!entries.length && !patterns.length && !isStrict)
    return call(fragment.helper('record'), restValidator())

  const body = entries.length === 1 ? record(entries) : brokenList('{', entries, '}')
  const hasCatchall = rest !== undefined && rest.kind !== 'unknown' && !isStrict && !patterns.length
  const maker = isStrict ? 'strictObject' : 'looseObject'
  let object: string
  if (bases.some(({ id }) => fragment.isInCycleWith(id)))
    object = call(fragment.helper('lazyObject'), `() => (${body})`)
  else if (hasCatchall) object = call(fragment.zod('object'), body) + call('.catchall', restValidator())
  else object = call(isWhole ? fragment.zod(maker) : fragment.helper(maker), body)
  if (hasInheritedName || hasCatchall) object = call(fragment.helper('ownKeys'), object)
  if (!patterns.length) return object

  const byPattern = patterns.map((each) => list([regExp(each.pattern), printValidator(each.shape, fragment)]))
  return call(fragment.helper('patternProperties'), object, list(byPattern), restValidator())
}

function fieldValidator({ shape, isRequired, default: value, docs }: Field, fragment: Fragment): string {
  const validator = withMessage(printValidator(shape, fragment), docs.message, fragment)
  if (isRequired) return validator
  // Without `.optional()`, encoding would ask for a property that has a default.
  return `${validator}${value === undefined ? '' : filling(value, shape, fragment)}.optional()`
}

function filling(value: Json, shape: Shape, fragment: Fragment): string {
  const isStructured = typeof value === 'object' && value !== null
  const isConverted = isMapped(shape, fragment.scope)
  // Reading the description has rounded such a number, and a `bigint` would show it.
  const isRounded = isConverted && Number.isInteger(value) && !Number.isSafeInteger(value)
  if (hasBlob(shape) || isRounded) return ''
  // What is parsed is converted, and each result gets a copy of its own.
  if (!isStructured) return call(isConverted ? '.prefault' : '.default', literal(value))
  // Parsing an object of a recursive type could call for this very default again.
  const isEndless =
    JSON.stringify(value).includes('{') &&
    contains(shape, (part) => part.kind === 'ref' && fragment.isInCycleWith(part.id))
  if (!isEndless) return call('.prefault', literal(value))
  return isConverted ? '' : call('.default', `() => (${literal(value)})`)
}

export function withMessage(validator: string, message: string | undefined, fragment: Fragment): string {
  return message === undefined ? validator : call(fragment.helper('withMessage'), validator, quote(message))
}

function hasBlob(shape: Shape): boolean {
  return shape.kind === 'blob' || (shape.kind === 'nullable' && hasBlob(shape.inner))
}

function taggedValidator({ property, key, branches, fallback }: TaggedShape, fragment: Fragment): string {
  const options = branches.map(({ tags, shape }) =>
    record([`tags: ${literal(tags)}`, `schema: ${printValidator(shape, fragment)}`]),
  )
  const other = fallback ? [printValidator(fallback, fragment)] : []
  return call(
    fragment.helper('discriminated'),
    literal(key === property ? property : [property, key]),
    brokenList('[', options, ']'),
    ...other,
  )
}
