import type { Schema } from '../../../model/schema.ts'
import { isUnconstrained } from '../../../model/traverse/walk.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import { ARRAY, type JsonKinds, OBJECT, STRING } from '../survey/json-kinds.ts'
import { ancestry, propertiesOf } from './conjuncts.ts'
import { isHidden } from './field.ts'
import type { Check, Context, Evaluated, Shape } from './types.ts'

/** The keywords of `schemas` that no type can state, such as `uniqueItems`, `minProperties`, `not` and `if`. */
export function checksOf(schemas: Schema[], kinds: JsonKinds, context: Context): Check[] {
  const checks: Check[] = []
  for (const schema of schemas) {
    if (kinds & ARRAY) addArrayChecks(checks, schema, context)
    if (kinds & OBJECT) addObjectChecks(checks, schema, schemas, context)
    if (schema.not) checks.push({ kind: 'not', shape: context.shapeOf([schema.not], kinds) })
    if (schema.if && (schema.ifTrue ?? schema.ifFalse)) {
      const [ifTrue, ifFalse] = [schema.ifTrue, schema.ifFalse].map(
        (branch) => branch && context.shapeOf([branch], kinds, schemas),
      )
      checks.push({ kind: 'condition', test: context.shapeOf([schema.if], kinds), ifTrue, ifFalse })
    }
  }
  return checks
}

function addArrayChecks(checks: Check[], schema: Schema, context: Context): void {
  const { contains, minContains: min = 1, maxContains: max } = schema
  if (schema.uniqueItems) checks.push({ kind: 'uniqueItems' })
  if (contains) checks.push({ kind: 'contains', shape: context.shapeOf([contains]), min, max })
  addUnevaluated(checks, 'unevaluatedItems', schema, context)
}

function addObjectChecks(checks: Check[], schema: Schema, siblings: Schema[], context: Context): void {
  const { shapeOf, inputs } = context
  const { minProperties, maxProperties, propertyNames } = schema
  if (minProperties) checks.push({ kind: 'minProperties', count: minProperties })
  if (maxProperties !== undefined) checks.push({ kind: 'maxProperties', count: maxProperties })
  if (propertyNames && !isUnconstrained(propertyNames)) {
    checks.push({ kind: 'propertyNames', shape: shapeOf([propertyNames], STRING) })
  }
  for (const { name, required: all } of schema.dependentRequired ?? []) {
    const declared = propertiesOf(ancestry(siblings, inputs))
    const required = all.filter((each) => !isHidden(declared.get(each), context))
    if (required.length) checks.push({ kind: 'dependentRequired', name, required })
  }
  for (const { name, schema: dependent } of schema.dependentSchemas ?? []) {
    checks.push({ kind: 'dependentSchema', name, shape: shapeOf([dependent], OBJECT, siblings) })
  }
  addUnevaluated(checks, 'unevaluatedProperties', schema, context)
}

type Unevaluated = 'unevaluatedItems' | 'unevaluatedProperties'

function addUnevaluated(checks: Check[], kind: Unevaluated, schema: Schema, context: Context): void {
  const rest = schema[kind]
  if (!rest || isUnconstrained(rest) || !context.mayCopy()) return
  const evaluated = context.copy(() => evaluatedBy([{ ...schema, [kind]: undefined }], kind, context))
  if (!evaluated.all) checks.push({ kind, shape: context.shapeOf([rest]), evaluated })
}

/**
 * Which keys or indexes the keywords of `roots` cover. Those of `properties` and `allOf` are known now. Those of an
 * `anyOf` or an `if` depend on the value, so they become branches for the validator to try.
 */
function evaluatedBy(roots: Schema[], kind: Unevaluated, context: Context): Evaluated {
  const evaluated: Evaluated = { all: false, keys: [], patterns: [], contains: [], branches: [] }
  const within = kind === 'unevaluatedItems' ? ARRAY : OBJECT
  const addBranch = (condition: 'when' | 'unless', test: Schema, applied: (Schema | undefined)[]): void => {
    const branch = evaluatedBy(
      applied.filter((schema) => schema !== undefined),
      kind,
      context,
    )
    const { all, keys, patterns, contains, branches } = branch
    if (!all && [keys, patterns, contains, branches].every((list) => !list.length)) return
    evaluated.branches.push({ ...branch, [condition]: context.shapeOf([test], within) })
  }

  for (const schema of ancestry(roots, context.inputs)) {
    if (schema[kind]) evaluated.all = true
    if (within === ARRAY) addEvaluatedItems(evaluated, schema, context.shapeOf)
    else addEvaluatedProperties(evaluated, schema)
    if (evaluated.all) return { all: true, keys: [], patterns: [], contains: [], branches: [] }

    for (const member of [...(schema.anyOf ?? []), ...(schema.oneOf ?? [])])
      addBranch('when', member, [member])
    if (schema.if) {
      addBranch('when', schema.if, [schema.if, schema.ifTrue])
      addBranch('unless', schema.if, [schema.ifFalse])
    }
    for (const { name, schema: dependent } of (within === OBJECT && schema.dependentSchemas) || []) {
      addBranch('when', { at: schema.at, required: [name] }, [dependent])
    }
  }
  return { ...evaluated, keys: [...new Set(evaluated.keys)] }
}

function addEvaluatedItems(
  evaluated: Evaluated,
  schema: Schema,
  shapeOf: (schemas: Schema[]) => Shape,
): void {
  if (schema.items) evaluated.all = true
  if (schema.contains) evaluated.contains.push(shapeOf([schema.contains]))
  evaluated.keys.push(...(schema.prefixItems?.keys() ?? []))
}

function addEvaluatedProperties(evaluated: Evaluated, schema: Schema): void {
  if (schema.additionalProperties) evaluated.all = true
  for (const { name } of schema.properties ?? []) evaluated.keys.push(name)
  evaluated.keys.push(...(schema.excluded ?? []))
  for (const { name } of schema.patternProperties ?? []) {
    const pattern = compilePattern(name)
    if (pattern) evaluated.patterns.push(pattern)
    else evaluated.all = true
  }
}
