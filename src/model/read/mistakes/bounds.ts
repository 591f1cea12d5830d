import type { Schema } from '../../schema.ts'
import type { Reader } from '../reader.ts'

type Bound = Extract<keyof Schema, `${'min' | 'max' | 'exclusiveM'}${string}`>

/** Warns of a lower bound above its upper bound. */
export function checkBounds(reader: Reader, schema: Schema): void {
  if (schema.maxLength !== undefined) checkPair(reader, schema, 'minLength', 'maxLength', 'text')
  if (schema.maxItems !== undefined) checkPair(reader, schema, 'minItems', 'maxItems', 'list')
  if (schema.maxContains !== undefined) checkPair(reader, schema, 'minContains', 'maxContains', 'list')
  if (schema.maxProperties !== undefined)
    checkPair(reader, schema, 'minProperties', 'maxProperties', 'object')
  if ((schema.maximum ?? schema.exclusiveMaximum) === undefined) return
  for (const lower of ['minimum', 'exclusiveMinimum'] as const) {
    for (const upper of ['maximum', 'exclusiveMaximum'] as const)
      checkPair(reader, schema, lower, upper, 'number')
  }
}

function checkPair(reader: Reader, schema: Schema, lower: Bound, upper: Bound, kind: string): void {
  const [low, high] = [schema[lower], schema[upper]]
  if (low === undefined || high === undefined || low < high) return
  if (low === high && lower !== 'exclusiveMinimum' && upper !== 'exclusiveMaximum') return
  reader.report({
    code: 'bounds-crossed',
    message: `No ${kind} fits both "${lower}: ${low}" and "${upper}: ${high}".`,
    hint:
      low === high ? 'For exactly this value, use "minimum" and "maximum".' : 'Swap them, or correct one.',
    at: schema.at.child(lower),
  })
}
