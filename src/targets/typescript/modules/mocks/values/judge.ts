import type { Json, ModelId, Schema } from '../../../../../model/schema.ts'
import { canonical, fits } from '../../../../../model/values/fits.ts'
import { compilePattern } from '../../../../../model/values/pattern.ts'
import { isObject } from '../../../runtime/shared/objects.ts'
import type { Check, Codec, Evaluated, Field, ObjectShape, Shape } from '../../../shape/types.ts'
import { matches } from './matches.ts'

/** The models of one view. */
export interface Models {
  shapeOf(id: ModelId): Shape
  schemaOf(id: ModelId): Schema
  /** How many shapes have judged a value so far. Work is limited by this, and not by a clock. */
  steps: number
}

type Accepts = (shape: Shape | undefined, value: unknown) => boolean

/** Unions in unions multiply the work, and a long chain of models would overflow the stack. */
const MAX_STEPS = 30_000
export const MAX_NESTING = 200

/** Thrown to give up on a value. One object serves, since making a stack trace is slow. */
export const TOO_HARD = new Error('Judging this value takes too long.')

export function unlessTooHard<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error !== TOO_HARD) throw error
    return undefined
  }
}

/**
 * Whether the shape's validator takes this value from the wire. Unlike `fits`, it knows of views, tags and mappings.
 * For any but a scalar's shape, it may throw `TOO_HARD`.
 */
export function accepts(shape: Shape, value: unknown, models: Models): boolean {
  const limit = models.steps + MAX_STEPS
  let depth = 0
  const test: Accepts = (part, inner) => {
    if (!part) return true
    if (++models.steps > limit || ++depth > MAX_NESTING) throw TOO_HARD
    const verdict = judge(part, inner, test, models)
    depth--
    return verdict
  }
  return test(shape, value)
}

function judge(shape: Shape, value: unknown, test: Accepts, models: Models): boolean {
  switch (shape.kind) {
    case 'unknown':
      return true
    case 'null':
      return value === null
    case 'boolean':
      return typeof value === 'boolean'
    case 'blob':
      return value instanceof Blob
    case 'literals':
      return isObject(value) || Array.isArray(value)
        ? shape.values.map(canonical).includes(canonical(value))
        : shape.values.includes(value as Json)
    case 'string':
      return typeof value === 'string' && shape.constraints.every((schema) => fitsText(value, schema))
    case 'number':
      return (
        typeof value === 'number' &&
        (!shape.isInteger || Number.isInteger(value)) &&
        shape.constraints.every((schema) => fitsNumber(value, schema))
      )
    case 'nullable':
      return value === null || test(shape.inner, value)
    case 'ref':
      return !(shape.dropsNull && value === null) && test(models.shapeOf(shape.id), value)
    case 'converted':
      return test(shape.wire, value) && isConvertible(value, shape.codec)
    case 'collection':
    case 'custom':
      return test(shape.wire, value)
    case 'checked':
      return test(shape.inner, value) && shape.checks.every((check) => passes(check, value, test))
    case 'intersection':
      return shape.members.every((member) => test(member, value))
    case 'union':
      if (shape.byConstants) return test(shape.byConstants, value)
      return shape.isExclusive
        ? shape.members.filter((member) => test(member, value)).length === 1
        : shape.members.some((member) => test(member, value))
    case 'tagged': {
      if (!isRecord(value)) return false
      const branch = shape.branches.find(({ tags }) => tags.includes(value[shape.property] as Json))
      return !!(branch ?? shape.fallback) && test(branch?.shape ?? shape.fallback, value)
    }
    case 'array':
      return (
        Array.isArray(value) &&
        value.length >= shape.minItems &&
        value.length <= (shape.maxItems ?? Infinity) &&
        value.every((item, index) => test(shape.prefix[index] ?? shape.items, item))
      )
    case 'object': {
      if (!isRecord(value)) return false
      const fields = fieldsOf(shape, models)
      for (const { name, isRequired } of fields.values())
        if (isRequired && !Object.hasOwn(value, name)) return false
      return Object.keys(value).every((key) =>
        shapesOfKey(shape, key, models).every((part) => test(part, value[key])),
      )
    }
    default:
      return false
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !(value instanceof Blob)
}

const knownFields = new WeakMap<ObjectShape, Map<string, Field>>()

/** An object's fields by their names on the wire, those of its bases first. */
export function fieldsOf(shape: ObjectShape, models: Models): Map<string, Field> {
  let fields = knownFields.get(shape)
  if (fields) return fields
  const inherited = shape.bases.flatMap((ref) => {
    let base: Shape = ref
    while (base.kind === 'ref' || base.kind === 'checked')
      base = base.kind === 'ref' ? models.shapeOf(base.id) : base.inner
    return base.kind === 'object' ? [...fieldsOf(base, models).values()] : []
  })
  fields = new Map([...inherited, ...shape.fields].map((field) => [field.name, field]))
  knownFields.set(shape, fields)
  return fields
}

/** All that an object asks of the value of one key. */
export function shapesOfKey(shape: ObjectShape, key: string, models: Models): Shape[] {
  const field = fieldsOf(shape, models).get(key)
  if (field) return [field.shape]
  if (shape.ignored.includes(key)) return []
  const matching = shape.patterns.filter(({ pattern }) => matches(pattern, key)).map((each) => each.shape)
  return matching.length || !shape.rest ? matching : [shape.rest]
}

const noModels = (): never => {
  throw new Error('A scalar refers to no model.')
}

function fitsText(text: string, { at, minLength, maxLength = Infinity, format, pattern }: Schema): boolean {
  if (text.length > maxLength) return false
  if ((minLength ?? format) !== undefined && !fits(text, { at, minLength, format }, noModels)) return false
  const compiled = pattern === undefined ? undefined : compilePattern(pattern)
  return !compiled || matches(compiled, text)
}

function fitsNumber(value: number, schema: Schema): boolean {
  const { at, format, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema
  const bounds = { at, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf }
  return (format !== 'int32' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) && !!fits(value, bounds, noModels)
}

function isConvertible(value: unknown, codec: Codec): boolean {
  if (codec.startsWith('bigint')) return /^-?\d+$/.test(`${value}`)
  if (codec.startsWith('date') && typeof value === 'number') return Math.abs(value) < 8e12
  if (typeof value !== 'string') return true
  // Without an offset, a time would depend on the machine's zone.
  if (codec.startsWith('date'))
    return /^\d{4}-\d\d-\d\d(?:$|T)/.test(value) && !Number.isNaN(Date.parse(value))
  if (codec.startsWith('number')) return /^-?\d{1,15}(?:\.\d+)?$/.test(value)
  if (codec === 'urlFromText') return URL.canParse(value)
  return codec !== 'booleanFromText' || value === 'true' || value === 'false'
}

function passes(check: Check, value: unknown, test: Accepts): boolean {
  const items = Array.isArray(value) ? value : undefined
  const keys = isRecord(value) ? Object.keys(value) : undefined
  switch (check.kind) {
    case 'holds':
      return test(check.shape, value)
    case 'not':
      return !test(check.shape, value)
    case 'condition':
      return test(test(check.test, value) ? check.ifTrue : check.ifFalse, value)
    case 'uniqueItems':
      return !items || new Set(items.map(canonical)).size === items.length
    case 'contains': {
      const count = items?.filter((item) => test(check.shape, item)).length
      return count === undefined || (count >= check.min && count <= (check.max ?? Infinity))
    }
    case 'propertyNames':
      return !keys || keys.every((key) => test(check.shape, key))
    case 'minProperties':
      return !keys || keys.length >= check.count
    case 'maxProperties':
      return !keys || keys.length <= check.count
    case 'dependentRequired':
      return !keys?.includes(check.name) || check.required.every((name) => keys.includes(name))
    case 'dependentSchema':
      return !keys?.includes(check.name) || test(check.shape, value)
    default: {
      const all = check.kind === 'unevaluatedItems' ? items && [...items.keys()] : keys
      const itemAt = (key: string | number): unknown => (value as Record<string, unknown>)[key]
      const isCovered = (key: string | number, by: Evaluated): boolean =>
        test(by.when, value) &&
        !(by.unless && test(by.unless, value)) &&
        (by.all ||
          by.keys.includes(key) ||
          by.patterns.some((pattern) => matches(pattern, `${key}`)) ||
          by.contains.some((shape) => test(shape, itemAt(key))) ||
          by.branches.some((branch) => isCovered(key, branch)))
      return !all || all.every((key) => isCovered(key, check.evaluated) || test(check.shape, itemAt(key)))
    }
  }
}
