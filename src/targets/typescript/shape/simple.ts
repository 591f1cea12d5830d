import type { Schema } from '../../../model/schema.ts'
import { hasInPlace } from '../../../model/traverse/walk.ts'
import {
  ARRAY,
  BOOLEAN,
  checkedKinds,
  INTEGER,
  type JsonKinds,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  structuredKinds,
} from '../survey/json-kinds.ts'
import { isBinary } from '../survey/metadata.ts'
import { fieldOf, isHidden } from './field.ts'
import { isInheritedName } from './object.ts'
import type { Context, Field, ObjectShape, Shape } from './types.ts'

/**
 * A short cut for the usual schema, which has one type and nothing to combine: `{ type: string, maxLength: 5 }`, a
 * bare `$ref`, or an object with only `properties`. It gives what `nonNullShape` would, or nothing where it is not
 * sure. It saves 23% of a cold run on GitHub's description.
 */
export function simpleShape(
  schemas: Schema[],
  kinds: JsonKinds,
  outer: Schema[],
  context: Context,
): Shape | undefined {
  const schema = schemas[0]
  if (!schema || schemas.length > 1 || schema.mappedType || hasInPlace(schema) || checkedKinds(schema))
    return undefined
  if (isBinary(schema)) return undefined
  const wanted = kinds & ~NULL
  if (schema.enum) return wanted === STRING ? simpleEnum(schema) : undefined
  if (schema.ref !== undefined) {
    const isWhole = !structuredKinds(schema) && !(context.inputs.summary(schema.ref).kinds & ~kinds)
    return isWhole ? { kind: 'ref', id: schema.ref, dropsNull: false } : undefined
  }
  switch (wanted) {
    case STRING:
      return { kind: 'string', constraints: schemas }
    case INTEGER:
    case NUMBER:
      return { kind: 'number', isInteger: wanted === INTEGER, constraints: schemas }
    case BOOLEAN:
      return { kind: 'boolean' }
    case ARRAY: {
      const { prefixItems, items, minItems = 0, maxItems } = schema
      if (prefixItems || !items) return undefined
      return { kind: 'array', prefix: [], items: context.shapeOf([items]), minItems, maxItems }
    }
    case OBJECT:
      return outer.length ? undefined : simpleObject(schema, context)
    default:
      return undefined
  }
}

function simpleEnum(schema: Schema): Shape | undefined {
  if (schema.ref !== undefined || structuredKinds(schema)) return undefined
  const values = [...new Set(schema.enum)].filter((value) => typeof value === 'string')
  return values.length ? { kind: 'literals', values } : undefined
}

function simpleObject(schema: Schema, context: Context): ObjectShape | undefined {
  const { properties } = schema
  if (!properties || schema.additionalProperties || schema.patternProperties || schema.derivedNames)
    return undefined
  const required = new Set(schema.required)
  let undeclared = required.size
  let hasInheritedName = false
  for (const { name, rename } of properties) {
    if (rename !== undefined) return undefined
    if (required.has(name)) undeclared--
    hasInheritedName ||= isInheritedName(name)
  }
  if (undeclared !== 0) return undefined

  const fields: Field[] = []
  const hidden: ObjectShape['hidden'] = []
  const lacks: string[] = []
  for (const { name, schema: inner } of properties) {
    const parts = [inner]
    if (!isHidden(parts, context)) fields.push(fieldOf(name, name, parts, required.has(name), context))
    else {
      lacks.push(name)
      if (context.view === 'write') hidden.push({ name, key: name, schemas: parts })
    }
  }
  return {
    kind: 'object',
    bases: [],
    fields,
    hidden,
    lacks,
    patterns: [],
    rest: undefined,
    isFreeForm: !fields.length,
    hasInheritedName,
    renames: [],
    ignored: [],
  }
}
